//! The controls that the panels share.

mod buttons;
pub mod canvas;
mod commands;
mod dialog;
pub mod fitted_display;
mod focus;
pub mod form;
mod glyph_text;
pub mod glyph_tools;
mod inks;
mod kept_mesh;
mod key_grid;
mod layout;
mod meaning;
mod number;
pub mod picker;
mod popups;
mod row_editor;
mod slider;
pub mod step_form;
mod text;

pub use buttons::{
    MEMORY_MARK, bare, filled, filled_with_icon, icon, icon_button, icon_button_if, labelled,
    quiet, segmented, toggle,
};
pub use commands::{
    Drafts, command_button, is_saving_locked, memory_mark, named_send_button, send_button, switch,
    with_bytes,
};
pub use dialog::{dialog, dialog_buttons};
pub use focus::{
    focus_if_free, focus_next_control, focus_ring, follow_focus, keep_arrow_keys,
    send_focus_to_editor, take_focus_for_editor,
};
pub use glyph_text::{paint_with_glyphs, readable, show_glyphs_of, spoken};
pub use inks::Inks;
pub use key_grid::{KEYS_IN_A_ROW, key_grid};
pub use layout::{
    at_right, callout, callout_with_remedy, captioned, hint, label_width, level_icon, level_mark,
    note, row, row_label, section, strong, wide_row,
};
pub use meaning::understood;
pub use number::NumberField;
pub use popups::{dropdown, dropdown_list, list_item, popup};
pub use row_editor::RowEditor;
pub use slider::{LevelSlider, rail};
pub use text::{
    display_field, entered, field, insert_at_caret, matches, name_field, placeholder,
    select_all_on_focus,
};
