//! One step of a script.

use std::sync::atomic::{AtomicU64, Ordering};

use serde::{Deserialize, Serialize};

use super::{Comments, Line};
use crate::protocol::{Command, Device, Glyph, Group, Memory, Value, hex};

/// Follows a step through edits, so that breakpoints and progress can name it. Never saved.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct StepId(u64);

impl StepId {
    pub fn fresh() -> Self {
        static NEXT: AtomicU64 = AtomicU64::new(0);
        Self(NEXT.fetch_add(1, Ordering::Relaxed))
    }
}

#[derive(Clone, Debug)]
pub struct Step {
    pub id: StepId,
    pub kind: Kind,
    /// How many `Repeat`s and `Loop`s hold it.
    pub depth: u8,
    /// Written as `Skip(step)`.
    pub skipped: bool,
    pub comments: Comments,
    pub line: Line,
}

impl Step {
    pub fn new(kind: Kind) -> Self {
        Self { id: StepId::fresh(), kind, depth: 0, skipped: false, comments: Comments::default(), line: Line(0) }
    }
}

impl PartialEq for Step {
    fn eq(&self, other: &Self) -> bool {
        (&self.kind, self.depth, self.skipped, &self.comments)
            == (&other.kind, other.depth, other.skipped, &other.comments)
    }
}

/// The variants that serde skips are read and written by hand, in `read.rs` and `write.rs`.
#[derive(Clone, Debug, Deserialize, Serialize, PartialEq)]
#[serde(deny_unknown_fields)]
pub enum Kind {
    #[serde(skip)]
    Command(Command),
    #[serde(skip)]
    Repeat {
        times: u32,
    },
    #[serde(skip)]
    Loop,
    Wait {
        ms: u64,
    },
    Raw(String),
    Screen(Vec<String>),
    Note(String),
    Expect {
        query: Command,
        reply: Expected,
    },
    Ask(String),
    WaitForKey {
        #[serde(default, skip_serializing_if = "Option::is_none")]
        key: Option<String>,
        ms: u64,
    },
    ReadTemperatures,
    PowerCycle,
}

#[derive(Clone, Debug, Deserialize, Serialize, PartialEq, Eq)]
#[serde(untagged, expecting = "Give the reply as a list of bytes such as [0x19], or in quotes as it is printed.")]
pub enum Expected {
    Printed(String),
    Bytes(Vec<u8>),
}

impl std::fmt::Display for Expected {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        match self {
            Self::Printed(text) => write!(formatter, "\"{text}\""),
            Self::Bytes(bytes) => write!(formatter, "[{}]", hex(bytes)),
        }
    }
}

/// A step in words, for lists and the palette.
pub struct Caption {
    pub group: Group,
    pub title: &'static str,
    pub detail: String,
    pub help: &'static str,
    /// It always writes permanent memory.
    pub saves: bool,
    pub glyph: Option<Glyph>,
}

impl Kind {
    /// One of each step. The palette offers these.
    pub fn samples() -> Vec<Self> {
        let mut samples: Vec<Self> = Command::samples().into_iter().map(Self::from).collect();
        samples.extend([
            Self::Screen(vec!["Hello".into()]),
            Self::Wait { ms: 500 },
            Self::Repeat { times: 3 },
            Self::Loop,
            Self::Raw("FE 58".into()),
            Self::Note("Why the next steps are here".into()),
            Self::Expect { query: Command::ReadModuleType, reply: Expected::Printed("0x19".into()) },
            Self::Ask("Are all dots lit?".into()),
            Self::WaitForKey { key: None, ms: 5000 },
            Self::ReadTemperatures,
            Self::PowerCycle,
        ]);
        samples
    }

    /// Whether it holds other steps.
    pub fn is_block(&self) -> bool {
        matches!(self, Self::Repeat { .. } | Self::Loop)
    }

    /// Why the model can't do this step, whatever its values.
    pub fn refusal(&self, device: &Device) -> Option<String> {
        let needs = |command, part| (!device.has(command)).then(|| format!("The {} has no {part}.", device.model.name));
        match self {
            Self::Command(command) | Self::Expect { query: command, .. } => command.clone().spec(device).refusal(),
            Self::WaitForKey { .. } => needs(&Command::PollKey, "keypad"),
            Self::ReadTemperatures => needs(&Command::OneWireSearch, "1-Wire bus"),
            _ => None,
        }
    }

    pub fn caption(&self, device: &Device) -> Caption {
        let quoted = |text: &str| format!("\"{text:.200}\"");
        let (group, title, detail, help) = match self {
            Self::Command(command) => {
                let mut command = command.clone();
                let spec = command.spec(device);
                let saves = matches!(spec.memory, Memory::Saved(_));
                let glyph = spec
                    .fields
                    .iter()
                    .find_map(|field| if let Value::Glyph(glyph) = &field.value { Some(**glyph) } else { None });
                return Caption {
                    group: spec.group,
                    title: spec.title,
                    detail: spec.detail(),
                    help: spec.help,
                    saves,
                    glyph,
                };
            }
            Self::Screen(rows) => (
                Group::Text,
                "Screen",
                rows.iter().map(|row| quoted(row.trim_end())).collect::<Vec<_>>().join(" "),
                "Makes the screen show exactly these rows, in the fewest bytes. It may change wrap and scroll.",
            ),
            Self::Wait { ms } => {
                (Group::Flow, "Wait", format!("{ms} ms"), "Pauses, from when the step before has left the wire.")
            }
            Self::Repeat { times } => {
                (Group::Flow, "Repeat", format!("{times} times"), "Runs the steps inside it again.")
            }
            Self::Loop => {
                (Group::Flow, "Loop", "until stopped".into(), "Runs the steps inside it until it is stopped.")
            }
            Self::Raw(text) => (
                Group::Flow,
                "Raw",
                format!("{text:.200}"),
                "Sends bytes as written: 254 88, FE 58, /254/ /88/, or as in C or Python.",
            ),
            Self::Note(text) => (Group::Flow, "Note", format!("{text:.200}"), "Sends nothing."),
            Self::Expect { query, reply } => (
                Group::Flow,
                "Expect",
                format!(
                    "{} is {reply}",
                    query.clone().spec(device).query.map_or("?", |query| query.subject()).to_lowercase()
                ),
                "Sends a query, and fails the run on another answer or none.",
            ),
            Self::Ask(question) => {
                (Group::Flow, "Ask", quoted(question), "Waits for the operator's yes. No fails the run.")
            }
            Self::PowerCycle => {
                (Group::Flow, "Power cycle", String::new(), "Asks the operator to switch the display off and on.")
            }
            Self::WaitForKey { key, ms } => (
                Group::Inputs,
                "Wait for key",
                format!("{} within {ms} ms", key.as_deref().map_or("any".into(), quoted)),
                "Waits for a key, and fails the run when the time is up.",
            ),
            Self::ReadTemperatures => {
                (Group::Inputs, "Read temperatures", String::new(), "Prints °C for each 1-Wire probe.")
            }
        };
        Caption { group, title, detail, help, saves: false, glyph: None }
    }
}
