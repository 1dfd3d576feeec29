//! The library and the bridge for a backpack, on an ATmega328P in the simulator. Its bus runs at 100 kHz.

use std::time::Duration;

use lcdtune::VirtualDisplay;

use crate::firmware::size;
use crate::support::avr::{Arrival, Firmware, Line, bytes_on};
use crate::support::documents::page;
use crate::support::library::{Dice, Library, full_line};

const BACKPACK: Line = Line::I2c { address: 0x27 };

/// E rises twice for each byte of the controller's.
fn cost(arrivals: &[Arrival]) -> (usize, f64) {
    let pins = bytes_on(arrivals, BACKPACK);
    let pulses = pins.iter().filter(|pins| *pins & 4 != 0).count();
    (pins.len(), 2.0 * pins.len() as f64 / pulses as f64)
}

fn frames(library: &Library, what: &str, sketch: &str) -> Option<()> {
    let arrivals = library
        .build("sketch.ino", sketch)?
        .run_with(Duration::from_secs(20), "", b"");
    let (first, rest) = arrivals.split_at(
        arrivals
            .iter()
            .position(|arrival| arrival.line != BACKPACK)?,
    );
    let printed = String::from_utf8(bytes_on(rest, rest[0].line)).unwrap();
    let ((_, at_first), (bytes, later)) = (cost(first), cost(rest));
    println!(
        "{what}: {:.1} bus bytes a frame, and a longest pass of {} µs",
        bytes as f64 / 100.0,
        printed.trim()
    );
    println!(
        "Bus bytes for each of the controller's: {at_first:.2} in the first picture, {later:.2} in the frames"
    );
    Some(())
}

fn bridge() -> Option<()> {
    const MODEL: &str = "HD44780-20x4";
    let bridge = Firmware::bridge(MODEL)?;
    let line = full_line(MODEL, &mut Dice(1), 60 * 1920);
    let arrivals = bridge.run_with(Duration::from_secs(61), "address=0x27", &line);
    let mut display = VirtualDisplay::new(MODEL).unwrap();
    let (due, given) = (
        display.feed(&line).len(),
        bytes_on(&arrivals, Line::Serial { baud: 19230 }).len(),
    );
    let shown = crate::support::run(
        &format!("explain - --from bin --json --wiring pcf8574 --model {MODEL}"),
        bytes_on(&arrivals, BACKPACK),
    );
    let is_right = shown.json()["dots"] == serde_json::json!(display.dots());
    println!(
        "The bridge: {:?}. After a minute of a full line, {given} of {due} answers; the right picture: {is_right}",
        bridge.size()
    );
    Some(())
}

pub fn measure() {
    let (library, sketch) = (
        Library::roaster_on_a_backpack(),
        page("tests/support/roaster/backpack.ino"),
    );
    print!("On a backpack: ");
    size("roaster", &library);
    frames(&library, "Numbers and bars", &sketch);
    frames(
        &library,
        "With the scrolling and the fan",
        &sketch.replace("ALL_MOVES = false", "ALL_MOVES = true"),
    );
    bridge();
}
