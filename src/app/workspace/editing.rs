//! What each edit does to the document.

use std::sync::Arc;

use super::{Document, Merge};
use crate::app::Edit;
use crate::notation::{NotationError, parse_bytes};
use crate::protocol::Device;
use crate::script::{
    Conversion, EditError, ImportError, Nudge, Place, ReadError, Script, Selection, Step, StepId,
    StepKind,
};

#[derive(Debug, thiserror::Error)]
pub enum NotEdited {
    #[error(transparent)]
    Limit(#[from] EditError),
    #[error("The clipboard holds neither steps nor bytes.\nAs steps: At {0}\nAs bytes: {1}")]
    Clipboard(ReadError, NotationError),
    #[error(transparent)]
    Import(#[from] ImportError),
}

/// `output_names` are from the settings. They are used while the script names no outputs.
pub fn apply(
    document: &mut Document,
    edit: Edit,
    device: Device,
    output_names: &[String],
) -> Result<(), NotEdited> {
    match edit {
        Edit::Add(kinds, place) => insert(document, "add step", Script::of(kinds), place, device)?,
        Edit::Adopt(script) => insert(document, "add step", *script, None, device)?,
        Edit::Paste(text) => insert(document, "paste", read_pasted(&text, device)?, None, device)?,
        Edit::Replace(id, kind) => change_step(document, id, |step| step.kind = kind)?,
        Edit::Comment(id, words) => change_step(document, id, |step| {
            let words = words.replace(['\n', '\r'], " ");
            step.comments.beside = (!words.is_empty()).then(|| format!("// {words}"));
        })?,
        Edit::MoveTo(place) => document.edit("move", None, |script, selection| {
            script.move_to(selection, place)
        })?,
        Edit::MoveUp => document.edit("move", None, |script, selection| {
            script.nudge(selection, Nudge::Up)
        })?,
        Edit::MoveDown => document.edit("move", None, |script, selection| {
            script.nudge(selection, Nudge::Down)
        })?,
        Edit::Cut => document.edit("cut", None, delete)?,
        Edit::Delete => document.edit("delete", None, delete)?,
        Edit::Duplicate => document.edit("duplicate", None, |script, selection| {
            let copies = script.excerpt(selection).copied_steps();
            script.insert(script.place_beside(selection), &copies)
        })?,
        Edit::PutInRepeat => document.edit("repeat", None, |script, selection| {
            script.wrap(selection, StepKind::Repeat { times: 2 })
        })?,
        Edit::Skip => document.edit("skip", None, |script, selection| {
            script.toggle_skip(selection);
            Ok(selection.clone())
        })?,
        Edit::Rename(name) => change_header(document, |script| {
            script.name = (!name.is_empty()).then_some(name);
        })?,
        Edit::SetVariable(name, value) => change_header(document, |script| {
            script.variables.insert(name, value);
        })?,
        Edit::RemoveVariable(name) => change_header(document, |script| {
            script.variables.remove(&name);
        })?,
        Edit::NameOutput(number, name) => change_header(document, |script| {
            adopt_output_names(script, output_names);
            if name.is_empty() {
                script.outputs.remove(&number);
            } else {
                script.outputs.insert(number, name);
            }
        })?,
        Edit::Convert => document.edit("conversion", None, |script, _| {
            *script = conversion(script, &device).script;
            Ok(Selection::new())
        })?,
    }
    Ok(())
}

/// A script with no model, or with an unknown model, is assumed to be for `device` already.
pub fn conversion(script: &Script, device: &Device) -> Conversion {
    script.converted(&script.device(None).unwrap_or(*device), device)
}

pub fn adopt_output_names(script: &mut Script, names: &[String]) {
    if script.outputs.is_empty() {
        let named = (1..).zip(names.iter().cloned());
        script
            .outputs
            .extend(named.filter(|(_, name)| !name.is_empty()));
    }
}

/// A script takes the chosen model when it gets its first step.
pub fn insert_steps(
    script: &mut Script,
    place: Place,
    steps: &[Arc<Step>],
    device: Device,
) -> Result<Selection, EditError> {
    if (script.is_empty() || script.model.is_none() && script.steps.is_empty()) && !steps.is_empty()
    {
        script.set_device(&device);
    }
    script.insert(place, steps)
}

fn insert(
    document: &mut Document,
    name: &'static str,
    new: Script,
    place: Option<Place>,
    device: Device,
) -> Result<(), EditError> {
    document.edit(name, None, |script, selection| {
        let place = place.unwrap_or(script.place_after(selection));
        let steps = script.adopt(new)?;
        insert_steps(script, place, &steps, device)
    })
}

fn read_pasted(text: &str, device: Device) -> Result<Script, NotEdited> {
    let as_steps = match Script::parse_steps(&text.replace("\r\n", "\n")) {
        Ok(steps) => return Ok(steps),
        Err(error) => error,
    };
    match parse_bytes(text) {
        Ok(bytes) => Ok(Script::import(&bytes, device)?),
        Err(as_bytes) => Err(NotEdited::Clipboard(as_steps, as_bytes)),
    }
}

fn delete(script: &mut Script, selection: &Selection) -> Result<Selection, EditError> {
    let (_, place) = script.remove(selection);
    let last = script.steps.len().checked_sub(1);
    Ok(last.map(|last| place.index.min(last)).into_iter().collect())
}

fn change_step(
    document: &mut Document,
    id: StepId,
    change: impl FnOnce(&mut Step),
) -> Result<(), EditError> {
    document.edit("edit step", Some(Merge::Step(id)), |script, selection| {
        if let Some(index) = script.position(id) {
            change(Arc::make_mut(&mut script.steps[index]));
        }
        Ok(selection.clone())
    })
}

fn change_header(
    document: &mut Document,
    change: impl FnOnce(&mut Script),
) -> Result<(), EditError> {
    document.edit("edit details", Some(Merge::Header), |script, selection| {
        change(script);
        Ok(selection.clone())
    })
}
