//! What converting a script for another model does to it.

use crate::layout::{Piece, Rows};
use crate::protocol::Command;
use crate::script::file::{one_line, spelled_field};
use crate::script::{Script, StepKind};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Change {
    /// The step's index in the original script. For a part of the header, the first step that uses it, or 0.
    pub step: usize,
    pub kind: ChangeKind,
    pub words: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum ChangeKind {
    Converted,
    Dropped,
    /// The step is unchanged, but does something else on the new model.
    OtherMeaning,
}

impl Script {
    /// How the header of `new`, which was converted from this script, differs.
    pub(super) fn header_changes(&self, new: &Self) -> Vec<Change> {
        let mut changes = Vec::new();
        let mut note = |kind, words, uses_it: &dyn Fn(&StepKind) -> bool| {
            let step = self
                .steps
                .iter()
                .position(|step| uses_it(&step.kind))
                .unwrap_or(0);
            changes.push(Change { step, kind, words });
        };
        for ((name, was), (_, is)) in self.screens.iter().zip(new.screens.iter()) {
            if was != is {
                let words = format!("The screen \"{name:.60}\" becomes {:.200}.", one_line(is));
                note(ChangeKind::Converted, words, &|kind| {
                    kind.screen_name() == Some(name)
                });
            }
        }
        for ((name, was), (_, is)) in self.fields.iter().zip(new.fields.iter()) {
            if was != is {
                let words = format!("The field \"{name:.60}\" becomes {}.", spelled_field(is));
                let written = Piece::Name(name).to_string();
                note(
                    ChangeKind::Converted,
                    words,
                    &|kind| match self.rows_of(kind) {
                        Some(Rows::Named(rows) | Rows::Step(rows)) => {
                            rows.concat().contains(&written)
                        }
                        _ => false,
                    },
                );
            }
        }
        for (&number, name) in &self.outputs {
            if !new.outputs.contains_key(&number) {
                let words = format!(
                    "The name \"{name:.60}\" is dropped, since there is no output {number}."
                );
                note(ChangeKind::Dropped, words, &|kind| {
                    *kind == Command::GpoOn(number).into()
                });
            }
        }
        changes
    }
}
