//! Finds models in `assets/models.ron`, by name, part number or id.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use serde::Deserialize;

use super::traits::Variant;
use super::{Colour, DisplayType, Family, Model, Traits};
use crate::base::nearest;

static CATALOGUE: LazyLock<Catalogue> = LazyLock::new(|| {
    let mut catalogue: Catalogue = ron::from_str(include_str!("../../assets/models.ron"))
        .expect("the embedded catalogue is checked by a test");
    for model in &mut catalogue.models {
        model.traits = catalogue.families[&model.family].clone();
        for name in &model.variants {
            model.traits.vary(&catalogue.variants[name]);
        }
    }
    catalogue
});

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Catalogue {
    families: BTreeMap<Family, Traits>,
    variants: BTreeMap<String, Variant>,
    undriven: BTreeMap<u8, String>,
    graphic_ids: Vec<(u8, u8)>,
    shared_ids: Vec<(Family, u8, u8)>,
    models: Vec<Model>,
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum UnknownModel {
    #[error(
        "There is no model \"{name}\". Did you mean {nearest}? `lcdtune models` lists them all."
    )]
    Misspelt { name: String, nearest: &'static str },
    #[error(
        "lcdtune has no manual for the {0}, so it can't drive it. `lcdtune models` lists those that it can."
    )]
    Undriven(&'static str),
}

impl UnknownModel {
    fn new(name: &str) -> Self {
        let mut undriven = CATALOGUE.undriven.values();
        if let Some(known) = undriven.find(|known| known.eq_ignore_ascii_case(name)) {
            return Self::Undriven(known);
        }
        let names = CATALOGUE.models.iter().map(|model| model.name.as_str());
        Self::Misspelt {
            name: name.to_owned(),
            nearest: nearest(name, names).unwrap_or_default(),
        }
    }
}

impl Model {
    pub fn all() -> &'static [Self] {
        &CATALOGUE.models
    }

    pub fn first() -> &'static Self {
        &CATALOGUE.models[0]
    }

    pub fn find(name: &str) -> Result<&'static Self, UnknownModel> {
        Self::find_with_colour(name).map(|(model, _)| model)
    }

    /// Finds a model by its name, or by a whole part number, which also gives the colour.
    pub fn find_with_colour(
        name: &str,
    ) -> Result<(&'static Self, Option<&'static Colour>), UnknownModel> {
        let name = name.trim();
        let found = Self::named(name)
            .map(|model| (model, None))
            .or_else(|| Self::by_part_number(name));
        found.ok_or_else(|| UnknownModel::new(name))
    }

    fn named(name: &str) -> Option<&'static Self> {
        Self::all().iter().find(|model| model.is_called(name))
    }

    fn by_part_number(part: &str) -> Option<(&'static Self, Option<&'static Colour>)> {
        const ECONOMY_FORMS: [&str; 5] = ["162A", "204A", "204B", "202C", "162F"];
        let part = part.to_ascii_uppercase();
        let economy = |name: &str| {
            let sized = name
                .strip_suffix(['A', 'B', 'C', 'F'])
                .and_then(Self::named)?;
            let older_namesake = Self::named(name).is_some()
                && !ECONOMY_FORMS.iter().any(|form| name.ends_with(form));
            (sized.family == Family::E && !older_namesake).then_some(sized)
        };
        if let Some(model) = economy(&part) {
            return Some((model, None));
        }
        let (name, code) = part.rsplit_once('-')?;
        let model = economy(name).or_else(|| Self::named(name))?;
        // The two series read "WB" in opposite orders.
        let code = if code == "WB" && model.family != Family::E {
            "BW"
        } else {
            code
        };
        let colour = Colour::find(code, model.display_type);
        (colour.is_some() || (model.display_type == DisplayType::Vfd && code.len() == 2))
            .then_some((model, colour))
    }

    /// Every model that may give this answer to the module type query.
    pub fn with_id(id: u8) -> Vec<&'static Self> {
        let mut models: Vec<_> = Self::all()
            .iter()
            .filter(|model| model.answers_with(id))
            .collect();
        models.sort_by_key(|model| !model.ids.contains(&id));
        models
    }

    fn answers_with(&self, id: u8) -> bool {
        let shared = |&(family, low, high): &(Family, u8, u8)| {
            family == self.family && (low..=high).contains(&id)
        };
        self.ids.contains(&id) || CATALOGUE.shared_ids.iter().any(shared)
    }

    pub fn is_graphic_id(id: u8) -> bool {
        CATALOGUE
            .graphic_ids
            .iter()
            .any(|&(low, high)| (low..=high).contains(&id))
    }

    /// The name of a character display with this id that is not supported, because we have no manual for it.
    pub fn undriven_name(id: u8) -> Option<&'static str> {
        CATALOGUE.undriven.get(&id).map(String::as_str)
    }

    /// The same product with the other generation of firmware, which gives some opcodes other meanings.
    pub fn other_generation(&self) -> Option<&'static Self> {
        Self::named(self.other_generation.as_ref()?)
    }
}
