//! What can be wrong with a screen. A message starts in lower case, to follow the name of what it is about.

use super::nesting::{MAX_DEPTH, MAX_PIECES};
use super::{Bound, MAX_ITEMS, MAX_MENU_DEPTH, NotANumber};
use crate::base::count;
use crate::protocol::Rom;

/// The limit for a row or a field's text, in cells and in pieces.
pub(super) const MAX_WIDTH: usize = 1000;
/// The limit for a `Text` step, with its variables filled in.
pub(super) const MAX_PRINTED_BYTES: usize = 64 << 20;

/// Rows and columns count from 1.
#[derive(Clone, Debug, PartialEq, Eq, Hash, thiserror::Error)]
pub enum Fault {
    #[error("there are {rows} rows, and the {model} has {room}. Remove the rest.")]
    TooManyRows {
        rows: usize,
        room: usize,
        model: &'static str,
    },
    #[error("row {row} {}", match *cells {
        ..=MAX_WIDTH => format!("takes {cells} cells, and the {model} has {room}. Shorten it by {}.", cells - room),
        _ => format!("has over {MAX_WIDTH} cells or names, and the {model} has {room} cells. Shorten it."),
    })]
    TooWide {
        row: usize,
        cells: usize,
        room: usize,
        model: &'static str,
    },
    #[error(
        "\"{name}\" starts in row {row} and is {height} rows high, which is {} too many for the {model}. \
         Move it up, or make it lower.",
        count(*over, "row")
    )]
    TooTall {
        name: String,
        row: usize,
        height: usize,
        over: usize,
        model: &'static str,
    },
    #[error(
        "\"{name}\" covers {} of row {row} that should be blank, from column {column}. \
         Put spaces there, or move one of them.",
        count(*cells, "cell")
    )]
    Overlap {
        name: String,
        row: usize,
        column: usize,
        cells: usize,
    },
    #[error("row {row} holds a control character. Write each row as a string of its own.")]
    ControlCharacter { row: usize },
    #[error("the value of \"{variable}\" holds a control character, which shows as \"?\".")]
    ControlInValue { variable: String },
    #[error(
        "there is no field, text, glyph or variable \"{name:.60}\". {} For a plain $, write ${{$}}.",
        did_you_mean(nearest)
    )]
    UnknownName {
        name: String,
        nearest: Option<String>,
    },
    #[error("\"${{{name}\" lacks its \"}}\". Add that, or write ${{$}} for a plain $.")]
    Unclosed { name: String },
    #[error(
        "with its variables filled in, it is past the limit of {} MiB. Shorten it.",
        MAX_PRINTED_BYTES >> 20
    )]
    TextTooLong,
    #[error(
        "\"{name}\" is a field, and a field can stand only in the rows of a screen. Use its variable here."
    )]
    MisplacedField { name: String },
    #[error(
        "the glyph \"{name}\" takes {cells} cells, and in Text only one of a single cell may stand. Use Screen."
    )]
    GlyphInText { name: String, cells: usize },
    #[error("the {kind} \"{name}\" has the name of a {other}. Rename one of them.")]
    NameClash {
        kind: &'static str,
        name: String,
        other: &'static str,
    },
    #[error("the text \"{name}\" has no translation. Add it.")]
    MissingTranslation { name: String },
    #[error("the text \"decimal_point\" must be one character, such as \",\".")]
    WideDecimalPoint,
    #[error(
        "\"{name}\" holds itself, directly or through another field or text. Take it out there."
    )]
    HoldsItself { name: String },
    #[error("\"{name}\" has fields and texts nested more than {MAX_DEPTH} deep. Use fewer levels.")]
    NestedTooDeep { name: String },
    #[error(
        "\"{name}\" comes to more than {MAX_PIECES} pieces, with all that it holds. Make it simpler."
    )]
    TooManyPieces { name: String },
    #[error(
        "\"{name}\" is more than one row high, so it can't stand inside a field or a text. Put it in a row of the screen."
    )]
    TallInside { name: String },
    #[error(
        "the text \"{name}\" holds the field \"{field}\", so it can't be shown here. Put it in a row of a screen, or in a Choice."
    )]
    FieldInPlainText { name: String, field: String },
    #[error("the field \"{field}\" has room for {}, and {} takes {cells}. Shorten that, or widen the field.", count(*room, "cell"), quoted(text))]
    TextTooWide {
        field: String,
        text: String,
        cells: usize,
        room: usize,
    },
    #[error(
        "the label of item {item} takes {cells} cells, and has room for {room} on the {model}. Shorten it, or narrow its field."
    )]
    LabelTooWide {
        item: usize,
        cells: usize,
        room: usize,
        model: &'static str,
    },
    #[error("the label of item {item} holds a glyph that is more than one row high. Take it out.")]
    TallLabel { item: usize },
    #[error("item {item} {problem}.")]
    BadItem { item: usize, problem: String },
    #[error(
        "item {item} names the {what} \"{name:.60}\", which the script does not have. {}",
        did_you_mean(nearest)
    )]
    UnknownInItem {
        item: usize,
        what: String,
        name: String,
        nearest: Option<String>,
    },
    #[error("it has {items} items. A menu takes 1 to {MAX_ITEMS}.")]
    MenuSize { items: usize },
    #[error("it leads to itself, through an Open. Use Close to go back.")]
    MenuCircle,
    #[error("it leads {depth} menus deep, and the limit is {MAX_MENU_DEPTH}. Use fewer levels.")]
    MenuTooDeep { depth: usize },
    #[error("the field \"{field}\" {advice}.")]
    Conflict { field: String, advice: &'static str },
    #[error("the field \"{field}\" is `hex`, and its value is not a whole number from 0.")]
    NotHex { field: String },
    #[error(
        "the field \"{field}\" shows the variable \"{variable}\", and `variables` has none of that name. {}",
        did_you_mean(nearest)
    )]
    UnknownVariable {
        field: String,
        variable: String,
        nearest: Option<String>,
    },
    #[error("the field \"{field}\" has {value} for `{key}`. Use {allowed}.")]
    OutOfRange {
        field: String,
        key: &'static str,
        value: usize,
        allowed: String,
    },
    #[error("the field \"{field}\" goes from {min} to {max}. Make `max` greater than `min`.")]
    EmptyRange {
        field: String,
        min: Bound,
        max: Bound,
    },
    #[error("the field \"{field}\" shows a number, and {} {cause}.", quoted(value))]
    NotANumber {
        field: String,
        value: String,
        cause: NotANumber,
    },
    #[error(
        "the field \"{field}\" has no text {}. Its texts are numbered 0 to {last}.",
        quoted(value)
    )]
    NoSuchChoice {
        field: String,
        value: String,
        last: usize,
    },
    #[error(
        "the field \"{field}\" can't draw {}. It has room for {}, each a digit, \"-\" or a space, \
         with \":\" or \".\" only between two of them.",
        quoted(value), count(*room, "big character")
    )]
    NotBig {
        field: String,
        value: String,
        room: usize,
    },
    #[error(
        "{} is too wide for the field \"{field}\", so it shows as #. Widen the field.",
        quoted(value)
    )]
    NumberTooWide { field: String, value: String },
    #[error(
        "the {rom:?} ROM has no {}, and lcdtune can't draw {}. {}",
        with_numbers(characters),
        them(characters),
        remedy(characters)
    )]
    Undrawable { characters: Vec<char>, rom: Rom },
    #[error(
        "{}, and the pictures need {needed}, so none is left for {}. Remove {}.",
        free_slots(*free), listed(left_over), count(needed - free, "picture")
    )]
    TooManyPictures {
        needed: usize,
        free: usize,
        /// The glyphs and fields whose pictures get no slot.
        left_over: Vec<String>,
    },
    #[error(
        "{}, and none is left to draw {}. Use fewer pictures and letters that the ROM lacks. {remedy}",
        free_slots(*free), listed(letters)
    )]
    TooManyLetters {
        letters: Vec<char>,
        free: usize,
        remedy: LetterRemedy,
    },
    #[error("{}, which is too few, so {} will show without accents or as capitals.", free_slots(*free), listed(letters))]
    LosesAccents { letters: Vec<char>, free: usize },
    #[error(
        "the {model} has no start-up glyphs, so {} will show without accents or as capitals.",
        listed(letters)
    )]
    PlainAtStartup {
        letters: Vec<char>,
        model: &'static str,
    },
    #[error(
        "the {model} has no start-up glyphs, so it can't show {}. Use characters of its ROM.",
        listed(names)
    )]
    NoStartupGlyphs {
        names: Vec<String>,
        model: &'static str,
    },
}

/// What would make a screen's letters fit its slots.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct LetterRemedy {
    pub capitals: bool,
    pub rom: Option<Rom>,
}

impl std::fmt::Display for LetterRemedy {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        match (self.capitals, self.rom) {
            (true, Some(rom)) => write!(
                formatter,
                "It would fit in capitals, or on a display with the {rom:?} ROM."
            ),
            (true, None) => write!(
                formatter,
                "It would fit in capitals, but not with another ROM."
            ),
            (false, Some(rom)) => write!(
                formatter,
                "It would fit on a display with the {rom:?} ROM, but not in capitals."
            ),
            (false, None) => write!(
                formatter,
                "Neither capitals nor another ROM would make it fit."
            ),
        }
    }
}

impl Fault {
    /// Whether its message starts with the field or the glyph that it is about.
    pub fn names_its_owner(&self) -> bool {
        matches!(
            self,
            Self::NameClash { .. }
                | Self::MissingTranslation { .. }
                | Self::WideDecimalPoint
                | Self::HoldsItself { .. }
                | Self::NestedTooDeep { .. }
                | Self::TooManyPieces { .. }
                | Self::TextTooWide { .. }
                | Self::Conflict { .. }
                | Self::NotHex { .. }
                | Self::UnknownVariable { .. }
                | Self::OutOfRange { .. }
                | Self::EmptyRange { .. }
                | Self::NotANumber { .. }
                | Self::NoSuchChoice { .. }
                | Self::NotBig { .. }
        )
    }

    /// Whether the check reports the fault as an error. The others are warnings.
    pub fn is_error(&self) -> bool {
        !matches!(
            self,
            Self::ControlInValue { .. }
                | Self::NumberTooWide { .. }
                | Self::LosesAccents { .. }
                | Self::PlainAtStartup { .. }
        )
    }
}

/// Collects faults without duplicates. All characters that can't be drawn share one fault.
#[derive(Default)]
pub(super) struct Faults(pub Vec<Fault>);

impl Faults {
    /// Nobody reads more faults than this for one screen.
    const MAX: usize = 100;

    pub fn add(&mut self, fault: Fault) {
        // An error is never dropped in favour of warnings.
        let has_room =
            self.0.len() < Self::MAX || (fault.is_error() && !self.0.iter().any(Fault::is_error));
        if has_room && !self.0.contains(&fault) {
            self.0.push(fault);
        }
    }

    /// Whether a fault about this unknown name would be dropped. The search for a similar name can then be skipped.
    pub fn would_drop_name(&self, unknown: &str) -> bool {
        let is_it =
            |fault: &Fault| matches!(fault, Fault::UnknownName { name, .. } if name == unknown);
        let is_full = self.0.len() >= Self::MAX && self.0.iter().any(Fault::is_error);
        is_full || self.0.iter().any(is_it)
    }

    pub fn add_undrawable(&mut self, character: char, rom: Rom) {
        for fault in &mut self.0 {
            if let Fault::Undrawable { characters, .. } = fault {
                if characters.len() < Self::MAX && !characters.contains(&character) {
                    characters.push(character);
                }
                return;
            }
        }
        let characters = vec![character];
        self.add(Fault::Undrawable { characters, rom });
    }
}

fn did_you_mean(nearest: &Option<String>) -> String {
    match nearest {
        Some(name) => format!("Declare it, or did you mean \"{name}\"?"),
        None => "Declare it.".to_owned(),
    }
}

/// A value may be of any length, and hold anything.
fn quoted(value: &str) -> String {
    const MAX_LENGTH: usize = 40;
    let start: String = value.chars().take(MAX_LENGTH).collect();
    let more = if start.len() < value.len() { "…" } else { "" };
    format!("\"{}{more}\"", start.escape_debug())
}

fn listed(items: &[impl ToString]) -> String {
    let items = items.iter().map(|item| format!("\"{}\"", item.to_string()));
    items.collect::<Vec<_>>().join(", ")
}

fn with_numbers(characters: &[char]) -> String {
    let named = |&character: &char| {
        let shown = character.escape_debug();
        format!("\"{shown}\" (U+{:04X})", u32::from(character))
    };
    characters.iter().map(named).collect::<Vec<_>>().join(", ")
}

fn them(characters: &[char]) -> &'static str {
    if characters.len() == 1 { "it" } else { "them" }
}

fn remedy(characters: &[char]) -> String {
    let has_all = |rom: &Rom| characters.iter().all(|&each| rom.code(each).is_some());
    match Rom::ALL.into_iter().find(has_all) {
        Some(other) => {
            format!("Draw a glyph, or choose the {other:?} ROM if your display has that one.")
        }
        None => "Draw a glyph, or use another character.".to_owned(),
    }
}

fn free_slots(free: usize) -> String {
    match free {
        8 => "the display has 8 glyph slots".to_owned(),
        _ => format!(
            "the script's own glyphs and what stays on the screen leave {free} of 8 glyph slots"
        ),
    }
}

/// The start of a text, long enough for any row: over `MAX_WIDTH` cells, even with combining accents.
pub(super) fn start_of(text: &str) -> &str {
    &text[..text.floor_char_boundary(16 * MAX_WIDTH)]
}
