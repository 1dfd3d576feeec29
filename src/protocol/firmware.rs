//! Telling two generations of firmware apart by the length of their answer to `FE 35`.

use super::traits::Generation;
use super::{Model, Quirk};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FirmwareAnswer {
    Old,
    New,
    Silence,
    /// A length that neither generation gives.
    Unclear,
}

impl FirmwareAnswer {
    /// Classifies the answer by its length, which may include one or two key presses.
    pub fn from_length(bytes: usize) -> Self {
        match bytes {
            0 => Self::Silence,
            2..=4 => Self::Old,
            16.. => Self::New,
            _ => Self::Unclear,
        }
    }

    /// Whether the firmware query can help to choose among these models.
    pub fn tells_apart(models: &[&Model]) -> bool {
        [Self::Old, Self::New]
            .into_iter()
            .all(|answer| models.iter().any(|model| answer.fits(model)))
    }

    /// Keeps the models that give this answer, or all of them if none does.
    pub fn narrow(self, models: &mut Vec<&Model>) {
        if models.iter().any(|model| self.fits(model)) {
            models.retain(|model| self.fits(model));
        }
    }

    /// Whether a unit of this model gives this answer.
    pub fn fits(self, model: &Model) -> bool {
        let traits = model.traits();
        match self {
            Self::Old => traits.generation == Some(Generation::Old),
            Self::New => traits.generation == Some(Generation::New),
            Self::Silence => traits.has_quirk(Quirk::MayIgnoreFirmwareQuery),
            Self::Unclear => false,
        }
    }
}

/// Holds back a frame that the other firmware generation would misread, until the firmware query has been sent.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Guard {
    pub model: &'static Model,
    pub other_generation: &'static Model,
    /// What the other generation would do. It follows the word "would" in a message.
    harm: &'static str,
}

impl Guard {
    /// `None` for a model that has only one generation.
    pub(super) fn new(model: &'static Model, harm: &'static str) -> Option<Self> {
        let other_generation = model.other_generation()?;
        Some(Self {
            model,
            other_generation,
            harm,
        })
    }

    /// The cause and the remedy of a refusal, as the end of a sentence.
    pub fn explain(self, answer: FirmwareAnswer) -> String {
        let age = self.other_generations_age();
        let product = self.model.product();
        let other_generation = &self.other_generation.name;
        let harm = self.harm;
        let (cause, remedy) = match answer {
            FirmwareAnswer::Old | FirmwareAnswer::New => {
                return format!(
                    "this {product} has {age} firmware, which would {harm}. Choose the model {other_generation}."
                );
            }
            FirmwareAnswer::Silence => (
                "the display did not answer the firmware query",
                "Check that the display can answer and is not locked.",
            ),
            FirmwareAnswer::Unclear => (
                "the answer to the firmware query was garbled",
                "Check the baud rate, let go of the keys, and try again.",
            ),
        };
        format!("{cause}, and {age} {product} firmware would {harm}. {remedy}")
    }

    /// The risk of sending the frame when the firmware query can't be sent first.
    pub fn risk(self) -> String {
        let age = self.other_generations_age();
        let product = self.model.product();
        let other_generation = &self.other_generation.name;
        let harm = self.harm;
        format!(
            "A unit with {age} {product} firmware would {harm}. For that one, choose the model {other_generation}."
        )
    }

    fn other_generations_age(self) -> &'static str {
        if FirmwareAnswer::Old.fits(self.other_generation) {
            "old"
        } else {
            "later"
        }
    }
}
