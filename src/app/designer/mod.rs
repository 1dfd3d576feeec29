//! Designing screens by pointing and typing.

mod dials;
mod draft;
mod edits;
mod fields;
mod following;
mod languages;
mod menus;
mod sheet;
mod state;
mod typing;
mod view;
mod walking;

pub use dials::{Dial, Scale};
pub use draft::{Caret, NotDesigned, ScreenDraft};
pub use following::{Following, LineState};
pub use sheet::{Area, Element};
pub use state::Designer;
pub use view::View;
