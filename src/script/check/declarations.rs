//! The check of what the header declares.

use std::collections::{HashMap, HashSet};

use crate::base::{capitalised, count};
use crate::layout::{Fault, Rows, Section, nfc};
use crate::lint::{Code, Diagnostic, Place, Severity};
use crate::protocol::{Command, Device};
use crate::script::Program;
use crate::script::model::Part;

/// The faults that have been reported with the header.
#[derive(Default)]
pub(super) struct KnownFaults {
    of_fields: Vec<Fault>,
    /// By name in Unicode NFC.
    of_screens: HashMap<String, Vec<Fault>>,
}

impl KnownFaults {
    pub fn has(&self, screen: Option<&str>, fault: &Fault) -> bool {
        let of_screen = screen.and_then(|name| self.of_screens.get(nfc(name).as_ref()));
        self.of_fields.contains(fault) || of_screen.is_some_and(|faults| faults.contains(fault))
    }
}

pub fn outputs_of(device: &Device) -> u32 {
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
    pub(super) fn check_declarations(&self) -> (Vec<Diagnostic>, KnownFaults) {
        let mut known = KnownFaults::default();
        let mut problems = self.repeated_variables();
        problems.extend(self.missing_outputs());
        problems.extend(self.check_glyphs());
        problems.extend(self.check_fields(&mut known));
        problems.extend(self.check_screens(&mut known));
        (problems, known)
    }

    fn place(&self, section: Section, name: &str) -> Place {
        let name = name.to_owned();
        let line = self
            .script
            .origins
            .line(&Part::Entry(section, name.clone()));
        Place::Entry {
            line,
            section,
            name,
        }
    }

    fn of_fault(&self, section: Section, name: &str, fault: &Fault) -> Diagnostic {
        let message = match section {
            Section::Screens => format!("Screen \"{name:.60}\": {fault}"),
            _ if fault.names_its_owner() => capitalised(&fault.to_string()),
            _ => format!("Field \"{name:.60}\": {fault}"),
        };
        Diagnostic::new(
            fault.into(),
            self.place(section, name),
            severity_of(fault),
            message,
        )
    }

    fn check_glyphs(&self) -> impl Iterator<Item = Diagnostic> {
        self.script.glyphs.names().filter_map(|name| {
            let fault = self.design.check_glyph(name, &self.values)?;
            Some(self.of_fault(Section::Glyphs, name, &fault))
        })
    }

    fn check_fields(&self, known: &mut KnownFaults) -> Vec<Diagnostic> {
        let mut problems = Vec::new();
        for name in self.script.fields.names() {
            for fault in self.composer().check_field(name) {
                problems.push(self.of_fault(Section::Fields, name, &fault));
                known.of_fields.push(fault);
            }
        }
        problems
    }

    fn check_screens(&self, known: &mut KnownFaults) -> Vec<Diagnostic> {
        let mut problems = Vec::new();
        if self.script.screens.is_empty() {
            return problems;
        }
        let program = self.for_screens();
        let free = program.free_slots().count();
        for (name, rows) in self.script.screens.iter() {
            let faults = program.composer().check(Rows::Named(rows), free);
            let new = faults.iter().filter(|fault| !known.has(None, fault));
            problems.extend(new.map(|fault| self.of_fault(Section::Screens, name, fault)));
            known.of_screens.insert(nfc(name).into_owned(), faults);
        }
        problems
    }

    fn repeated_variables(&self) -> Vec<Diagnostic> {
        let mut seen = HashSet::new();
        let mut named = HashSet::new();
        let mut problems = Vec::new();
        for name in self.script.origins.names(Section::Variables) {
            let is_repeat = !seen.insert(nfc(name));
            if is_repeat && self.script.variables.contains_key(name) && named.insert(name) {
                let message = format!(
                    "The variable \"{name:.60}\" is declared twice. Remove one of the two from the file."
                );
                let place = self.place(Section::Variables, name);
                problems.push(Diagnostic::new(
                    Code::DuplicateName,
                    place,
                    Severity::Error,
                    message,
                ));
            }
        }
        problems
    }

    fn missing_outputs(&self) -> impl Iterator<Item = Diagnostic> {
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
            let place = self.place(Section::Outputs, &number.to_string());
Diagnostic::new(Code::NotOnModel, place, Severity::Warning, message)
        })
    }
}
