//! The ready-made scripts of `scripts/`, built in.

/// The name in the menu and the source of each example.
pub const EXAMPLES: [(&str, &str); 12] = [
    ("Hello", include_str!("../../../scripts/hello.ron")),
    (
        "All-dots test",
        include_str!("../../../scripts/all-dots.ron"),
    ),
    (
        "Contrast sweep",
        include_str!("../../../scripts/contrast-sweep.ron"),
    ),
    (
        "Logo start-up screen",
        include_str!("../../../scripts/logo-startup.ron"),
    ),
    ("Bars", include_str!("../../../scripts/bars.ron")),
    (
        "Big digits",
        include_str!("../../../scripts/big-digits.ron"),
    ),
    (
        "Pump panel",
        include_str!("../../../scripts/pump-panel.ron"),
    ),
    ("Roaster", include_str!("../../../scripts/roaster.ron")),
    (
        "Kiln, with menus",
        include_str!("../../../scripts/kiln.ron"),
    ),
    (
        "Output test",
        include_str!("../../../scripts/output-test.ron"),
    ),
    (
        "Provision and lock",
        include_str!("../../../scripts/provision.ron"),
    ),
    (
        "Unlock with factory settings",
        include_str!("../../../scripts/factory-reset.ron"),
    ),
];
