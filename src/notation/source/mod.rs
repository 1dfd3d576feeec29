//! Source code: arrays, strings and constants, and the calls that send them. Nothing is executed, so
//! code that must be run, such as a loop or a sum, is refused.

mod assignment;
mod calls;
mod cursor;
mod expression;
mod functions;
mod language;
mod ledger;
mod sending;
mod setup;
mod statement;
mod value;

pub(super) use statement::read;
