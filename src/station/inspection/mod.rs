//! The scripts that we write for a model: its inspection, and the check of what we assume of it. No I/O.

mod assumptions;
mod draft;
mod unit;

pub use assumptions::assumptions;
pub use unit::inspection;

#[cfg(test)]
mod tests;
