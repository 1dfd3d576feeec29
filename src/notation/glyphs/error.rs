//! Why written glyphs are refused.

use crate::notation::error::{Excerpt, Reason};
use crate::notation::text::{address, position};

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum WrittenGlyphError {
    #[error(
        "That text holds no glyph. Paste eight numbers such as 4,14,21,4,4,4,4,0, \
         a byte array from a generator, or eight lines such as ..#.."
    )]
    NoGlyph,
    #[error("At line {line}, character {column}: {reason}")]
    At {
        line: usize,
        column: usize,
        reason: GlyphReason,
    },
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum GlyphReason {
    #[error("A glyph has 8 rows (or 7), and this has {0}. Complete it, or leave it out.")]
    RowCount(usize),
    #[error("Row {row} is {value}, but a row has five dots. Use 0 to 31.")]
    WideRow { row: usize, value: u32 },
    #[error(
        "\"{0}\" is not a row of a glyph. Write a number from 0 to 31, or five dots such as ..#.."
    )]
    NotARow(Excerpt),
    #[error("A row of this drawing may have been trimmed away. Draw unlit dots as full stops.")]
    TrimmedRow,
    #[error("It is not clear which radix {0} is in. Write 0x before hex, and no 0 before decimal.")]
    UnsureRadix(Excerpt),
    #[error("\"{0}\" could be a glyph or a list of pins. Rename it, or leave it out.")]
    MaybePins(Excerpt),
    #[error(
        "These numbers could be dots or rows. For dots, paste only the grid: 8 lines of five. \
         For rows, write 0x before each."
    )]
    MaybeDots,
    #[error(transparent)]
    Bytes(Reason),
    #[error("A display has slots 0 to 7, and this names slot {0}. Correct it.")]
    NoSuchSlot(u32),
    #[error("LCD Smartie counts its slots from 1 to 8. Correct the first number.")]
    SmartieSlot,
    #[error("This never closes, so it may hide a glyph. Paste the rest, or remove it.")]
    Unclosed,
}

/// Why a piece of the text that is being read is refused.
pub(super) struct GlyphRefusal<'a>(pub &'a str, pub GlyphReason);

impl GlyphRefusal<'_> {
    pub fn placed_in(self, text: &str) -> WrittenGlyphError {
        let (line, column) = position(text, address(self.0));
        WrittenGlyphError::At {
            line,
            column,
            reason: self.1,
        }
    }
}
