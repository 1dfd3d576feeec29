//! Adding and changing fields. A new field gets its own variable, which is renamed and removed with the field until
//! something else uses the variable.

use std::mem::discriminant;

use super::draft::{as_declared, make_room};
use super::{Area, Caret, ScreenDraft};
use crate::layout::{Decimal, Fault, PropertyValue, ScreenField, Section, escaped, unescaped};
use crate::script::{EditError, is_same_name};

/// Adds a field. The letters in its cells are removed and become its value.
pub fn add(draft: &mut ScreenDraft, area: Area) -> Result<(), EditError> {
    let mut sheet = draft.sheet();
    let name = declare(draft, area.width, sheet.take_letters(area))?;
    let area = sheet.put(draft.element(&name, area.corner));
    draft.caret = Caret::selecting(area.corner);
    draft.write(sheet.rows())
}

/// Declares a field and its variable, with `letters` as the value. Returns their name.
pub fn declare(
    draft: &mut ScreenDraft,
    width: usize,
    letters: String,
) -> Result<String, EditError> {
    make_room(Section::Fields, draft.script.fields.len())?;
    let [text, mut number, ..] = ScreenField::kinds(width as u32);
    let field = match letters.parse::<Decimal>() {
        Ok(written) => {
            set_number(&mut number, "decimals", written.decimals());
            number
        }
        Err(_) if letters.is_empty() => number,
        Err(_) => text,
    };
    let name = draft.free_name(Section::Fields, "value");
    let value = if letters.is_empty() {
        sample(&field).to_owned()
    } else {
        letters
    };
    draft.memory.kinds.remove(&name);
    draft.script.variables.insert(name.clone(), value);
    draft.script.fields.insert(&name, field);
    Ok(name)
}

/// An example value for a new field.
fn sample(field: &ScreenField) -> &'static str {
    match field {
        ScreenField::Text { .. } => "Text",
        ScreenField::Bar { .. } => "50",
        ScreenField::Time { .. } => "754",
        ScreenField::Graph { .. } => "10 25 40 60 85 70 55 75 90 100",
        _ => "0",
    }
}

/// Sets a numeric property, clamped to its range, if the field has that property.
pub fn set_number(field: &mut ScreenField, key: &str, number: u32) {
    for property in field.describe().properties {
        if property.key == key
            && let PropertyValue::Number(value, range)
            | PropertyValue::Optional(Some(value), range, _) = property.value
        {
            *value = number.clamp(*range.start(), *range.end());
        }
    }
}

fn set_variable(field: &mut ScreenField, name: &str, variable: &str) {
    for property in field.describe().properties {
        if let PropertyValue::ShownVariable(of) = property.value {
            *of = (!is_same_name(variable, name)).then(|| variable.to_owned());
        }
    }
}

/// `None` if the field shows a text, or nothing.
fn variable_of(draft: &ScreenDraft, name: &str) -> Option<String> {
    let shown = draft.script.fields.get(name)?.variable(name)?;
    (!draft.script.declares(Section::Texts, shown)).then(|| as_declared(shown, draft.script))
}

/// Whether nothing but this field uses the variable.
fn is_own(draft: &ScreenDraft, name: &str, variable: &str) -> bool {
    let mut without = draft.script.clone();
    // The name must still refer to a field, so put in one that has no variable.
    let [.., frames, _] = ScreenField::kinds(1);
    without.fields.insert(name, frames);
    !without.is_used(Section::Variables, variable)
}

/// Declares the field's new variable, and removes the old one if nothing else uses it.
pub fn change(draft: &mut ScreenDraft, name: &str, field: ScreenField) {
    if draft.script.fields.get(name).is_none() {
        return;
    }
    let before = variable_of(draft, name);
    draft.reshape(name, |script| {
        if let Some(variable) = field
            .variable(name)
            .filter(|shown| !script.declares(Section::Texts, shown))
        {
            let variable = as_declared(variable, script);
            let value = script.variables.entry(variable);
            value.or_insert_with(|| sample(&field).to_owned());
        }
        script.fields.insert(name, field);
    });
    if let Some(before) = before {
        draft.tidy_variable(&before);
    }
}

/// The field keeps its width and its variable. If the new kind can't show the value of the field's own variable, the
/// value is replaced.
pub fn change_kind(draft: &mut ScreenDraft, name: &str, kind: usize) {
    let width = draft.element(name, draft.caret.cell).area.width as u32;
    let new = ScreenField::kinds(width).into_iter().nth(kind);
    let (Some(old), Some(mut new)) = (draft.script.fields.get(name).cloned(), new) else {
        return;
    };
    if discriminant(&old) == discriminant(&new) {
        return;
    }
    let value = variable_of(draft, name)
        .and_then(|variable| draft.script.variables.get(&variable).cloned());
    let typed = value.clone().filter(|value| value != sample(&old));
    let earlier = draft.memory.kinds.entry(name.to_owned()).or_default();
    let restored = earlier
        .extract_if(.., |(field, _)| discriminant(field) == discriminant(&new))
        .next();
    earlier.push((old.clone(), value));
    let new_value = match restored {
        Some((field, value)) => {
            new = field;
            value
        }
        None => carry_texts(&old, typed, &mut new),
    };
    if let Some(variable) = variable_of(draft, name) {
        set_variable(&mut new, name, &variable);
    }
    let new_sample = sample(&new).to_owned();
    change(draft, name, new);
    let Some(variable) = variable_of(draft, name).filter(|variable| is_own(draft, name, variable))
    else {
        return;
    };
    draft
        .script
        .variables
        .insert(variable.clone(), new_value.unwrap_or(new_sample.clone()));
    if draft
        .program()
        .composer()
        .check_field(name)
        .iter()
        .any(Fault::is_error)
    {
        draft.script.variables.insert(variable, new_sample);
    }
}

/// Moves what the user has typed for one kind of field to another. Returns the value for the new kind.
fn carry_texts(old: &ScreenField, typed: Option<String>, new: &mut ScreenField) -> Option<String> {
    match (old.texts(), new) {
        ([], ScreenField::Frames { texts, .. } | ScreenField::Choice { texts, .. }) => {
            *texts = vec![escaped(&typed?), String::new()];
            None
        }
        (own, ScreenField::Frames { texts, .. } | ScreenField::Choice { texts, .. }) => {
            *texts = own.to_vec();
            None
        }
        ([first, ..], ScreenField::Text { .. }) => {
            unescaped(first).ok().filter(|text| !text.is_empty())
        }
        _ => typed,
    }
}

/// Renames a field, and its own variable too. If the new name belongs to another variable, the field shows that
/// variable.
pub fn rename(draft: &mut ScreenDraft, old: &str, new: &str) -> Result<(), EditError> {
    let shows_namesake = variable_of(draft, old).is_some_and(|shown| is_same_name(&shown, old));
    let is_own = shows_namesake && is_own(draft, old, old);
    let names_variable = draft
        .script
        .variables
        .keys()
        .any(|name| is_same_name(name, new));
    if is_own && names_variable {
        show_variable(draft, old, new);
        draft.tidy_variable(old);
    } else if is_own {
        draft.script.rename(Section::Variables, old, new)?;
    }
    draft.script.rename(Section::Fields, old, new)?;
    if let Some(inner) = draft
        .memory
        .inner_field
        .as_mut()
        .filter(|inner| *inner == old)
    {
        new.clone_into(inner);
    }
    // So that `of` is left out where it repeats the name.
    if let Some(variable) = variable_of(draft, new) {
        show_variable(draft, new, &variable);
    }
    Ok(())
}

fn show_variable(draft: &mut ScreenDraft, name: &str, variable: &str) {
    if let Some(field) = draft.script.fields.get_mut(name) {
        set_variable(field, name, variable);
    }
}
