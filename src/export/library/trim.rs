//! Joins a template's files, cuts them down to the parts in use, and puts the script's paragraphs in place of the samples.

use std::collections::BTreeSet;

macro_rules! runtime_files {
    ($($name:literal),*) => {
        [$((concat!($name, ".c"), include_str!(concat!("../templates/runtime/", $name, ".c")))),*]
    };
}

#[rustfmt::skip]
const FILES: &[(&str, &str)] = &runtime_files!(
    "alternatives", "big", "canvas", "characters", "controls", "expander", "gauges", "hd44780", "hd44780_controls",
    "matrix_orbital", "matrix_orbital_controls", "menus", "motion", "numbers", "output", "pairs", "polling", "sending",
    "texts"
);

/// A part of the runtime that not every script needs. The template has each between `#ifndef WITHOUT_…` and `#endif`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum RuntimePart {
    MatrixOrbital,
    Expander,
    Pairs,
    Pictures,
    FixedText,
    Languages,
    StoredNumbers,
    NoReading,
    Motion,
    Powers,
    WholePart,
    Digits,
    NumberFields,
    DecimalPoints,

    Number,
    Hex,
    Times,
    Time,
    Gauges,
    Bar,

    Graph,
    TileStrings,
    Kana,
    TextValues,
    Text,
    Scrolling,
    ScrollingTranslation,
    Big,
    BigText,
    BigNumber,
    BigTime,
    Alternatives,
    TranslatedAlternatives,
    Choice,
    Menus,
    Controls,
    Backlight,
    Brightness,
    Contrast,
    Output,
    Cursor,
}

#[derive(Default)]
pub struct RuntimeParts(BTreeSet<RuntimePart>);

impl RuntimeParts {
    /// Adds a part, and the parts that it calls.
    pub fn add(&mut self, part: RuntimePart) {
        use RuntimePart::*;
        self.0.insert(part);
        let called: &[RuntimePart] = match part {
            Languages | NoReading | Menus => &[StoredNumbers],
            Backlight | Brightness | Contrast | Output | Cursor => &[Controls],
            WholePart | Digits | Times => &[Powers],
            Number => &[Digits, NumberFields],
            Hex => &[WholePart, NumberFields],
            Time => &[Times],
            Bar | Graph => &[Gauges],
            TextValues | Text => &[TileStrings],
            Scrolling => &[Text, Motion],
            ScrollingTranslation => &[Scrolling],
            BigText => &[Big],
            BigNumber => &[Big, Digits],
            BigTime => &[Big, Times],
            Choice => &[WholePart],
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

pub fn with_runtime_files(template: &str) -> String {
    let line_or_file = |line: &str| {
        let included = line
            .strip_prefix("#include \"")
            .and_then(|path| path.trim_end_matches('"').rsplit('/').next());
        match FILES.iter().find(|(name, _)| Some(*name) == included) {
            Some((_, file)) => with_runtime_files(file),
            None => format!("{line}\n"),
        }
    };
    template.lines().map(line_or_file).collect()
}

/// A paragraph that starts with `// lcdtune: NAME` is replaced by the paragraph of that name. Inserted text is not
/// scanned again, so text from a script can't act as a marker.
pub fn trim(template: &str, parts: &RuntimeParts, paragraphs: &[(&str, String)]) -> String {
    let mut code = String::new();
    // For each of our open `#ifndef` blocks: whether its lines are kept. No other `#if` stands inside one.
    let mut keeps = Vec::new();
    let mut lines = template.lines();
    while let Some(line) = lines.next() {
        if let Some(name) = line.strip_prefix("#ifndef WITHOUT_") {
            keeps.push(parts.has_named(name));
        } else if line == "#else"
            && let Some(kept) = keeps.last_mut()
        {
            *kept = !*kept;
        } else if (line == "#endif" && keeps.pop().is_some()) || keeps.contains(&false) {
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
