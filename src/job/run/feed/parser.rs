//! Parses one line of live values, and finds its problems.

use super::json;
use super::lines::MAX_LINE_BYTES;
use super::warnings::LiveWarning;
use crate::layout::{Fault, NO_READING, nfc};
use crate::script::{Presenter, Program, Variables, is_same_name};

/// What has arrived since the display was last drawn.
#[derive(Default)]
pub struct Latest {
    pub values: Variables,
    pub screen: Option<String>,
    pub has_ended: bool,
}

impl Latest {
    pub fn add(&mut self, news: Self) {
        self.values.extend(news.values);
        self.screen = news.screen.or(self.screen.take());
        self.has_ended |= news.has_ended;
    }
}

/// A number that is not finite is no reading. Arduino prints `ovf` for one that is too large.
fn reading(value: &str) -> &str {
    let word = value.trim().trim_start_matches('-');
    let is_none = json::NOT_FINITE
        .iter()
        .chain(&["ovf", "null"])
        .any(|other| other.eq_ignore_ascii_case(word));
    if is_none { NO_READING } else { value }
}

pub struct LineParser<'a> {
    program: &'a Program,
    /// Never draws. It holds the values, so that each new value can be checked against its fields.
    presenter: Presenter,
    news: Latest,
    problems: Vec<LiveWarning>,
}

impl<'a> LineParser<'a> {
    pub fn new(program: &'a Program) -> Self {
        Self {
            program,
            presenter: Presenter::new(&program.clone().without_sample_readings()),
            news: Latest::default(),
            problems: Vec::new(),
        }
    }

    pub fn parse(&mut self, bytes: &[u8]) -> (Latest, Vec<LiveWarning>) {
        if let Err(problem) = self.line(bytes) {
            self.problems.push(problem);
        }
        (
            std::mem::take(&mut self.news),
            std::mem::take(&mut self.problems),
        )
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
            (Some(name), _) if self.program.script.screen(name).is_ok() => self.show(name),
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
            (None, None) => self.plotted(line),
        }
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

    /// The graph's whole value is passed on, so no push is lost when only the latest value is drawn.
    fn push(&mut self, name: &str, value: &str) -> Result<(), LiveWarning> {
        self.presenter.push(name, reading(value))?;
        let name = nfc(name).into_owned();
        self.news
            .values
            .insert(name.clone(), self.presenter.values()[&name].clone());
        Ok(())
    }

    fn show(&mut self, name: &str) -> Result<(), LiveWarning> {
        self.program.script.screen(name)?;
        self.news.screen = Some(name.to_owned());
        Ok(())
    }

    fn object(&mut self, line: &str) -> Result<(), LiveWarning> {
        for (name, value) in json::values(line)? {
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
        self.presenter.set(name, value)?;
        self.news
            .values
            .insert(nfc(name).into_owned(), value.to_owned());

        let composer = self.presenter.composer();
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
