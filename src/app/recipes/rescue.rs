//! Steps that recover a dark or unresponsive display, and save the settings that work.

use std::sync::Arc;

use crate::protocol::{Command, Device, FACTORY_CONTRAST, Locks};
use crate::script::{QuotedNumber, Script, Step, StepKind};

/// Keeps only the commands that the model has.
fn offered(device: &Device, commands: impl IntoIterator<Item = Command>) -> Vec<Command> {
    let commands = commands.into_iter();
    commands.filter(|command| device.has(command)).collect()
}

/// Unlocks, lights and writes on the display, and saves nothing.
pub fn make_visible(device: &Device, may_remember: bool) -> Vec<Command> {
    let mut unlock = vec![Command::DataLock(Locks::NONE)];
    if may_remember {
        unlock.push(Command::Remember(false));
    }
    let show = [
        Command::BacklightOn { minutes: 0 },
        Command::Brightness(255),
        Command::VfdBrightness { percent: 100 },
        Command::Contrast(FACTORY_CONTRAST),
        Command::Clear,
        Command::Text("lcdtune".into()),
    ];
    offered(device, unlock.into_iter().chain(show))
}

/// Raises the contrast slowly, up to three times, while the display shows some text.
pub fn contrast_sweep(device: &Device, may_remember: bool) -> Script {
    let start = make_visible(device, may_remember)
        .into_iter()
        .filter(|command| !matches!(command, Command::Contrast(_)));
    let count = StepKind::Count {
        variable: "level".to_owned(),
        from: 0,
        to: 255,
        by: 8,
    };
    let level = QuotedNumber {
        place: 0,
        text: "${level}".to_owned(),
    };
    let contrast = StepKind::with_quoted_numbers(Command::Contrast(0), vec![level]);
    let mut script = Script::of(
        start
            .map(StepKind::from)
            .chain([StepKind::Repeat { times: 3 }]),
    );
    script.variables.insert("level".to_owned(), "0".to_owned());
    let levels = [(1, count), (2, contrast), (2, StepKind::Wait { ms: 350 })];
    script.steps.extend(levels.map(|(depth, kind)| {
        Arc::new(Step {
            depth,
            ..Step::new(kind)
        })
    }));
    script
}

/// Numbers the columns and rows of a display of any size. Uses raw bytes, because it writes beyond the chosen model's
/// size.
pub fn ruler() -> Vec<StepKind> {
    let ruler: String = (1..=10).map(|mark| format!("{:.>4}", 4 * mark)).collect();
    // Rows are written from the bottom up, so that the real rows overwrite any row that the display lacks.
    let rows: String = [4, 3, 2]
        .map(|row| format!(" 254 71 1 {row} \"Row {row}   \""))
        .concat();
    vec![
        Command::Clear.into(),
        StepKind::Raw(format!(
            "254 68 254 82 \"{ruler}\"{rows} 254 72 \"{}\"",
            &ruler[..8]
        )),
    ]
}
