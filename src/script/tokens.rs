//! A pass of our own over RON, for what ron drops: comments, places, and what a slip looked like.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Class {
    Comment,
    Space,
    Open,
    Close,
    /// In quotes of any kind.
    Quoted,
    /// A name or a number.
    Word,
    /// Any other single character.
    Sign,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct RonToken<'a> {
    pub offset: usize,
    pub class: Class,
    pub text: &'a str,
}

impl RonToken<'_> {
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
}

/// What RON takes for a space. A no-break space is none.
fn is_space(character: char) -> bool {
    matches!(
        character,
        ' ' | '\t'..='\r' | '\u{85}' | '\u{200E}' | '\u{200F}' | '\u{2028}' | '\u{2029}'
    )
}

fn is_in_word(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

pub(super) fn line_ends(text: &str) -> usize {
    text.bytes().filter(|&byte| byte == b'\n').count()
}

/// Cuts any text into tokens, and never fails.
pub(super) fn tokens(source: &str) -> impl Iterator<Item = RonToken<'_>> {
    let mut offset = 0;
    std::iter::from_fn(move || {
        let token = token_at(source, offset)?;
        offset = token.end();
        Some(token)
    })
}

/// The tokens but for spaces and comments.
pub(super) fn significant(source: &str) -> impl Iterator<Item = RonToken<'_>> {
    tokens(source).filter(|token| !token.is_blank())
}

/// The brackets and the comments alone. It leaps over what lies between, and so suits a whole file.
pub(super) fn landmarks(source: &str) -> impl Iterator<Item = RonToken<'_>> {
    let is_notable = |byte: u8| {
        matches!(
            byte,
            b'(' | b')' | b'[' | b']' | b'{' | b'}' | b'"' | b'\'' | b'/'
        )
    };
    let mut passed = 0;
    std::iter::from_fn(move || {
        loop {
            let mut offset = passed + source[passed..].bytes().position(is_notable)?;
            if source[offset..].starts_with('"') {
                offset -= raw_opener(&source[passed..offset]);
            }
            let token = token_at(source, offset)?;
            passed = token.end();
            if matches!(token.class, Class::Open | Class::Close | Class::Comment) {
                return Some(token);
            }
        }
    })
}

/// The length of the `r` or `r##` that this text ends with, which makes the quote after it a raw one.
fn raw_opener(before_quote: &str) -> usize {
    let without_hashes = before_quote.trim_end_matches('#');
    let start = without_hashes.trim_end_matches(is_in_word).len();
    if is_raw_mark(&without_hashes[start..]) {
        before_quote.len() - start
    } else {
        0
    }
}

fn is_raw_mark(word: &str) -> bool {
    matches!(word, "r" | "br")
}

/// What stands between the commas of the first pair of brackets, each with its offset.
pub(super) fn items(source: &str) -> Vec<(usize, &str)> {
    let mut items = Vec::new();
    let mut item = None;
    let mut depth = 0;
    for token in significant(source).skip_while(|token| token.class != Class::Open) {
        let is_inside = depth > 0;
        depth = token.depth_after(depth);
        if depth == 0 || (depth == 1 && token.text == ",") {
            items.extend(item.take().map(|(start, end)| (start, &source[start..end])));
        } else if is_inside {
            item.get_or_insert((token.offset, 0)).1 = token.end();
        }
        if depth == 0 {
            break;
        }
    }
    items
}

/// Parts `ms: 250`. A value may have no key.
pub(super) fn key_and_value(item: &str) -> (Option<&str>, &str) {
    match significant(item).take(3).collect::<Vec<_>>()[..] {
        [key, colon, value] if key.class == Class::Word && colon.text == ":" => {
            (Some(key.text), &item[value.offset..])
        }
        [key, colon] if colon.text == ":" => (Some(key.text), ""),
        _ => (None, item),
    }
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

fn token_at(source: &str, offset: usize) -> Option<RonToken<'_>> {
    let (class, length) = first_token(&source[offset..])?;
    let text = &source[offset..offset + length];
    Some(RonToken {
        offset,
        class,
        text,
    })
}

fn first_token(text: &str) -> Option<(Class, usize)> {
    let bytes = text.as_bytes();
    Some(match bytes {
        [] => return None,
        [b'(' | b'[' | b'{', ..] => (Class::Open, 1),
        [b')' | b']' | b'}', ..] => (Class::Close, 1),
        [b'"' | b'\'', ..] => (Class::Quoted, quoted_length(bytes)),
        [b'/', b'/', ..] => (Class::Comment, text.find('\n').unwrap_or(text.len())),
        [b'/', b'*', ..] => (Class::Comment, block_comment_length(bytes)),
        _ => match text.chars().next()? {
            first if is_space(first) => (Class::Space, run_length(text, is_space)),
            first if is_in_word(first) => {
                let word = run_length(text, is_in_word);
                let raw_string = raw_string_length(text, word);
                raw_string.map_or((Class::Word, word), |length| (Class::Quoted, length))
            }
            first => (Class::Sign, first.len_utf8()),
        },
    })
}

fn run_length(text: &str, belongs: impl Fn(char) -> bool) -> usize {
    text.find(|each| !belongs(each)).unwrap_or(text.len())
}

fn block_comment_length(text: &[u8]) -> usize {
    let (mut depth, mut length) = (1, 2);
    while depth > 0 && length < text.len() {
        let (deeper, step) = match &text[length..] {
            [b'/', b'*', ..] => (1, 2),
            [b'*', b'/', ..] => (-1, 2),
            _ => (0, 1),
        };
        depth += deeper;
        length += step;
    }
    length
}

fn quoted_length(text: &[u8]) -> usize {
    let mut length = 1;
    while length < text.len() && text[length] != text[0] {
        length += if text[length] == b'\\' { 2 } else { 1 };
    }
    text.len().min(length + 1)
}

fn raw_string_length(text: &str, word: usize) -> Option<usize> {
    let after_word = is_raw_mark(&text[..word]).then(|| &text[word..])?;
    let hashes = after_word.len() - after_word.trim_start_matches('#').len();
    let inside = after_word[hashes..].strip_prefix('"')?;
    let closer = format!("\"{}", &after_word[..hashes]);
    Some(
        inside
            .find(&closer)
            .map_or(text.len(), |end| word + hashes + 1 + end + closer.len()),
    )
}
