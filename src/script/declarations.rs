//! The check of what the header declares.

use std::collections::{HashMap, HashSet};

use super::parts::{Part, Section};
use super::program::Program;
use super::report::{DeclarationProblem, Severity};
use super::step::Kind;
use crate::layout::{Fault, Rows, SlotSet, composed};
use crate::protocol::{Command, Device, count};

/// The faults that have been reported with the header.
#[derive(Default)]
pub(super) struct KnownFaults {
    of_fields: Vec<Fault>,
    /// By composed name.
    of_screens: HashMap<String, Vec<Fault>>,
}

impl KnownFaults {
    pub fn has(&self, screen: Option<&str>, fault: &Fault) -> bool {
        let of_screen = screen.and_then(|name| self.of_screens.get(composed(name).as_ref()));
        self.of_fields.contains(fault) || of_screen.is_some_and(|faults| faults.contains(fault))
    }
}

pub(super) fn outputs_of(device: &Device) -> u32 {
    if device.has(&Command::GpoOn(1)) {
        device.model.traits().outputs
    } else {
        0
    }
}

pub(super) fn severity_of(fault: &Fault) -> Severity {
    if fault.is_error() {
        Severity::Error
    } else {
        Severity::Warning
    }
}

impl Program {
    pub(super) fn check_declarations(&self) -> (Vec<DeclarationProblem>, KnownFaults) {
        let mut known = KnownFaults::default();
        let mut problems = self.repeated_variables();
        problems.extend(self.missing_outputs());
        problems.extend(self.check_glyphs());
        problems.extend(self.check_fields(&mut known));
        problems.extend(self.check_screens(&mut known));
        problems.sort_by_key(|problem| problem.line);
        (problems, known)
    }

    fn warning(&self, section: Section, name: &str, message: String) -> DeclarationProblem {
        let part = Part::Entry(section, name.to_owned());
        DeclarationProblem {
            section,
            name: name.to_owned(),
            line: self.script.origins.line(&part),
            severity: Severity::Warning,
            message,
        }
    }

    fn of_fault(&self, section: Section, name: &str, fault: &Fault) -> DeclarationProblem {
        let words = fault.to_string();
        let message = match (section, words.strip_prefix("the ")) {
            (Section::Screens, _) => format!("Screen \"{name:.60}\": {words}"),
            // Most faults of a glyph or a field start by naming it.
            (_, Some(rest)) if rest.contains(&format!("\"{name}\"")) => format!("The {rest}"),
            _ => format!("Field \"{name:.60}\": {words}"),
        };
        DeclarationProblem {
            severity: severity_of(fault),
            ..self.warning(section, name, message)
        }
    }

    fn check_glyphs(&self) -> impl Iterator<Item = DeclarationProblem> {
        self.script.glyphs.names().filter_map(|name| {
            let fault = self.design.check_glyph(name, &self.values)?;
            Some(self.of_fault(Section::Glyphs, name, &fault))
        })
    }

    fn check_fields(&self, known: &mut KnownFaults) -> Vec<DeclarationProblem> {
        let mut problems = Vec::new();
        for name in self.script.fields.names() {
            for fault in self.composer().check_field(name) {
                problems.push(self.of_fault(Section::Fields, name, &fault));
                known.of_fields.push(fault);
            }
        }
        problems
    }

    fn check_screens(&self, known: &mut KnownFaults) -> Vec<DeclarationProblem> {
        let mut problems = Vec::new();
        if self.script.screens.is_empty() {
            return problems;
        }
        let free = SlotSet::ALL.without(self.own_slots().live).count();
        let mut composer = self.composer();
        // A backpack is told its size before it is shown anything.
        for step in self
            .script
            .steps
            .iter()
            .take_while(|step| step.kind.screen_name().is_none())
        {
            if let (Kind::Command(command), false) = (&step.kind, step.skipped) {
                composer.device.follow(command);
            }
        }
        for (name, rows) in self.script.screens.iter() {
            let faults = composer.check(Rows::Named(rows), free);
            let new = faults.iter().filter(|fault| !known.has(None, fault));
            problems.extend(new.map(|fault| self.of_fault(Section::Screens, name, fault)));
            known.of_screens.insert(composed(name).into_owned(), faults);
        }
        problems
    }

    fn repeated_variables(&self) -> Vec<DeclarationProblem> {
        let mut seen = HashSet::new();
        let mut named = HashSet::new();
        let mut problems = Vec::new();
        for name in self.script.origins.names(Section::Variables) {
            let is_repeat = !seen.insert(composed(name));
            if is_repeat && self.script.variables.contains_key(name) && named.insert(name) {
                let message = format!(
                    "The variable \"{name:.60}\" is declared twice. Remove one of the two from the file."
                );
                problems.push(DeclarationProblem {
                    severity: Severity::Error,
                    ..self.warning(Section::Variables, name, message)
                });
            }
        }
        problems
    }

    fn missing_outputs(&self) -> impl Iterator<Item = DeclarationProblem> {
        let model = self.device.model;
        let outputs = outputs_of(&self.device);
        let named = self.script.outputs.iter();
        let missing = named.filter(move |(number, _)| !(1..=outputs).contains(number));
        missing.map(move |(number, name)| {
            let message = format!(
                "\"{name:.60}\" names output {number}, and the {} has {}. Change its number, or remove it.",
                model.name,
                count(outputs as usize, "output")
            );
            self.warning(Section::Outputs, &number.to_string(), message)
        })
    }
}
