//! Text fields.

use eframe::egui::text::{CCursor, CCursorRange};
use eframe::egui::{Align2, FontId, Id, Key, Margin, Response, RichText, TextEdit, Ui, vec2};

use super::glyph_text::{from_readable, paint_field_glyphs};
use super::readable;
use crate::ui::theme::{ROW, TEXT_SIZE};

pub(super) const FIELD_MARGIN: i8 = 6;
/// At this size a character is ten points wide, so each dot of a glyph gets two points.
pub(super) const DISPLAY_TEXT_SIZE: f32 = 17.0;

/// Whether every word of a search is somewhere in the text.
pub fn matches(search: &str, text: &str) -> bool {
    let text = text.to_lowercase();
    search
        .to_lowercase()
        .split_whitespace()
        .all(|word| text.contains(word))
}

pub fn field(text: &mut String, width: f32) -> TextEdit<'_> {
    TextEdit::singleline(text)
        .desired_width(width)
        .min_size(vec2(0.0, ROW))
        .align(Align2::LEFT_CENTER)
        .margin(Margin::symmetric(FIELD_MARGIN, 0))
}

/// In italics, so that it can't be mistaken for typed text.
pub fn placeholder(text: impl Into<String>) -> RichText {
    RichText::new(text)
        .font(FontId::proportional(TEXT_SIZE))
        .italics()
}

pub fn entered(response: &Response) -> bool {
    response.lost_focus() && response.ctx.input(|input| input.key_pressed(Key::Enter))
}

/// A field for a name that other things refer to. Returns the new name only on Enter or when the focus leaves. Esc
/// keeps the old name.
pub fn name_field(ui: &mut Ui, label: &str, name: &str, width: f32) -> Option<String> {
    let id = Id::unique((label, name));
    let typed = ui.data_mut(|data| data.remove_temp::<String>(id));
    let mut text = typed.unwrap_or_else(|| name.to_owned());
    let response = ui
        .add(field(&mut text, width).id(id))
        .accessible_name(label);
    select_all_on_focus(&response, &text);
    if response.has_focus() {
        ui.data_mut(|data| data.insert_temp(id, text));
        return None;
    }
    let is_given_up = ui.input(|input| input.key_pressed(Key::Escape));
    (text.trim() != name && !is_given_up).then(|| text.trim().to_owned())
}

/// A field for text that may hold glyphs, which it draws as their dots.
pub fn display_field(
    ui: &mut Ui,
    text: &mut String,
    width: f32,
    shape: impl FnOnce(TextEdit) -> TextEdit,
) -> Response {
    let mut shown = readable(text);
    let output =
        shape(field(&mut shown, width).font(FontId::monospace(DISPLAY_TEXT_SIZE))).show(ui);
    paint_field_glyphs(ui, output.galley_pos, &output.galley, output.text_clip_rect);
    let response = output.response.response;
    if response.changed() {
        *text = from_readable(&shown);
    }
    response
}

pub fn insert_at_caret(ui: &Ui, id: Id, text: &mut String, character: char) {
    let mut state = TextEdit::load_state(ui.ctx(), id).unwrap_or_default();
    let length = text.chars().count();
    let caret = state
        .cursor
        .char_range()
        .map_or(length, |range| usize::from(range.primary.index).min(length));
    let offset = text
        .char_indices()
        .nth(caret)
        .map_or(text.len(), |(offset, _)| offset);
    text.insert(offset, character);
    state
        .cursor
        .set_char_range(Some(CCursorRange::one(CCursor::new(caret + 1))));
    TextEdit::store_state(ui.ctx(), id, state);
    ui.memory_mut(|memory| memory.request_focus(id));
}

/// Selects a field's text as the field gets the focus, so that what is typed replaces it.
pub fn select_all_on_focus(response: &Response, text: &str) {
    if response.gained_focus() {
        let mut state = TextEdit::load_state(&response.ctx, response.id).unwrap_or_default();
        let all = CCursorRange::two(CCursor::new(0), CCursor::new(text.chars().count()));
        state.cursor.set_char_range(Some(all));
        TextEdit::store_state(&response.ctx, response.id, state);
    }
}
