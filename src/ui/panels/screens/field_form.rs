//! The form of a field, made from its description.

use std::mem::discriminant;
use std::ops::RangeInclusive;

use eframe::egui::{FontId, ScrollArea, TextStyle, Ui};
use lucide_icons::Icon;

use super::shelf;
use crate::app::{Addition, App, LanguageEdit, Requests, ScreenEdit};
use crate::layout::{FieldForm, LANGUAGE, Property, PropertyValue, ScreenField, Section};
use crate::ui::theme::{Palette, ROW, space};
use crate::ui::widgets::{self, placeholder, row};

/// The width that the kinds need side by side.
const KINDS_WIDTH: f32 = 392.0;
const TWO_TEXTS_WIDTH: f32 = 288.0;

/// The field's kind, name and variable.
pub fn identity(ui: &mut Ui, app: &App, requests: &mut Requests, name: &str, field: &ScreenField) {
    let kinds = row(ui, "Kind", |ui| ui.horizontal(|ui| kinds(ui, field)));
    kinds.response.on_hover_ui(|ui| {
        ui.label(field.clone().describe().help);
    });
    if let Some(kind) = kinds.inner {
        requests.add(ScreenEdit::ChangeKind(name.to_owned(), kind));
    }
    row(ui, "Name", |ui| {
        let width = ((ui.available_width() - 60.0) / 2.0).min(128.0);
        if let Some(new) = widgets::name_field(ui, "Name of the field", name, width) {
            requests.add(ScreenEdit::Rename(Section::Fields, name.to_owned(), new));
        }
        let mut changed = field.clone();
        for property in changed.describe().properties {
            if let PropertyValue::ShownVariable(of) = property.value {
                ui.weak("shows");
                variables(
                    ui,
                    app,
                    name,
                    of,
                    width,
                    matches!(field, ScreenField::Text { .. }),
                );
            }
        }
        if changed != *field {
            requests.add(ScreenEdit::ChangeField(name.to_owned(), changed));
        }
    });
}

fn kinds(ui: &mut Ui, field: &ScreenField) -> Option<usize> {
    let mut kinds = ScreenField::kinds(1);
    let is_its = |kind: &ScreenField| discriminant(kind) == discriminant(field);
    let current = kinds.iter().position(is_its);
    let names = kinds.iter_mut().map(|kind| kind.describe().kind);
    let options: Vec<_> = names.enumerate().collect();
    if ui.available_width() >= KINDS_WIDTH {
        ui.spacing_mut().button_padding.x = 6.0;
        return widgets::segmented(ui, "Kind", current, &options);
    }
    widgets::dropdown_list(ui, "Kind of field", options[current?].1, 128.0, options)
}

fn variables(
    ui: &mut Ui,
    app: &App,
    name: &str,
    of: &mut Option<String>,
    width: f32,
    takes_texts: bool,
) {
    let shown = of.clone().unwrap_or(name.to_owned());
    let script = app.workspace().script();
    let declared = script
        .variables
        .keys()
        .map(String::as_str)
        .filter(|other| *other != name);
    let others = declared.chain(script.texts.names().filter(|_| takes_texts));
    widgets::dropdown(ui, "Its variable", &shown, width, |ui| {
        ui.set_width(200.0);
        ScrollArea::vertical().max_height(240.0).show(ui, |ui| {
            for variable in std::iter::once(name).chain(others) {
                let aside = if variable == name { "its own" } else { "" };
                let item = widgets::list_item(ui, variable == shown, variable, aside);
                if item
                    .accessible_name(format!("Variable {variable}"))
                    .clicked()
                {
                    *of = (variable != name).then(|| variable.to_owned());
                    ui.close();
                }
            }
        });
    });
}

/// The properties that `identity` does not show, and the help text if there is room.
pub fn properties(
    ui: &mut Ui,
    app: &App,
    requests: &mut Requests,
    name: &str,
    field: &ScreenField,
) {
    let mut changed = field.clone();
    let FieldForm {
        help,
        mut properties,
        ..
    } = changed.describe();
    properties.retain(|property| !matches!(property.value, PropertyValue::ShownVariable(_)));
    let first_label = properties.first().map_or("", |property| property.label);
    let mut picked = None;
    row(ui, first_label, |ui| {
        for (place, Property { label, value, .. }) in properties.into_iter().enumerate() {
            if place > 0 {
                keep_together(ui, label, &value);
            }
            match value {
                PropertyValue::Texts(texts, range) => {
                    picked = self::texts(ui, app, name, texts, &range)
                }
                PropertyValue::Remark(unit) => {
                    drop(ui.add(widgets::field(unit, 48.0)).accessible_name(label))
                }
                value => widgets::step_form::property_control(ui, label, value),
            }
        }
    });
    help_if_it_fits(ui, help);
    if let Some(edit) = picked {
        requests.add(edit);
    } else if changed != *field {
        requests.add(ScreenEdit::ChangeField(name.to_owned(), changed));
    }
}

/// The help is shown in full or not at all. It is also in the kind's tooltip.
fn help_if_it_fits(ui: &mut Ui, help: &str) {
    let font = TextStyle::Body.resolve(ui.style());
    let colour = Palette::of(ui).weak;
    let lines = ui
        .painter()
        .layout(help.to_owned(), font, colour, ui.available_width());
    if lines.size().y <= ui.available_height() {
        ui.label(lines);
    }
}

/// Writes the label, on a new line if its control would not fit beside it.
fn keep_together(ui: &mut Ui, label: &str, input: &PropertyValue) {
    let control = match input {
        PropertyValue::Align(_) => 168.0,
        PropertyValue::Format(_) => 200.0,
        PropertyValue::OptionalFormat(_) => 116.0,
        PropertyValue::Optional(..)
        | PropertyValue::OptionalBound(_)
        | PropertyValue::OneOf(..) => 84.0,
        PropertyValue::Switch(_) => 24.0,
        _ => 56.0,
    };
    wrap_unless_room(ui, 6.5 * label.len() as f32 + control);
    if !matches!(
        input,
        PropertyValue::Switch(_) | PropertyValue::Optional(..) | PropertyValue::OptionalBound(_)
    ) {
        ui.weak(label);
    }
}

fn wrap_unless_room(ui: &mut Ui, width: f32) {
    if ui.available_size_before_wrap().x < width {
        ui.end_row();
        ui.set_row_height(ROW);
    }
}

/// Returns what was chosen from the menu of one of the texts.
fn texts(
    ui: &mut Ui,
    app: &App,
    name: &str,
    texts: &mut Vec<String>,
    range: &RangeInclusive<u32>,
) -> Option<ScreenEdit> {
    let mut picked = None;
    let mut removed = None;
    let can_remove = texts.len() > *range.start() as usize;
    // Two texts per line if there is room, each with its two buttons, and then the button that adds a text.
    let room = ui.available_width() - ROW - space::XS;
    let share = if room >= TWO_TEXTS_WIDTH {
        room / 2.0
    } else {
        room
    };
    let width = share - 2.0 * ROW - space::XS;
    ui.spacing_mut().item_spacing.x = 0.0;
    ui.spacing_mut().button_padding.x = space::XS;
    for (place, text) in texts.iter_mut().enumerate() {
        wrap_unless_room(ui, share - 1.0);
        let field = widgets::display_field(ui, text, width, |field| {
            let font = FontId::monospace(12.5);
            field.font(font).hint_text(placeholder("Blank"))
        });
        field.accessible_name(format!("Text {place}"));
        picked = text_menu(ui, app, name, place).or(picked);
        let remove = ui.add_enabled(can_remove, widgets::bare(Icon::X));
        if remove
            .accessible_name(format!("Remove text {place}"))
            .clicked()
        {
            removed = Some(place);
        }
        ui.add_space(space::XS);
    }
    if let Some(place) = removed {
        texts.remove(place);
    }
    let can_add = texts.len() < *range.end() as usize;
    if widgets::icon_button_if(ui, can_add, Icon::Plus, "Add a text").clicked() {
        texts.push(String::new());
    }
    ui.spacing_mut().item_spacing.x = space::S;
    ui.spacing_mut().button_padding.x = space::S;
    picked
}

fn text_menu(ui: &mut Ui, app: &App, name: &str, place: usize) -> Option<ScreenEdit> {
    let mut chosen = None;
    let button = widgets::icon_button(
        ui,
        Icon::Grid3X3,
        &format!("Add to text {place}, or translate it"),
    );
    widgets::popup(&button, |ui| {
        ui.set_width(264.0);
        let append = |addition| ScreenEdit::Append(name.to_owned(), place, addition);
        chosen = ui
            .horizontal_wrapped(|ui| shelf::show(ui, app))
            .inner
            .map(Addition::Glyph)
            .map(append);
        if widgets::list_item(ui, false, "Translate this text", "").clicked() {
            chosen = Some(ScreenEdit::Languages(LanguageEdit::TranslateInField(
                name.to_owned(),
                place,
            )));
        }
        if widgets::list_item(ui, false, "New field inside", "").clicked() {
            chosen = Some(append(Addition::NewField));
        }
        if let Some(other) = declared_names(ui, app, 120.0) {
            chosen = Some(append(Addition::Named(other)));
        }
        if chosen.is_some() {
            ui.close();
        }
    });
    chosen
}

/// A list of the script's fields and texts. Returns the one that was clicked.
pub fn declared_names(ui: &mut Ui, app: &App, height: f32) -> Option<String> {
    let script = app.workspace().script();
    let fields = script
        .fields
        .iter()
        .map(|(name, field)| (name, field.clone().describe().kind));
    let language = script.languages.names().take(1).map(|_| LANGUAGE);
    let names: Vec<_> = fields
        .chain(
            language
                .chain(script.texts.names())
                .map(|name| (name, "translated")),
        )
        .collect();
    let mut clicked = None;
    ScrollArea::vertical()
        .max_height(height)
        .show_rows(ui, ROW, names.len(), |ui, shown| {
            for &(name, kind) in &names[shown] {
                if widgets::list_item(ui, false, name, kind).clicked() {
                    clicked = Some(name.to_owned());
                }
            }
        });
    clicked
}
