//! A step in words, for lists and the palette.

use crate::layout::PropertyValue;
use crate::protocol::{Command, Device, Expected, Glyph, Group, Memory, Value};
use crate::script::file::spelled_value;
use crate::script::model::Description;
use crate::script::{Described, QuotedNumber, Script, StepKind};

pub struct Caption {
    pub group: Group,
    pub title: &'static str,
    pub detail: String,
    pub help: &'static str,
    /// It always writes permanent memory.
    pub saves: bool,
    pub glyph: Option<Glyph>,
}

impl StepKind {
    pub fn caption(&self, device: &Device) -> Caption {
        match self.clone().describe() {
            Described::Command(command) => of_command(command, self.quoted_numbers(), device),
            Described::Step(description) => of_step(description, device),
        }
    }

    /// The steps that the model has, group by group, for the palette.
    pub fn offered(device: &Device) -> Vec<(Self, Caption)> {
        let mut offered = Vec::new();
        for mut kind in Self::samples() {
            if let Self::Expect { reply, .. } = &mut kind {
                *reply = Expected::Bytes(device.model.ids.iter().take(1).copied().collect());
            }
            if kind.refusal(device).is_none() {
                let caption = kind.caption(device);
                offered.push((kind, caption));
            }
        }
        offered.sort_by_key(|(_, caption)| caption.group);
        offered
    }
}

impl Script {
    /// The caption of one of its steps, with the name that it gives to an output.
    pub fn caption(&self, index: usize, device: &Device) -> Caption {
        let kind = &self.steps[index].kind;
        let mut caption = kind.caption(device);
        if let StepKind::Command(
            Command::GpoOn(number) | Command::GpoOff(number) | Command::StartupGpo { number, .. },
        ) = kind
            && let Some(name) = self.outputs.get(number)
        {
            let named = format!("{number} ({name:.60})");
            caption.detail = caption.detail.replacen(&number.to_string(), &named, 1);
        }
        caption
    }
}

fn of_command(command: &mut Command, numbers: &[QuotedNumber], device: &Device) -> Caption {
    let spec = command.spec(device);
    let glyph = spec.fields.iter().find_map(|field| match &field.value {
        Value::Glyph(glyph) => Some(**glyph),
        _ => None,
    });
    Caption {
        group: spec.group,
        title: spec.title,
        detail: spec.detail_with(|place| {
            let number = numbers.iter().find(|number| number.place == place)?;
            Some(format!("{:.60}", number.text))
        }),
        help: spec.help,
        saves: matches!(spec.memory, Memory::Saved(_)),
        glyph,
    }
}

fn of_step(Description { facts, mut fields }: Description, device: &Device) -> Caption {
    let mut detail = String::new();
    // Every second piece is a key.
    for (place, piece) in facts.detail.split(['{', '}']).enumerate() {
        if place % 2 == 0 {
            detail.push_str(piece);
        } else if let Some(field) = fields.iter_mut().find(|field| field.key == piece) {
            detail.push_str(&in_words(&mut field.value, device));
        }
    }
    Caption {
        group: facts.group,
        title: facts.title,
        detail,
        help: facts.help,
        saves: facts.group == Group::Startup,
        glyph: None,
    }
}

fn in_words(value: &mut PropertyValue, device: &Device) -> String {
    let quoted = |text: &str| format!("\"{text:.200}\"");
    match value {
        PropertyValue::Milliseconds(ms) => format!("{ms} ms"),

        PropertyValue::Switch(on) => if **on { "on" } else { "off" }.to_owned(),

        PropertyValue::Screen(name) | PropertyValue::Variable(name) => format!("{name:.60}"),
        PropertyValue::MenuKeys(keys) => {
            Vec::from_iter(keys.iter().take(40).map(|key| key.name())).join(", ")
        }
        PropertyValue::Text(text) => quoted(text),
        PropertyValue::Remark(text) | PropertyValue::Notation(text) => format!("{text:.200}"),
        PropertyValue::Rows(rows) => {
            let rows: Vec<_> = rows.iter().map(|row| quoted(row.trim_end())).collect();
            rows.join(" ")
        }
        PropertyValue::Key(key) => key.as_deref().map_or("any".to_owned(), quoted),
        PropertyValue::Query(query) => {
            let asked = query.spec(device).query;
            asked.map_or("?", |asked| asked.subject()).to_lowercase()
        }
        PropertyValue::Reply(reply) => reply.to_string(),
        other => spelled_value(other),
    }
}
