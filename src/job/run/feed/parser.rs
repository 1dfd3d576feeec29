//! Carries out one line of live input, and finds its problems.

use super::json::{NOT_FINITE, values};
use super::lines::MAX_LINE_BYTES;
use super::state::State;
use super::warnings::LiveWarning;
use crate::layout::{Composer, Fault, NO_READING, is_unsaved, nfc};
use crate::protocol::Command;
use crate::script::{Program, is_same_name};

/// A number that is not finite is no reading. Arduino prints `ovf` for one that is too large.
fn reading(value: &str) -> &str {
    let word = value.trim().trim_start_matches('-');
    let is_none = NOT_FINITE
        .iter()
        .chain(&["ovf", "null"])
        .any(|other| other.eq_ignore_ascii_case(word));
    if is_none { NO_READING } else { value }
}

/// `backlight off`, `brightness 128`, `contrast 140` or `output 1 on`.
fn control(words: &[&str]) -> Option<Command> {
    Some(match *words {
        ["backlight", "on"] => Command::BacklightOn { minutes: 0 },
        ["backlight", "off"] => Command::BacklightOff,
        ["brightness", level] => Command::Brightness(level.parse().ok()?),
        ["contrast", level] => Command::Contrast(level.parse().ok()?),
        ["output", number, state @ ("on" | "off")] => {
            Command::gpo(number.parse().ok()?, state == "on")
        }
        _ => return None,
    })
}

pub struct LineParser<'a> {
    program: &'a Program,
    state: &'a mut State,
    problems: Vec<LiveWarning>,
}

impl<'a> LineParser<'a> {
    pub(super) fn parse(
        program: &'a Program,
        state: &'a mut State,
        bytes: &[u8],
    ) -> Vec<LiveWarning> {
        state.is_new = true;
        let mut parser = Self {
            program,
            state,
            problems: Vec::new(),
        };
        let last = parser.line(bytes).err();
        parser.problems.into_iter().chain(last).collect()
    }

    fn line(&mut self, bytes: &[u8]) -> Result<(), LiveWarning> {
        if bytes.len() > MAX_LINE_BYTES {
            return Err(LiveWarning::TooLong);
        }
        let line = str::from_utf8(bytes).map_err(|_| LiveWarning::NotText)?;
        let line = line.trim_start_matches('\u{FEFF}').trim_start();
        let screen = line.strip_prefix("show ").map(str::trim);
        match (screen, line.split_once('=')) {
            _ if line.is_empty() => Ok(()),
            _ if line.starts_with('{') => self.object(line),
            (Some(name), None) => self.show(name),
            (Some(name), _) if self.program.script.rows_named(name).is_ok() => self.show(name),
            (_, Some((name, value)))
                if !self.has(name)
                    && let Some(name) = name.strip_suffix('+') =>
            {
                self.push(name.trim_end(), value)
            }
            // In `name = value`, the spaces belong to neither the name nor the value.
            (_, Some((name, value))) if name.ends_with(' ') => {
                self.set(name.trim_end(), value.trim_start())
            }
            (_, Some((name, value))) => self.set(name, value),
            (None, None) => self.words(line),
        }
    }

    fn words(&mut self, line: &str) -> Result<(), LiveWarning> {
        let words: Vec<_> = line.split_whitespace().collect();
        match words[..] {
            ["close"] => self.state.wanted.panel.navigator.close_menus(),
            ["key", key] => drop(self.state.press(key.parse().map_err(LiveWarning::NoKey)?)),
            [ref subject @ .., _] if let Some(command) = control(&words) => {
                self.control(subject.join(" "), command)?
            }
            _ => self.plotted(line)?,
        }
        Ok(())
    }

    fn control(&mut self, subject: String, command: Command) -> Result<(), LiveWarning> {
        let device = self.program.device;
        command.encode(&device)?;
        if !is_unsaved(&command, &device) {
            return Err(LiveWarning::MayBeSaved(&device.model.name));
        }
        let controls = &mut self.state.wanted.controls;
        controls.retain(|(other, _)| *other != subject);
        controls.push((subject, command));
        Ok(())
    }

    fn has(&self, variable: &str) -> bool {
        self.program.values.contains_key(nfc(variable).as_ref())
    }

    /// `now:31,power:75`, as Arduino's plotter takes it.
    fn plotted(&mut self, line: &str) -> Result<(), LiveWarning> {
        let line = line.replace(": ", ":");
        let pairs = line.split([',', ' ', '\t']).filter(|pair| !pair.is_empty());
        let pairs: Option<Vec<_>> = pairs
            .map(|pair| pair.split_once(':').filter(|(name, _)| self.has(name)))
            .collect();
        for (name, value) in pairs.ok_or(LiveWarning::NoForm)? {
            let taken = match self.program.design.graph_width(name) {
                Some(_) => self.push(name, value),
                None => self.set(name, reading(value)),
            };
            self.problems.extend(taken.err());
        }
        Ok(())
    }

    fn push(&mut self, name: &str, value: &str) -> Result<(), LiveWarning> {
        Ok(self.state.wanted.panel.push(name, reading(value))?)
    }

    fn show(&mut self, name: &str) -> Result<(), LiveWarning> {
        self.program.script.rows_named(name)?;
        self.state.wanted.panel.navigator.show(name);
        Ok(())
    }

    fn object(&mut self, line: &str) -> Result<(), LiveWarning> {
        for (name, value) in values(line)? {
            let set = match value {
                Some(text) => self.set(&name, &text),
                None => self
                    .set(&name, NO_READING)
                    .and(Err(LiveWarning::NoValue(name))),
            };
            self.problems.extend(set.err());
        }
        Ok(())
    }

    fn set(&mut self, name: &str, value: &str) -> Result<(), LiveWarning> {
        let panel = &mut self.state.wanted.panel;
        panel.set(name, value)?;
        let composer = Composer {
            values: panel.values(),
            ..self.program.composer()
        };
        let fields = self.program.script.fields.iter();
        let showing = fields.filter(|(field_name, field)| {
            field
                .variable(field_name)
                .is_some_and(|of| is_same_name(of, name))
        });
        let of_fields = showing.flat_map(|(field_name, _)| composer.check_field(field_name));
        // A row may also show the variable without a field.
        let mut faults = of_fields.chain(composer.check_value(name, value));
        faults
            .find(Fault::is_error)
            .map_or(Ok(()), |fault| Err(LiveWarning::Value(fault)))
    }
}
