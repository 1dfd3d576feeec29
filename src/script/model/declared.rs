//! A map by name that keeps the author's order.

use unicode_normalization::UnicodeNormalization;

/// Names are compared in Unicode NFC, so it does not matter how an editor saved an accent.
#[derive(Clone, Debug, PartialEq)]
pub struct Declared<T>(Vec<(String, T)>);

impl<T> Default for Declared<T> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

pub fn is_same_name(one: &str, other: &str) -> bool {
    one == other || (!one.is_ascii() && !other.is_ascii() && one.nfc().eq(other.nfc()))
}

impl<T> Declared<T> {
    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn iter(&self) -> impl Iterator<Item = (&str, &T)> {
        self.0.iter().map(|(name, item)| (name.as_str(), item))
    }

    pub fn iter_mut(&mut self) -> impl Iterator<Item = (&str, &mut T)> {
        self.0.iter_mut().map(|(name, item)| (name.as_str(), item))
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.iter().map(|(name, _)| name)
    }

    pub fn position(&self, name: &str) -> Option<usize> {
        self.names().position(|held| is_same_name(held, name))
    }

    pub fn get(&self, name: &str) -> Option<&T> {
        self.position(name).map(|place| &self.0[place].1)
    }

    pub fn get_mut(&mut self, name: &str) -> Option<&mut T> {
        self.position(name).map(|place| &mut self.0[place].1)
    }

    /// Replaces the entry of that name in place, or else adds it at the end.
    pub fn insert(&mut self, name: &str, item: T) {
        match self.get_mut(name) {
            Some(held) => *held = item,
            None => self.0.push((name.to_owned(), item)),
        }
    }

    pub(in crate::script) fn insert_all(&mut self, other: &Self)
    where
        T: Clone,
    {
        for (name, item) in other.iter() {
            self.insert(name, item.clone());
        }
    }

    pub fn remove(&mut self, name: &str) -> Option<T> {
        self.position(name).map(|place| self.0.remove(place).1)
    }

    pub fn move_to(&mut self, name: &str, place: usize) {
        if let Some(old) = self.position(name) {
            let entry = self.0.remove(old);
            self.0.insert(place.min(self.0.len()), entry);
        }
    }

    pub(in crate::script) fn retain(&mut self, mut keeps: impl FnMut(&str) -> bool) {
        self.0.retain(|(name, _)| keeps(name));
    }

    /// Changes the name alone. `Script::rename` changes what refers to it too.
    pub(in crate::script) fn rename(&mut self, old: &str, new: &str) {
        if let Some(place) = self.position(old) {
            new.clone_into(&mut self.0[place].0);
        }
    }
}

impl<T> FromIterator<(String, T)> for Declared<T> {
    fn from_iter<I: IntoIterator<Item = (String, T)>>(entries: I) -> Self {
        let mut declared = Self::default();
        for (name, item) in entries {
            declared.insert(&name, item);
        }
        declared
    }
}
