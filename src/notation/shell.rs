//! The shell's `echo` and `printf`. The shell takes off the quotes first, and then the command reads escapes.

use super::error::{BytesRefusal, Channel, Reason};
use super::escapes::{Escapes, ascii, unescape};
use super::lexer::closing_quotes;
use super::text::{is_space, lines, split_while, split_word, trim, trim_start};

const SILENT_COMMANDS: [&str; 3] = ["sleep", "usleep", "stty"];
/// These commands pass their input on unchanged.
const CARRIERS: [&str; 4] = ["tee", "nc", "ncat", "socat"];

pub(super) fn recognises(text: &str) -> bool {
    let is_command = |line: &str| {
        let line = without_prompt(line);
        let (name, rest) = split_word(line);
        let rest = trim(rest);
        // PHP has an echo too, which ends in a semicolon and has no options.
        let is_php =
            name == "echo" && !rest.starts_with('-') && rest.ends_with(';') && !rest.contains('>');
        let is_call = rest.starts_with(['(', '=']) || rest.starts_with("chr(");
        matches!(name, "echo" | "printf" | "stty") && !is_php && !is_call
    };
    lines(text).any(is_command) && !text.contains("<?php")
}

fn without_prompt(line: &str) -> &str {
    ["$ ", "sudo ", "/usr/bin/", "/bin/"]
        .iter()
        .fold(line, |line, start| line.strip_prefix(start).unwrap_or(line))
}

pub(super) fn read(text: &str) -> Result<Vec<u8>, BytesRefusal> {
    let mut bytes = Vec::new();
    let mut channel = Channel::default();
    for line in lines(text).filter(|line| !line.starts_with("```")) {
        let mut rest = without_prompt(line);
        while !rest.is_empty() {
            let (command, after) = ShellCommand::at_start_of(rest)?;
            rest = after;
            let Some((name, arguments)) = command.words.split_first() else {
                continue;
            };
            bytes.extend(match name.written {
                "echo" => echo(arguments)?,
                "printf" => printf(name, arguments)?,
                silent if SILENT_COMMANDS.contains(&silent) => continue,
                other => return Err(BytesRefusal::naming(other, Reason::NeedsRunning)),
            });
            channel.keep_to(command.target.unwrap_or("standard output"), name.written)?;
        }
    }
    Ok(bytes)
}

struct Word<'a> {
    written: &'a str,
    /// The word as the command receives it. Each byte is stored as the character with that code.
    value: String,
}

impl Word<'_> {
    fn bytes(&self) -> Vec<u8> {
        self.value
            .chars()
            .map(|character| character as u8)
            .collect()
    }

    fn unescaped(&self, escapes: Escapes) -> Result<Vec<u8>, BytesRefusal> {
        if !self.value.contains('\\') {
            return Ok(self.bytes());
        }
        unescape(&self.value, escapes)
            .map_err(|refusal| BytesRefusal::at(self.written, refusal.reason))
    }
}

#[derive(Default)]
struct ShellCommand<'a> {
    words: Vec<Word<'a>>,
    target: Option<&'a str>,
}

impl<'a> ShellCommand<'a> {
    fn at_start_of(text: &'a str) -> Result<(Self, &'a str), BytesRefusal> {
        let mut command = Self::default();
        let mut rest = trim_start(text);
        while !rest.is_empty() && !rest.starts_with('#') {
            if let Some(after) = rest.strip_prefix(';').or(rest.strip_prefix("&&")) {
                return Ok((command, after));
            }
            rest = if let Some(after) = rest.strip_prefix(">>").or(rest.strip_prefix('>')) {
                let (target, after) =
                    split_while(trim_start(after), |next| !is_space(next) && next != ';');
                command.target = Some(target);
                after
            } else if let Some(after) = rest.strip_prefix('|') {
                let (carrier, after) = split_while(without_prompt(trim_start(after)), |next| {
                    !";|&#".contains(next)
                });
                if !CARRIERS.contains(&split_word(carrier).0) {
                    return Err(BytesRefusal::naming(carrier, Reason::NeedsRunning));
                }
                command.target = Some(trim(carrier));
                after
            } else if command.words.is_empty() && rest.starts_with("stty ") {
                let (settings, after) = split_while(rest, |next| !";&|".contains(next));
                command.words.push(Word {
                    written: &settings[..4],
                    value: String::new(),
                });
                after
            } else {
                let (word, after) = word(rest)?;
                command.words.push(word);
                after
            };
            rest = trim_start(rest);
        }
        Ok((command, ""))
    }
}

fn word(text: &str) -> Result<(Word<'_>, &str), BytesRefusal> {
    let mut bytes = Vec::new();
    let mut rest = text;
    while let Some(first) = rest.chars().next() {
        let (character, after) = rest.split_at(first.len_utf8());
        rest = match first {
            // In `2>log`, the number belongs to the redirection.
            '>' if bytes.len() == 1 && text.starts_with(|first: char| first.is_ascii_digit()) => {
                return Err(BytesRefusal::naming(text, Reason::Unexpected));
            }
            ';' | '>' | '|' => break,
            '&' if after.starts_with('&') => break,
            _ if is_space(first) => break,
            '$' if after.starts_with('\'') => dollar_quoted(rest, &mut bytes)?,
            '\\' if after.starts_with(|next: char| next.is_ascii_punctuation() || next == ' ') => {
                bytes.push(after.as_bytes()[0]);
                &after[1..]
            }
            '\\' => return Err(BytesRefusal::at(rest, Reason::UnsureEscape)),
            _ if "$`*?[{(<&~!)".contains(first) => {
                return Err(BytesRefusal::naming(rest, Reason::NeedsRunning));
            }
            _ if closing_quotes(first).is_some() => quoted(rest, first, &mut bytes)?,
            _ => {
                bytes.extend(ascii(character)?);
                after
            }
        };
    }
    let word = Word {
        written: &text[..text.len() - rest.len()],
        value: bytes.into_iter().map(char::from).collect(),
    };
    Ok((word, rest))
}

/// Appends the quoted text at the start of `text`, and returns what follows the closing quote.
fn quoted<'a>(text: &'a str, quote: char, bytes: &mut Vec<u8>) -> Result<&'a str, BytesRefusal> {
    let closers = closing_quotes(quote).unwrap_or_default();
    let is_double = matches!(quote, '"' | '“' | '”');
    let mut rest = &text[quote.len_utf8()..];
    while let Some(first) = rest.chars().next() {
        let (character, mut after) = rest.split_at(first.len_utf8());
        match first {
            _ if closers.contains(&first) => return Ok(after),
            '$' | '`' if is_double => return Err(BytesRefusal::naming(rest, Reason::NeedsRunning)),
            '\\' if is_double && after.starts_with(['\\', '"', '$', '`']) => {
                bytes.push(after.as_bytes()[0]);
                after = &after[1..];
            }
            _ => bytes.extend(ascii(character)?),
        }
        rest = after;
    }
    Err(BytesRefusal::at(text, Reason::OpenQuote))
}

/// The same for `$'\xFE'`, whose escapes the shell itself reads.
fn dollar_quoted<'a>(text: &'a str, bytes: &mut Vec<u8>) -> Result<&'a str, BytesRefusal> {
    let (inside, after) = text[2..]
        .split_once('\'')
        .ok_or_else(|| BytesRefusal::at(text, Reason::OpenQuote))?;
    let unescaped = unescape(inside, Escapes::Scripting)?;
    if unescaped.contains(&0) {
        return Err(BytesRefusal::at(text, Reason::StopsAtZero));
    }
    bytes.extend(unescaped);
    Ok(after)
}

fn echo(arguments: &[Word]) -> Result<Vec<u8>, BytesRefusal> {
    let is_option = |word: &&Word| {
        word.value.strip_prefix('-').is_some_and(|letters| {
            !letters.is_empty() && letters.chars().all(|letter| "neE".contains(letter))
        })
    };
    let (options, words) = arguments.split_at(arguments.iter().take_while(is_option).count());
    let options: String = options.iter().map(|option| option.value.as_str()).collect();
    let reads_escapes = options.rfind('e') > options.rfind('E');
    let mut texts = Vec::new();
    for word in words {
        if !reads_escapes && word.value.contains('\\') {
            return Err(BytesRefusal::at(word.written, Reason::UnsureEscape));
        }
        texts.push(word.unescaped(Escapes::Echo)?);
    }
    let mut bytes = texts.join(&b' ');
    if !options.contains('n') {
        bytes.push(b'\n');
    }
    Ok(bytes)
}

fn printf(name: &Word, arguments: &[Word]) -> Result<Vec<u8>, BytesRefusal> {
    let needs_running = |word: &Word| Err(BytesRefusal::naming(word.written, Reason::NeedsRunning));
    match arguments {
        [] => needs_running(name),
        [format, words @ ..] if format.value == "%s" => {
            Ok(words.iter().flat_map(Word::bytes).collect())
        }
        [format, words @ ..] if format.value == "%b" => {
            let texts: Result<Vec<_>, _> = words
                .iter()
                .map(|word| word.unescaped(Escapes::Echo))
                .collect();
            Ok(texts?.concat())
        }
        [format]
            if !format.value.replace("%%", "").contains('%') && !format.value.starts_with('-') =>
        {
            let text = Word {
                written: format.written,
                value: format.value.replace("%%", "%"),
            };
            text.unescaped(Escapes::Scripting)
        }
        [format, ..] => needs_running(format),
    }
}
