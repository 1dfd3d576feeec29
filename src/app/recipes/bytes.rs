//! Encodes and checks a panel's commands, including the letters that must be drawn as glyphs.

use crate::emulator::Emulator;
use crate::lint::Severity;
use crate::protocol::{Command, Device};
use crate::script::{Program, Script, StepError, StepKind, Walk};

/// The bytes of each command, when the commands are sent to this display.
pub fn bytes_of(commands: &[Command], display: &Emulator) -> Vec<Result<Vec<u8>, StepError>> {
    let program = Program::new(Script::of(commands.to_vec()), *display.device());
    let walk = Walk::finite(&program).starting_from(display);
    walk.map(|(_, op)| Ok(op?.bytes().to_vec())).collect()
}

/// The reason why one of the commands can't be sent, if there is one.
pub fn refusal(commands: &[Command], device: &Device) -> Option<String> {
    let is_laid_out = |command: &Command| StepKind::from(command.clone()).is_laid_out(device);
    if commands.iter().any(is_laid_out) {
        let report = Program::new(Script::of(commands.to_vec()), *device).check();
        return Some(report.first_at_least(Severity::Error)?.message.clone());
    }
    let refusal = commands
        .iter()
        .find_map(|command| command.encode(device).err());
    refusal.map(|refusal| refusal.to_string())
}
