//! The variables that the screens show, and the kind of setter that each gets.

use std::collections::BTreeMap;

use super::LibraryError;
use super::input::LibraryInput;
use crate::layout::{Bound, Decimal, EditRange, ScreenField, Values, is_no_reading, nfc};

/// 10^10 does not fit in 32 bits.
const MAX_DECIMALS: u32 = 9;

pub struct Variable<'a> {
    pub name: String,
    /// The fields that show it.
    pub fields: BTreeMap<&'a str, &'a ScreenField>,
    pub kind: ValueKind,
    /// Firmware gives its numbers as integers: the value times 10 to this power.
    pub decimals: u32,
}

#[derive(Clone, Copy, PartialEq)]
pub enum ValueKind {
    Text,
    Number(Start),
    /// The numbers of a graph.
    Series,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Start {
    Blank,
    Value(i32),
    NoReading,
}

impl ValueKind {
    fn shown_by(field: &ScreenField) -> Self {
        match field {
            ScreenField::Graph { .. } => Self::Series,
            _ if field.kept_length().is_some() => Self::Text,
            _ => Self::Number(Start::Blank),
        }
    }

    fn in_words(self) -> &'static str {
        match self {
            Self::Text => "text",
            Self::Number(_) => "a number",
            Self::Series => "a graph",
        }
    }
}

/// The variables of these fields, in the same order.
pub fn variables<'a>(
    input: &LibraryInput<'a>,
    names: &'a [String],
) -> Result<Vec<Variable<'a>>, LibraryError> {
    let mut variables: Vec<Variable> = Vec::new();
    for (name, field) in names
        .iter()
        .filter_map(|name| Some((name.as_str(), input.field(name)?)))
    {
        let shown = field
            .variable(name)
            .filter(|_| input.composer.design.text_shown_by(name, field).is_none());
        let Some(shown) = shown.map(nfc) else {
            continue;
        };
        let kind = ValueKind::shown_by(field);
        let Some(variable) = variables.iter_mut().find(|variable| variable.name == shown) else {
            variables.push(Variable {
                name: shown.into_owned(),
                fields: BTreeMap::from([(name, field)]),
                kind,
                decimals: 0,
            });
            continue;
        };
        if variable.kind != kind {
            return Err(LibraryError::TwoKinds {
                variable: shown.into_owned(),
                fields: [variable.fields.keys().next().unwrap_or(&name), name].map(str::to_owned),
                kinds: [variable.kind.in_words(), kind.in_words()],
            });
        }
        variable.fields.insert(name, field);
    }
    for variable in variables
        .iter_mut()
        .filter(|variable| variable.kind != ValueKind::Text)
    {
        variable.find_unit(input)?;
    }
    Ok(variables)
}

impl Variable<'_> {
    fn find_unit(&mut self, input: &LibraryInput) -> Result<(), LibraryError> {
        let written = |values: &Values| values.get(&self.name).cloned().unwrap_or_default();
        let (start, declared) = (written(input.composer.values), written(input.declared));
        let numbers = || {
            start
                .split_whitespace()
                .chain(declared.split_whitespace())
                .filter_map(|written| Some((written.parse::<Decimal>().ok()?, written)))
        };
        let of_fields = self.fields.values().map(|field| decimals_of(field));
        let of_edits = input.composer.design.edits().map(|edit| match edit {
            (name, EditRange::Numbers { min, max, step }) if nfc(name) == self.name => {
                min.decimals().max(max.decimals()).max(step.decimals())
            }
            _ => 0,
        });
        self.decimals = numbers()
            .map(|(number, _)| number.decimals())
            .chain(of_fields)
            .chain(of_edits)
            .max()
            .unwrap_or(0);
        if self.decimals > MAX_DECIMALS {
            return Err(self.out_of_range("1"));
        }
        // The declared value is a sample, so it must fit the setter too.
        let scale = |(number, written): (Decimal, &str)| {
            let scaled = number
                .scaled(self.decimals)
                .and_then(|scaled| scaled.try_into().ok());
            scaled.ok_or_else(|| self.out_of_range(written))
        };
        let scaled: Vec<i32> = numbers().map(scale).collect::<Result<_, _>>()?;
        if let ValueKind::Number(first) = &mut self.kind {
            *first = match scaled.first() {
                Some(&value) if start.parse::<Decimal>().is_ok() => Start::Value(value),
                _ if is_no_reading(&start) => Start::NoReading,
                _ => Start::Blank,
            };
        }
        Ok(())
    }

    /// As in `_x10`. It ends the name of a function that takes the variable's numbers.
    pub fn suffix(&self) -> String {
        match self.decimals {
            0 => String::new(),
            decimals => format!("_x{}", 10_u32.pow(decimals)),
        }
    }

    /// A minimum or a maximum, scaled like the variable.
    pub fn scaled(&self, bound: Bound) -> Result<i32, LibraryError> {
        let scaled = bound.scaled(self.decimals).try_into();
        scaled.map_err(|_| self.out_of_range(&bound.to_string()))
    }

    fn out_of_range(&self, number: &str) -> LibraryError {
        LibraryError::OutOfRange {
            variable: self.name.clone(),
            decimals: self.decimals,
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
        ScreenField::Bar { min, max, from, .. } => min
            .decimals()
            .max(max.decimals())
            .max(from.map_or(0, Bound::decimals)),
        ScreenField::Graph { min, max, .. } => min.decimals().max(max.decimals()),
        _ => 0,
    }
}
