//! Cuts lists and source code into words, quoted text and marks, and leaves out comments.

use super::error::{BytesRefusal, Reason};
use super::number::is_digits;
use super::text::{first_line, is_space, split_while, touch, trim};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Syntax {
    /// What lists, C, Python and similar languages share.
    Common,
    /// `'` and `REM` start comments, and a string has no escapes.
    Basic,
    /// As `Common`, but a line such as `#...#` is a row of dots.
    Drawing,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum TokenClass {
    /// A name or a number, with a mark such as `$` or `&H` that belongs to it.
    Word,
    /// With its prefix and its quotes.
    Quoted,
    Mark,
    Define,
    /// `#if` and related directives.
    Condition,
    Dots,
    OpenQuote,
    OpenComment,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum LinePlace {
    Margin,
    Indented,
    WithinLine,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Token<'a> {
    pub text: &'a str,
    pub class: TokenClass,
    pub place: LinePlace,
}

impl Token<'_> {
    pub fn is(&self, text: &str) -> bool {
        self.text.eq_ignore_ascii_case(text)
    }

    pub fn is_any(&self, texts: &[&str]) -> bool {
        texts.iter().any(|text| self.is(text))
    }

    pub fn starts_line(&self) -> bool {
        self.place != LinePlace::WithinLine
    }

    pub fn starts_with_digit(&self) -> bool {
        self.text.starts_with(|first: char| first.is_ascii_digit())
    }

    pub fn is_name(&self) -> bool {
        let starts_name = |first: char| first.is_alphabetic() || matches!(first, '_' | '$');
        self.class == TokenClass::Word && self.text.starts_with(starts_name)
    }

    /// The mark that closes this one, if it is an opening bracket.
    pub fn closer(&self) -> Option<&'static str> {
        match self.text {
            "(" => Some(")"),
            "[" => Some("]"),
            "{" => Some("}"),
            _ => None,
        }
    }

    pub fn closes(&self) -> bool {
        matches!(self.text, ")" | "]" | "}")
    }

    /// The error for an unclosed quote or comment, which is invalid anywhere.
    pub fn unfinished(&self) -> Option<BytesRefusal> {
        match self.class {
            TokenClass::OpenQuote => Some(BytesRefusal::at(self.text, Reason::OpenQuote)),
            TokenClass::OpenComment => Some(BytesRefusal::at(self.text, Reason::OpenComment)),
            _ => None,
        }
    }
}

pub(super) fn tokens(text: &str, syntax: Syntax) -> Vec<Token<'_>> {
    let mut lexer = Lexer {
        rest: text,
        syntax,
        place: LinePlace::Margin,
        tokens: Vec::new(),
    };
    while let Some(first) = lexer.rest.chars().next() {
        lexer.step(first);
    }
    lexer.tokens
}

/// Three quotes open a comment in Python. The lexer splits them into an empty text and the start of another.
pub(super) fn starts_with_three_quotes(tokens: &[Token]) -> bool {
    let [empty, next, ..] = tokens else {
        return false;
    };
    let is_quote = |character| closing_quotes(character).is_some();
    empty
        .text
        .chars()
        .skip_while(|&next| !is_quote(next))
        .count()
        == 2
        && empty.class == TokenClass::Quoted
        && next.class == TokenClass::Quoted
        && touch(empty.text, next.text)
}

/// The quotes that may close this one. Word processors curl them, and not always the right way.
pub(super) fn closing_quotes(opening: char) -> Option<&'static [char]> {
    match opening {
        '"' => Some(&['"']),
        '\'' => Some(&['\'']),
        '“' | '”' => Some(&['“', '”']),
        '‘' | '’' => Some(&['‘', '’']),
        _ => None,
    }
}

struct Lexer<'a> {
    rest: &'a str,
    syntax: Syntax,
    place: LinePlace,
    tokens: Vec<Token<'a>>,
}

impl Lexer<'_> {
    fn step(&mut self, first: char) {
        if matches!(first, '\n' | '\r') {
            self.skip(1);
            self.place = LinePlace::Margin;
        } else if let Some(length) = self.dots() {
            self.take(TokenClass::Dots, length);
        } else if is_space(first) {
            self.skip(first.len_utf8());
            if self.place == LinePlace::Margin && first.is_whitespace() {
                self.place = LinePlace::Indented;
            }
        } else if let Some(length) = self.continuation() {
            self.skip(length);
        } else if let Some((class, length)) = self.directive() {
            self.take(class, length);
        } else if first == '/' && self.slash_closes_number() {
            self.take(TokenClass::Mark, 1);
        } else if self.starts_comment() {
            self.skip(first_line(self.rest).len());
        } else if let Some(comment) = self.rest.strip_prefix("/*") {
            match comment.find("*/") {
                Some(length) => self.skip(length + 4),
                None => self.take(TokenClass::OpenComment, self.rest.len()),
            }
        } else {
            let word = word_length(self.rest);
            match self.quoted(word) {
                Some((class, length)) => self.take(class, length),
                None if word > 0 => self.take(TokenClass::Word, word),
                None => self.take(TokenClass::Mark, first.len_utf8()),
            }
        }
    }

    fn skip(&mut self, length: usize) {
        self.rest = &self.rest[length..];
    }

    fn take(&mut self, class: TokenClass, length: usize) {
        self.tokens.push(Token {
            text: &self.rest[..length],
            class,
            place: self.place,
        });
        self.place = LinePlace::WithinLine;
        self.skip(length);
    }

    fn dots(&self) -> Option<usize> {
        let is_at_margin = self.place == LinePlace::Margin && !self.rest.starts_with('\u{FEFF}');
        if self.syntax != Syntax::Drawing || !is_at_margin {
            return None;
        }
        let is_dot = |next| "#*Xx█._-· \t\u{A0}".contains(next);
        let (row, after) = split_while(self.rest, is_dot);
        let fills_line =
            after.is_empty() || after.starts_with(['\n', '\r']) || after.starts_with("//");
        (fills_line && (row == "     " || !trim(row).is_empty())).then_some(row.len())
    }

    fn continuation(&self) -> Option<usize> {
        let mark = if self.syntax == Syntax::Basic {
            '_'
        } else {
            '\\'
        };
        let after = self.rest.strip_prefix(mark)?;
        let line_end = ["\r\n", "\n", "\r"]
            .into_iter()
            .find(|end| after.starts_with(end))?;
        Some(1 + line_end.len())
    }

    /// Other directives, such as `#include` and a header's guard, are treated as comments.
    fn directive(&self) -> Option<(TokenClass, usize)> {
        if self.place == LinePlace::WithinLine {
            return None;
        }
        let (name, _) = split_while(self.rest.strip_prefix('#')?, is_in_word);
        let class = match name {
            "define" => TokenClass::Define,
            "if" | "ifdef" | "elif" | "else" => TokenClass::Condition,
            _ => return None,
        };
        Some((class, 1 + name.len()))
    }

    /// In uProject's notation the slash after a number closes it, so `/254//88/` holds no comment.
    fn slash_closes_number(&self) -> bool {
        let [.., slash, number] = &self.tokens[..] else {
            return false;
        };
        self.place == LinePlace::WithinLine
            && slash.is("/")
            && number.class == TokenClass::Word
            && !number.starts_line()
    }

    fn starts_comment(&self) -> bool {
        if self.syntax == Syntax::Basic {
            let word = &self.rest[..word_length(self.rest)];
            return self.rest.starts_with(['\'', '‘', '’']) || word.eq_ignore_ascii_case("rem");
        }
        let is_fence = self.place != LinePlace::WithinLine && self.rest.starts_with("```");
        // In `#254#fe`, the second `#` is a typo and not a comment.
        let follows_hash = self
            .tokens
            .last()
            .is_some_and(|last| last.text.starts_with(['#', '$']) && touch(last.text, self.rest));
        let is_remark = self.rest.starts_with('#') && word_length(self.rest) == 0 && !follows_hash;
        is_fence || is_remark || self.rest.starts_with("//")
    }

    /// Quoted text, if it starts here or after a word of this length that is its prefix.
    fn quoted(&self, word: usize) -> Option<(TokenClass, usize)> {
        const PREFIXES: [&str; 10] = ["", "b", "B", "u", "f", "r", "rb", "br", "L", "u8"];
        if !PREFIXES.contains(&&self.rest[..word]) {
            return None;
        }
        let mut characters = self.rest[word..].char_indices().peekable();
        let closers = closing_quotes(characters.next()?.1)?;
        let is_basic = self.syntax == Syntax::Basic;
        let within_line = |(_, next): &(usize, char)| !matches!(next, '\n' | '\r');
        while let Some((offset, character)) = characters.next_if(within_line) {
            if closers.contains(&character) {
                let is_doubled = is_basic
                    && characters
                        .next_if(|(_, next)| closers.contains(next))
                        .is_some();
                if !is_doubled {
                    return Some((TokenClass::Quoted, word + offset + character.len_utf8()));
                }
            } else if character == '\\' && !is_basic {
                characters.next_if(within_line);
            }
        }
        Some((TokenClass::OpenQuote, first_line(self.rest).len()))
    }
}

fn is_in_word(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

/// The length of the word that starts the text, or 0.
fn word_length(text: &str) -> usize {
    let mark = ["##", "#$", "#", "$", "%", "&"]
        .into_iter()
        .find(|mark| text.starts_with(mark))
        .unwrap_or_default();
    let (word, after) = split_while(&text[mark.len()..], is_in_word);
    let is_numeric = word.starts_with(|first: char| first.is_ascii_digit());
    let is_word = match mark {
        // `#254` and `#FE` must not vanish as comments, but `#Add` is one.
        "#" | "##" => is_numeric || (is_digits(word, 16) && !word.contains(char::is_lowercase)),
        "%" => is_numeric,
        "&" => word
            .strip_prefix(['H', 'h', 'O', 'B'])
            .is_some_and(|digits| is_digits(digits, 16)),
        _ => !word.is_empty(),
    };
    if !is_word {
        return 0;
    }
    let ending = match after.as_bytes() {
        [b'.', b'0'..=b'9', ..] if is_numeric => 1 + split_while(&after[1..], is_in_word).0.len(),
        // BASIC's `chr$`, but not the first half of `$FE$48`.
        [b'$', ..] if mark.is_empty() && !after[1..].starts_with(is_in_word) => 1,
        _ => 0,
    };
    mark.len() + word.len() + ending
}
