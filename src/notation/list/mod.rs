//! A list of numbers and quoted text, as manuals, uProject and terminals write it.

mod brackets;
mod items;
mod radix;
mod read;
mod recognise;

pub(super) use items::label;
pub(super) use read::read;
pub(super) use recognise::recognises;
