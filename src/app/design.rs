//! The rules of designing screens by pointing and typing.

mod dials;
mod draft;
mod edits;
mod fields;
mod sheet;
mod typing;
mod view;

pub use dials::{Dial, Scale};
pub use draft::{Caret, NotDesigned, ScreenDraft, as_declared};
pub use edits::apply;
pub use sheet::{Area, Element};
pub use view::{View, place_of};
