//! What `hexdump`, `xxd` and `od` print: on each line an offset, groups of digits, and maybe the characters.

mod groups;
mod line;
mod no_offsets;
mod offsets;

pub(super) use line::recognises;
pub(super) use no_offsets::refusal_without_offsets;
pub(super) use offsets::read;
