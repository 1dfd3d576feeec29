//! What each edit of a screen does.

use super::draft::make_room;
use super::sheet::written;
use super::{Area, Caret, NotDesigned, ScreenDraft, fields, languages, menus, typing};
use crate::app::{Addition, DisplayInput, OfferedGlyph, ScreenEdit};
use crate::emulator::Position;
use crate::layout::{Drawing, Role, Rows, Section};
use crate::script::{EditError, Script};

pub fn apply(draft: &mut ScreenDraft, edit: ScreenEdit) -> Result<(), NotDesigned> {
    match edit {
        ScreenEdit::Add => add(draft)?,
        ScreenEdit::Duplicate => {
            duplicate(draft)?;
        }
        ScreenEdit::Delete => delete(draft),
        ScreenEdit::Reorder { from, to } => reorder(draft, from, to),
        ScreenEdit::Paste(text) => paste(draft, &text)?,
        ScreenEdit::Rename(Section::Fields, old, new) => fields::rename(draft, &old, &new)?,
        ScreenEdit::Rename(section, old, new) => draft.script.rename(section, &old, &new)?,
        // Pasted text that holds a screen is added as a screen, not typed.
        ScreenEdit::Display(DisplayInput::Text(text)) if copied_screens(&text).is_ok() => {
            paste(draft, &text)?;
        }
        ScreenEdit::Display(input) => typing::take(draft, input)?,
        ScreenEdit::Row(row, text) => {
            let mut rows = draft.rows();
            rows.resize(rows.len().max(row + 1), String::new());
            rows[row] = text;
            draft.write(rows)?;
        }
        ScreenEdit::Erase(cell) => typing::erase(draft, cell)?,
        ScreenEdit::Move { from, to } => shift(draft, from, to)?,
        ScreenEdit::Resize {
            from,
            column,
            width,
        } => resize(draft, from, column, width)?,
        ScreenEdit::NewField(corner, width) => fields::add(draft, Area::in_row(corner, width))?,
        ScreenEdit::InsertField(from) => {
            let area = draft
                .sheet()
                .blank_span(from, draft.device.columns as usize);
            fields::add(draft, area)?;
        }
        ScreenEdit::PutField(corner, name) => {
            let mut sheet = draft.sheet();
            draft.caret = Caret::selecting(sheet.put(draft.element(&name, corner)).corner);
            draft.write(sheet.rows())?;
        }
        ScreenEdit::ChangeField(name, field) => change_field(draft, |draft| {
            fields::change(draft, &name, field);
        }),
        ScreenEdit::ChangeKind(name, kind) => change_field(draft, |draft| {
            fields::change_kind(draft, &name, kind);
            menus::fit_ends(draft);
        }),
        ScreenEdit::PutGlyph(corner, glyph) => put_glyph(draft, corner, glyph)?,
        ScreenEdit::Append(field, text, addition) => append(draft, &field, text, addition)?,
        ScreenEdit::Menu(edit) => menus::apply(draft, edit)?,
        ScreenEdit::Languages(edit) => languages::apply(draft, edit)?,
        ScreenEdit::KeepGlyph(name, glyph) => keep_glyph(draft, &name, glyph)?,
        ScreenEdit::RemoveGlyph(name) => {
            for (screen, mut sheet) in draft.sheets_showing(&name) {
                sheet.remove_all(&name);
                draft.script.screens.insert(&screen, sheet.rows());
            }
            draft.script.glyphs.remove(&name);
        }
    }
    Ok(())
}

fn add(draft: &mut ScreenDraft) -> Result<(), EditError> {
    let is_first = draft.script.screens.is_empty();
    draft.caret = Caret::default();
    draft.add_screen(if is_first { "main" } else { "screen" }, Vec::new())
}

fn duplicate(draft: &mut ScreenDraft) -> Result<(), EditError> {
    match (draft.screen_name(), draft.items()) {
        (Some(name), Some(items)) => {
            menus::add_menu(draft, &name, items).map(|copy| draft.choose(&copy))
        }
        (Some(name), None) => draft.add_screen(&name, draft.rows()),
        (None, _) => Ok(()),
    }
}

fn delete(draft: &mut ScreenDraft) {
    let Some(name) = draft.screen_name() else {
        return;
    };
    let rows = draft.script.rows_named(&name).into_iter();
    let shown: Vec<_> = rows.flat_map(Rows::names).map(str::to_owned).collect();
    draft.script.screens.remove(&name);
    draft.script.menus.remove(&name);
    shown.iter().for_each(|name| draft.tidy_field(name));
    draft.caret = Caret::default();
}

/// Screens stay among the screens, and menus among the menus.
fn reorder(draft: &mut ScreenDraft, from: usize, to: usize) {
    draft.screen = from;
    if let Some(name) = draft.screen_name() {
        draft.script.screens.move_to(&name, to);
        draft
            .script
            .menus
            .move_to(&name, to.saturating_sub(draft.script.screens.len()));
        draft.choose(&name);
    }
}

fn copied_screens(text: &str) -> Result<Script, NotDesigned> {
    if !text.contains("screens") && !text.contains("menus") {
        return Err(NotDesigned::NoScreen);
    }
    let script = Script::parse(&text.replace("\r\n", "\n")).map_err(NotDesigned::Unreadable)?;
    if script.screen_count() == 0 {
        return Err(NotDesigned::NoScreen);
    }
    Ok(script)
}

/// If the script already has the screen, a copy is added.
fn paste(draft: &mut ScreenDraft, text: &str) -> Result<(), NotDesigned> {
    let pasted = copied_screens(text)?;
    // A copied menu brings the screens that it opens.
    let first = pasted
        .menus
        .names()
        .chain(pasted.screens.names())
        .next()
        .unwrap_or_default()
        .to_owned();
    let before = draft.script.clone();
    draft.script.adopt(pasted)?;
    let names = draft
        .script
        .menus
        .names()
        .chain(draft.script.screens.names());
    let new = Vec::from_iter(names)
        .into_iter()
        .find(|name| before.rows_named(name).is_err())
        .map(str::to_owned);
    draft.choose(new.as_ref().unwrap_or(&first));
    if new.is_none() {
        duplicate(draft)?;
    }
    Ok(())
}

/// The field stays selected, however small it gets.
fn change_field(draft: &mut ScreenDraft, change: impl FnOnce(&mut ScreenDraft)) {
    if let Some(element) = draft.sheet().element_at(draft.caret.cell) {
        draft.caret.cell = element.area.corner;
    }
    change(draft);
}

fn shift(draft: &mut ScreenDraft, from: Position, to: Position) -> Result<(), EditError> {
    let mut sheet = draft.sheet();
    let Some(mut element) = sheet.take_element(from) else {
        return Ok(());
    };
    element.area.corner = to;
    draft.caret = Caret::selecting(sheet.put(element).corner);
    draft.write(sheet.rows())
}

fn resize(
    draft: &mut ScreenDraft,
    from: Position,
    column: usize,
    width: usize,
) -> Result<(), EditError> {
    let mut sheet = draft.sheet();
    let Some(element) = sheet.take_element(from) else {
        return Ok(());
    };
    let Some(mut field) = draft.script.fields.get(&element.name).cloned() else {
        return Ok(());
    };
    fields::set_number(&mut field, "width", width as u32);
    fields::change(draft, &element.name, field);
    if column == element.area.corner.column {
        draft.caret = Caret::selecting(element.area.corner);
        return Ok(());
    }
    sheet.measure_again(draft.program().composer());
    let corner = Position {
        column,
        ..element.area.corner
    };
    draft.caret = Caret::selecting(sheet.put(draft.element(&element.name, corner)).corner);
    draft.write(sheet.rows())
}

/// The glyph replaces letters or another glyph, as a typed letter would.
fn put_glyph(
    draft: &mut ScreenDraft,
    mut corner: Position,
    glyph: OfferedGlyph,
) -> Result<(), EditError> {
    let name = draft.adopt_glyph(glyph)?;
    let mut sheet = draft.sheet();
    match sheet
        .element_at(corner)
        .map(|element| (element.role, element.area))
    {
        Some((Role::Glyph, area)) => {
            sheet.take_element(corner);
            corner = area.corner;
        }
        Some((_, area)) => corner.column = area.end(),
        None => {}
    }
    let area = sheet.put(draft.element(&name, corner));
    sheet.take_letters(area);
    draft.caret = Caret::typing(area.end(), area.corner.row);
    draft.write(sheet.rows())
}

fn append(
    draft: &mut ScreenDraft,
    name: &str,
    place: usize,
    addition: Addition,
) -> Result<(), EditError> {
    let Some(mut field) = draft.script.fields.get(name).cloned() else {
        return Ok(());
    };
    if let Some(text) = field.texts_mut().get_mut(place) {
        *text += &written(&match addition {
            Addition::Glyph(glyph) => draft.adopt_glyph(glyph)?,
            Addition::Named(name) => name,
            Addition::NewField => {
                let inner = fields::declare(draft, 3, String::new())?;
                draft.memory.inner_field.insert(inner).clone()
            }
        });
    }
    change_field(draft, |draft| fields::change(draft, name, field));
    Ok(())
}

fn keep_glyph(draft: &mut ScreenDraft, name: &str, glyph: Drawing) -> Result<(), EditError> {
    if draft.script.glyphs.get(name).is_none() {
        make_room(Section::Glyphs, draft.script.glyphs.len())?;
        Section::Glyphs.check_spelling(name)?;
        if !draft.script.is_free(Section::Glyphs, name) {
            return Err(EditError::NameTaken);
        }
    }
    draft.reshape(name, |script| script.glyphs.insert(name, glyph));
    Ok(())
}
