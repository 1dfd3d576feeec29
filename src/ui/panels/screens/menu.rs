//! The editor of a menu: its items at the left, and the selected one's form at the right.

use eframe::egui::{CursorIcon, FontId, Id, Key, Sense, Stroke, Ui, UiBuilder, vec2};
use lucide_icons::Icon;

use super::field_form;
use crate::app::{App, MenuEdit, Requests, View};
use crate::layout::{LANGUAGE, MenuItem, MenuKey, MenuRows, PropertyValue, ScreenField};
use crate::ui::theme::{Palette, ROW, space};
use crate::ui::widgets::{self, placeholder, row, step_form};

const KIND_WIDTH: f32 = 84.0;
const NAME_WIDTH: f32 = 128.0;

/// The index of the item that is being dragged.
struct DraggedItem(usize);

pub fn show(ui: &mut Ui, app: &App, view: &View, menu: MenuRows, requests: &mut Requests) {
    let width = (0.42 * ui.available_width()).min(320.0);
    ui.horizontal_top(|ui| {
        ui.allocate_ui(vec2(width, ROW), |ui| {
            ui.vertical(|ui| list(ui, view, menu, width, requests))
        });
        ui.vertical(|ui| {
            if let Some(item) = menu.items.get(menu.selected) {
                form(ui, app, view, item, requests);
            }
            ui.separator();
            keys(ui, app, requests);
        });
    });
}

fn label_id(index: usize) -> Id {
    Id::unique(("label of item", index))
}

fn list(ui: &mut Ui, view: &View, menu: MenuRows, width: f32, requests: &mut Requests) {
    ui.set_width(width);
    ui.spacing_mut().item_spacing = vec2(2.0, 2.0);
    // A new item is there to be named, so its label takes the focus.
    let known = ui.data_mut(|data| data.remove_temp::<(usize, usize)>(ui.unique_id()));
    ui.data_mut(|data| data.insert_temp(ui.unique_id(), (view.screen(), menu.items.len())));
    if known != Some((view.screen(), menu.items.len()))
        && menu
            .items
            .get(menu.selected)
            .is_some_and(|item| item.label().is_empty())
    {
        ui.memory_mut(|memory| memory.request_focus(label_id(menu.selected)));
    }
    for (index, item) in menu.items.iter().enumerate() {
        let line = ui.scope_builder(
            UiBuilder::new().scope_id(Id::unique(("item", index))),
            |ui| ui.horizontal(|ui| item_row(ui, index, item, index == menu.selected, requests)),
        );
        take_drop(ui, &line.response, index, requests);
    }
    ui.horizontal(|ui| {
        if ui
            .add(widgets::labelled(Icon::Plus, "Item"))
            .accessible_name("Add an item")
            .clicked()
        {
            requests.add(MenuEdit::AddItem);
        }
        if ui
            .button("Translate all")
            .on_hover_text("Makes texts of the labels.")
            .clicked()
        {
            requests.add(MenuEdit::Translate);
        }
    });
}

fn item_row(
    ui: &mut Ui,
    index: usize,
    item: &MenuItem,
    is_selected: bool,
    requests: &mut Requests,
) {
    let number = index + 1;
    let grip = widgets::toggle(widgets::bare(Icon::GripVertical), is_selected)
        .sense(Sense::click_and_drag());
    let grip = ui
        .add(grip)
        .accessible_name(format!("Item {number}"))
        .on_hover_cursor(CursorIcon::Grab);
    grip.dnd_set_drag_payload(DraggedItem(index));
    let mut changed = item.clone();
    let label = widgets::display_field(
        ui,
        changed.label_mut(),
        ui.available_width() - KIND_WIDTH - 2.0,
        |field| {
            field
                .id(label_id(index))
                .font(FontId::monospace(12.5))
                .hint_text(placeholder("Label"))
        },
    );
    let label = label.accessible_name(format!("Label of item {number}"));
    if label.gained_focus() {
        label.scroll_to_me(None);
    }
    let mut kinds = MenuItem::kinds("");
    let kinds = kinds
        .iter_mut()
        .map(|kind| kind.describe().kind)
        .enumerate();
    let own = changed.describe().kind;
    let kind = widgets::dropdown_list(
        ui,
        &format!("Kind of item {number}"),
        own,
        KIND_WIDTH,
        kinds.map(|(place, kind)| ((place, kind), kind)),
    );
    let edit = match kind {
        Some((place, kind)) if kind != own => Some(MenuEdit::ChangeKind(place)),
        _ if label.changed() => Some(MenuEdit::Change(changed)),
        _ if label.lost_focus()
            && ui.input(|input| input.key_pressed(Key::Enter))
            && !item.label().is_empty() =>
        {
            Some(MenuEdit::AddItem)
        }
        _ => None,
    };
    if edit.is_some() || grip.clicked() || label.gained_focus() {
        requests.add(MenuEdit::Select(index));
    }
    edit.into_iter().for_each(|edit| requests.add(edit));
}

/// A line shows on which side of this item a dragged one would land.
fn take_drop(ui: &Ui, line: &eframe::egui::Response, index: usize, requests: &mut Requests) {
    let Some(dragged) = line
        .dnd_hover_payload::<DraggedItem>()
        .filter(|dragged| dragged.0 != index)
    else {
        return;
    };
    let y = if dragged.0 < index {
        line.rect.bottom()
    } else {
        line.rect.top()
    };
    ui.painter().hline(
        line.rect.x_range(),
        y,
        Stroke::new(2.0, Palette::of(ui).accent),
    );
    if line.dnd_release_payload::<DraggedItem>().is_some() {
        requests.add(MenuEdit::Select(dragged.0));
        requests.add(MenuEdit::MoveTo(index));
    }
}

fn form(ui: &mut Ui, app: &App, view: &View, item: &MenuItem, requests: &mut Requests) {
    let (script, mut changed) = (app.workspace().script(), item.clone());
    let description = changed.describe();
    let selected = view.menu().map_or(0, |menu| menu.selected);
    widgets::captioned(
        ui,
        widgets::strong(format!("Item {}: {}", selected + 1, description.kind)),
        |ui| arranging(ui, view, requests),
    );
    let has_ends = matches!(item, MenuItem::Edit { min: Some(_), .. });
    let mut ends = Vec::new();
    for property in description.properties {
        match property.value {
            PropertyValue::Field(name) => {
                let can_be_edited = |field: &ScreenField| {
                    matches!(
                        field,
                        ScreenField::Number { .. }
                            | ScreenField::Time { .. }
                            | ScreenField::Choice { .. }
                    )
                };
                let fields = script
                    .fields
                    .iter()
                    .filter(|(_, field)| can_be_edited(field))
                    .map(|(name, _)| name);
                choose(
                    ui,
                    "Edits",
                    name,
                    fields.chain(script.languages.names().take(1).map(|_| LANGUAGE)),
                );
            }
            PropertyValue::Screen(name) => choose(
                ui,
                "Opens",
                name,
                script
                    .screen_names()
                    .filter(|name| Some(*name) != view.name()),
            ),
            PropertyValue::OptionalBound(bound) => {
                ends.extend(has_ends.then_some((property.label, bound)))
            }
            PropertyValue::Remark(name) => drop(row(ui, property.label, |ui| {
                ui.add(widgets::field(name, NAME_WIDTH))
                    .accessible_name("Name of the action")
            })),
            value @ PropertyValue::Switch(_) => row(ui, "", |ui| {
                step_form::property_control(ui, property.label, value)
            }),
            _ => {}
        }
    }
    if has_ends {
        row(ui, "From", |ui| {
            for ((name, bound), word) in ends.into_iter().zip(["", "to", "by"]) {
                let mut shown = bound.unwrap_or(1.into());
                if !word.is_empty() {
                    ui.weak(word);
                }
                step_form::property_control(ui, name, PropertyValue::Bound(&mut shown));
                *bound = Some(shown).filter(|shown| bound.is_some() || *shown != 1.into());
            }
        });
    }
    match item
        .field()
        .and_then(|name| Some((name, script.fields.get(name)?)))
    {
        Some((name, field)) => {
            field_form::identity(ui, app, requests, name, field);
            field_form::properties(ui, app, requests, name, field);
        }
        None => widgets::hint(ui, description.help),
    }
    if changed != *item {
        requests.add(MenuEdit::Change(changed));
    }
}

fn choose<'a>(ui: &mut Ui, label: &str, name: &mut String, names: impl Iterator<Item = &'a str>) {
    if let Some(chosen) = row(ui, label, |ui| {
        widgets::dropdown_list(ui, label, name, NAME_WIDTH, names.map(|name| (name, name)))
    }) {
        chosen.clone_into(name);
    }
}

fn arranging(ui: &mut Ui, view: &View, requests: &mut Requests) {
    let (at, count) = view
        .menu()
        .map_or((0, 0), |menu| (menu.selected, menu.items.len()));
    ui.spacing_mut().item_spacing.x = 0.0;
    for (is_enabled, mark, name, edit) in [
        (
            at > 0,
            Icon::ArrowUp,
            "Move the item up",
            MenuEdit::MoveTo(at.saturating_sub(1)),
        ),
        (
            at + 1 < count,
            Icon::ArrowDown,
            "Move the item down",
            MenuEdit::MoveTo(at + 1),
        ),
        (count > 1, Icon::Trash2, "Remove the item", MenuEdit::Remove),
    ] {
        if widgets::icon_button_if(ui, is_enabled, mark, name).clicked() {
            requests.add(edit);
        }
    }
}

/// Which codes of the display's keypad are the four keys.
fn keys(ui: &mut Ui, app: &App, requests: &mut Requests) {
    row(ui, "Key codes", |ui| {
        ui.spacing_mut().item_spacing.x = space::XS;
        for key in MenuKey::ALL {
            let codes = app.workspace().script().keys.iter();
            let mut code = codes
                .filter(|(_, own)| **own == key)
                .map(|(code, _)| code)
                .last()
                .unwrap_or_default()
                .to_owned();
            ui.weak(key.name());
            let field = ui
                .add(widgets::field(&mut code, 26.0))
                .accessible_name(format!("Code of {}", key.name()));
            widgets::select_all_on_focus(&field, &code);
            if field.changed() {
                requests.add(MenuEdit::SetKey(key, code));
            }
        }
    });
}
