//! Cuts RON text into tokens.

use crate::base::line_ends;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Class {
    Comment,
    Space,
    Open,
    Close,
    /// In double quotes.
    Quoted,
    /// A name or a number.
    Word,
    /// Any other single character.
    Sign,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Token<'a> {
    pub offset: usize,
    pub class: Class,
    pub text: &'a str,
}

impl Token<'_> {
    pub fn end(&self) -> usize {
        self.offset + self.text.len()
    }

    pub fn is_blank(&self) -> bool {
        matches!(self.class, Class::Comment | Class::Space)
    }

    /// How many brackets are open after it.
    pub fn depth_after(&self, before: usize) -> usize {
        match self.class {
            Class::Open => before + 1,
            Class::Close => before.saturating_sub(1),
            _ => before,
        }
    }

    /// Whether it is a comment or a quote that the text ends in.
    pub fn is_unclosed(&self) -> bool {
        match self.class {
            Class::Comment => {
                self.text.starts_with("/*") && block_comment_length(self.text.as_bytes()).is_none()
            }
            Class::Quoted => {
                self.text.starts_with('"') && quoted_length(self.text.as_bytes()).is_none()
            }
            _ => false,
        }
    }
}

/// The token that starts there. Any text is cut into tokens, so this is `None` only at the end.
pub(super) fn token_at(source: &str, offset: usize) -> Option<Token<'_>> {
    let rest = &source[offset..];
    let (class, length) = first_token(rest)?;
    Some(Token {
        offset,
        class,
        text: &rest[..length.unwrap_or(rest.len())],
    })
}

pub(super) fn tokens(source: &str) -> impl Iterator<Item = Token<'_>> {
    std::iter::successors(token_at(source, 0), |token| token_at(source, token.end()))
}

/// Cuts text at each line end that lies outside all brackets, and gives each piece with its first line.
/// Lines that hold only a comment are left out.
pub fn statements(source: &str) -> Vec<(usize, &str)> {
    let mut statements = Vec::new();
    let mut start = None;
    let mut line = 1;
    let mut depth = 0;
    for token in tokens(source) {
        depth = token.depth_after(depth);
        let ends = line_ends(token.text);
        if !token.is_blank() {
            start.get_or_insert((line, token.offset));
        } else if depth == 0
            && ends > 0
            && let Some((first_line, offset)) = start.take()
        {
            statements.push((first_line, &source[offset..token.offset]));
        }
        line += ends;
    }
    statements.extend(start.map(|(first_line, offset)| (first_line, &source[offset..])));
    statements
}

/// With its length, unless it runs to the end of the text.
fn first_token(text: &str) -> Option<(Class, Option<usize>)> {
    let bytes = text.as_bytes();
    Some(match bytes {
        [b'(' | b'[' | b'{', ..] => (Class::Open, Some(1)),
        [b')' | b']' | b'}', ..] => (Class::Close, Some(1)),
        [b'"', ..] => (Class::Quoted, quoted_length(bytes)),
        [b'\'', ..] => (Class::Sign, quoted_length(bytes)),
        [b'b', b'"', ..] => (
            Class::Quoted,
            quoted_length(&bytes[1..]).map(|length| length + 1),
        ),
        [b'b', b'\'', ..] => (
            Class::Word,
            quoted_length(&bytes[1..]).map(|length| length + 1),
        ),
        [b'/', b'/', ..] => (Class::Comment, text.find('\n')),
        [b'/', b'*', ..] => (Class::Comment, block_comment_length(bytes)),
        _ => match text.chars().next()? {
            first if is_space(first) => (Class::Space, text.find(|each| !is_space(each))),
            first if is_in_word(first) => word_or_raw_string(text),
            first => (Class::Sign, Some(first.len_utf8())),
        },
    })
}

/// What RON takes for a space. A no-break space is none.
fn is_space(character: char) -> bool {
    matches!(
        character,
        ' ' | '\t'..='\r' | '\u{85}' | '\u{200E}' | '\u{200F}' | '\u{2028}' | '\u{2029}'
    )
}

fn is_in_word(character: char) -> bool {
    character.is_alphanumeric() || matches!(character, '_' | '.' | '+' | '-')
}

/// An `r` starts a raw string, as in `r#"a"#`, or a raw name, as in `r#to`.
fn word_or_raw_string(text: &str) -> (Class, Option<usize>) {
    let end_of_word = |start: usize| Some(start + text[start..].find(|each| !is_in_word(each))?);
    let Some(after_mark) = text.strip_prefix('r').or(text.strip_prefix("br")) else {
        return (Class::Word, end_of_word(0));
    };
    let after_hashes = after_mark.trim_start_matches('#');
    let hashes = &after_mark[..after_mark.len() - after_hashes.len()];
    let Some(inside) = after_hashes.strip_prefix('"') else {
        return (
            Class::Word,
            end_of_word(if text.starts_with("r#") { 2 } else { 0 }),
        );
    };
    let end = inside.find(&format!("\"{hashes}"));
    (
        Class::Quoted,
        end.map(|end| text.len() - inside.len() + end + 1 + hashes.len()),
    )
}

fn block_comment_length(text: &[u8]) -> Option<usize> {
    let (mut depth, mut length) = (1, 2);
    while depth > 0 {
        let (deeper, step) = match &text[length..] {
            [] => return None,
            [b'/', b'*', ..] => (1, 2),
            [b'*', b'/', ..] => (-1, 2),
            _ => (0, 1),
        };
        depth += deeper;
        length += step;
    }
    Some(length)
}

fn quoted_length(text: &[u8]) -> Option<usize> {
    let mut length = 1;
    while *text.get(length)? != text[0] {
        length += if text[length] == b'\\' { 2 } else { 1 };
    }
    Some(length + 1)
}
