//! What was found on a port, and its description for the user.

use crate::link::{Address, PortFault};
use crate::protocol::{Answer, Family, Model, Query, version_text};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Identity {
    pub baud: u32,
    pub id: u8,
    pub version: Option<u8>,
    /// The vendor has reused ids, so there may be several. There are none for an id that we don't list.
    pub models: Vec<&'static Model>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Verdict {
    Display(Identity),
    Graphic(u8),
    Silent,
    Echo,
    Chatter,
    Fault(PortFault),
    Cancelled,
}

impl Identity {
    /// The answers that it was made from.
    pub fn answers(&self) -> impl Iterator<Item = Answer> + use<> {
        let bytes = [
            (Query::ModuleType, Some(self.id)),
            (Query::Version, self.version),
        ];
        bytes.into_iter().filter_map(|(query, byte)| {
            Some(Answer {
                query,
                bytes: vec![byte?],
            })
        })
    }

    /// One model for each size and type of display. Where several fit, it is the one that can be on this port.
    pub fn models_by_look(&self, port: &Address) -> Vec<&'static Model> {
        let mut models = self.models.clone();
        if models.is_empty() {
            models.extend(
                Model::all()
                    .iter()
                    .filter(|model| model.family == Family::Generic),
            );
        }
        let look = |model: &&'static Model| (model.display_type as u8, model.rows, model.columns);
        let is_i2c = matches!(port, Address::I2c { .. });
        models.sort_by_key(|model| {
            let lacks_rate = !model.bauds().any(|baud| baud == self.baud);
            (
                look(model),
                model.i2c_only != is_i2c,
                lacks_rate,
                !model.ids.contains(&self.id),
            )
        });
        models.dedup_by_key(|model| look(model));
        models
    }
}

impl Verdict {
    pub(in crate::link) fn unless_silent(self) -> Option<Self> {
        (self != Self::Silent).then_some(self)
    }
}

/// Describes a display that answers with `id`, and may be any of `models`.
pub(super) fn name_of(id: u8, models: &[&Model]) -> String {
    let names: Vec<_> = models.iter().map(|model| model.name.as_str()).collect();
    match (&names[..], Model::undriven_name(id)) {
        ([], Some(name)) => format!("a {name}, which lcdtune can't drive"),
        ([], None) if Model::is_graphic_id(id) => "a graphic display".to_owned(),
        ([], None) => "a display that lcdtune does not list".to_owned(),
        ([first, _, _, _, ..], _) => format!("one of {} models such as {first}", names.len()),
        _ => names.join(" or "),
    }
}

impl std::fmt::Display for Identity {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        let name = name_of(self.id, &self.models);
        write!(formatter, "{name} (id 0x{:02X}", self.id)?;
        if let Some(version) = self.version {
            write!(formatter, ", version {}", version_text(version))?;
        }
        write!(formatter, ") at {} baud", self.baud)?;
        if Model::is_graphic_id(self.id) {
            write!(
                formatter,
                ". An old graphic display has this id too, so check that yours shows characters"
            )?;
        }
        Ok(())
    }
}

impl std::fmt::Display for Verdict {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        match self {
            Self::Display(identity) => identity.fmt(formatter),
            Self::Graphic(id) => write!(
                formatter,
                "a graphic display (id 0x{id:02X}), which speaks another protocol"
            ),
            Self::Silent => {
                write!(
                    formatter,
                    "no answer. It may be locked, at another baud rate, or able only to listen"
                )
            }
            Self::Echo => write!(
                formatter,
                "no display: whatever is sent comes back as an echo"
            ),
            Self::Chatter => write!(
                formatter,
                "no display: something else is talking on this port"
            ),
            Self::Fault(fault) => fault.fmt(formatter),
            Self::Cancelled => write!(formatter, "cancelled"),
        }
    }
}
