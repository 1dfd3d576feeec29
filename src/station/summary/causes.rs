//! Failures, grouped by what went wrong. Their messages differ in the unit's number, its answers and the notes.

use std::collections::HashMap;

use super::units::{Attempt, Unit};
use crate::station::Outcome;

const HIDDEN: &str = "…";

pub(super) struct Cause {
    pub words: String,
    pub attempts: usize,
    /// Those whose last row has this cause.
    pub units: usize,
}

/// The most frequent comes first.
pub(super) fn causes(units: &[Unit]) -> Vec<Cause> {
    let mut causes = HashMap::new();
    for unit in units {
        for attempt in unit
            .attempts()
            .filter(|attempt| attempt.outcome != Outcome::Pass)
        {
            let message = attempt.cell("message");
            let entry = causes.entry(general(attempt, unit.number));
            let pattern = entry.key().clone();
            let cause = entry.or_insert_with(|| Cause {
                words: message.to_owned(),
                attempts: 0,
                units: 0,
            });
            if cause.words != message {
                cause.words = pattern;
            }
            cause.attempts += 1;
            cause.units += usize::from(std::ptr::eq(attempt, unit.last));
        }
    }
    let mut causes = Vec::from_iter(causes.into_values());
    causes.sort_by(|one, other| {
        other
            .attempts
            .cmp(&one.attempts)
            .then_with(|| one.words.cmp(&other.words))
    });
    causes
}

fn general(attempt: &Attempt, number: &str) -> String {
    let (message, port) = (attempt.cell("message"), attempt.cell("port"));
    let is_particular = |word: &str| !word.is_empty() && [number, port].contains(&word);
    match message
        .split_once(": ")
        .filter(|(place, _)| place.starts_with("Step ") || *place == "Before the script")
    {
        Some((place, rest)) => {
            let rest = without_inside(&without_inside(rest, '"', '"'), '[', ']');
            format!(
                "{place}: {}",
                without_words(&rest, |word| is_particular(word)
                    || word.parse::<u64>().is_ok())
            )
        }
        None => without_words(
            &without_inside(message, '(', ')').replace(" (…)", ""),
            is_particular,
        ),
    }
}

fn without_inside(mut text: &str, open: char, close: char) -> String {
    let mut result = String::new();
    while let Some((before, (_, after))) = text
        .split_once(open)
        .and_then(|(before, rest)| Some((before, rest.split_once(close)?)))
    {
        result += &format!("{before}{open}{HIDDEN}{close}");
        text = after;
    }
    result + text
}

fn without_words(text: &str, is_hidden: impl Fn(&str) -> bool) -> String {
    let pieces = text.split_inclusive(' ').flat_map(|piece| {
        let (word, rest) = piece.split_at(piece.trim_end_matches([' ', '.', ',', ':']).len());
        [if is_hidden(word) { HIDDEN } else { word }, rest]
    });
    pieces.collect()
}
