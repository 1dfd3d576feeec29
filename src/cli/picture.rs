//! Output of a display's state: as text in a box, as JSON, or as a PNG file.

use serde_json::json;

use super::output::Sink;
use super::{Failed, console};
use crate::emulator::{Emulator, Look};
use crate::layout::read_back;
use crate::protocol::{Colour, DisplayType};

/// The rows of a screen, with a box around them.
pub fn boxed(rows: &[String]) -> Vec<String> {
    let edge = "─".repeat(rows.first().map_or(0, |row| row.chars().count()));
    let mut lines = vec![format!("┌{edge}┐")];
    lines.extend(
        rows.iter()
            .map(|row| format!("│{}│", console::printable(row))),
    );
    lines.push(format!("└{edge}┘"));
    lines
}

/// The object that `preview --json` and `emulate --headless` print.
pub fn describe(display: &Emulator) -> serde_json::Value {
    let settings = &display.settings;
    let cursor = display.screen.cursor;
    let is_vfd = display.device().model.display_type == DisplayType::Vfd;
    json!({
        "text": read_back(display),
        "codes": display.screen.codes(),
        "dots": display.dots(),
        "cursor": {"column": cursor.column + 1, "row": cursor.row + 1},
        "contrast": settings.contrast.value,
        "brightness": settings.brightness.value,
        "vfd_percent": is_vfd.then_some(settings.vfd_percent.value),
        "backlight": settings.backlight.value.is_some(),
        "gpo": settings.outputs.iter().map(|output| output.value).collect::<Vec<_>>(),
        "underline": settings.underline.value,
        "blinking_block": settings.block.value,
        "wrap": settings.wrap.value,
        "scroll": settings.scroll.value,
        "remember": settings.remember.value,
        "lock": settings.lock.value,
        "memory_writes": display.memory_writes,
    })
}

pub fn print(display: &Emulator) -> Result<(), Failed> {
    Ok(boxed(&read_back(display))
        .iter()
        .try_for_each(console::print)?)
}

pub fn save_png(sink: &Sink, display: &Emulator, colour: &'static Colour) -> Result<(), Failed> {
    sink.write(&Look::new(display, colour).png()?)
}
