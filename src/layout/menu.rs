//! The items of a menu. Each is described once, for reading, writing, the check and the form.

use std::collections::{HashMap, HashSet, VecDeque};

use serde::{Deserialize, Serialize};

use super::{Bound, Design, Fault, FieldForm, LANGUAGE, Property, PropertyValue, ScreenField, nfc};

pub const MAX_ITEMS: usize = 250;
/// How many menus may be open at once.
pub const MAX_MENU_DEPTH: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Deserialize, Serialize)]
pub enum MenuKey {
    Up,
    Down,
    Enter,
    Back,
}

impl MenuKey {
    pub const ALL: [Self; 4] = [Self::Up, Self::Down, Self::Enter, Self::Back];

    pub fn name(self) -> &'static str {
        ["Up", "Down", "Enter", "Back"][self as usize]
    }
}

impl std::str::FromStr for MenuKey {
    type Err = &'static str;

    fn from_str(word: &str) -> Result<Self, Self::Err> {
        let key = Self::ALL
            .into_iter()
            .find(|key| key.name().eq_ignore_ascii_case(word.trim()));
        key.ok_or("The keys are up, down, enter and back.")
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum MenuItem {
    Action {
        label: String,
        name: String,
        stay: bool,
    },
    Edit {
        label: String,
        field: String,
        min: Option<Bound>,
        max: Option<Bound>,
        step: Option<Bound>,
    },
    Open {
        label: String,
        screen: String,
    },
    Close {
        label: String,
    },
}

/// The values that an `Edit` goes through.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EditRange {
    Numbers {
        min: Bound,
        max: Bound,
        step: Bound,
    },
    /// With the number of texts.
    Choices(usize),
    Languages,
}

impl MenuItem {
    #[rustfmt::skip]
    pub fn describe(&mut self) -> FieldForm<'_> {
        let property = Property::new;
        let optional = |key, label, value| Property::new(key, label, value).optional();
        let words = |label| property("label", "Label", PropertyValue::Text(label));
        let (kind, help, properties) = match self {
            Self::Action { label, name, stay } => (
                "Action", "Tells your program its name, and closes the menus.",
                vec![words(label), property("name", "Name", PropertyValue::Remark(name)), optional("stay", "Stay in the menu", PropertyValue::Switch(stay))],
            ),
            Self::Edit { label, field, min, max, step } => (
                "Edit", "Changes a number, a time, a choice or the language.",
                vec![
                    words(label), property("field", "Field", PropertyValue::Field(field)),
                    optional("min", "Minimum", PropertyValue::OptionalBound(min)),
                    optional("max", "Maximum", PropertyValue::OptionalBound(max)),
                    optional("step", "Step", PropertyValue::OptionalBound(step)),
                ],
            ),
            Self::Open { label, screen } => (
                "Open", "Opens another menu, or a screen.",
                vec![words(label), property("screen", "Screen", PropertyValue::Screen(screen))],
            ),
            Self::Close { label } => ("Close", "Goes back.", vec![words(label)]),
        };
        FieldForm { kind, help, properties }
    }

    /// A new item of each kind.
    pub fn kinds(label: &str) -> [Self; 4] {
        let label = || label.to_owned();
        [
            Self::Action {
                label: label(),
                name: "start".to_owned(),
                stay: false,
            },
            Self::Edit {
                label: label(),
                field: "target".to_owned(),
                min: None,
                max: None,
                step: None,
            },
            Self::Open {
                label: label(),
                screen: "service".to_owned(),
            },
            Self::Close { label: label() },
        ]
    }

    pub fn label(&self) -> &String {
        let (Self::Action { label, .. }
        | Self::Edit { label, .. }
        | Self::Open { label, .. }
        | Self::Close { label }) = self;
        label
    }

    pub fn label_mut(&mut self) -> &mut String {
        let (Self::Action { label, .. }
        | Self::Edit { label, .. }
        | Self::Open { label, .. }
        | Self::Close { label }) = self;
        label
    }

    /// The field that it edits.
    pub fn field(&self) -> Option<&str> {
        match self {
            Self::Edit { field, .. } => Some(field),
            _ => None,
        }
    }

    /// The screen or menu that it opens.
    pub fn target(&self) -> Option<&str> {
        match self {
            Self::Open { screen, .. } => Some(screen),
            _ => None,
        }
    }
}

/// A script's menus, and the screens that they can open.
#[derive(Debug, Default)]
pub struct Menus {
    /// In the script's order, like `screens`. All names are in Unicode NFC.
    menus: Vec<(String, Vec<MenuItem>)>,
    screens: Vec<String>,
}

impl Menus {
    pub fn new<'a>(
        screens: impl IntoIterator<Item = &'a str>,
        menus: impl IntoIterator<Item = (&'a str, &'a Vec<MenuItem>)>,
    ) -> Self {
        let menu = |(name, items): (&str, &Vec<MenuItem>)| (nfc(name).into_owned(), items.clone());
        Self {
            menus: menus.into_iter().map(menu).collect(),
            screens: screens
                .into_iter()
                .map(|name| nfc(name).into_owned())
                .collect(),
        }
    }

    pub fn get(&self, name: &str) -> Option<&[MenuItem]> {
        let name = nfc(name);
        self.iter()
            .find(|(own, _)| *own == name)
            .map(|(_, items)| items)
    }

    pub fn iter(&self) -> impl Iterator<Item = (&str, &[MenuItem])> {
        self.menus
            .iter()
            .map(|(name, items)| (name.as_str(), items.as_slice()))
    }

    pub fn items(&self) -> impl Iterator<Item = &MenuItem> {
        self.iter().flat_map(|(_, items)| items)
    }

    /// The screens, and then the menus.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.screens
            .iter()
            .map(String::as_str)
            .chain(self.iter().map(|(name, _)| name))
    }

    /// The first screen, and the menu that Enter opens on it.
    pub fn entrance(&self) -> Option<(&str, &str)> {
        Some((self.screens.first()?, &self.menus.first()?.0))
    }

    /// How many menus are open at most, from this one on. `None` if it leads into a circle.
    pub fn depth<'a>(
        &'a self,
        name: &str,
        known: &mut HashMap<&'a str, Option<usize>>,
    ) -> Option<usize> {
        let Some((name, items)) = self.iter().find(|(own, _)| *own == nfc(name)) else {
            return Some(0);
        };
        if let Some(&depth) = known.get(name) {
            return depth;
        }
        known.insert(name, None);
        let below = items
            .iter()
            .filter_map(MenuItem::target)
            .try_fold(0, |most, target| Some(most.max(self.depth(target, known)?)));
        let depth = below.map(|below| below + 1);
        known.insert(name, depth);
        depth
    }

    /// What is wrong with the way from a menu to the others.
    pub fn check_ways(&self) -> Vec<(&str, Fault)> {
        let mut known = HashMap::new();
        let fault = |(name, _)| match self.depth(name, &mut known) {
            None if self.way(name, name).is_some() => Some((name, Fault::MenuCircle)),
            Some(depth) if depth > MAX_MENU_DEPTH => Some((name, Fault::MenuTooDeep { depth })),
            _ => None,
        };
        self.iter().filter_map(fault).collect()
    }

    /// The fewest menus that lead from one to a screen or a menu, each with the item to choose in it.
    pub fn way(&self, from: &str, to: &str) -> Option<Vec<(String, usize)>> {
        let mut open = VecDeque::from([(nfc(from).into_owned(), Vec::new())]);
        let mut seen = HashSet::new();
        while let Some((name, way)) = open.pop_front() {
            for (place, item) in self.get(&name).unwrap_or_default().iter().enumerate() {
                if let Some(target) = item.target().map(nfc)
                    && seen.insert(target.clone())
                {
                    let way = [way.clone(), vec![(name.clone(), place)]].concat();
                    if target == nfc(to) {
                        return Some(way);
                    }
                    open.push_back((target.into_owned(), way));
                }
            }
        }
        None
    }
}

impl Design {
    /// The variable that an item edits, and its values. The error says why it can't be edited.
    pub fn edit_of<'a>(
        &'a self,
        item: &'a MenuItem,
    ) -> Option<Result<(&'a str, EditRange), &'static str>> {
        let &MenuItem::Edit {
            field: ref name,
            min,
            max,
            step,
            ..
        } = item
        else {
            return None;
        };
        let field = self.fields.get(nfc(name).as_ref());
        let range = match (field, min.zip(max), step.unwrap_or(1.into())) {
            (Some(ScreenField::Number { .. } | ScreenField::Time { .. }), ends, step) => match ends
            {
                None => Err("needs a `min` and a `max`. Add them"),
                Some((min, max)) if min > max => Err("has its `min` above its `max`. Swap them"),
                Some(_) if step <= 0.into() => Err("has a `step` that is not above 0. Raise it"),
                Some((min, max)) => Ok(EditRange::Numbers { min, max, step }),
            },
            (Some(ScreenField::Choice { texts, .. }), ..) if !texts.is_empty() => {
                Ok(EditRange::Choices(texts.len()))
            }
            (None, ..) if name == LANGUAGE && !self.translations.languages().is_empty() => {
                Ok(EditRange::Languages)
            }
            _ => Err("can't be edited. Name a Number, Time or Choice field, or `language`"),
        };
        Some(match range {
            Ok(EditRange::Choices(_) | EditRange::Languages) if min.or(max).or(step).is_some() => {
                Err(
                    "goes through all its texts, so it takes no `min`, `max` or `step`. Remove them",
                )
            }
            range => range.map(|range| {
                (
                    field.and_then(|field| field.variable(name)).unwrap_or(name),
                    range,
                )
            }),
        })
    }

    /// Each variable that a menu edits, with its values there.
    pub fn edits(&self) -> impl Iterator<Item = (&str, EditRange)> {
        self.menus
            .items()
            .filter_map(|item| self.edit_of(item)?.ok())
    }
}
