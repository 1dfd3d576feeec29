//! Which fields and texts hold which others. It finds those that can't be drawn, before anything is.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use super::{Design, Fault, Piece, ScreenField, names, nfc, pieces};

pub const MAX_DEPTH: usize = 8;
/// How many pieces a field or a text may come to, with all that it holds.
pub const MAX_PIECES: usize = 10_000;

/// A field or a text.
#[derive(Default)]
struct Holder<'a> {
    /// Each field or text that it holds, with how often it may be drawn there.
    inside: BTreeMap<&'a str, usize>,
    pieces: usize,
}

#[derive(Default)]
pub(super) struct Nesting {
    /// For each field or text, the fields anywhere inside it.
    pub fields_inside: BTreeMap<String, Vec<String>>,
    pub faults: BTreeMap<String, Fault>,
}

impl Design {
    fn key_of(&self, name: &str) -> Option<&str> {
        let name = nfc(name);
        let field = self.fields.get_key_value(name.as_ref()).map(|(key, _)| key);
        let text = || {
            self.translations
                .texts
                .get_key_value(name.as_ref())
                .map(|(key, _)| key)
        };
        field.or_else(text).map(String::as_str)
    }

    fn holder_of(&self, texts: &[String]) -> Holder<'_> {
        let mut holder = Holder::default();
        for piece in texts.iter().flat_map(|text| pieces(text)) {
            holder.pieces += 1;
            if let Piece::Name(name) = piece
                && let Some(key) = self.key_of(name)
            {
                *holder.inside.entry(key).or_default() += 1;
            }
        }
        holder
    }

    fn holders(&self) -> BTreeMap<&str, Holder<'_>> {
        let mut holders = BTreeMap::new();
        for (name, translations) in &self.translations.texts {
            // Only one language is drawn at a time.
            let mut most = Holder::default();
            for holder in translations.chunks(1).map(|text| self.holder_of(text)) {
                most.pieces = most.pieces.max(holder.pieces);
                for (key, count) in holder.inside {
                    let known = most.inside.entry(key).or_default();
                    *known = count.max(*known);
                }
            }
            holders.insert(name.as_str(), most);
        }
        for (name, field) in &self.fields {
            let mut holder = self.holder_of(field.texts());
            holder
                .inside
                .extend(self.text_shown_by(name, field).map(|text| (text, 1)));
            holders.insert(name.as_str(), holder);
        }
        holders
    }

    /// This name, and every name that it holds however deep and in any language.
    pub fn names_in(&self, name: &str) -> BTreeSet<String> {
        let (mut found, mut open) = (BTreeSet::new(), vec![nfc(name).into_owned()]);
        while let Some(name) = open.pop() {
            let field = self.fields.get(&name);
            let shown = field.and_then(|field| self.text_shown_by(&name, field));
            let texts = field
                .map(ScreenField::texts)
                .or(self.translations.get(&name))
                .unwrap_or_default();
            if found.insert(name) {
                let inner = texts.iter().flat_map(|text| names(text)).chain(shown);
                open.extend(inner.map(|inner| nfc(inner).into_owned()));
            }
        }
        found
    }

    /// The text that a `Text` field shows in place of a variable.
    pub fn text_shown_by(&self, name: &str, field: &ScreenField) -> Option<&str> {
        let of = field
            .variable(name)
            .filter(|_| matches!(field, ScreenField::Text { .. }))?;
        let (key, _) = self.translations.texts.get_key_value(nfc(of).as_ref())?;
        Some(key.as_str()).filter(|key| !self.fields.contains_key(*key))
    }

    /// Settles one level of nesting in each round. What is left holds itself, or is too deep.
    pub(super) fn nesting(&self) -> Nesting {
        let mut open = self.holders();
        let mut settled: HashMap<&str, (usize, BTreeSet<&str>)> = HashMap::new();
        let mut nesting = Nesting::default();
        for _ in 0..=MAX_DEPTH {
            let is_ready =
                |holder: &Holder| holder.inside.keys().all(|name| settled.contains_key(name));
            let ready: Vec<_> = open.extract_if(.., |_, holder| is_ready(holder)).collect();
            for (name, holder) in ready {
                let (mut pieces, mut fields) = (holder.pieces, BTreeSet::new());
                for (inner, count) in holder.inside {
                    pieces = pieces.saturating_add(count.saturating_mul(settled[inner].0));
                    fields.extend(&settled[inner].1);
                    fields.extend(self.fields.contains_key(inner).then_some(inner));
                }
                if pieces > MAX_PIECES {
                    nesting.faults.insert(
                        name.to_owned(),
                        Fault::TooManyPieces {
                            name: name.to_owned(),
                        },
                    );
                } else if !fields.is_empty() {
                    nesting.fields_inside.insert(
                        name.to_owned(),
                        fields.iter().map(ToString::to_string).collect(),
                    );
                }
                settled.insert(name, (pieces, fields));
            }
        }
        for &start in open.keys() {
            // Following what is unsettled for long enough can only end in a circle.
            let next = |name: &&str| {
                open[name]
                    .inside
                    .keys()
                    .copied()
                    .find(|inner| open.contains_key(inner))
            };
            let name = start.to_owned();
            let fault = match std::iter::successors(Some(start), next).nth(open.len()) {
                Some(circling) => Fault::HoldsItself {
                    name: circling.to_owned(),
                },
                None => Fault::NestedTooDeep { name: name.clone() },
            };
            nesting.faults.insert(name, fault);
        }
        nesting
    }
}
