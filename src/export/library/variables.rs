//! The variables that the screens show, and the kind of setter that each gets.

use std::collections::BTreeMap;

use unicode_normalization::UnicodeNormalization;

use super::LibraryError;
use super::input::{LaidOut, LibraryInput};
use crate::layout::{Bound, Decimal, Role, ScreenField, Values};

/// 10^10 does not fit in 32 bits.
const MAX_DECIMALS: u32 = 9;

pub struct Variable<'a> {
    pub name: String,
    /// The fields that show it.
    pub fields: BTreeMap<&'a str, &'a ScreenField>,
    pub kind: ValueKind,
}

#[derive(Clone, Copy)]
pub enum ValueKind {
    Text,
    /// An integer: the value times 10^`decimals`. Without a `start`, the field is blank at first.
    Number {
        decimals: u32,
        start: Option<i32>,
    },
}

/// In the order in which the screens first show them.
pub fn variables<'a>(
    input: &LibraryInput<'a>,
    screens: &'a [LaidOut],
) -> Result<Vec<Variable<'a>>, LibraryError> {
    let mut variables: Vec<Variable> = Vec::new();
    let places = screens.iter().flat_map(|screen| &screen.scene.placements);
    for place in places.filter(|place| place.role == Role::Field) {
        let Some(field) = input.field(&place.name) else {
            continue;
        };
        let Some(name) = field.variable(&place.name) else {
            continue;
        };
        let name: String = name.nfc().collect();
        match variables.iter_mut().find(|variable| variable.name == name) {
            Some(variable) => {
                variable.fields.insert(&place.name, field);
            }
            None => variables.push(Variable {
                name,
                fields: BTreeMap::from([(place.name.as_str(), field)]),
                kind: ValueKind::Text,
            }),
        }
    }
    for variable in &mut variables {
        variable.kind = variable.find_kind(input)?;
    }
    Ok(variables)
}

impl Variable<'_> {
    fn find_kind(&self, input: &LibraryInput) -> Result<ValueKind, LibraryError> {
        let (texts, numbers): (Vec<_>, Vec<_>) = self
            .fields
            .iter()
            .partition(|(_, field)| field.kept_length().is_some());
        match (numbers.first(), texts.first()) {
            (None, _) => return Ok(ValueKind::Text),
            (Some((number, _)), Some((text, _))) => {
                return Err(LibraryError::NumberAndText {
                    variable: self.name.clone(),
                    number: number.to_string(),
                    text: text.to_string(),
                });
            }
            (Some(_), None) => {}
        }
        let number_in = |values: &Values| {
            let written = values.get(&self.name)?;
            Some((written.parse::<Decimal>().ok()?, written.trim().to_owned()))
        };
        let (start, declared) = (number_in(input.composer.values), number_in(input.declared));
        let of_values = start
            .iter()
            .chain(&declared)
            .map(|(number, _)| number.decimals());
        let of_fields = self.fields.values().map(|field| decimals_of(field));
        let decimals = of_values.chain(of_fields).max().unwrap_or(0);
        if decimals > MAX_DECIMALS {
            return Err(self.out_of_range(decimals, "1"));
        }
        let scale = |(number, written): (Decimal, String)| {
            let scaled = number
                .scaled(decimals)
                .and_then(|scaled| scaled.try_into().ok());
            scaled.ok_or_else(|| self.out_of_range(decimals, &written))
        };
        // The declared value is a sample, so it must fit the setter too.
        declared.map(scale).transpose()?;
        let start = start.map(scale).transpose()?;
        Ok(ValueKind::Number { decimals, start })
    }

    pub fn decimals(&self) -> u32 {
        match self.kind {
            ValueKind::Number { decimals, .. } => decimals,
            ValueKind::Text => 0,
        }
    }

    /// How many characters each of its text fields keeps.
    pub fn kept_lengths(&self) -> impl Iterator<Item = usize> {
        self.fields.values().filter_map(|field| field.kept_length())
    }

    /// A bar's minimum or maximum, scaled like the variable.
    pub fn scaled(&self, bound: Bound) -> Result<i32, LibraryError> {
        let scaled = bound.scaled(self.decimals()).try_into();
        scaled.map_err(|_| self.out_of_range(self.decimals(), &bound.to_string()))
    }

    fn out_of_range(&self, decimals: u32, number: &str) -> LibraryError {
        LibraryError::OutOfRange {
            variable: self.name.clone(),
            decimals,
            number: number.to_owned(),
        }
    }
}

fn decimals_of(field: &ScreenField) -> u32 {
    match *field {
        ScreenField::Number { decimals, .. }
        | ScreenField::Big {
            decimals: Some(decimals),
            ..
        } => decimals,
        ScreenField::Bar { min, max, .. } => min.decimals().max(max.decimals()),
        _ => 0,
    }
}
