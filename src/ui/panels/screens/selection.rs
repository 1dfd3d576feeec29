//! What is at the caret: the selected field or glyph, or else what can be put there.

use eframe::egui::{Button, FontId, Ui};
use lucide_icons::Icon;

use super::{field_form, shelf};
use crate::app::{
    App, DesignRequest, DisplayInput, Element, LanguageEdit, Requests, ScreenEdit, View,
};
use crate::emulator::Position;
use crate::layout::{Role, Section};
use crate::ui::keys;
use crate::ui::widgets::{self, form, hint, picker, placeholder, row};

pub fn show(ui: &mut Ui, app: &App, view: &View, requests: &mut Requests) {
    let designer = app.workspace().designer();
    let cell = designer.caret().cell;
    written_row(ui, view, requests, cell.row);
    let Some(element) = designer.selected() else {
        insertions(ui, app, view, requests, cell);
        return;
    };
    let name = designer.inner_field().unwrap_or(&element.name);
    let field = app.workspace().script().fields.get(name);
    match field {
        Some(field) => field_form::identity(ui, app, requests, name, field),
        None => other_element(ui, requests, element),
    }
    if *name == element.name {
        place(ui, view, requests, element);
    } else {
        row(ui, "It is in", |ui| {
            field_button(ui, requests, &element.name)
        });
    }
    match field {
        Some(field) => field_form::properties(ui, app, requests, name, field),
        None => glyphs(ui, app, requests, cell),
    }
}

fn field_button(ui: &mut Ui, requests: &mut Requests, name: &str) {
    if ui
        .button(format!("{name:.20}"))
        .accessible_name(format!("Edit the field {name}"))
        .clicked()
    {
        requests.add(DesignRequest::OpenField(name.to_owned()));
    }
}

/// The row as written in the script, including any text beyond the display.
fn written_row(ui: &mut Ui, view: &View, requests: &mut Requests, index: usize) {
    let mut text = view.rows().get(index).cloned().unwrap_or_default();
    row(ui, &format!("Row {}", index + 1), |ui| {
        let field = widgets::display_field(ui, &mut text, f32::INFINITY, |field| {
            field
                .font(FontId::monospace(12.5))
                .hint_text(placeholder("Type on the display, or here"))
        });
        if field.accessible_name("The row as text").changed() {
            requests.add(ScreenEdit::Row(index, text.clone()));
        }
    });
}

fn insertions(ui: &mut Ui, app: &App, view: &View, requests: &mut Requests, cell: Position) {
    row(ui, "Insert", |ui| {
        let button = ui
            .add(widgets::labelled(Icon::SquareDashed, "Field"))
            .accessible_name("Insert a field");
        let mut chosen = None;
        widgets::popup(&button, |ui| chosen = fields(ui, app, cell));
        if let Some(edit) = chosen {
            requests.add(edit);
            keys::focus_display(ui.ctx());
        }
        if let Some(character) = picker::characters(ui, app, "Character", "Insert a character") {
            requests.add(ScreenEdit::Display(DisplayInput::Text(character.into())));
            keys::focus_display(ui.ctx());
        }
        for (label, tip, words, edit) in [
            (
                "Translate",
                "Makes the words under the caret a text, which has a version in each language.",
                Some(cell),
                LanguageEdit::TranslateAt(cell),
            ),
            (
                "Translate all",
                "Makes texts of all the words on this screen.",
                None,
                LanguageEdit::TranslateScreen,
            ),
        ] {
            if ui
                .add_enabled(view.has_words(words), Button::new(label))
                .on_hover_text(tip)
                .on_disabled_hover_text(tip)
                .clicked()
            {
                requests.add(edit);
            }
        }
    });
    glyphs(ui, app, requests, cell);
}

fn glyphs(ui: &mut Ui, app: &App, requests: &mut Requests, cell: Position) {
    if let Some(glyph) = row(ui, "Glyphs", |ui| shelf::show(ui, app)) {
        requests.add(ScreenEdit::PutGlyph(cell, glyph));
        keys::focus_display(ui.ctx());
    }
}

/// A new field, or one that the script has already.
fn fields(ui: &mut Ui, app: &App, cell: Position) -> Option<ScreenEdit> {
    ui.set_width(232.0);
    let mut chosen = None;
    let new = widgets::list_item(ui, false, "New field", "or drag across cells");
    if new.clicked() {
        chosen = Some(ScreenEdit::InsertField(cell));
    }
    if let Some(name) = field_form::declared_names(ui, app, 240.0) {
        chosen = Some(ScreenEdit::PutField(cell, name));
    }
    if chosen.is_some() {
        ui.close();
    }
    chosen
}

fn other_element(ui: &mut Ui, requests: &mut Requests, element: &Element) {
    let label = match element.role {
        Role::Glyph => "Glyph",
        Role::Text => "Text",
        Role::Variable => "Variable",
        Role::Field | Role::Unknown => "Unknown",
    };
    row(ui, label, |ui| {
        ui.label(format!("{:.24}", element.name));
        match element.role {
            Role::Glyph if ui.button("Edit the drawing").clicked() => {
                requests.edit_glyph(&element.name);
            }
            Role::Text if ui.button("Edit the translations").clicked() => {
                requests.reveal(Section::Texts, &element.name)
            }
            Role::Variable => hint(ui, "It is as wide as its value."),
            _ => {}
        }
    });
}

fn place(ui: &mut Ui, view: &View, requests: &mut Requests, element: &Element) {
    let device = view.display().device();
    let from = element.area.corner;
    let mut column = from.column as u32 + 1;
    let mut line = from.row as u32 + 1;
    row(ui, "Column", |ui| {
        let across = form::number(ui, "Its column", &mut column, 1..=device.columns);
        ui.weak("Row");
        let down = form::number(ui, "Its row", &mut line, 1..=device.rows);
        if across.changed() || down.changed() {
            let to = Position {
                column: column as usize - 1,
                row: line as usize - 1,
            };
            requests.add(ScreenEdit::Move { from, to });
        }
        if widgets::icon_button(ui, Icon::Trash2, "Take it off the screen").clicked() {
            requests.add(ScreenEdit::Erase(from));
        }
        for (place, inner) in view.fields_inside(&element.name).iter().enumerate() {
            if place == 0 {
                ui.weak("It holds");
            }
            field_button(ui, requests, inner);
        }
    });
}
