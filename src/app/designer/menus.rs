//! Edits of a menu. The caret's row is the selected item.

use super::draft::make_room;
use super::languages::{add_text, name_for};
use super::sheet::written;
use super::{Caret, ScreenDraft, fields};
use crate::app::MenuEdit;
use crate::layout::{MAX_ITEMS, MenuItem, MenuKey, Piece, ScreenField, Section, pieces};
use crate::script::EditError;

/// The arrows, the middle key and the left key of the DevDevil's keypad.
const USUAL_KEYS: [&str; 4] = ["B", "H", "E", "G"];

pub fn apply(draft: &mut ScreenDraft, edit: MenuEdit) -> Result<(), EditError> {
    let mut items = draft.items().unwrap_or_default();
    let mut at = draft.caret.cell.row.min(items.len().saturating_sub(1));
    let old = items.get(at).cloned();
    match (edit, old.clone()) {
        (MenuEdit::AddMenu, _) => {
            let name = add_menu(draft, "menu", vec![action("")])?;
            draft.choose(&name);
            return Ok(());
        }
        (MenuEdit::SetKey(key, code), _) => {
            draft.script.keys = draft
                .script
                .keys
                .iter()
                .filter(|(_, other)| **other != key)
                .map(|(code, key)| (code.to_owned(), *key))
                .collect();
            code.chars()
                .last()
                .into_iter()
                .for_each(|code| draft.script.keys.insert(&code.to_string(), key));
        }
        (MenuEdit::Select(item), _) => at = item,
        (MenuEdit::AddItem, _) if items.len() < MAX_ITEMS => {
            at = items.len().min(at + 1);
            items.insert(at, action(""));
        }
        (MenuEdit::Change(item), Some(old)) => items[at] = following_label(item, &old),
        (MenuEdit::ChangeKind(kind), Some(old)) => items[at] = of_kind(draft, kind, old.label())?,
        (MenuEdit::Remove, Some(_)) if items.len() > 1 => drop(items.remove(at)),
        (MenuEdit::MoveTo(to), Some(_)) => {
            let item = items.remove(at);
            at = to.min(items.len());
            items.insert(at, item);
        }
        (MenuEdit::Translate, _) => {
            let has_words = |label: &String| {
                pieces(label).any(|piece| matches!(piece, Piece::Text(text) if text.contains(char::is_alphabetic)))
            };
            for label in items
                .iter_mut()
                .map(MenuItem::label_mut)
                .filter(|label| has_words(label))
            {
                *label = written(&add_text(draft, label)?);
            }
        }
        _ => {}
    }
    if let Some(name) = draft.screen_name().filter(|_| draft.items().is_some()) {
        draft.script.menus.insert(&name, items);
    }
    draft.caret = Caret::typing(0, at);
    if let Some(field) = old.as_ref().and_then(MenuItem::field) {
        draft.tidy_field(field);
    }
    fit_ends(draft);
    Ok(())
}

fn action(label: &str) -> MenuItem {
    MenuItem::Action {
        label: label.to_owned(),
        name: name_for(label, "action"),
        stay: false,
    }
}

/// An action is named after its label, until the user names it.
fn following_label(mut item: MenuItem, old: &MenuItem) -> MenuItem {
    if let MenuItem::Action { label, name, .. } = &mut item
        && label != old.label()
        && *name == name_for(old.label(), "action")
    {
        *name = name_for(label, "action");
    }
    item
}

/// An `Edit` gets a new field, and an `Open` a new menu, so that the item works at once.
fn of_kind(draft: &mut ScreenDraft, kind: usize, label: &str) -> Result<MenuItem, EditError> {
    let mut item = MenuItem::kinds(label)
        .into_iter()
        .nth(kind)
        .unwrap_or(action(label));
    match &mut item {
        MenuItem::Action { .. } => return Ok(action(label)),
        MenuItem::Edit { field, .. } => {
            *field = draft.free_name(Section::Fields, &name_for(label, "value"));
            let first = fields::declare(draft, 3, String::new())?;
            fields::rename(draft, &first, field)?;
        }
        MenuItem::Open { screen, .. } => {
            *screen = add_menu(
                draft,
                &name_for(label, "menu"),
                vec![MenuItem::Close {
                    label: "Back".to_owned(),
                }],
            )?
        }
        MenuItem::Close { .. } => {}
    }
    Ok(item)
}

/// Returns its name.
pub fn add_menu(
    draft: &mut ScreenDraft,
    stem: &str,
    items: Vec<MenuItem>,
) -> Result<String, EditError> {
    make_room(Section::Menus, draft.script.menus.len())?;
    if draft.script.menus.is_empty() && draft.script.keys.is_empty() {
        draft.script.keys = USUAL_KEYS
            .map(str::to_owned)
            .into_iter()
            .zip(MenuKey::ALL)
            .collect();
    }
    let name = draft.free_name(Section::Menus, stem);
    draft.script.menus.insert(&name, items);
    Ok(name)
}

/// Gives ends to each `Edit` of a number, and takes them from the others.
pub fn fit_ends(draft: &mut ScreenDraft) {
    let script = &mut *draft.script;
    for item in script.menus.iter_mut().flat_map(|(_, items)| items) {
        if let MenuItem::Edit {
            field,
            min,
            max,
            step,
            ..
        } = item
        {
            let highest = match script.fields.get(field) {
                Some(&ScreenField::Number { width, .. }) => {
                    if width < 3 {
                        9
                    } else {
                        100
                    }
                }
                Some(ScreenField::Time { .. }) => 3600,
                _ => {
                    (*min, *max, *step) = (None, None, None);
                    continue;
                }
            };
            (*min, *max) = (min.or(Some(0.into())), max.or(Some(highest.into())));
        }
    }
}
