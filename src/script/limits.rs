//! How large a script may be.

pub const MOST_STEPS: usize = 1_000_000;
pub const DEEPEST_NESTING: u8 = 32;

/// In bytes, of a value that a run gives to a variable, and of any other text that it fills in and does not draw.
pub const LONGEST_VALUE: usize = 4096;
