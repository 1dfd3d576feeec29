//! Steps for the outputs.

use crate::protocol::{Command, Device};
use crate::script::StepKind;

pub fn all_outputs_off(device: &Device) -> Vec<Command> {
    (1..=device.model.traits().outputs)
        .map(Command::GpoOff)
        .collect()
}

pub fn pulse(output: u32, ms: u64) -> [StepKind; 3] {
    [
        Command::GpoOn(output).into(),
        StepKind::Wait { ms },
        Command::GpoOff(output).into(),
    ]
}
