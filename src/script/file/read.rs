//! RON text to a script, or to another of our files.

use serde::de::DeserializeOwned;
use std::collections::HashSet;
use std::ops::Range;
use std::sync::Arc;

use super::comments::CommentReader;
use super::read_steps::{SKIP, read_step};
use super::tokens::tokens;
use super::tree::{Item, Node, Shape, Tree};
use super::values::{Brackets, missing_field, unknown_field};
use crate::base::disk;
use crate::layout::{Section, nfc};
use crate::lint::Code;
use crate::script::model::{MAX_NESTING, MAX_STEPS, Part, STEPS, VERSION};
use crate::script::{ReadError, Script, SourceLine, Step};

const LOOKS_LIKE: &str = "A script looks like `Script(steps: [Clear])`.";

impl Script {
    pub fn from_file_bytes(bytes: &[u8]) -> Result<Self, ReadError> {
        Self::parse(&disk::decode(bytes)?)
    }

    pub fn parse(source: &str) -> Result<Self, ReadError> {
        read(&Tree::parse(source), ScriptReader::script).map_err(|mut error| {
            if !starts_as_script(source) {
                error.message = format!("{} {LOOKS_LIKE}", error.message);
            }
            error
        })
    }

    /// Reads steps as the clipboard or the command line holds them: with commas between, or as a whole script.
    pub fn parse_steps(source: &str) -> Result<Self, ReadError> {
        if starts_as_script(source) {
            return Self::parse(source);
        }
        read(&Tree::parse_list(source), |reader, list| {
            reader.steps(list, 0, usize::MAX)
        })
    }
}

fn starts_as_script(source: &str) -> bool {
    let mut tokens = tokens(source)
        .filter(|token| !token.is_blank())
        .map(|token| token.text);
    // ron's attributes start with `#!`.
    matches!(
        (tokens.next(), tokens.next()),
        (Some("Script" | "("), _) | (Some("#"), Some("!"))
    )
}

fn read<'a>(
    tree: &'a Tree,
    read_root: impl FnOnce(&mut ScriptReader<'a>, Node<'a>) -> Result<(), ReadError>,
) -> Result<Script, ReadError> {
    let mut reader = ScriptReader {
        script: Script::default(),
        comments: CommentReader::new(tree),
        version: VERSION,
    };
    read_root(&mut reader, tree.root()?)?;
    tree.require_whole()?;
    let ScriptReader {
        mut script,
        mut comments,
        version,
    } = reader;
    script
        .comments
        .insert(Part::End, comments.take_above(usize::MAX));
    script.comments.retain(|_, comments| !comments.is_empty());
    if version < 3 {
        script.keep_variables_in_texts();
    }
    Ok(script)
}

/// Each item with the start of the next. `last` is where the first thing after them all starts.
fn with_next<'a>(
    items: impl Iterator<Item = Item<'a>>,
    last: usize,
) -> impl Iterator<Item = (Item<'a>, usize)> {
    let mut items = items.peekable();
    std::iter::from_fn(move || {
        Some((
            items.next()?,
            items.peek().map_or(last, |next| next.span().start),
        ))
    })
}

/// The comments inside a list belong to its items, so its owner is taken to end where it starts.
fn up_to_items(start: usize, list: Node, next: usize) -> (Range<usize>, usize) {
    (
        start..start,
        list.items().next().map_or(next, |first| first.span().start),
    )
}

/// `next` is always where the next owner of comments starts.
struct ScriptReader<'a> {
    script: Script,
    comments: CommentReader<'a>,
    version: u32,
}

impl<'a> ScriptReader<'a> {
    fn script(&mut self, root: Node<'a>) -> Result<(), ReadError> {
        check_version(root, VERSION)?;
        let parts = Part::keyed();
        let keys: Vec<_> = parts.iter().map(|(key, _)| *key).collect();
        let items = root.fields_of("Script", &keys)?.items;
        self.note(
            Part::Start,
            up_to_items(root.span().start, root, usize::MAX),
        );
        for (item, next) in with_next(items.into_iter(), usize::MAX) {
            let key = item.key.unwrap_or(item.value);
            let name = key.require_name()?;
            let Some((_, part)) = parts.iter().find(|(key, _)| *key == name) else {
                return Err(key.error(unknown_field(name, &keys)));
            };
            self.part(part, item, next)?;
        }
        if self.script.origins.lines.contains_key(&Part::Steps) || root.is_in_broken_text() {
            Ok(())
        } else {
            Err(root.error_in_whole(root.span().start, missing_field(STEPS)))
        }
    }

    fn note(&mut self, part: Part, (span, next): (Range<usize>, usize)) {
        let (line, comments) = self.comments.take(span, next);
        self.script.origins.lines.insert(part.clone(), line);
        self.script
            .comments
            .entry(part)
            .or_default()
            .append(comments);
    }

    fn part(&mut self, part: &Part, item: Item<'a>, next: usize) -> Result<(), ReadError> {
        match *part {
            Part::Section(section) => return self.section(section, item, next),
            Part::Version => self.version = item.value.read()?,
            Part::Name => self.script.name = item.value.read()?,
            Part::Model => self.script.model = item.value.read()?,
            Part::Rom => self.script.rom = item.value.read()?,
            _ => {
                self.note(
                    Part::Steps,
                    up_to_items(item.span().start, item.value, next),
                );
                return self.steps(item.value, 0, next);
            }
        }
        self.note(part.clone(), (item.span(), next));
        Ok(())
    }

    fn section(&mut self, section: Section, item: Item<'a>, next: usize) -> Result<(), ReadError> {
        let (map, start, key) = (item.value, item.span().start, section.key());
        let last_start = map.items().last().map_or(start, |last| last.span().start);
        let has_lines = map.source()[start..last_start].contains('\n');
        self.note(
            Part::Section(section),
            if has_lines {
                up_to_items(start, map, next)
            } else {
                (item.span(), next)
            },
        );
        let mut seen = HashSet::new();
        for (count, (entry, next)) in with_next(map.items_of(Shape::Map)?, next).enumerate() {
            let name_node = entry.key.unwrap_or(entry.value);
            if count == section.limit() {
                let message = format!(
                    "A script has at most {count} {key}. Remove some, or split the script."
                );
                return Err(name_node.error(message).with_code(Code::PastLimit));
            }
            let name = self
                .script
                .entries_mut(section)
                .read(name_node, entry.value)?;
            // A file of version 1 may declare a variable twice, and must still open. The check refuses that.
            if !seen.insert(nfc(&name).into_owned()) && section != Section::Variables {
                let message = format!("`{key}` has \"{name:.60}\" twice. Remove or rename one.");
                return Err(name_node.error(message).with_code(Code::DuplicateName));
            }
            if has_lines {
                self.note(Part::Entry(section, name.clone()), (entry.span(), next));
            }
            self.script
                .origins
                .names
                .entry(section)
                .or_default()
                .push(name);
        }
        Ok(())
    }

    fn steps(&mut self, list: Node<'a>, depth: u8, next: usize) -> Result<(), ReadError> {
        for (item, next) in with_next(list.items_of(Shape::List)?, next) {
            let mut node = item.value;
            while node.name() == Some(SKIP) {
                node = Brackets::of(node, Some("Skip(Clear)")).only()?;
            }
            let (kind, inside) = read_step(node)?;
            let past_limit = |message: String| Err(node.error(message).with_code(Code::PastLimit));
            if self.script.steps.len() >= MAX_STEPS {
                return past_limit(
                    "The script is past the limit of 1,000,000 steps. Split it, or use Repeat."
                        .into(),
                );
            } else if depth >= MAX_NESTING && inside.is_some() {
                return past_limit(format!(
                    "The steps are nested past the limit of {MAX_NESTING} levels. Flatten them."
                ));
            }
            let (span, first_inside) = inside.map_or((item.span(), next), |list| {
                up_to_items(item.span().start, list, next)
            });
            let (line, comments) = self.comments.take(span, first_inside);
            let skipped = item.value.name() == Some(SKIP);
            self.script.steps.push(Arc::new(Step {
                depth,
                skipped,
                comments,
                line: SourceLine(line),
                ..Step::new(kind)
            }));
            if let Some(list) = inside {
                self.steps(list, depth + 1, next)?;
            }
        }
        Ok(())
    }
}

/// Reads a file that is no script, such as the settings, of any version up to `newest`.
pub fn read_stored<T: DeserializeOwned>(source: &str, newest: u32) -> Result<T, ReadError> {
    let tree = Tree::parse(source);
    let root = tree.root()?;
    check_version(root, newest)?;
    let value = root.read()?;
    tree.require_whole().map(|()| value)
}

/// Refuses a file that a later release wrote, before anything in it can be taken for a typing mistake.
pub(super) fn check_version(root: Node, newest: u32) -> Result<(), ReadError> {
    let Some(stated) = root
        .items()
        .find(|item| item.key.and_then(Node::name) == Some("version"))
    else {
        return Ok(());
    };
    let message = match stated.value.read::<u64>()? {
        0 => "There is no version 0. Write `version: 1`.".to_owned(),
        version if version > u64::from(newest) => format!(
            "The file is version {version}, and this lcdtune reads up to {newest}. Upgrade lcdtune to open it."
        ),
        _ => return Ok(()),
    };
    Err(ReadError::on_line(
        stated.value.error("").line,
        Code::UnknownVersion,
        message,
    ))
}
