//! The script that tests our assumptions about a model. Each question starts with its name in docs/models.md.

use super::draft::Draft;
use crate::protocol::{
    Command, Device, Direction, Feature, Lock, LockMemory, Locks, PREFIX, Quirk, onewire,
};
use crate::script::{Script, StepKind};

pub fn assumptions(device: Device) -> Script {
    let mut draft = Draft::new(device);
    power_up(&mut draft);
    answers(&mut draft);
    control_characters(&mut draft);
    edges(&mut draft);
    vfd_brightness(&mut draft);
    bars(&mut draft);
    digits(&mut draft);
    locks(&mut draft);
    banks(&mut draft);
    draft.begin_finally();
    if has_temporary_lock(&draft) {
        draft.send(Command::DataLock(Locks::NONE));
    }
    draft.send(Command::VfdBrightness { percent: 100 });
    draft.finish(&format!(
        "Check what lcdtune assumes of the {}",
        device.model.name
    ))
}

/// Asks whether the display shows the predicted text. The question quotes the text, so it works in a terminal too.
fn compare_text(draft: &mut Draft, name: &str) {
    let mut pieces = Vec::new();
    for (row, text) in (1..).zip(draft.prediction.text()) {
        let mut column = 1;
        for word in text.split(' ') {
            if !word.is_empty() {
                pieces.push(format!("\"{word}\" at row {row}, column {column}"));
            }
            column += word.chars().count() + 1;
        }
    }
    draft.inspect(match &pieces[..] {
        [] => format!("{name}: is the screen blank?"),
        _ => format!("{name}: does it show just {}?", pieces.join(" and ")),
    });
}

fn power_up(draft: &mut Draft) {
    let Device { columns, rows, .. } = draft.device;
    draft.note("Power-up");
    draft.add(StepKind::PowerCycle);
    draft.turn_remember_off();
    if rows > 1 {
        draft.send(Command::Clear);
        draft.print_at(columns - 1, 1, "ABCD");
        compare_text(draft, "Wrap at power-up");
    }
    draft.send(Command::LineWrap(true));
    draft.show("TOP");
    draft.print_at(columns, rows, "AB");
    compare_text(draft, "Scroll at power-up");
    draft.send(Command::AutoScroll(false));
}

fn answers(draft: &mut Draft) {
    let queries = [
        Command::ReadModuleType,
        Command::ReadVersion,
        Command::ReadSerialNumber,
        Command::ReadCustomerData,
        Command::OneWireSearch,
        Command::OneWire {
            reset: true,
            check_crc: false,
            append_crc: false,
            // No 1-Wire device acts on this command alone.
            send: vec![onewire::SKIP_ROM],
            receive: 0,
        },
    ];
    if queries.iter().any(|query| draft.takes(query)) {
        draft.note("What the display says of itself");
    }
    for query in queries {
        draft.send(query);
    }
    if draft.device.model.keypad_5x5 {
        draft.show("Keypad");
        draft.inspect("Keypad: does the board have pins for five rows and five columns of keys?");
    }
}

fn control_characters(draft: &mut Draft) {
    draft.note("Control characters");
    for (name, text) in [
        ("Backspace", "ABC\u{8}"),
        ("Line feed", "ABC\nD"),
        ("Carriage return", "ABC\rD"),
        ("Form feed", "ABC\u{C}D"),
    ] {
        // These models print the form feed, and the ROM has no character that the question could name.
        if name == "Form feed" && draft.device.model.traits().has_quirk(Quirk::ReturnEndsRow) {
            continue;
        }
        draft.show(text);
        compare_text(draft, name);
    }
}

fn edges(draft: &mut Draft) {
    const MOVE_TO: u8 = 0x47;
    let Device { columns, rows, .. } = draft.device;
    draft.note("The edges of the screen. The check warns of the move past them, which is meant");
    draft.show("AB");
    draft.send_raw(&[PREFIX, MOVE_TO, 5, rows as u8 + 1]);
    draft.print("C");
    compare_text(draft, "Out of range");
    if !draft.takes(&Command::LineWrap(false)) {
        return;
    }
    draft.send(Command::LineWrap(false));
    draft.send(Command::AutoScroll(true));
    draft.show("TOP");
    draft.print_at(columns, rows, "AB");
    compare_text(draft, "Scroll with wrap off");
    draft.send(Command::AutoScroll(false));
    if (columns, rows) == (40, 4) {
        draft.send(Command::Clear);
        draft.print_at(columns, 1, "AB");
        draft.print_at(columns, 2, "CD");
        compare_text(draft, "Order of rows");
    }
    draft.send(Command::LineWrap(true));
}

fn vfd_brightness(draft: &mut Draft) {
    let level = |percent| Command::VfdBrightness { percent };
    if !draft.takes(&level(25)) {
        return;
    }
    draft.note("Brightness");
    draft.send(level(100));
    draft.show("Dimming");
    draft.add(StepKind::Wait { ms: 1500 });
    draft.send(level(25));
    draft.inspect("VFD codes: has it just gone from bright to dim?");
    draft.send(level(100));
}

fn bar(length: u32) -> Command {
    Command::HorizontalBar {
        column: 1,
        row: 1,
        direction: Direction::Right,
        length,
    }
}

fn bars(draft: &mut Draft) {
    if !draft.takes(&bar(0)) {
        return;
    }
    draft.note("Bars");
    draft.send(Command::Clear);
    draft.send(Command::InitHorizontalBars);
    draft.print("ABCDEFG");
    draft.send(bar(12));
    draft.inspect("Rest of a bar's row: is there a short bar, with no letter left after it?");
    draft.send(Command::Clear);
    draft.send(Command::MoveTo { column: 7, row: 1 });
    draft.send(bar(12));
    draft.print("X");
    draft.inspect("Cursor after a bar: is the X at row 1, column 7?");
    draft.show("\u{0}\u{1}\u{2}\u{3}\u{4}\u{5}\u{6}\u{7}");
    draft.inspect("Pieces of bars: are the first eight cells as in the prediction, dot for dot?");
}

fn digits(draft: &mut Draft) {
    if draft.takes(&Command::InitMediumDigits) {
        draft.note("Medium digits");
        draft.send(Command::Clear);
        draft.send(Command::InitMediumDigits);
        draft.send(Command::MoveTo { column: 7, row: 1 });
        for (column, digit) in (1..).zip([2, 4, 5, 7, 8]) {
            draft.send(Command::MediumDigit {
                row: 1,
                column,
                digit,
            });
        }
        draft.print("X");
        draft.inspect("Cursor after a digit: is the X at row 1, column 7?");
        draft.inspect("Medium digits: is 24578 drawn as in the prediction, dot for dot?");
    }
    if draft.takes(&Command::InitLargeDigits) {
        draft.note("Large digits");
        draft.send(Command::Clear);
        draft.send(Command::InitLargeDigits);
        for (column, digit) in [(1, 2), (5, 4), (9, 5), (13, 8)] {
            draft.send(Command::LargeDigit { column, digit });
        }
        draft.inspect("Large digits: is 2458 drawn as in the prediction, dot for dot?");
    }
}

/// On other models a lock may survive a power cycle, and this script must not leave one behind.
fn has_temporary_lock(draft: &Draft) -> bool {
    let traits = draft.device.model.traits();
    traits.has(Feature::DataLock) && traits.lock_memory == LockMemory::Temporary
}

fn locks(draft: &mut Draft) {
    if !has_temporary_lock(draft) {
        return;
    }
    draft.note("Locks, until power-off at most. The check warns of a locked step, which is meant");
    for (name, lock, command) in [
        ("Text lock", Lock::Text, Command::Clear),
        (
            "Command lock",
            Lock::Commands,
            Command::BacklightOn {
                minutes: b'Z'.into(),
            },
        ),
    ] {
        let mut locks = Locks::NONE;
        locks.set(lock, true);
        draft.show("AB");
        draft.send(Command::DataLock(locks));
        draft.send(command);
        draft.send(Command::DataLock(Locks::NONE));
        compare_text(draft, name);
    }
}

fn banks(draft: &mut Draft) {
    if !draft.takes(&Command::LoadBank(1)) || !draft.takes(&bar(0)) {
        return;
    }
    draft.note("Glyph banks");
    draft.send(Command::Clear);
    draft.send(Command::LoadBank(1));
    draft.send(bar(12));
    draft.inspect("Banks: is there a plain bar, two cells and two dots long?");
}
