//! What the code has declared and sent, and so which of its bytes count.
//!
//! If the code sends anything, the result is what it sends. Otherwise it is the data that the code declares, in order.

use std::collections::{HashMap, HashSet};

use super::value::Constant;
use crate::notation::declaration::is_named_as_length;
use crate::notation::error::{BytesRefusal, Channel, Reason};
use crate::notation::lexer::Token;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Origin {
    /// A value that stands alone.
    Loose,
    Declaration,
    Define,
}

struct LedgerEntry<'a> {
    /// Its name, or for a loose value its first token.
    name: &'a str,
    value: Constant,
    origin: Origin,
    is_used: bool,
}

pub(super) struct Ledger<'a> {
    entries: Vec<LedgerEntry<'a>>,
    names: HashMap<&'a str, usize>,
    sent: Option<Vec<u8>>,
    /// Counts up at the start and the end of each function.
    function: usize,
    sending_function: Option<usize>,
    port: Channel,
    /// How many more bytes may be copied out of names.
    budget: usize,
}

impl<'a> Ledger<'a> {
    pub fn new(budget: usize) -> Self {
        Self {
            entries: Vec::new(),
            names: HashMap::new(),
            sent: None,
            function: 0,
            sending_function: None,
            port: Channel::default(),
            budget,
        }
    }

    pub fn add(&mut self, name: &'a str, value: Constant, origin: Origin) {
        if origin != Origin::Loose {
            self.names.insert(name, self.entries.len());
        }
        self.entries.push(LedgerEntry {
            name,
            value,
            origin,
            is_used: false,
        });
    }

    /// The name's value can't be known from here on.
    pub fn forget(&mut self, name: &str) {
        self.names.remove(name);
    }

    /// Looks at a value, as `sizeof` does, without counting that as its use.
    pub fn peek(&self, name: &str) -> Option<&Constant> {
        Some(&self.entries[*self.names.get(name)?].value)
    }

    pub fn peek_mut(&mut self, name: &str) -> Option<&mut Constant> {
        Some(&mut self.entries[*self.names.get(name)?].value)
    }

    pub fn look_up(&mut self, name: &str) -> Result<Option<Constant>, BytesRefusal> {
        let Some(&index) = self.names.get(name) else {
            return Ok(None);
        };
        self.pay_for(name)?;
        self.entries[index].is_used = true;
        Ok(Some(self.entries[index].value.clone()))
    }

    pub fn holds_zero(&mut self, name: &str) -> Result<bool, BytesRefusal> {
        self.pay_for(name)?;
        Ok(
            matches!(self.peek(name), Some(Constant::Text(bytes) | Constant::Buffer { bytes, .. }) if bytes.contains(&0)),
        )
    }

    /// Charges a name's size to the budget. Names that refer to other names could double the bytes at each line.
    fn pay_for(&mut self, name: &str) -> Result<(), BytesRefusal> {
        let size = match self.peek(name) {
            Some(Constant::Buffer { bytes, size }) => bytes.len().max(*size),
            other => other.map_or(0, Constant::length),
        };
        self.budget = self
            .budget
            .checked_sub(size)
            .ok_or_else(|| BytesRefusal::at(name, Reason::UnfoldsTooFar))?;
        Ok(())
    }

    /// Marks the names among these tokens as settings, such as a port or a size, and not data.
    pub fn mark_used(&mut self, tokens: &[Token]) {
        for token in tokens {
            if let Some(&index) = self.names.get(token.text) {
                self.entries[index].is_used = true;
            }
        }
    }

    pub fn change_function(&mut self) {
        self.function += 1;
    }

    pub fn send(&mut self, port: &str, bytes: Vec<u8>, place: &str) -> Result<(), BytesRefusal> {
        if *self.sending_function.get_or_insert(self.function) != self.function {
            return Err(BytesRefusal::at(place, Reason::AnotherFunction));
        }
        self.port.keep_to(port, place)?;
        self.sent.get_or_insert_default().extend(bytes);
        Ok(())
    }

    pub fn first_loose(&self) -> Option<&'a str> {
        self.entries
            .iter()
            .find(|entry| entry.origin == Origin::Loose)
            .map(|entry| entry.name)
    }

    pub fn has_only_defines(&self) -> bool {
        self.sent.is_none()
            && self
                .entries
                .iter()
                .all(|entry| entry.origin == Origin::Define)
    }

    pub fn into_bytes(self) -> Result<Vec<u8>, BytesRefusal> {
        let has_only_defines = self.has_only_defines();
        let sizes: HashSet<usize> = self
            .entries
            .iter()
            .flat_map(|entry| entry.value.sizes())
            .collect();
        let is_length = |entry: &LedgerEntry| {
            is_named_as_length(entry.name)
                && matches!(entry.value, Constant::Number(size) if sizes.contains(&(size as usize)))
        };
        let unused: Vec<_> = self
            .entries
            .into_iter()
            .filter(|entry| !entry.is_used)
            .collect();
        let unsure =
            |entry: &LedgerEntry| Err(BytesRefusal::naming(entry.name, Reason::MaybeUnsent));
        if let Some(sent) = self.sent {
            // Unused command constants are common. But an array that is never sent is suspicious.
            let is_suspect = |entry: &&LedgerEntry| match entry.origin {
                Origin::Loose => true,
                Origin::Declaration => !entry.value.is_scalar(),
                Origin::Define => false,
            };
            return unused.iter().find(is_suspect).map_or(Ok(sent), unsure);
        }
        let has_sequence = unused
            .iter()
            .any(|entry| entry.origin != Origin::Loose && !entry.value.is_scalar());
        let mut bytes = Vec::new();
        for entry in &unused {
            match (entry.origin, entry.value.is_scalar()) {
                (Origin::Define, true) if !has_only_defines => {}
                (Origin::Define, false) if !has_only_defines => return unsure(entry),
                (Origin::Define, true) if unused.len() > 1 => return unsure(entry),
                (Origin::Declaration, true) if has_sequence && is_length(entry) => {}
                (Origin::Declaration, true) if has_sequence => return unsure(entry),
                _ => bytes.extend(entry.value.clone().into_bytes(entry.name)?),
            }
        }
        Ok(bytes)
    }
}
