//! The value of a constant expression. Its type matters: `print(65)` and `print('A')` differ.

use crate::notation::error::{BytesRefusal, Reason};
use crate::notation::number;

#[derive(Clone)]
pub(super) enum Constant {
    Number(u32),
    Character(u8),
    Text(Vec<u8>),
    Array(Vec<u8>),
    /// A C array, padded with zeros up to its size.
    Buffer {
        bytes: Vec<u8>,
        size: usize,
    },
}

impl Constant {
    pub fn is_scalar(&self) -> bool {
        matches!(self, Self::Number(_) | Self::Character(_))
    }

    /// How many bytes were written out for it.
    pub fn length(&self) -> usize {
        match self {
            Self::Number(_) | Self::Character(_) => 1,
            Self::Text(bytes) | Self::Array(bytes) | Self::Buffer { bytes, .. } => bytes.len(),
        }
    }

    /// What code may give as the length of a sequence: with or without the zeros that C adds.
    pub fn sizes(&self) -> Vec<usize> {
        match self {
            Self::Number(_) | Self::Character(_) => Vec::new(),
            Self::Array(bytes) => vec![bytes.len()],
            Self::Text(bytes) => vec![bytes.len(), bytes.len() + 1],
            Self::Buffer { bytes, size } => vec![bytes.len(), *size],
        }
    }

    pub fn into_bytes(self, place: &str) -> Result<Vec<u8>, BytesRefusal> {
        match self {
            Self::Number(number) => Ok(vec![number::byte(number, place)?]),
            Self::Character(byte) => Ok(vec![byte]),
            Self::Text(bytes) | Self::Array(bytes) | Self::Buffer { bytes, .. } => Ok(bytes),
        }
    }

    /// The one byte of a number, a character or a text of one character.
    pub fn into_byte(self, place: &str) -> Result<u8, BytesRefusal> {
        match self.into_bytes(place)?[..] {
            [byte] => Ok(byte),
            _ => Err(BytesRefusal::naming(place, Reason::NotAByte)),
        }
    }
}

/// An argument of a call, with the text that it starts at.
pub(super) struct Argument<'a> {
    /// `None` for a name that has no value here, such as a port's.
    pub value: Option<Constant>,
    pub place: &'a str,
}

impl Argument<'_> {
    pub fn known(&self) -> Result<Constant, BytesRefusal> {
        self.value
            .clone()
            .ok_or_else(|| BytesRefusal::naming(self.place, Reason::UnknownName))
    }

    pub fn bytes(&self) -> Result<Vec<u8>, BytesRefusal> {
        self.known()?.into_bytes(self.place)
    }

    pub fn byte(&self) -> Result<u8, BytesRefusal> {
        self.known()?.into_byte(self.place)
    }

    pub fn count(&self) -> Result<usize, BytesRefusal> {
        match self.known()? {
            Constant::Number(count) => Ok(count as usize),
            _ => Err(BytesRefusal::naming(self.place, Reason::Unexpected)),
        }
    }

    pub fn is_sequence(&self) -> bool {
        self.value.as_ref().is_some_and(|value| !value.is_scalar())
    }

    pub fn is_number(&self) -> bool {
        matches!(self.value, Some(Constant::Number(_)))
    }
}
