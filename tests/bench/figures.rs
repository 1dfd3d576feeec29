//! Measures the figures of `docs/performance.md`. It needs Linux, for pseudo-terminals and for `/proc`.
//! `cargo bench -- link` measures one part, and so does the name of any other module here.

#[cfg(target_os = "linux")]
mod debugging;
#[cfg(target_os = "linux")]
mod exports;
#[cfg(target_os = "linux")]
mod firmware;
#[cfg(target_os = "linux")]
mod link;
#[cfg(target_os = "linux")]
mod plain_modules;
#[cfg(target_os = "linux")]
mod screens;
#[cfg(target_os = "linux")]
mod scripts;
#[cfg(target_os = "linux")]
mod show;
#[cfg(target_os = "linux")]
mod station;
#[cfg(target_os = "linux")]
#[path = "../support/mod.rs"]
mod support;

/// The middle one of several measurements.
#[cfg(target_os = "linux")]
fn median(runs: usize, mut measure: impl FnMut() -> f64) -> f64 {
    let mut values: Vec<f64> = (0..runs).map(|_| measure()).collect();
    values.sort_by(f64::total_cmp);
    values[runs / 2]
}

#[cfg(target_os = "linux")]
fn main() {
    let wanted: Vec<String> = std::env::args()
        .skip(1)
        .filter(|word| !word.starts_with('-'))
        .collect();
    for (name, measure) in [
        ("link", link::measure as fn()),
        ("scripts", scripts::measure),
        ("exports", exports::measure),
        ("show", show::measure),
        ("station", station::measure),
        ("debugging", debugging::measure),
        ("screens", screens::measure),
        ("firmware", firmware::measure),
        ("plain_modules", plain_modules::measure),
    ] {
        if wanted.is_empty() || wanted.iter().any(|word| word == name) {
            measure();
        }
    }
}

#[cfg(not(target_os = "linux"))]
fn main() {
    eprintln!("The benchmark runs on Linux only.");
}
