//! A script to RON text: one step a line, with its comments, the same bytes each time.

use std::collections::HashMap;
use std::sync::Arc;

use super::one_line;
use crate::layout::Section;
use crate::script::model::{Comments, Part};
use crate::script::{Script, Step};

const INDENT: &str = "    ";

#[derive(Default)]
struct Writer(String);

impl Writer {
    fn line(&mut self, level: usize, text: &str) {
        self.0
            .extend(std::iter::repeat_n(INDENT, level).chain([text, "\n"]));
    }

    /// With no text, the comments are kept all the same.
    fn commented(&mut self, level: usize, text: Option<String>, comments: &Comments) {
        for comment in comments.above.iter() {
            self.line(level, comment);
        }
        let parts: Vec<&str> = text
            .iter()
            .chain(&comments.beside)
            .map(String::as_str)
            .collect();
        if !parts.is_empty() {
            self.line(level, &parts.join(" "));
        }
    }

    fn steps(&mut self, level: usize, steps: &[Arc<Step>]) {
        let closer = |block: &Step| if block.skipped { "]))," } else { "])," };
        let mut open: Vec<&Step> = Vec::new();
        for step in steps.iter().map(Some).chain([None]) {
            while let Some(block) =
                open.pop_if(|block| step.is_none_or(|step| step.depth <= block.depth))
            {
                self.line(level + open.len(), closer(block));
            }
            let Some(step) = step else { break };
            let text = match (step.skipped, step.kind.is_block()) {
                (false, false) => format!("{},", step.kind.opening()),
                (true, false) => format!("Skip({}),", step.kind.opening()),
                (false, true) => step.kind.opening(),
                (true, true) => format!("Skip({}", step.kind.opening()),
            };
            self.commented(level + open.len(), Some(text), &step.comments);
            open.extend(step.kind.is_block().then_some(&**step));
        }
    }
}

impl Script {
    pub fn to_ron(&self) -> String {
        let mut writer = Writer::default();
        writer.commented(
            0,
            Some("Script(".to_owned()),
            self.comments_of(&Part::Start),
        );
        for (part, key, value) in [
            (Part::Version, "version", Some(self.version().to_string())),
            (Part::Name, "name", self.name.as_ref().map(one_line)),
            (Part::Model, "model", self.model.as_ref().map(one_line)),
            (Part::Rom, "rom", self.rom.as_ref().map(one_line)),
        ] {
            let text = value.map(|value| format!("{key}: {value},"));
            writer.commented(1, text, self.comments_of(&part));
        }
        for section in Section::ALL {
            self.write_section(&mut writer, section);
        }
        writer.commented(
            1,
            Some("steps: [".to_owned()),
            self.comments_of(&Part::Steps),
        );
        writer.steps(2, &self.steps);
        writer.commented(2, None, self.comments_of(&Part::End));
        writer.line(1, "],");
        writer.line(0, ")");
        writer.0
    }

    /// The steps alone, as the clipboard holds them.
    pub fn steps_to_ron(&self) -> String {
        let mut writer = Writer::default();
        writer.steps(0, &self.steps);
        writer.0
    }

    fn comments_of(&self, part: &Part) -> &Comments {
        static NONE: Comments = Comments {
            above: Vec::new(),
            beside: None,
        };
        self.comments.get(part).unwrap_or(&NONE)
    }

    /// Short entries share a line, unless they had lines of their own.
    fn write_section(&self, writer: &mut Writer, section: Section) {
        let are_short = self.entries(section).is_plain_map();
        let mut entries = self.entries(section).spelled();
        if are_short {
            // They keep the order of their file, with what is new at the end.
            let places: HashMap<_, _> = self.origins.names(section).iter().zip(0..).collect();
            entries.sort_by_key(|(name, _)| places.get(name).copied().unwrap_or(usize::MAX));
        }
        let key = section.key();
        let comments = self.comments_of(&Part::Section(section));
        let (parts, texts): (Vec<_>, Vec<_>) = entries
            .into_iter()
            .map(|(name, text)| (Part::Entry(section, name), text))
            .unzip();
        let had_line =
            |part| self.origins.lines.contains_key(part) || self.comments.contains_key(part);
        if parts.is_empty() || (are_short && !parts.iter().any(had_line)) {
            let line = (!texts.is_empty()).then(|| format!("{key}: {{{}}},", texts.join(", ")));
            writer.commented(1, line, comments);
            return;
        }
        writer.commented(1, Some(format!("{key}: {{")), comments);
        for (part, text) in parts.iter().zip(texts) {
            let text = text.replace('\n', &format!("\n{INDENT}{INDENT}"));
            writer.commented(2, Some(text + ","), self.comments_of(part));
        }
        writer.line(1, "},");
    }
}
