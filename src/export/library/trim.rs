//! Cuts a template down to the parts in use, and puts the script's paragraphs in place of its samples.

use std::collections::BTreeSet;

/// A part of the runtime that not every script needs. The template has each between `#ifndef WITHOUT_…` and `#endif`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum RuntimePart {
    Pictures,
    Motion,
    NumericValues,
    TextValues,
    Digits,
    Number,
    Bar,
    Choice,
    Text,
    Scrolling,
    Big,
    BigText,
    BigNumber,
}

#[derive(Default)]
pub struct RuntimeParts(BTreeSet<RuntimePart>);

impl RuntimeParts {
    /// Adds a part, and the parts that it calls.
    pub fn add(&mut self, part: RuntimePart) {
        self.0.insert(part);
        let called: &[RuntimePart] = match part {
            RuntimePart::Number => &[RuntimePart::Digits],
            RuntimePart::Scrolling => &[RuntimePart::Text, RuntimePart::Motion],
            RuntimePart::BigText => &[RuntimePart::Big],
            RuntimePart::BigNumber => &[RuntimePart::Big, RuntimePart::Digits],
            _ => &[],
        };
        called.iter().for_each(|&part| self.add(part));
    }

    pub fn has(&self, part: RuntimePart) -> bool {
        self.0.contains(&part)
    }

    /// `BIG_TEXT` is `BigText`.
    fn has_named(&self, name: &str) -> bool {
        let name = name.replace('_', "");
        let is_it = |part: &RuntimePart| format!("{part:?}").eq_ignore_ascii_case(&name);
        self.0.iter().any(is_it)
    }
}

/// A paragraph that starts with `// lcdtune: NAME` is replaced by the paragraph of that name. Inserted text is not
/// scanned again, so text from a script can't act as a marker.
pub fn trim(template: &str, parts: &RuntimeParts, paragraphs: &[(&str, String)]) -> String {
    let mut code = String::new();
    // Inside one of our `#ifndef` blocks: whether its lines are kept. These blocks do not nest.
    let mut keeps = None;
    let mut lines = template.lines();
    while let Some(line) = lines.next() {
        if let Some(name) = line.strip_prefix("#ifndef WITHOUT_") {
            keeps = Some(parts.has_named(name));
        } else if line == "#else" && keeps.is_some() {
            keeps = keeps.map(|keeps: bool| !keeps);
        } else if line == "#endif" && keeps.is_some() {
            keeps = None;
        } else if keeps == Some(false) {
            continue;
        } else if let Some(mark) = line.strip_prefix("// lcdtune: ") {
            let _end_of_sample = lines.find(|line| line.is_empty());
            let named = paragraphs.iter().filter(|(name, _)| *name == mark);
            named.for_each(|(_, paragraph)| code.extend([paragraph.trim_end(), "\n\n"]));
        } else {
            code.extend([line, "\n"]);
        }
    }
    code
}
