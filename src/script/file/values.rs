//! Reads Rust values out of the tree, through serde. ron reads each number and each text.

use std::borrow::Cow;
use std::fmt::Display;
use std::marker::PhantomData;
use std::str::FromStr;

use serde::de::value::StrDeserializer;
use serde::de::{
    self, DeserializeOwned, DeserializeSeed, EnumAccess, MapAccess, SeqAccess, VariantAccess,
    Visitor,
};
use serde::{Deserialize, Deserializer};

use super::tokens::tokens;
use super::tree::{Item, NEEDS_QUOTES, Node, Shape};
use crate::base::suggestion;
use crate::script::ReadError;

const WHOLE_NUMBER: &str = "A whole number is needed here, with no unit, and within its range.";

/// serde makes errors without knowing their place. They get the place of the value that was being read.
#[derive(Debug, thiserror::Error)]
pub(in crate::script) enum ValueError {
    #[error(transparent)]
    Placed(#[from] ReadError),
    #[error("{0}")]
    Unplaced(String),
}

impl de::Error for ValueError {
    fn custom<T: Display>(message: T) -> Self {
        Self::Unplaced(message.to_string())
    }

    fn invalid_type(_: de::Unexpected, expected: &dyn de::Expected) -> Self {
        Self::custom(format_args!("This should be {expected}."))
    }

    fn invalid_value(found: de::Unexpected, expected: &dyn de::Expected) -> Self {
        Self::invalid_type(found, expected)
    }

    fn invalid_length(_: usize, expected: &dyn de::Expected) -> Self {
        Self::invalid_type(de::Unexpected::Seq, expected)
    }

    fn unknown_variant(found: &str, names: &'static [&'static str]) -> Self {
        Self::custom(format_args!(
            "`{found:.60}` is not known here. {}",
            suggestion(found, names)
        ))
    }

    fn unknown_field(found: &str, keys: &'static [&'static str]) -> Self {
        Self::custom(unknown_field(found, keys))
    }

    fn missing_field(key: &'static str) -> Self {
        Self::custom(missing_field(key))
    }
}

pub(super) fn unknown_field(found: &str, keys: &[&str]) -> String {
    format!(
        "There is no field `{found:.60}` here. {}",
        suggestion(found, keys)
    )
}

pub(super) fn missing_field(key: &str) -> String {
    format!("The field `{key}` is missing. Add it.")
}

impl<'a> Node<'a> {
    pub fn read<T: Deserialize<'a>>(self) -> Result<T, ReadError> {
        self.placing(PhantomData.deserialize(self))
    }

    pub fn placing<T>(self, read: Result<T, ValueError>) -> Result<T, ReadError> {
        read.map_err(|error| match error {
            ValueError::Placed(error) => error,
            ValueError::Unplaced(message) => self.error_in_whole(self.span().start, message),
        })
    }

    pub fn items_of(self, shape: Shape) -> Result<impl Iterator<Item = Item<'a>>, ReadError> {
        let message = match shape {
            _ if shape == self.shape() => return Ok(self.items()),
            Shape::List => "A list is needed here, in square brackets.".to_owned(),
            Shape::Map => "Names and values are needed here, as in `{\"name\": …}`.".to_owned(),
            _ => format!(
                "A `(` is needed here, in place of `{}`.",
                self.start_of_text()
            ),
        };
        Err(self.error(message))
    }

    /// The fields of a struct, whose name may be left out.
    pub fn fields_of(self, name: &str, keys: &[&str]) -> Result<Brackets<'a>, ReadError> {
        self.items_of(Shape::Call).map(drop)?;
        if let Some(other) = self.name().filter(|other| *other != name) {
            return Err(self.error(format!(
                "`{other:.60}` stands where `{name}` should. Is this the right file?"
            )));
        }
        let brackets = Brackets::of(self, None);
        brackets.check_named(keys)?;
        Ok(brackets)
    }

    pub fn require_name(self) -> Result<&'a str, ReadError> {
        let is_name =
            |name: &&str| name.starts_with(|first: char| first.is_alphabetic() || first == '_');
        self.name().filter(is_name).ok_or_else(|| {
            let needed = format!(
                "A name is needed here, in place of `{}`.",
                self.start_of_text()
            );
            self.error(self.without_quotes(char::is_alphabetic).unwrap_or(needed))
        })
    }

    fn start_of_text(self) -> String {
        format!(
            "{:.40}",
            tokens(self.text()).next().map_or("", |token| token.text)
        )
    }

    /// The remedy for a word in quotes, if it starts as it should.
    fn without_quotes(self, is_start: fn(char) -> bool) -> Option<String> {
        let word = self.text().strip_prefix('"')?.strip_suffix('"')?;
        (word.starts_with(is_start) && word.chars().all(char::is_alphanumeric))
            .then(|| format!("Write `{word:.40}` without quotes."))
    }

    fn number<T: FromStr + DeserializeOwned>(self, needed: &str) -> Result<T, ReadError> {
        let text = self.text();
        let number = match self.shape() {
            Shape::Word if text.bytes().all(|byte| byte.is_ascii_digit()) => text.parse().ok(),
            Shape::Word => ron::from_str(text).ok(),
            _ => None,
        };
        number.ok_or_else(|| {
            self.error(
                self.without_quotes(char::is_numeric)
                    .as_deref()
                    .unwrap_or(needed),
            )
        })
    }

    fn string(self) -> Result<Cow<'a, str>, ReadError> {
        let text = self.text();
        if self.shape() != Shape::Quoted {
            return Err(self.error(NEEDS_QUOTES));
        } else if text.starts_with('"') && !text.contains('\\') {
            return Ok(text[1..text.len() - 1].into());
        }
        ron::from_str::<String>(text).map(Cow::Owned).map_err(|error| {
            let ron::error::Position { line, col } = error.span.end;
            let line_start: usize = text.split_inclusive('\n').take(line - 1).map(str::len).sum();
            let read: usize = text[line_start..].chars().take(col - 1).map(char::len_utf8).sum();
            match text[..line_start + read].rfind('\\').filter(|_| text.starts_with('"')) {
                Some(backslash) => self.error_in_whole(self.span().start + backslash,
                    "A backslash starts an escape here. Write `\\\\` for a backslash itself, and `\\u{0}` for glyph 0."),
                None => self.error(NEEDS_QUOTES),
            }
        })
    }
}

macro_rules! numbers {
    ($needed:expr, $($method:ident $visit:ident),*) => {$(
        fn $method<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, ValueError> {
            visitor.$visit(self.number($needed)?)
        }
    )*};
}

impl<'de> Deserializer<'de> for Node<'de> {
    type Error = ValueError;

    numbers!(WHOLE_NUMBER, deserialize_u8 visit_u8, deserialize_u16 visit_u16, deserialize_u32 visit_u32, deserialize_u64 visit_u64,
        deserialize_i32 visit_i32, deserialize_i64 visit_i64);
    numbers!("A number is needed here.", deserialize_f32 visit_f32, deserialize_f64 visit_f64);

    serde::forward_to_deserialize_any!(i8 i16 char bytes byte_buf unit unit_struct newtype_struct tuple tuple_struct);

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, ValueError> {
        match self.shape() {
            Shape::List | Shape::Call => visitor.visit_seq(Items::new(self.items())),
            Shape::Map => visitor.visit_map(Items::new(self.items())),
            Shape::Quoted if !self.text().starts_with('b') => self.deserialize_str(visitor),
            Shape::Word | Shape::Quoted => match ron::from_str(self.text()) {
                Ok(ron::Value::Number(number)) => number.visit(visitor),
                Ok(ron::Value::Bytes(bytes)) => visitor.visit_byte_buf(bytes),
                _ => visitor.visit_unit(),
            },
        }
    }

    fn deserialize_bool<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, ValueError> {
        let found = self.start_of_text();
        let message = match found.trim_matches('"').to_lowercase().as_str() {
            _ if let Ok(value) = self.text().parse() => return visitor.visit_bool(value),
            "true" | "on" | "yes" | "1" => format!("Write `true` in place of `{found}`."),
            "false" | "off" | "no" | "0" => format!("Write `false` in place of `{found}`."),
            _ => "Write `true` or `false` here.".to_owned(),
        };
        Err(self.error(message).into())
    }

    fn deserialize_str<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, ValueError> {
        visitor.visit_str(&self.string()?)
    }

    fn deserialize_string<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, ValueError> {
        visitor.visit_string(self.string()?.into_owned())
    }

    /// `Some` may be left out.
    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, ValueError> {
        match (self.name(), self.shape()) {
            (Some("None"), Shape::Word) => visitor.visit_none(),
            (Some("Some"), Shape::Call) => visitor.visit_some(Brackets::of(self, None).only()?),
            _ => visitor.visit_some(self),
        }
    }

    fn deserialize_seq<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, ValueError> {
        visitor.visit_seq(Items::new(self.items_of(Shape::List)?))
    }

    fn deserialize_map<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, ValueError> {
        visitor.visit_map(Items::new(self.items_of(Shape::Map)?))
    }

    fn deserialize_struct<V: Visitor<'de>>(
        self,
        name: &str,
        keys: &[&str],
        visitor: V,
    ) -> Result<V::Value, ValueError> {
        visitor.visit_map(Items::new(self.fields_of(name, keys)?.items.into_iter()))
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        _: &str,
        _: &[&str],
        visitor: V,
    ) -> Result<V::Value, ValueError> {
        visitor.visit_enum(Brackets::of(self, None))
    }

    fn deserialize_identifier<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, ValueError> {
        visitor.visit_str(self.require_name()?)
    }

    fn deserialize_ignored_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, ValueError> {
        visitor.visit_unit()
    }
}

/// The items of a list or a map, or the fields of a struct.
struct Items<'a, I> {
    rest: I,
    /// Of the key that was read last.
    value: Option<Node<'a>>,
}

impl<I> Items<'_, I> {
    fn new(rest: I) -> Self {
        Self { rest, value: None }
    }
}

fn read_seed<'de, S: DeserializeSeed<'de>>(
    node: Node<'de>,
    seed: S,
) -> Result<S::Value, ValueError> {
    Ok(node.placing(seed.deserialize(node))?)
}

impl<'de, I: Iterator<Item = Item<'de>>> SeqAccess<'de> for Items<'de, I> {
    type Error = ValueError;

    fn next_element_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, ValueError> {
        self.rest
            .next()
            .map(|item| read_seed(item.value, seed))
            .transpose()
    }
}

impl<'de, I: Iterator<Item = Item<'de>>> MapAccess<'de> for Items<'de, I> {
    type Error = ValueError;

    fn next_key_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, ValueError> {
        let item = self.rest.next();
        self.value = item.map(|item| item.value);
        item.and_then(|item| item.key)
            .map(|key| read_seed(key, seed))
            .transpose()
    }

    fn next_value_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<S::Value, ValueError> {
        read_seed(
            self.value
                .ok_or_else(|| ValueError::Unplaced("A value is missing.".to_owned()))?,
            seed,
        )
    }
}

/// A name and what stands in its brackets, such as a step.
pub(in crate::script) struct Brackets<'a> {
    pub node: Node<'a>,
    pub items: Vec<Item<'a>>,
    /// How it might be written, for a message.
    example: Option<&'a str>,
}

impl<'a> Brackets<'a> {
    pub fn of(node: Node<'a>, example: Option<&'a str>) -> Self {
        Self {
            node,
            items: node.items().collect(),
            example,
        }
    }

    fn name(&self) -> &'a str {
        self.node.name().unwrap_or_default()
    }

    fn error_after_name(&self, message: String) -> ReadError {
        let name_length = tokens(self.node.text()).next().map_or(0, |name| name.end());
        self.node
            .error_in_whole(self.node.span().start + name_length, message)
    }

    pub fn wrong_shape(&self) -> ReadError {
        let name = self.name();
        let message = match (self.example, self.node.shape()) {
            (Some(example), Shape::Call) => format!("`{name}` is written as in `{example}`."),
            (Some(example), _) => format!("`{name}` needs brackets. Write it as in `{example}`."),
            (None, _) => format!(
                "`{name:.60}` does not have the right values in its brackets. Check each value and its name."
            ),
        };
        match self.items.first() {
            Some(first) => self.node.error_in_whole(first.span().start, message),
            None => self.error_after_name(message),
        }
    }

    pub fn check_absent(&self) -> Result<(), ReadError> {
        match self.node.shape() {
            Shape::Call => {
                Err(self
                    .error_after_name(format!("`{}` takes no brackets. Remove them.", self.name())))
            }
            _ => Ok(()),
        }
    }

    /// The value of `Name(value)`.
    pub fn only(&self) -> Result<Node<'a>, ReadError> {
        match self.items[..] {
            [Item { key: None, value }] => Ok(value),
            _ => Err(self.wrong_shape()),
        }
    }

    /// Each value must have a name of its own. `keys` are the names that it may have.
    pub fn check_named(&self, keys: &[&str]) -> Result<(), ReadError> {
        let names: Vec<_> = self.items.iter().filter_map(|item| item.key).collect();
        if names.is_empty() && self.items.len() == keys.len() && !keys.is_empty() {
            let named = keys
                .iter()
                .zip(&self.items)
                .map(|(key, item)| format!("{key}: {:.40}", item.value.text()));
            let message = format!(
                "Each value needs its name here. Write `{}({})`.",
                self.name(),
                Vec::from_iter(named).join(", ")
            );
            return Err(self
                .node
                .error_in_whole(self.items[0].span().start, message));
        }
        if let Some(item) = self.items.iter().find(|item| item.key.is_none()) {
            let value = item.value;
            return Err(match self.example {
                Some(_) => self.wrong_shape(),
                None => self.node.error_in_whole(
                    value.span().start,
                    format!(
                        "`{}` needs a name and a colon before it.",
                        value.start_of_text()
                    ),
                ),
            });
        }
        for key in keys {
            if let Some(repeat) = names.iter().filter(|name| name.name() == Some(key)).nth(1) {
                return Err(repeat.error(format!("The field `{key}` is given twice. Remove one.")));
            }
        }
        match self.node.shape() {
            Shape::Call => Ok(()),
            _ => Err(self.wrong_shape()),
        }
    }
}

impl<'de> EnumAccess<'de> for Brackets<'de> {
    type Error = ValueError;
    type Variant = Self;

    fn variant_seed<S: DeserializeSeed<'de>>(
        self,
        seed: S,
    ) -> Result<(S::Value, Self), ValueError> {
        let variant = seed.deserialize(StrDeserializer::<ValueError>::new(
            self.node.require_name()?,
        ));
        Ok((variant.map_err(|error| self.node.error(error))?, self))
    }
}

impl<'de> VariantAccess<'de> for Brackets<'de> {
    type Error = ValueError;

    fn unit_variant(self) -> Result<(), ValueError> {
        Ok(self.check_absent()?)
    }

    fn newtype_variant_seed<S: DeserializeSeed<'de>>(
        self,
        seed: S,
    ) -> Result<S::Value, ValueError> {
        read_seed(self.only()?, seed)
    }

    fn tuple_variant<V: Visitor<'de>>(self, _: usize, visitor: V) -> Result<V::Value, ValueError> {
        visitor.visit_seq(Items::new(self.items.into_iter()))
    }

    fn struct_variant<V: Visitor<'de>>(
        self,
        keys: &[&str],
        visitor: V,
    ) -> Result<V::Value, ValueError> {
        self.check_named(keys)?;
        visitor.visit_map(Items::new(self.items.into_iter()))
    }
}
