//! A typed number in big digits.

use crate::emulator::GlyphSet;
use crate::layout::Tile;
use crate::protocol::{Command, Device};

pub struct BigNumber {
    pub commands: Vec<Command>,
    /// In columns.
    pub width: u32,
}

#[derive(Debug, thiserror::Error)]
pub enum NumberError {
    #[error(
        "The ROM has no \"{0}\", and the digits leave no glyph slot to draw it in. Use a Big field in Screens, or another character."
    )]
    Character(char),
    #[error(
        "That takes {width} columns, and there are {room} from here. Shorten it, or start further left."
    )]
    TooWide { width: u32, room: u32 },
}

/// The digits take all eight slots, so other letters must come from the ROM: the letter itself, a look-alike, or the
/// letter without its accent.
fn in_rom(character: char, device: &Device) -> Result<char, NumberError> {
    match Tile::of(character, device) {
        Some(
            Tile::Code(code)
            | Tile::Letter {
                plain: Some(code), ..
            },
        ) => Ok(device.rom.character(code)),
        _ => Err(NumberError::Character(character)),
    }
}

/// Returns the commands for the digits, and the bottom row as text with spaces where the digits go.
fn place_digits(
    device: &Device,
    number: &str,
    set: GlyphSet,
    [left, top]: [u32; 2],
) -> Result<(Vec<Command>, String), NumberError> {
    let is_large = set == GlyphSet::LargeDigits;
    let mut digits = Vec::new();
    let mut bottom_line = String::new();
    for character in number.chars() {
        let Some(digit) = character.to_digit(10) else {
            bottom_line.push(in_rom(character, device)?);
            continue;
        };
        // Large digits would run together without a column between them.
        if is_large && bottom_line.ends_with(' ') {
            bottom_line.push(' ');
        }
        let column = left + bottom_line.chars().count() as u32;
        if is_large {
            digits.push(Command::LargeDigit { column, digit });
            bottom_line.push_str("   ");
        } else {
            digits.push(Command::MediumDigit {
                row: top,
                column,
                digit,
            });
            bottom_line.push(' ');
        }
    }
    Ok((digits, bottom_line))
}

/// Draws a number at a column and row. If it is narrower than `blank_to` columns, the rest is blanked.
pub fn big_number(
    device: &Device,
    number: &str,
    set: GlyphSet,
    [left, top]: [u32; 2],
    blank_to: u32,
) -> Result<BigNumber, NumberError> {
    let is_large = set == GlyphSet::LargeDigits;
    let (digits, bottom_line) = place_digits(device, number, set, [left, top])?;
    let width = bottom_line.chars().count() as u32;
    let room = (device.columns + 1).saturating_sub(left);
    if width > room {
        return Err(NumberError::TooWide { width, room });
    }

    let (top, bottom) = if is_large { (1, 4) } else { (top, top + 1) };
    let blanked = width.max(blank_to).min(room);
    let mut commands = Vec::new();
    if blanked == room && bottom == device.rows {
        commands.push(Command::AutoScroll(false));
    }
    if blanked > 0 {
        for row in top..=bottom {
            let text = if row == bottom {
                bottom_line.as_str()
            } else {
                ""
            };
            commands.push(Command::MoveTo { column: left, row });
            commands.push(Command::Text(format!("{text:0$}", blanked as usize)));
        }
    }
    commands.extend(digits);
    Ok(BigNumber { commands, width })
}
