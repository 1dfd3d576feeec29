//! The inspection of a unit: its dots, its light, each output and each key.

use super::draft::Draft;
use crate::emulator::Keypad;
use crate::protocol::{Command, Device, DisplayType, Drive, Feature, Glyph};
use crate::script::{Script, StepKind};

const TIME_FOR_KEYS_MS: u64 = 60_000;

pub fn inspection(device: Device) -> Script {
    let mut draft = Draft::new(device);
    draft.turn_remember_off();
    dots(&mut draft);
    light(&mut draft);
    outputs(&mut draft);
    keys(&mut draft);
    draft.begin_finally();
    for number in 1..=device.model.traits().outputs {
        draft.send(Command::GpoOff(number));
    }
    full_brightness(&mut draft);
    draft.finish(&format!("Inspect the {}", device.model.name))
}

fn dots(draft: &mut Draft) {
    draft.note("Dots");
    draft.send(Command::BacklightOn { minutes: 0 });
    draft.send(Command::Underline(false));
    draft.send(Command::BlinkingBlock(false));
    draft.send(Command::AutoScroll(false));
    // FF is not a full block on every ROM.
    draft.send(Command::DefineGlyph {
        slot: 0,
        rows: Glyph::FULL,
    });
    draft.send(Command::Clear);
    for row in 1..=draft.device.rows {
        draft.print_at(1, row, &"\0".repeat(draft.device.columns as usize));
    }
    draft.inspect("Is every dot of every cell on?");
    draft.send(Command::Clear);
    draft.inspect("Is every dot off?");
}

fn light(draft: &mut Draft) {
    let display_type = draft.device.model.display_type;
    draft.note("Light");
    draft.show("Light");
    draft.send(Command::BacklightOff);
    draft.inspect(match display_type {
        DisplayType::Lcd => "Is the backlight off?",
        DisplayType::Vfd | DisplayType::Oled => "Is the display dark?",
    });
    draft.send(Command::BacklightOn { minutes: 0 });
    let dim = match display_type {
        DisplayType::Vfd => Command::VfdBrightness { percent: 25 },
        DisplayType::Lcd | DisplayType::Oled => Command::Brightness(60),
    };
    if draft.takes(&dim) && !draft.device.model.is_plain_module() {
        draft.send(dim);
        draft.inspect("Is it lit, but dim?");
        full_brightness(draft);
    }
    draft.inspect("Is it bright and even, with the word \"Light\" easy to read?");
}

fn full_brightness(draft: &mut Draft) {
    draft.send(Command::Brightness(255));
    draft.send(Command::VfdBrightness { percent: 100 });
}

fn outputs(draft: &mut Draft) {
    let traits = draft.device.model.traits();
    if traits.outputs == 0 {
        return;
    }
    let level = match traits.output_drive {
        Drive::PullsLow => "pulled low",
        Drive::DrivesHigh => "at 5 V",
    };
    draft.note("Outputs: each one switches whatever is wired to it");
    for number in 1..=traits.outputs {
        draft.send(Command::GpoOff(number));
    }
    for number in 1..=traits.outputs {
        draft.show(&format!("Output {number}"));
        draft.send(Command::GpoOn(number));
        draft.inspect(format!("Is output {number} on ({level}), and no other?"));
        draft.send(Command::GpoOff(number));
    }
    draft.show("All off");
    draft.inspect("Is every output off?");
}

fn keys(draft: &mut Draft) {
    let model = draft.device.model;
    if !model.traits().has(Feature::Keypad) {
        return;
    }
    let test = |count| StepKind::TestKeys {
        keys: ('A'..='Z').take(count).collect(),
        ms: TIME_FOR_KEYS_MS,
    };
    if model.keypad_5x5 {
        draft.note("Keys: take out the codes of those that your keypad lacks");
        draft.show("Keys");
        draft.send(Command::KeyAutoTransmit(true));
        draft.add(test(Keypad::KEYS));
    } else {
        draft.note("Keys: their codes on this model are not known, so fill them in and stop skipping the test");
        draft.send(Command::KeyAutoTransmit(true));
        draft.add_skipped(test(4));
    }
}
