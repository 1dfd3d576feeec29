//! RON text as a tree, with the place of each value and each comment.
//!
//! After a syntax error the tree holds what came before it. So a reader can report an earlier error of its own.

use std::fmt::Display;
use std::ops::Range;

use super::tokens::{Class, Token, token_at};
use crate::lint::Code;
use crate::script::ReadError;

/// More than the deepest script needs, and few enough for the stack.
const MAX_DEPTH: usize = 120;
/// More than the longest script needs.
const MAX_NODES: usize = 1 << 24;
const UNCLOSED: u32 = u32::MAX;

pub(super) const NEEDS_QUOTES: &str = "Text goes in double quotes: \"like this\".";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::script) enum Shape {
    /// A name or a number.
    Word,
    Quoted,
    /// Round brackets, with or without a name before them.
    Call,
    List,
    Map,
}

/// They lie flat, in the order of the text, so that a long script takes little memory.
struct NodeData {
    shape: Shape,
    /// The next value is its value.
    is_key: bool,
    start: u32,
    end: u32,
    /// The index after all that it holds.
    after: u32,
}

pub(super) struct Tree<'a> {
    pub source: &'a str,
    nodes: Vec<NodeData>,
    pub comments: Vec<Range<usize>>,
    pub error: Option<ReadError>,
}

#[derive(Clone, Copy)]
pub(in crate::script) struct Node<'a> {
    tree: &'a Tree<'a>,
    index: usize,
}

/// What stands between two commas.
#[derive(Clone, Copy)]
pub(in crate::script) struct Item<'a> {
    pub key: Option<Node<'a>>,
    pub value: Node<'a>,
}

impl<'a> Tree<'a> {
    /// Takes the text of one value.
    pub fn parse(source: &'a str) -> Self {
        Parser::run(source, |parser| {
            parser.skip_attributes()?;
            if parser.next.is_none() {
                return Err(parser.error(0, "The file is empty."));
            }
            parser.value()?;
            parser.end_of_file()
        })
    }

    /// Takes the items of a list, without its brackets.
    pub fn parse_list(source: &'a str) -> Self {
        Parser::run(source, |parser| {
            parser.container(Shape::List, 0, Parser::items)
        })
    }

    pub fn root(&self) -> Result<Node<'_>, ReadError> {
        match &self.error {
            Some(error) if self.nodes.is_empty() => Err(error.clone()),
            _ => Ok(Node {
                tree: self,
                index: 0,
            }),
        }
    }

    pub fn require_whole(&self) -> Result<(), ReadError> {
        self.error.clone().map_or(Ok(()), Err)
    }
}

impl<'a> Node<'a> {
    fn data(self) -> &'a NodeData {
        &self.tree.nodes[self.index]
    }

    pub fn shape(self) -> Shape {
        self.data().shape
    }

    pub fn span(self) -> Range<usize> {
        self.data().start as usize..self.tree.source.len().min(self.data().end as usize)
    }

    pub fn source(self) -> &'a str {
        self.tree.source
    }

    pub fn text(self) -> &'a str {
        &self.tree.source[self.span()]
    }

    /// The word itself, or the one before its brackets.
    pub fn name(self) -> Option<&'a str> {
        let word = token_at(self.text(), 0).filter(|token| token.class == Class::Word)?;
        let is_named = matches!(self.shape(), Shape::Word | Shape::Call);
        is_named.then(|| word.text.strip_prefix("r#").unwrap_or(word.text))
    }

    pub fn items(self) -> impl Iterator<Item = Item<'a>> + Clone {
        let (tree, end) = (self.tree, self.data().after as usize);
        let mut index = self.index + 1;
        let mut next = move || {
            let node = (index < end).then_some(Node { tree, index })?;
            index = node.data().after as usize;
            Some(node)
        };
        std::iter::from_fn(move || match next()? {
            key if key.data().is_key => Some(Item {
                key: Some(key),
                value: next()?,
            }),
            value => Some(Item { key: None, value }),
        })
    }

    pub fn is_in_broken_text(self) -> bool {
        self.tree.error.is_some()
    }

    /// An error in how it starts.
    pub fn error(self, message: impl Display) -> ReadError {
        ReadError::at(self.tree.source, self.span().start, message)
    }

    /// An error in the whole of it. If a syntax error has cut it short, that is the real one.
    pub fn error_in_whole(self, offset: usize, message: impl Display) -> ReadError {
        match &self.tree.error {
            Some(error) if self.data().end == UNCLOSED => error.clone(),
            _ => ReadError::at(self.tree.source, offset, message),
        }
    }
}

impl Item<'_> {
    pub fn span(&self) -> Range<usize> {
        self.key.unwrap_or(self.value).span().start..self.value.span().end
    }
}

type Parsed = Result<(), ReadError>;

struct Parser<'a> {
    tree: Tree<'a>,
    previous: Option<Token<'a>>,
    next: Option<Token<'a>>,
    /// The brackets that are open, each with the index of the first node inside it.
    open: Vec<(Token<'a>, usize)>,
}

impl<'a> Parser<'a> {
    fn run(source: &'a str, parse: impl FnOnce(&mut Self) -> Parsed) -> Tree<'a> {
        let tree = Tree {
            source,
            nodes: Vec::new(),
            comments: Vec::new(),
            error: None,
        };
        let mut parser = Self {
            tree,
            previous: None,
            next: None,
            open: Vec::new(),
        };
        parser.tree.error = if source.len() < UNCLOSED as usize {
            parser.advance();
            parse(&mut parser).err()
        } else {
            Some(parser.too_large())
        };
        parser.tree
    }

    fn advance(&mut self) {
        self.previous = self.next;
        self.next = token_at(self.tree.source, self.previous_end());
        while let Some(token) = self
            .next
            .filter(|token| token.is_blank() && !token.is_unclosed())
        {
            if token.class == Class::Comment {
                self.tree.comments.push(token.offset..token.end());
            }
            self.next = token_at(self.tree.source, token.end());
        }
    }

    fn previous_end(&self) -> usize {
        self.previous.map_or(0, |token| token.end())
    }

    fn is_at(&self, text: &str) -> bool {
        self.next.is_some_and(|token| token.text == text)
    }

    fn take(&mut self, text: &str) -> bool {
        let is_there = self.is_at(text);
        if is_there {
            self.advance();
        }
        is_there
    }

    /// Such as `#![enable(implicit_some)]`. None changes how our files are read.
    fn skip_attributes(&mut self) -> Parsed {
        while let Some(hash) = self.next.filter(|token| token.text == "#") {
            self.advance();
            if !self.take("!") {
                return Err(self.error(hash.offset, foreign_sign(hash).unwrap_or_default()));
            }
            while self.next.is_some() && !self.take("]") {
                self.advance();
            }
        }
        Ok(())
    }

    fn push(&mut self, shape: Shape, span: Range<usize>) {
        let after = self.tree.nodes.len() as u32 + 1;
        self.tree.nodes.push(NodeData {
            shape,
            is_key: false,
            start: span.start as u32,
            end: span.end as u32,
            after,
        });
    }

    fn container(
        &mut self,
        shape: Shape,
        start: usize,
        inside: fn(&mut Self, Shape) -> Parsed,
    ) -> Parsed {
        let index = self.tree.nodes.len();
        self.push(shape, start..UNCLOSED as usize);
        let parsed = inside(self, shape);
        self.tree.nodes[index].after = self.tree.nodes.len() as u32;
        parsed?;
        self.tree.nodes[index].end = self.previous_end() as u32;
        Ok(())
    }

    fn value(&mut self) -> Parsed {
        let Some(token) = self.next.filter(|token| !token.is_unclosed()) else {
            return Err(self.unexpected(Expected::Value));
        };
        if self.tree.nodes.len() >= MAX_NODES {
            return Err(self.too_large());
        }
        let shape = match (token.class, token.text) {
            (Class::Word, _) => Shape::Word,
            (Class::Quoted, _) => Shape::Quoted,
            (_, "(") => Shape::Call,
            (_, "[") => Shape::List,
            (_, "{") => Shape::Map,
            _ => return Err(self.unexpected(Expected::Value)),
        };
        if token.class == Class::Open {
            return self.container(shape, token.offset, Self::bracketed_items);
        }
        self.advance();
        if shape == Shape::Word && self.is_at("(") {
            return self.container(Shape::Call, token.offset, Self::bracketed_items);
        }
        self.push(shape, token.offset..token.end());
        Ok(())
    }

    fn bracketed_items(&mut self, shape: Shape) -> Parsed {
        self.open.extend(self.next.zip(Some(self.tree.nodes.len())));
        self.advance();
        if self.open.len() > MAX_DEPTH {
            let message = format!("The brackets are nested past the limit of {MAX_DEPTH} levels.");
            return Err(self
                .error(self.previous_end() - 1, message)
                .with_code(Code::PastLimit));
        }
        self.items(shape)?;
        self.open.pop();
        self.advance();
        Ok(())
    }

    /// Up to the closing bracket, or with none open, to the end of the text.
    fn items(&mut self, shape: Shape) -> Parsed {
        let closer = self.open.last().map(|(open, _)| closer(open));
        let is_at_end = |parser: &Self| parser.next.map(|token| token.text) == closer;
        while !is_at_end(self) {
            self.item(shape)?;
            if !self.take(",") && !is_at_end(self) {
                return Err(self.unexpected(Expected::Comma));
            }
        }
        Ok(())
    }

    fn item(&mut self, container: Shape) -> Parsed {
        let first = self.tree.nodes.len();
        self.value()?;
        let is_word = self.tree.nodes[first].shape == Shape::Word;
        if (container == Shape::Map || (container == Shape::Call && is_word)) && self.take(":") {
            self.tree.nodes[first].is_key = true;
            return self.value();
        }
        let is_key = |word: Token| {
            word.text
                .starts_with(|first: char| first.is_ascii_lowercase())
        };
        let goes_on = self
            .next
            .is_some_and(|next| next.class != Class::Close && next.text != ",");
        if container == Shape::Map
            || (container == Shape::Call && is_word && goes_on && self.previous.is_some_and(is_key))
        {
            self.tree.nodes[first].is_key = true;
            return Err(self.unexpected(Expected::Colon));
        }
        Ok(())
    }

    fn end_of_file(&self) -> Parsed {
        self.next
            .map_or(Ok(()), |_| Err(self.unexpected(Expected::End)))
    }

    fn error(&self, offset: usize, message: impl Display) -> ReadError {
        ReadError::at(self.tree.source, offset, message)
    }

    fn too_large(&self) -> ReadError {
        let message = "The file holds more values than lcdtune can read. Split it.";
        self.error(0, message).with_code(Code::PastLimit)
    }

    fn line_of(&self, offset: usize) -> usize {
        self.error(offset, "").line
    }

    /// A step that lacks its `)` takes the steps after it for its values. It most likely ends with its first line.
    fn likely_end_of_call(&self) -> Option<usize> {
        let &(open, first) = self.open.last().filter(|(open, _)| open.text == "(")?;
        let (nodes, source) = (&self.tree.nodes, self.tree.source);
        let line_end = open.offset + source[open.offset..].find('\n')?;
        let values = std::iter::successors(nodes.get(first), |node| nodes.get(node.after as usize));
        let last = values
            .take_while(|node| (node.start as usize) < line_end)
            .last()?;
        nodes.get(last.after as usize).map(|_| last.end as usize)
    }

    /// Says what typing mistake most likely stands at the next token, and how to correct it.
    fn unexpected(&self, expected: Expected) -> ReadError {
        // A quote that is not closed takes the next quote for its end.
        let runaway = self
            .previous
            .filter(|token| token.text.starts_with('"') && token.text.contains('\n'));
        if let Some(token) = runaway.or(self.next.filter(Token::is_unclosed)) {
            return self.error(token.offset, unclosed(token));
        }
        let after_previous = self.previous_end();
        let still_open = self
            .open
            .last()
            .map(|(open, _)| (open.text, self.line_of(open.offset), closer(open)));
        let Some(next) = self.next else {
            let message = match still_open {
                Some((open, line, closer)) => format!(
                    "The file ends too early: the `{open}` on line {line} is never closed. Add `{closer}`."
                ),
                None => "The file ends too early.".to_owned(),
            };
            return self.error(after_previous, message);
        };
        if let Some(message) = foreign_sign(next) {
            return self.error(next.offset, message);
        }
        let follows_quote = self
            .previous
            .is_some_and(|token| token.class == Class::Quoted && token.end() == next.offset);
        let (offset, message) = match (expected, still_open) {
            (Expected::End, _) => (
                next.offset,
                format!(
                    "This comes after the last bracket, on line {}. Remove it, move it inside, or start it with `//`.",
                    self.line_of(after_previous)
                ),
            ),
            (_, Some((open, line, closer)))
                if next.class == Class::Close && next.text != closer =>
            {
                let is_open =
                    format!("The `{open}` on line {line} is still open. Close it with `{closer}`");
                match self.likely_end_of_call() {
                    Some(end) => (end, format!("{is_open} here.")),
                    None => (
                        next.offset,
                        format!("{is_open} before this `{}`.", next.text),
                    ),
                }
            }
            (Expected::Value, _) if next.text == "," => (
                next.offset,
                "Nothing stands before this comma. Remove it.".into(),
            ),
            (Expected::Value, Some(_)) if next.class == Class::Close => {
                (next.offset, "A value is missing here. Add it.".into())
            }
            (Expected::Colon, _) => (after_previous, "A colon is missing here. Add it.".into()),
            (Expected::Comma, _) if follows_quote && next.class != Class::Close => (
                after_previous,
                "The text ends at this quote. Write `\\\"` for a quote inside it, or add a comma."
                    .into(),
            ),
            (Expected::Comma, _) if !matches!(next.class, Class::Sign | Class::Close) => {
                (after_previous, "A comma is missing here. Add it.".into())
            }
            _ => (
                next.offset,
                format!(
                    "`{:.40}` does not belong here. Remove it, or check what comes before it.",
                    next.text
                ),
            ),
        };
        self.error(offset, message)
    }
}

#[derive(Clone, Copy)]
enum Expected {
    Value,
    Comma,
    Colon,
    End,
}

fn closer(bracket: &Token) -> &'static str {
    match bracket.text {
        "(" => ")",
        "[" => "]",
        _ => "}",
    }
}

fn unclosed(token: Token) -> String {
    let line = token.text.lines().next().unwrap_or_default();
    let remedy = if token.class == Class::Comment {
        return "The comment that opens here is never closed. Add `*/`.".to_owned();
    } else if line.contains(['“', '”']) {
        "Close it with a straight quote, not a curly one."
    } else if line.contains("\\\"") {
        "A backslash keeps a quote from closing. Write `\\\\` for a backslash."
    } else {
        "Add the closing quote."
    };
    format!("The quote that opens here is not closed on its line. {remedy}")
}

/// A sign from another language, or from a word processor.
fn foreign_sign(token: Token) -> Option<String> {
    let message = match token
        .text
        .chars()
        .next()
        .filter(|_| token.class == Class::Sign)?
    {
        '“' | '”' | '„' | '‘' | '’' | '«' | '»' => {
            "This is a curly quote. Type a straight one: \"like this\"."
        }
        '\'' | '`' => NEEDS_QUOTES,
        '#' => "A comment starts with `//`, not with `#`.",
        ';' => "Write a comma in place of the `;`.",
        '=' => "Write a colon in place of the `=`.",
        '\u{A0}' | '\u{202F}' => "This is a no-break space. Type an ordinary space in its place.",
        unseen if unseen.is_whitespace() || unseen.escape_debug().len() > 2 => {
            return Some(format!(
                "An invisible character, U+{:04X}, stands here. Delete it.",
                u32::from(unseen)
            ));
        }
        _ => return None,
    };
    Some(message.to_owned())
}
