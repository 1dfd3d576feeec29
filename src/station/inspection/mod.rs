//! Generates two scripts for a model: the inspection of a unit, and the test of our assumptions. No I/O.

mod assumptions;
mod draft;
mod unit;

pub use assumptions::assumptions;
pub use unit::inspection;

#[cfg(test)]
mod tests;
