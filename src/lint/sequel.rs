//! Commands that look valid alone, but where the text that follows shows that they consumed the wrong bytes.

use super::Mistake;
use super::context::StreamContext;
use super::disguised::{has_lost_its_prefix, starts_word};
use super::text::Opener;
use crate::protocol::{Command, PREFIX};

/// `text` is what follows the command.
pub(super) fn mistake(opener: &Opener, text: &[u8], context: &StreamContext) -> Option<Mistake> {
    let (command, last) = (&opener.command, opener.last);
    let title = || command.clone().spec(&context.device).title;
    // Each added 0D pushes a parameter out.
    let is_pushed_out =
        |next: &u8| (opener.has_line_end && *next < b' ') || [last, *next] == *b"\r\n";
    match command {
        _ if text.first().is_some_and(is_pushed_out) => Some(Mistake::LineEnds),
        Command::BacklightOn { .. } if is_start_of(last, text) => Some(Mistake::MinutesLeftOut),
        Command::BacklightOn { .. } if last == b'0' => {
            Some(Mistake::ParameterAsDigits { title: title() })
        }
        _ if last == PREFIX && has_lost_its_prefix(text, context) => {
            Some(Mistake::ParameterLeftOut { title: title() })
        }
        Command::Contrast(_)
        | Command::SaveContrast(_)
        | Command::Brightness(_)
        | Command::SaveBrightness(_)
            if spells_a_level(last, text) =>
        {
            Some(Mistake::ParameterAsDigits { title: title() })
        }
        // The 7 of "71" or "72" is this command's opcode.
        Command::ReadModuleType if spells_a_move(text) => Some(Mistake::NumbersAsText),
        _ => None,
    }
}

/// Whether the minutes byte is more likely the first character of the text. Real minutes are usually round numbers.
fn is_start_of(minutes: u8, text: &[u8]) -> bool {
    match (minutes, text) {
        (120, _) => false,
        (b'A'..=b'Z' | b'a'..=b'z', [b'a'..=b'z', ..]) => true,
        (b'A'..=b'Z' | b'a'..=b'z', _) if starts_word(text) => false,
        (b'A'..=b'Z', [b'A'..=b'Z', ..]) => !matches!(minutes, 75 | 90),
        (b'0', [b'0'..=b'9' | b'.' | b':', ..]) => true,
        (b'0', _) => false,
        (b' '..=b'~', [b' '..=b'~', ..]) => !minutes.is_multiple_of(5),
        _ => false,
    }
}

/// `FE 50` and then "128".
fn spells_a_level(first: u8, text: &[u8]) -> bool {
    match *text {
        [tens @ b'0'..=b'9', ones @ b'0'..=b'9', ref after @ ..] => {
            (*b"100"..=*b"255").contains(&[first, tens, ones])
                && (after.is_empty() || starts_word(after))
        }
        _ => false,
    }
}

fn spells_a_move(text: &[u8]) -> bool {
    match text {
        [b'2', after @ ..] => starts_word(after),
        [b'1', b'1'..=b'9', b'1'..=b'4', after @ ..] => after.is_empty() || starts_word(after),
        _ => false,
    }
}
