//! Commands whose prefix has become another character on the way.

use super::Mistake;
use super::context::{Match, Spot, StreamContext};
use crate::protocol::Command;

/// U+00FE, and the replacement character that stands for an FE that was read as UTF-8.
const UTF8_PREFIXES: [&[u8]; 2] = ["þ".as_bytes(), "\u{FFFD}".as_bytes()];

/// `3F 58` or `7E 58`. These are also a question mark and an arrow, so a command alone proves nothing.
pub(super) fn as_ascii(spot: Spot) -> Option<Match> {
    let (&mark, after_mark) = spot.rest.split_first()?;
    let mistake = match mark {
        b'?' => Mistake::PrefixAsQuestionMark,
        _ => Mistake::SevenDataBits,
    };
    let (command, length) = spot.context.commands.whole(after_mark)?;
    let is_likely = spot.is_proven(mistake)
        || leads_to_proof(spot, mark)
        || starts_a_screen(spot, &command, &after_mark[length..]);
    is_likely.then_some((mistake, 1 + length))
}

/// Scans adjacent commands with this mark as their prefix, looking for one that can't be text.
fn leads_to_proof(spot: Spot, mark: u8) -> bool {
    let mut rest = spot.rest;
    let mut commands = 0;
    while let Some(bytes) = rest.strip_prefix(&[mark])
        && let Some((_, length)) = spot.context.commands.whole(bytes)
    {
        if spot.context.are_unlike_text(&bytes[1..length]) {
            return true;
        }
        commands += 1;
        rest = &bytes[length..];
    }
    // "A→C→D" also looks like adjacent commands, but it follows a letter.
    let follows_word = spot.before.is_some_and(|byte| byte.is_ascii_alphanumeric());
    commands >= 2 && !follows_word && !spot.context.has_seen_prefix
}

/// Whether this is a lone Clear or Home, and not text such as "→X axis" or "?Help".
fn starts_a_screen(spot: Spot, command: &Command, after: &[u8]) -> bool {
    match command {
        Command::Clear if spot.starts_stream() || starts_word(after) => true,
        Command::Clear if continues_from_x(after) => false,
        // Seven data bits would damage every prefix. But a program may write some commands as bytes and
        // some as strings.
        Command::Clear if spot.context.has_seen_prefix => {
            spot.rest[0] == b'?' && spot.before.is_none()
        }
        Command::Clear => true,
        Command::Home if spot.starts_stream() => after.is_empty() || starts_word(after),
        Command::Home => spot.rest[0] == b'?' && spot.before.is_none() && starts_word(after),
        _ => false,
    }
}

fn continues_from_x(after: &[u8]) -> bool {
    matches!(
        after,
        [b' ' | b':' | b'=' | b'/' | b'-' | b'+' | b'a'..=b'z', ..]
    )
}

pub(super) fn starts_word(text: &[u8]) -> bool {
    matches!(text, [b'A'..=b'Z', b'a'..=b'z', ..])
}

/// Whether the text is the rest of a command whose prefix became a parameter of the previous command.
pub(super) fn has_lost_its_prefix(text: &[u8], context: &StreamContext) -> bool {
    match context.commands.whole(text) {
        Some((Command::Clear, length)) => !continues_from_x(&text[length..]),
        Some((_, length)) => context.are_unlike_text(&text[1..length]),
        None => false,
    }
}

/// `C3 BE 58`. Opcodes and parameters over 127 have then become two bytes as well.
pub(super) fn as_utf8(spot: Spot) -> Option<Match> {
    let mut prefixes = UTF8_PREFIXES.iter();
    let after_prefix = prefixes.find_map(|prefix| spot.rest.strip_prefix(*prefix))?;
    let text = after_prefix.utf8_chunks().next()?.valid();
    let as_byte = |character| u8::try_from(character).ok();
    let bytes: Vec<u8> = text.chars().map_while(as_byte).collect();
    let (_, length) = spot.context.commands.whole(&bytes)?;
    let encoded: usize = text.chars().take(length).map(char::len_utf8).sum();
    let prefix = spot.rest.len() - after_prefix.len();
    Some((Mistake::PrefixAsUtf8, prefix + encoded))
}
