//! The libraries of the roaster and the kiln on an ATmega328P, in the simulator.

use std::time::Duration;

use crate::support::avr::Firmware;
use crate::support::documents::page;
use crate::support::library::{Dice, Library, Story, roaster_script, serial_output};

pub fn size(name: &str, library: &Library) -> Option<()> {
    let whole = library
        .build(
            "main.c",
            &page(&format!("tests/support/{name}/everything.c")),
        )?
        .size();
    let empty = Firmware::build(&[("main.c", "int main(void) { return 0; }\n")])?.size();
    println!(
        "The {name}'s library: {} bytes of flash, {} of static RAM",
        whole.flash - empty.flash,
        whole.ram - empty.ram
    );
    Some(())
}

fn time(library: &Library) -> Option<()> {
    let firmware = library.build(
        "stopwatch.ino",
        &page("tests/support/roaster/stopwatch.ino"),
    )?;
    let printed = String::from_utf8(serial_output(&firmware, Duration::from_secs(60))).unwrap();
    let [poll, idle, setter, stack] = printed.split_whitespace().collect::<Vec<_>>()[..] else {
        panic!("{printed}");
    };
    println!(
        "Its longest poll: {poll} µs, and {idle} µs with nothing to do. Its longest setter: {setter} µs"
    );
    println!("Its deepest stack: {stack} bytes");
    Some(())
}

/// A hundred frames, 100 ms apart, in which the four numbers wander.
fn bytes(what: &str, screens: &[&'static str]) -> Option<()> {
    let (mut dice, mut story) = (Dice(1), Story::default());
    let mut readings = [("bean", 2015), ("rise", 82), ("heat", 60), ("air", 35)];
    for frame in 0..100 {
        story.show(screens[frame / 4 % screens.len()]);
        for (variable, reading) in &mut readings {
            *reading += dice.pick(&[-3, -2, -1, 1, 2, 3]);
            story.set_number(variable, *reading);
        }
        story.finish(100, 63);
    }
    let ours = story.run()?.concat().len();
    let shown = roaster_script(&story.steps).to_bytes(None).unwrap().len();
    println!(
        "{what}: {ours} bytes, {:.2}x the {shown} of lcdtune itself",
        ours as f64 / shown as f64
    );
    Some(())
}

fn kiln() -> Option<()> {
    let library = Library::kiln();
    size("kiln", &library);
    let firmware = library.build("stopwatch.ino", &page("tests/support/kiln/stopwatch.ino"))?;
    let printed = String::from_utf8(serial_output(&firmware, Duration::from_secs(60))).unwrap();
    let figures: Vec<f64> = printed
        .split_whitespace()
        .map(|figure| figure.parse().unwrap())
        .collect();
    let [poll, idle, bytes] = figures[..] else {
        panic!("{printed}")
    };
    println!("Its longest poll: {poll} µs, and {idle} µs with nothing to do");
    println!(
        "From a key to the last of its {bytes} bytes, at most: {:.0} ms",
        poll / 1000.0 + bytes / 1.92
    );
    Some(())
}

pub fn measure() {
    kiln();
    let library = Library::roaster();
    size("roaster", &library);
    time(&library);
    bytes("The main screen", &["main"]);
    bytes(
        "Another screen every 4 frames",
        &["main", "menu", "timer", "alarm", "splash"],
    );
}
