//! Rows, values and a time in; pictures, slots and bytes out. No I/O and no clocks.
//!
//! ```text
//! Design + rows + values + ScreenClock ──Composer──► Scene ──Painter──► bytes
//! ```
//!
//! - A [`Design`] holds a script's [`Drawing`]s and [`ScreenField`]s. [`ScreenField::describe`] is the one
//!   description of each kind of field, for the check and for forms.
//! - A [`Composer`] fills rows in. The [`Scene`] has a [`Tile`] for each cell, a [`Placement`] for each
//!   `${name}`, the time of its next change, and its [`Fault`]s. It can always be drawn: what is wrong shows as
//!   `-`, `#` or `?`, or is cut. So a check reports the faults, and a run ignores them.
//! - [`Composer::budget`] says what holds the slots in the worst case, and [`Composer::check`] gives every
//!   fault of some rows, at any time.
//! - A [`Navigator`] knows where the user is in the [`Menus`]. It takes keys, and gives [`MenuRows`] and events.
//! - A [`Painter`] tracks one display, and turns a scene or a `PrintedText` into the fewest bytes. It never
//!   takes a script's [`OwnSlots`].
//!
//! The firmware library repeats these rules in C, and a test checks that both draw the same dots.

mod allocation;
mod assign;
mod big;
mod block;
mod budget;
mod clock;
mod compose;
mod decimal;
mod design;
mod drawing;
mod fault;
mod field;
mod gauge;
mod letters;
mod menu;
mod navigator;
mod nesting;
mod overdraw;
mod painter;
mod printed;
mod property;
mod redraw;
mod render;
mod render_field;
mod render_menu;
mod render_nested;
mod resend;
mod room;
mod slots;
mod startup;
mod template;
mod tile;
mod translations;

pub use allocation::Holder;
pub use big::{BIG_CHARACTERS, BigFont};
pub use budget::Budget;
pub use clock::ScreenClock;
pub use compose::{Composer, Placement, Role, Rows, Scene};
pub use decimal::{Bound, Decimal, NotANumber};
pub use design::{Design, NO_READING, Named, Section, Values, filled_length, is_no_reading, nfc};
pub use drawing::{Drawing, GlyphShapeError, Transform};
pub use fault::Fault;
pub use field::{Align, FieldForm, ScreenField, TimeFormat};
pub use gauge::{Ends, Growth, graph_tile, pushed};
pub use letters::{drawn_letters, letters_in_slots, read_back};
pub use menu::{EditRange, MAX_ITEMS, MAX_MENU_DEPTH, MenuItem, MenuKey, Menus};
pub use navigator::{MenuEvent, Navigator, Pressed};
pub use overdraw::Clearing;
pub use painter::{Painted, Painter, SlotState};
pub use property::{Property, PropertyValue};
pub use render::Renderer;
pub use render_menu::MenuRows;
pub use render_nested::Variant;
pub use resend::{is_unsaved, unsaved_setup};
pub use slots::{OwnSlots, SlotSet};
pub use template::{Piece, append, escaped, joined, names, pieces, unclosed_name, unescaped};
pub use tile::{Rank, Tile, tiles};
pub use translations::{DECIMAL_POINT, LANGUAGE, Language, Translations};

#[cfg(test)]
pub mod tests;
