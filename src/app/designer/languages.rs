//! Edits of a script's languages and texts.

use super::draft::make_room;
use super::sheet::written;
use super::{Area, Caret, NotDesigned, ScreenDraft};
use crate::app::LanguageEdit;
use crate::emulator::Position;
use crate::layout::{Align, LANGUAGE, Piece, ScreenField, Section, escaped, pieces};
use crate::script::{Declared, EditError};

/// A script's words are taken to be in this language, until the user renames it.
const FIRST_LANGUAGE: (&str, &str) = ("en", "English");
const MAX_NAME_LENGTH: usize = 20;

pub fn apply(draft: &mut ScreenDraft, edit: LanguageEdit) -> Result<(), NotDesigned> {
    match edit {
        LanguageEdit::Add { code, name } => {
            Section::Languages.check_spelling(&code)?;
            make_room(Section::Languages, draft.script.languages.len())?;
            if !draft.script.is_free(Section::Languages, &code) {
                return Err(EditError::NameTaken.into());
            }
            add_language(draft, &code, name)?;
        }
        LanguageEdit::Remove(code) => {
            draft.script.languages.remove(&code);
            draft
                .script
                .texts
                .iter_mut()
                .for_each(|(_, texts)| drop(texts.remove(&code)));
        }
        LanguageEdit::MakeFirst(code) => draft.script.languages.move_to(&code, 0),
        LanguageEdit::AddText => drop(new_text(draft, "Text")?),
        LanguageEdit::RemoveText(name) if draft.script.is_used(Section::Texts, &name) => {
            return Err(NotDesigned::TextInUse(name));
        }
        LanguageEdit::RemoveText(name) => drop(draft.script.texts.remove(&name)),
        LanguageEdit::Set { text, code, words } => {
            if let Some(texts) = draft.script.translations_mut(&text) {
                texts.insert(&code, words);
            }
        }
        LanguageEdit::Table(file) => *draft.script = draft.script.with_text_table_file(&file)?,
        LanguageEdit::PasteAt { text, code, cells } => {
            *draft.script = draft.script.with_cells_at(&text, &code, &cells)?
        }
        LanguageEdit::TranslateAt(cell) => {
            translate(
                draft,
                draft.sheet().phrase_at(cell).ok_or(NotDesigned::NoWords)?,
            )?;
        }
        LanguageEdit::TranslateScreen => {
            // A single letter is most likely a unit.
            for phrase in draft
                .sheet()
                .phrases()
                .into_iter()
                .filter(|phrase| phrase.width > 1)
            {
                translate(draft, phrase)?;
            }
        }
        LanguageEdit::TranslateInField(field, place) => {
            let words = draft
                .script
                .fields
                .get(&field)
                .and_then(|field| field.texts().get(place).cloned());
            let name = add_text(
                draft,
                &words
                    .filter(|words| !words.is_empty())
                    .ok_or(NotDesigned::NoWords)?,
            )?;
            if let Some(text) = draft
                .script
                .fields
                .get_mut(&field)
                .and_then(|field| field.texts_mut().get_mut(place))
            {
                *text = written(&name);
            }
        }
    }
    Ok(())
}

/// With languages, `language` has a meaning of its own. So what had that name gets another.
fn add_language(draft: &mut ScreenDraft, code: &str, name: String) -> Result<(), EditError> {
    if draft.script.languages.is_empty() {
        for section in [Section::Fields, Section::Variables, Section::Glyphs] {
            let new = draft.free_name(section, LANGUAGE);
            draft.script.rename(section, LANGUAGE, &new)?;
        }
    }
    draft.script.languages.insert(code, name);
    Ok(())
}

/// Returns the name of a text with these words in the first language. It is new unless one has them already.
pub fn add_text(draft: &mut ScreenDraft, words: &str) -> Result<String, EditError> {
    let code = draft.script.languages.names().next().unwrap_or_default();
    let has_them =
        |(_, texts): &(&str, &Declared<String>)| texts.get(code).is_some_and(|text| text == words);
    let known = draft
        .script
        .texts
        .iter()
        .find(has_them)
        .map(|(name, _)| name.to_owned());
    known.map_or_else(|| new_text(draft, words), Ok)
}

fn new_text(draft: &mut ScreenDraft, words: &str) -> Result<String, EditError> {
    if draft.script.languages.is_empty() {
        add_language(draft, FIRST_LANGUAGE.0, FIRST_LANGUAGE.1.to_owned())?;
    }
    let code = draft
        .script
        .languages
        .names()
        .next()
        .unwrap_or_default()
        .to_owned();
    make_room(Section::Texts, draft.script.texts.len())?;
    let name = draft.free_name(Section::Texts, &name_for(words, "text"));
    draft
        .script
        .texts
        .insert(&name, Declared::from_iter([(code, words.to_owned())]));
    Ok(name)
}

/// `top_heat` for "Top heat:".
pub fn name_for(words: &str, otherwise: &str) -> String {
    let plain = pieces(words).filter_map(|piece| match piece {
        Piece::Text(text) => Some(text),
        Piece::Name(_) => None,
    });
    let parts = plain
        .flat_map(|text| text.split(|each: char| !each.is_alphanumeric()))
        .filter(|part| !part.is_empty());
    let name: String = Vec::from_iter(parts)
        .join("_")
        .to_lowercase()
        .chars()
        .take(MAX_NAME_LENGTH)
        .collect();
    if name.is_empty() {
        otherwise.to_owned()
    } else {
        name
    }
}

/// Words with a gap after them get a field that fills the gap. So a longer translation has room, and moves nothing.
fn translate(draft: &mut ScreenDraft, phrase: Area) -> Result<(), EditError> {
    let words = draft.sheet().take_letters(phrase);
    let mut name = add_text(draft, &escaped(&words))?;
    let mut sheet = draft.sheet();
    sheet.take_letters(phrase);
    let after = Position {
        column: phrase.end(),
        ..phrase.corner
    };
    if let Some(gap @ 2..) = sheet.gap_from(after) {
        make_room(Section::Fields, draft.script.fields.len())?;
        let width = (phrase.width + gap - 1) as u32;
        let of = Some(name.clone());
        name = draft.free_name(Section::Fields, &format!("{name}_label"));
        draft.script.fields.insert(
            &name,
            ScreenField::Text {
                of,
                width,
                align: Align::Left,
                scroll_ms: None,
                length: None,
            },
        );
    }
    draft.caret = Caret::selecting(sheet.put(draft.element(&name, phrase.corner)).corner);
    draft.write(sheet.rows())
}
