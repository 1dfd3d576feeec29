//! The check of what the header declares.

use std::collections::{HashMap, HashSet};

use super::languages::{EveryLanguage, in_languages};
use crate::base::{capitalised, count};
use crate::layout::{Composer, Fault, LANGUAGE, Language, Section, nfc};
use crate::lint::{Code, Diagnostic, Place, Severity};
use crate::protocol::{Command, Device};
use crate::script::Program;
use crate::script::model::Part;

/// The faults that have been reported with the header.
#[derive(Default)]
pub(super) struct KnownFaults {
    /// And of texts.
    of_fields: HashSet<Fault>,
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
        problems.extend(self.check_languages());
        problems.extend(self.check_names());
        problems.extend(self.check_menus());
        problems.extend(self.check_layouts(&mut known));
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

    /// `languages` is empty for a fault that does not depend on the language.
    fn of_fault(
        &self,
        section: Section,
        name: &str,
        fault: &Fault,
        languages: &[&Language],
    ) -> Diagnostic {
        let subject = match section {
            Section::Screens => "Screen",
            Section::Menus => "Menu",
            Section::Texts | Section::Languages => "Text",
            _ => "Field",
        };
        let names_itself =
            !matches!(section, Section::Screens | Section::Menus) && fault.names_its_owner();
        let message = match in_languages(languages) {
            within if names_itself && within.is_empty() => capitalised(&fault.to_string()),
            within if names_itself => format!("{}, {fault}", capitalised(within.trim())),
            within => format!("{subject} \"{name:.60}\"{within}: {fault}"),
        };
        Diagnostic::new(
            fault.into(),
            self.place(section, name),
            severity_of(fault),
            message,
        )
    }

    fn check_names(&self) -> impl Iterator<Item = Diagnostic> {
        let glyphs = self
            .script
            .glyphs
            .names()
            .map(|name| (Section::Glyphs, name));
        let texts = self.script.texts.names().map(|name| (Section::Texts, name));
        glyphs.chain(texts).filter_map(|(section, name)| {
            let fault = self.design.check_name(section, name, &self.values)?;
            Some(self.of_fault(section, name, &fault, &[]))
        })
    }

    /// The ways between the menus, their names and the keys.
    fn check_menus(&self) -> Vec<Diagnostic> {
        let script = &self.script;
        let error = |code, section, name, message| {
            Diagnostic::new(code, self.place(section, name), Severity::Error, message)
        };
        let shared = script
            .menus
            .names()
            .filter(|name| script.screens.get(name).is_some())
            .map(|name| {
                error(
                    Code::DuplicateName,
                    Section::Menus,
                    name,
                    format!(
                        "The menu \"{name:.60}\" has the name of a screen. Rename one of them."
                    ),
                )
            });
        let ways = self
            .design
            .menus
            .check_ways()
            .into_iter()
            .map(|(name, fault)| self.of_fault(Section::Menus, name, &fault, &[]));
        let codes = script.keys.names().filter(|name| self.key_code(name).is_none()).map(|name| {
            error(Code::InvalidValue, Section::Keys, name, format!("\"{name:.20}\" under `keys` is not the code of a key. Write one character, such as \"A\"."))
        });
        shared.chain(ways).chain(codes).collect()
    }

    fn check_languages(&self) -> Vec<Diagnostic> {
        let script = &self.script;
        let mut problems = Vec::new();
        let mut note = |code, section, name: &str, message: String| {
            problems.push(Diagnostic::new(
                code,
                self.place(section, name),
                Severity::Error,
                message,
            ));
        };
        for (name, texts) in script.texts.iter() {
            let unknown = texts
                .names()
                .find(|code| script.languages.get(code).is_none());
            if let Some(code) = unknown {
                let message = format!(
                    "The text \"{name:.60}\" has a translation for \"{code:.20}\", which `languages` lacks. Add that language, or correct the code."
                );
                note(Code::UnknownLanguage, Section::Texts, name, message);
            }
        }
        for code in script.languages.names() {
            if let Err(problem) = Section::Languages.check_spelling(code) {
                note(
                    Code::InvalidValue,
                    Section::Languages,
                    code,
                    format!("\"{code:.20}\": {problem}"),
                );
            }
        }
        if let Some(first) = script.languages.names().next() {
            // A form may have given any value.
            if let Some(code) = self.values.get(LANGUAGE)
                && let Err(problem) = self.clone().set(LANGUAGE, code)
            {
                note(
                    problem.code(),
                    Section::Languages,
                    first,
                    problem.to_string(),
                );
            }
            let declared = [
                (Section::Variables, script.variables.contains_key(LANGUAGE)),
                (Section::Fields, script.fields.get(LANGUAGE).is_some()),
                (Section::Glyphs, script.glyphs.get(LANGUAGE).is_some()),
            ];
            for (section, _) in declared.into_iter().filter(|(_, has_it)| *has_it) {
                let message = format!(
                    "With `languages`, \"language\" exists already. Remove it from `{}`.",
                    section.key()
                );
                note(Code::DuplicateName, section, LANGUAGE, message);
            }
        }
        problems
    }

    /// Texts come first and screens last, so that a fault is reported where it can be mended.
    fn check_layouts(&self, known: &mut KnownFaults) -> Vec<Diagnostic> {
        let (script, mut problems) = (&self.script, Vec::new());
        if !script.has_design() {
            return problems;
        }
        let program = self.for_screens();
        let languages = EveryLanguage::new(program.composer());
        let names = (!script.languages.is_empty())
            .then_some(LANGUAGE)
            .into_iter()
            .chain(script.texts.names());
        let texts = names.map(|name| (Section::Texts, name));
        for (section, name) in
            texts.chain(script.fields.names().map(|name| (Section::Fields, name)))
        {
            let check = |composer: Composer| match section {
                Section::Fields => composer.check_field(name),
                _ => composer.check_text(name),
            };
            for (fault, languages) in languages.faults(check) {
                if !known.of_fields.contains(&fault)
                    || !fault.names_its_owner() && section == Section::Texts
                {
                    problems.push(self.of_fault(section, name, &fault, &languages));
                    known.of_fields.insert(fault);
                }
            }
        }
        let free = program.free_slots().count();
        for (name, rows) in script
            .screen_names()
            .filter_map(|name| Some((name, script.rows_named(name).ok()?)))
        {
            let faults = languages.faults(|composer| composer.check(rows, free));
            for (fault, within) in faults.iter().filter(|(fault, _)| !known.has(None, fault)) {
                let mut problem =
                    self.of_fault(script.section_of_screen(name), name, fault, within);
                problem.message += &languages.widest_in(fault, rows.texts());
                problems.push(problem);
            }
            known.of_screens.insert(
                nfc(name).into_owned(),
                faults.into_iter().map(|(fault, _)| fault).collect(),
            );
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
