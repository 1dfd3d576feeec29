//! The one description of each step that is not a command, and the facts that follow from it.

use std::mem::{Discriminant, discriminant};
use std::sync::LazyLock;

use super::description::Facts;
use super::{DEFAULT_TIMEOUT_MS, Described, Description, StepKind};
use crate::layout::{MenuKey, PropertyValue};
use crate::protocol::{Command, Device, Expected, Group};

impl StepKind {
    #[rustfmt::skip]
    pub fn describe(&mut self) -> Described<'_> {
        use Group::{Flow, Inputs, Startup, Test, Text};
        let step = Description::new;
        Described::Step(match self {
            Self::Command(command) | Self::Computed { command, .. } => return Described::Command(command),

            Self::Screen(rows) => step(Text, "Screen", "Screen").only("Rows", PropertyValue::Rows(rows)).draws_screen()
                .help("Makes the screen show exactly these rows, in the fewest bytes. It may change wrap and scroll."),
            Self::Show(screen) => step(Text, "Show", "Show").since(2).only("Screen", PropertyValue::Screen(screen)).draws_screen()
                .help("Draws one of the script's screens with the present values, in the fewest bytes."),
            Self::Play { screen, ms } => step(Text, "Play", "Play").since(2).draws_screen()
                .field("screen", "Screen", PropertyValue::Screen(screen))
                .field("ms", "Time", PropertyValue::Milliseconds(ms)).detail("{screen} for {ms}")
                .help("Shows one of the script's screens, and keeps it moving for that long."),
            Self::Navigate(keys) => step(Text, "Navigate", "Navigate").since(3).only("Keys", PropertyValue::MenuKeys(keys)).draws_screen()
                .help("Presses these keys on the screen that was shown, and draws after each."),

            Self::Wait { ms } => step(Flow, "Wait", "Wait").field("ms", "Time", PropertyValue::Milliseconds(ms)).detail("{ms}")
                .help("Pauses, from when the step before has left the wire."),
            Self::Repeat { times } => step(Flow, "Repeat", "Repeat").block()
                .field("times", "Times", PropertyValue::Number(times, 0..=u32::MAX)).detail("{times} times")
                .help("Runs the steps inside it again."),
            Self::Loop => step(Flow, "Loop", "Loop").block().detail("until stopped")
                .help("Runs the steps inside it until it is stopped."),
            Self::Count { variable, from, to, by } => step(Flow, "Count", "Count").since(2).block()
                .field("variable", "Variable", PropertyValue::Variable(variable))
                .field("from", "From", PropertyValue::Integer(from)).field("to", "To", PropertyValue::Integer(to))
                .field("by", "By", PropertyValue::Integer(by)).optional().detail("{variable} from {from} to {to} by {by}")
                .help("Runs the steps inside it with the variable at each number. The last value stays."),
            Self::Set { variable, to } => step(Flow, "Set", "Set").since(2)
                .field("variable", "Variable", PropertyValue::Variable(variable))
                .field("to", "To", PropertyValue::Text(to)).detail("{variable} to {to}")
                .help("Changes a variable for the rest of the run."),
            Self::Push { variable, value } => step(Flow, "Push", "Push").since(3)
                .field("variable", "Variable", PropertyValue::Variable(variable))
                .field("value", "Value", PropertyValue::Text(value)).detail("{value} to {variable}")
                .help("Adds a number to a graph, and forgets what no longer shows."),
            Self::SaveStartupScreen(screen) => step(Startup, "SaveStartupScreen", "Save start-up screen").since(3)
                .only("Screen", PropertyValue::Screen(screen)).needs(|device| device.has(&Command::StartupScreen(Vec::new())), "start-up screen")
                .help("Stores one of the script's screens as it is now, with its glyphs, for every power-up."),
            Self::Raw(written) => step(Flow, "Raw", "Raw").only("Bytes", PropertyValue::Notation(written))
                .help("Sends bytes as written: 254 88, FE 58, /254/ /88/, or as in C or Python."),
            Self::Note(words) => step(Flow, "Note", "Note").only("Note", PropertyValue::Remark(words))
                .help("Sends nothing."),
            Self::Expect { query, reply } => step(Flow, "Expect", "Expect")
                .field("query", "Query", PropertyValue::Query(query)).field("reply", "Reply", PropertyValue::Reply(reply))
                .detail("{query} is {reply}")
                .help("Sends a query, and fails the run on another answer or none."),
            Self::Ask(question) => step(Flow, "Ask", "Ask").only("Question", PropertyValue::Text(question))
                .help("Waits for the operator's yes. No fails the run."),
            Self::Inspect(question) => step(Flow, "Inspect", "Inspect").since(2).only("Question", PropertyValue::Text(question))
                .help("Records the operator's answer. After a no the run continues, and fails at its end."),
            Self::Finally => step(Flow, "Finally", "Finally").since(2).block().detail("however the run ends")
                .help("Comes last, and runs its steps after a pass, a failure or a stop. A second stop skips them."),
            Self::PowerCycle => step(Flow, "PowerCycle", "Power cycle")
                .help("Asks the operator to switch the display off and on."),

            Self::WaitForKey { key, ms } => step(Inputs, "WaitForKey", "Wait for key")
                .field("key", "Key, or any", PropertyValue::Key(key)).optional()
                .field("ms", "Within", PropertyValue::Milliseconds(ms)).detail("{key} within {ms}")
                .needs(Device::has_keys, "keypad")
                .help("Waits for a key, and fails the run when the time is up."),
            Self::TestKeys { keys, ms } => step(Inputs, "TestKeys", "Test keys").since(2)
                .field("keys", "Keys", PropertyValue::Text(keys))
                .field("ms", "Within", PropertyValue::Milliseconds(ms)).detail("{keys} within {ms}")
                .needs(Device::has_keys, "keypad")
                .help("Waits until each key has been pressed, in any order. A missing one fails the run at its end."),
            Self::ReadTemperatures => step(Inputs, "ReadTemperatures", "Read temperatures")
                .needs(|device| device.has(&Command::OneWireSearch), "1-Wire bus")
                .help("Prints °C for each 1-Wire probe."),

            Self::ExpectText { text, ms } => step(Test, "ExpectText", "Expect text").since(2)
                .field("text", "Text", PropertyValue::Text(text))
                .field("ms", "Within", PropertyValue::Milliseconds(ms)).optional().detail("{text} within {ms}")
                .help("In `lcdtune test`, waits until the text stands anywhere in a row."),
            Self::ExpectScreen { rows, ms } => step(Test, "ExpectScreen", "Expect screen").since(2)
                .field("rows", "Rows", PropertyValue::Rows(rows))
                .field("ms", "Within", PropertyValue::Milliseconds(ms)).optional().detail("{rows} within {ms}")
                .help("In `lcdtune test`, waits until the screen has exactly the dots of these rows."),
            Self::ExpectOutput { number, on, ms } => step(Test, "ExpectOutput", "Expect output").since(2)
                .field("number", "Output", PropertyValue::Number(number, 0..=u32::MAX)).field("on", "On", PropertyValue::Switch(on))
                .field("ms", "Within", PropertyValue::Milliseconds(ms)).optional().detail("{number} {on} within {ms}")
                .needs(|device| device.has(&Command::GpoOn(1)), "outputs")
                .help("In `lcdtune test`, waits until the output is on, or off."),
            Self::ExpectBacklight { on, ms } => step(Test, "ExpectBacklight", "Expect backlight").since(3)
                .field("on", "On", PropertyValue::Switch(on))
                .field("ms", "Within", PropertyValue::Milliseconds(ms)).optional().detail("{on} within {ms}")
                .help("In `lcdtune test`, waits until the backlight is on, or off."),
            Self::PressKey(key) => step(Test, "PressKey", "Press key").since(2).only("Key", PropertyValue::Text(key))
                .needs(Device::has_keys, "keypad")
                .help("In `lcdtune test`, presses a key and lets it go."),
        })
    }

    /// One of each step. The palette offers these, and reading fills them in.
    #[rustfmt::skip]
    pub fn samples() -> Vec<Self> {
        let steps = [
            Self::Screen(vec!["Hello".into()]),
            Self::Show("main".into()),
            Self::Play { screen: "main".into(), ms: 3000 },
            Self::Navigate(vec![MenuKey::Enter, MenuKey::Down]),
            Self::Wait { ms: 500 },
            Self::Repeat { times: 3 },
            Self::Loop,
            Self::Count { variable: "n".into(), from: 0, to: 10, by: 1 },
            Self::Set { variable: "n".into(), to: "1".into() },
            Self::Push { variable: "n".into(), value: "1".into() },
            Self::SaveStartupScreen("main".into()),
            Self::Raw("FE 58".into()),
            Self::Note("Why the next steps are here".into()),
            Self::Expect { query: Command::ReadModuleType, reply: Expected::Printed("0x19".into()) },
            Self::Ask("Are all dots lit?".into()),
            Self::Inspect("Are all dots lit?".into()),
            Self::Finally,
            Self::WaitForKey { key: None, ms: 5000 },
            Self::TestKeys { keys: "ABCDE".into(), ms: 30_000 },
            Self::ReadTemperatures,
            Self::PowerCycle,
            Self::ExpectText { text: "Hello".into(), ms: DEFAULT_TIMEOUT_MS },
            Self::ExpectScreen { rows: vec!["Hello".into()], ms: DEFAULT_TIMEOUT_MS },
            Self::ExpectOutput { number: 1, on: true, ms: DEFAULT_TIMEOUT_MS },
            Self::ExpectBacklight { on: true, ms: DEFAULT_TIMEOUT_MS },
            Self::PressKey("A".into()),
        ];
        Command::samples().into_iter().map(Self::from).chain(steps).collect()
    }

    /// The facts of any step but a command. They are cached, because `describe` needs a mutable step.
    pub(in crate::script) fn facts(&self) -> Option<&'static Facts> {
        static FACTS: LazyLock<Vec<(Discriminant<StepKind>, Facts)>> = LazyLock::new(|| {
            let of_sample = |mut sample: StepKind| match (discriminant(&sample), sample.describe())
            {
                (variant, Described::Step(description)) => Some((variant, description.facts)),
                (_, Described::Command(_)) => None,
            };
            StepKind::samples()
                .into_iter()
                .filter_map(of_sample)
                .collect()
        });
        if matches!(self, Self::Command(_)) {
            return None;
        }
        let wanted = discriminant(self);
        let (_, facts) = FACTS.iter().find(|(variant, _)| *variant == wanted)?;
        Some(facts)
    }

    /// Whether it holds other steps.
    pub fn is_block(&self) -> bool {
        self.facts().is_some_and(|facts| facts.is_block)
    }

    /// Whether it draws every cell.
    pub fn draws_screen(&self) -> bool {
        self.facts().is_some_and(|facts| facts.draws_screen)
    }

    /// The first version of the file format that has it.
    pub(super) fn version(&self) -> u32 {
        let of_command = if self.quoted_numbers().is_empty() {
            1
        } else {
            2
        };
        self.facts().map_or(of_command, |facts| facts.version)
    }

    /// Why the model can't do this step, whatever its values.
    pub fn refusal(&self, device: &Device) -> Option<String> {
        let mut kind = self.clone();
        let description = match kind.describe() {
            Described::Command(command) => return command.spec(device).refusal(),
            Described::Step(description) => description,
        };
        if let Some((has, part)) = description.facts.needs
            && !has(device)
        {
            return Some(format!("The {} has no {part}.", device.model.name));
        }
        let mut values = description.fields.into_iter().map(|field| field.value);
        values.find_map(|value| match value {
            PropertyValue::Query(query) => query.spec(device).refusal(),
            _ => None,
        })
    }
}
