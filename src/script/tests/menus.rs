use super::*;
use crate::layout::{MenuKey, Pressed};

const KILN: &str = include_str!("../../../scripts/kiln.ron");

fn kiln(model: &str, old: &str, new: &str) -> Program {
    assert!(KILN.contains(old), "{old}");
    Program::new(
        Script::parse(&KILN.replacen(old, new, 1)).unwrap(),
        device(model),
    )
}

/// `u`, `d`, `e` and `b`.
fn keys(letters: &str) -> Vec<MenuKey> {
    letters
        .chars()
        .filter_map(|letter| Some(MenuKey::ALL["udeb".find(letter)?]))
        .collect()
}

/// The rows and the events after these keys on the main screen.
fn after(program: &Program, letters: &str) -> (Vec<String>, String) {
    let (mut presenter, mut display) = (Presenter::new(program), Emulator::new(program.device));
    display.feed(&presenter.show("main").unwrap());
    let (bytes, events) = presenter.navigate(&keys(letters));
    display.feed(&bytes);
    let rows = read_back(&display)
        .into_iter()
        .map(|row| row.trim_end().to_owned());
    (
        rows.collect(),
        Vec::from_iter(events.iter().map(ToString::to_string)).join("; "),
    )
}

#[test]
fn a_menu_scrolls_and_marks_its_item_or_the_value_that_is_edited() {
    let program = kiln("DevDevil-204", "", "");
    for (letters, rows) in [
        (
            "eu",
            [
                ">Start firing",
                " Top heat      900°C",
                " Ramp         2.5°/m",
                " Soak          10:00",
            ],
        ),
        (
            "edd e u",
            [
                " Top heat      900°C",
                " Ramp       > 3.0°/m",
                " Soak          10:00",
                " Vent            Off",
            ],
        ),
        (
            "e ddddddddd",
            [
                " Vent            Off",
                " Language    English",
                " Service           →",
                ">Back",
            ],
        ),
        (
            "e dddddd e d e e",
            [" Test the relay", ">Sensor            →", " Back", ""],
        ),
        (
            "e ddddd e d",
            [
                " Vent            Off",
                " Language   >Polski",
                " Service           →",
                " Back",
            ],
        ),
    ] {
        assert_eq!(after(&program, letters).0, rows, "{letters}");
    }
    let two_rows = kiln("LK202-25", r#", "${remaining}", "${balance} ${drift}""#, "");
    assert_eq!(
        after(&two_rows, "edd").0,
        [">Ramp         2.5°/m", " Soak          10:00"]
    );
}

#[test]
fn only_enter_changes_a_value_and_only_a_change_is_reported() {
    let program = kiln("DevDevil-204", "", "");
    for (letters, events, first_row) in [
        ("ed euub ee eude", "", " Start firing"),
        ("ed eue", "Changed: target=905", " Start firing"),
        (
            "edd e ddddddd e",
            "Changed: rate=0.5",
            " Top heat      900°C",
        ),
        (
            "edddd ede eue",
            "Changed: fan=1; Changed: fan=0",
            " Soak          10:00",
        ),
        ("eddddd eue", "Changed: language=de", " Lüfter          Aus"),
        ("edddddd e e bb e", "Action: relay", ">Start firing"),
        ("ee", "Action: start", "642°C"),
    ] {
        let (rows, said) = after(&program, letters);
        assert_eq!(
            (said.as_str(), rows[0].as_str()),
            (events, first_row),
            "{letters}"
        );
    }
    for (start, events) in [
        ("--", "Changed: target=100"),
        ("5000", "Changed: target=1300"),
    ] {
        assert_eq!(
            after(
                &kiln("DevDevil-204", "\"900\"", &format!("\"{start}\"")),
                "edee"
            )
            .1,
            events
        );
    }
}

#[test]
fn no_order_of_keys_leaves_the_ends_or_loses_a_value() {
    let (program, mut dice) = (
        kiln("DevDevil-204", "max: 1300, step: 5", "max: 1300, step: 499"),
        crate::layout::tests::random::Dice::new(1),
    );
    let mut panel = Panel::new(&program);
    panel.navigator.show("main");
    let mut kept = program.values.clone();
    for _ in 0..20_000 {
        if let Pressed::Event(crate::layout::MenuEvent::Changed { variable, value }) =
            panel.press(dice.pick(&keys("uuddeeb")))
        {
            kept.insert(variable, value);
        }
        assert_eq!(**panel.values(), kept);
        for (name, ends) in [
            ("target", 100.0..=1300.0),
            ("rate", 0.5..=9.5),
            ("hold", 0.0..=3600.0),
            ("fan", 0.0..=1.0),
        ] {
            assert!(ends.contains(&kept[name].parse::<f64>().unwrap()));
        }
    }
    assert_ne!(kept, program.values);
}

#[test]
fn a_bad_item_is_an_error_that_says_where() {
    for (old, new, words) in [
        (
            r#"field: "fan""#,
            r#"field: "trend""#,
            "Menu \"settings\": item 5 edits \"trend\", which can't be edited",
        ),
        (
            r#"field: "fan""#,
            r#"field: "fna""#,
            "item 5 names the field \"fna\"",
        ),
        (
            r#"field: "fan""#,
            r#"field: "fan", max: 1"#,
            "takes no `min`",
        ),
        (
            "min: 100, max: 1300, ",
            "",
            "item 2 edits \"target\", which needs a `min` and a `max`",
        ),
        (
            "max: 1300, step: 5",
            "max: 13000, step: 5",
            "item 2 goes to 13000, which the field \"target\" can't show",
        ),
        (
            "min: 0, max: 3600",
            "min: -60, max: 3600",
            "item 4 goes to -60",
        ),
        ("step: 60", "step: 0", "not above 0"),
        (
            "Haltezeit",
            "Haltezeit oben",
            "Menu \"settings\" in Deutsch (de): the label of item 4 takes 14 cells, and has room for 13",
        ),
        (
            r#"screen: "probe""#,
            r#"screen: "prob""#,
            "Menu \"tools\": item 2 names the screen or menu \"prob\"",
        ),
        (
            r#"screen: "probe""#,
            r#"screen: "tools""#,
            "Menu \"tools\": it leads to itself",
        ),
        (r#""G": Back"#, r#""Esc": Back"#, "not the code of a key"),
        (
            r#"Play(screen: "main", ms: 2000),"#,
            "",
            "Put a Show before it",
        ),
    ] {
        let problems = kiln("DevDevil-204", old, new).check().problems;
        assert!(
            matches!(&problems[..], [only] if only.message.contains(words) && only.severity == Severity::Error),
            "{new}: {problems:?}"
        );
    }
    let menu = |depth| {
        format!(
            r#""m{depth}": [Open(label: "", screen: "m{}")],"#,
            depth + 1
        )
    };
    let deep = designed(
        "LK204-25",
        &format!(
            r#"menus: {{{}}}, screens: {{"m9": []}}, steps: []"#,
            String::from_iter((0..9).map(menu))
        ),
    );
    assert!(matches!(&deep.check().problems[..], [only] if only.code == Code::PastLimit));
}

#[test]
fn a_translators_room_takes_in_the_menus() {
    let rooms = kiln("DevDevil-204", "", "").rooms();
    assert_eq!(
        ["start", "top", "service", "off", "language"].map(|name| rooms[name]),
        [19, 12, 17, 8, 10]
    );
}

#[test]
fn a_menu_is_renamed_and_copied_with_all_that_it_uses() {
    let mut script = Script::parse(KILN).unwrap();
    script.rename(Section::Menus, "tools", "more").unwrap();
    script.rename(Section::Fields, "rate", "speed").unwrap();
    let mut other = Script::default();
    other
        .adopt(Script::parse(&script.screen_clipboard("settings")).unwrap())
        .unwrap();
    assert_eq!(
        Vec::from_iter(other.screen_names()),
        ["probe", "settings", "more"]
    );
    assert_eq!((&other.menus, &other.keys), (&script.menus, &script.keys));
    assert_eq!(Program::new(other, device("LK204-25")).check().problems, []);
}
