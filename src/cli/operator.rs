//! The person at the terminal during a run: progress, answers and questions.

use std::io::IsTerminal;
use std::time::Duration;

use indicatif::{MultiProgress, ProgressBar, ProgressStyle};

use super::keyboard::{Keyboard, Turn, Typed};
use super::loaded::LoadedScript;
use super::{Targets, console};
use crate::job::{Approved, Cause, Ending, RemarkText};
use crate::link::{Address, Operator, OperatorQuestion, Remark, Reply, key_names};

/// What the runs on all ports share.
#[derive(Default)]
pub struct SharedTerminal {
    bars: MultiProgress,
    pub keyboard: Keyboard,
    /// Each line then starts with its port's name.
    has_many_ports: bool,
    /// A station prints one line for each unit, and the answers are in its log.
    hides_answers: bool,
    /// `--yes` was given.
    is_confirmed: bool,
}

impl SharedTerminal {
    pub fn for_run(ports: &Targets) -> Self {
        Self {
            has_many_ports: ports.port.len() > 1,
            is_confirmed: ports.consent.yes,
            ..Self::default()
        }
    }

    pub fn for_station(ports: &Targets) -> Self {
        Self {
            hides_answers: true,
            ..Self::for_run(ports)
        }
    }

    /// Prints a result without disturbing the progress bars.
    pub fn print(&self, line: &str) {
        self.bars.suspend(|| {
            if let Err(problem) = console::print(line) {
                console::warn(problem);
            }
        });
    }
}

pub struct TerminalOperator<'a> {
    source: &'a LoadedScript,
    shared: &'a SharedTerminal,
    /// The port's name and a colon, where there are several.
    prefix: String,
    bar: ProgressBar,
    question: Option<OperatorQuestion>,

    /// `None` before the first step.
    step: Option<usize>,
}

impl<'a> TerminalOperator<'a> {
    pub fn new(
        source: &'a LoadedScript,
        approved: &Approved,
        port: &Address,
        shared: &'a SharedTerminal,
    ) -> Self {
        let template = match approved.length() {
            Some(_) => "{prefix} [{wide_bar}] {pos}/{len} steps",
            None => "{prefix} {spinner} {pos} steps, until Ctrl-C",
        };
        let style = ProgressStyle::with_template(template)
            .unwrap_or_else(|_| ProgressStyle::default_bar())
            .progress_chars("=> ");
        let bar = ProgressBar::new(approved.length().unwrap_or(0))
            .with_style(style)
            .with_prefix(port.to_string());
        Self {
            source,
            prefix: if shared.has_many_ports {
                format!("{port}: ")
            } else {
                String::new()
            },
            bar: shared.bars.add(bar),
            shared,

            question: None,
            step: None,
        }
    }

    fn say(&self, severity: &str, message: &str) {
        self.bar
            .suspend(|| console::say(format_args!("{severity}{}{message}", self.prefix)));
    }

    /// Prints how the run ended, unless it passed.
    pub fn finish(self, ending: &Ending) {
        self.bar.finish_and_clear();
        let place = ending.step().map(|step| {
            let name = self.source.program.script.steps[step].kind.name();
            format!(
                "{}: The run ended at step {} ({name}). ",
                self.source.place(step),
                step + 1
            )
        });
        let place = place.unwrap_or_default();
        let (severity, message) = match ending {
            Ending::Passed => return,
            Ending::Stopped { .. } => ("", format!("{place}Stopped.")),
            Ending::Failed {
                cause: Cause::Refused(refusal),
                ..
            } => ("error: ", self.source.explain_refusal(refusal)),
            Ending::Failed {
                cause,
                step: Some(step),
            } if cause.is_defects() => {
                ("error: ", format!("{}: {cause}", self.source.place(*step)))
            }
            Ending::Failed { cause, .. } => ("error: ", format!("{place}{cause}")),
        };
        self.say(severity, &message);
    }
}

impl Operator for TerminalOperator<'_> {
    fn reach(&mut self, step: usize) {
        self.step = Some(step);
        self.bar.inc(1);
    }

    fn ask(&mut self, question: Option<OperatorQuestion>) {
        if let Some(OperatorQuestion::Keys(test)) = &question {
            self.say(
                "",
                &format!(
                    "Press these keys on the display: {}",
                    key_names(&test.missing)
                ),
            );
        }
        self.question = question;
        self.shared.keyboard.end_turn();
    }

    fn reply(&mut self) -> Option<(Reply, String)> {
        let question = self.question.as_ref()?;
        let plain = |reply| Some((reply, String::new()));
        let prompt = match question {
            OperatorQuestion::Confirm(_) if self.shared.is_confirmed => return plain(Reply::Yes),
            // The lines of a pipe are meant for the script's own questions.
            OperatorQuestion::Confirm(_) if !std::io::stdin().is_terminal() => {
                return plain(Reply::Nobody);
            }
            OperatorQuestion::YesOrNo(text)
            | OperatorQuestion::Inspect(text)
            | OperatorQuestion::Confirm(text) => {
                format!("{text} [y/n]")
            }
            OperatorQuestion::PowerCycle => {
                "Switch the display off and on. Press Enter if the run does not continue by itself."
                    .to_owned()
            }
            // The next line is not meant for this step.
            OperatorQuestion::Keys(_) => return None,
        };
        let keyboard = &self.shared.keyboard;
        match keyboard.take_turn() {
            Turn::SomebodyElses => return None,
            Turn::Begun => {
                // A stray Enter must not confirm a power cycle.
                if *question == OperatorQuestion::PowerCycle {
                    keyboard.take_typed_ahead();
                }
                self.say("", &prompt);
            }
            Turn::GoesOn => {}
        }
        let line = match keyboard.read(Duration::ZERO) {
            Typed::Line(line) => line,
            Typed::NotYet => return None,
            Typed::Ended => return plain(Reply::Nobody),
        };
        if let Some((reply, note)) = Reply::parse(&line) {
            Some((reply, note.to_owned()))
        } else if *question == OperatorQuestion::PowerCycle {
            plain(Reply::Yes)
        } else {
            self.say("", &prompt);
            None
        }
    }

    fn notify(&mut self, remark: Remark) {
        match RemarkText::of(&remark, self.source.program.device.rom) {
            RemarkText::Answer(_) if self.shared.hides_answers => {}
            RemarkText::Answer(answer) => self.shared.print(&format!("{}{answer}", self.prefix)),
            RemarkText::Warning(warning) => {
                self.say(
                    "warning: ",
                    &format!("{}: {warning}", self.source.place_or_name(self.step)),
                );
            }
        }
    }
}
