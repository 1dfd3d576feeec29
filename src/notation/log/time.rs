//! Times as logs write them.

use std::time::Duration;

use crate::notation::text::split_while;

const DAY: f64 = 86_400.0;

/// In seconds.
#[derive(Clone, Copy)]
pub(super) enum Time {
    /// From the start of the recording. An analyser counts from its trigger, so it may be negative.
    Counted(f64),
    /// From midnight, or from any other moment that is of no interest.
    OnClock(f64),
}

fn digits(text: &str) -> (&str, &str) {
    split_while(text, |next| next.is_ascii_digit())
}

/// The order of day and month differs by country, so a date is passed over.
fn after_date(text: &str) -> Option<&str> {
    let (date, rest) = split_while(text, |next| {
        next.is_ascii_digit() || matches!(next, '/' | '-' | '.')
    });
    let is_date = date
        .split(['/', '-', '.'])
        .filter(|part| !part.is_empty())
        .count()
        == 3;
    Some(
        rest.strip_prefix([' ', 'T', '_'])
            .filter(|_| is_date)?
            .trim_start_matches(' '),
    )
}

/// A time of day such as `03/02/2025 09:14:07.120 AM`: its whole seconds, the digits of its fraction, and the rest.
pub(super) fn time_of_day(text: &str) -> Option<(f64, &str, &str)> {
    let (hours, rest) = digits(after_date(text).unwrap_or(text));
    let (minutes, rest) = digits(rest.strip_prefix(':')?);
    let (seconds, rest) = digits(rest.strip_prefix(':')?);
    let number = |digits: &str, limit| {
        digits
            .parse::<u32>()
            .ok()
            .filter(|number| *number < limit && digits.len() <= 2)
    };
    let (mut hours, minutes, seconds) = (
        number(hours, 24)?,
        number(minutes, 60)?,
        number(seconds, 61)?,
    );
    let (fraction, mut rest) = match rest.strip_prefix(['.', ',', ':']).map(digits) {
        Some((fraction, after)) if rest.starts_with('.') || fraction.len() == 3 => {
            (fraction, after)
        }
        _ => ("", rest),
    };
    for (half, from) in [(" AM", 0), (" PM", 12)] {
        if let Some(after) = rest.strip_prefix(half) {
            (hours, rest) = (hours % 12 + from, after);
        }
    }
    let zone = rest
        .strip_prefix(['+', '-'])
        .map(|zone| split_while(zone, |next| next.is_ascii_digit() || next == ':'));
    let rest = zone
        .filter(|(zone, _)| zone.len() >= 4)
        .map(|(_, rest)| rest)
        .or(rest.strip_prefix('Z'))
        .unwrap_or(rest);
    Some((
        f64::from((hours * 60 + minutes) * 60 + seconds),
        fraction,
        rest,
    ))
}

/// Seconds such as `12.345`, in the same form.
pub(super) fn counted_seconds(text: &str) -> Option<(f64, &str, &str)> {
    let (whole, rest) = digits(text);
    let (fraction, rest) = digits(rest.strip_prefix('.')?);
    (fraction.len() >= 3).then_some((whole.parse().ok()?, fraction, rest))
}

pub(super) fn fraction_of(digits: &str) -> f64 {
    digits
        .bytes()
        .rev()
        .fold(0.0, |sum, digit| (sum + f64::from(digit - b'0')) / 10.0)
}

/// Turns the times in a file into times that never decrease. Where the file's times restart, no time passes.
#[derive(Default)]
pub(super) struct Stopwatch {
    last: Option<f64>,
    now: Option<Duration>,
}

impl Stopwatch {
    pub fn read(&mut self, time: Time) -> Duration {
        let duration = |seconds: f64| Duration::from_micros((seconds * 1e6).round() as u64);
        let (Time::Counted(seconds) | Time::OnClock(seconds)) = time;
        let now = match (self.now, self.last.replace(seconds), time) {
            (None, _, Time::Counted(_)) => duration(seconds),
            (None, _, Time::OnClock(_)) => Duration::ZERO,
            (Some(now), None, _) => now,
            (Some(now), Some(last), Time::OnClock(_)) if last - seconds > DAY / 2.0 => {
                now.saturating_add(duration(seconds + DAY - last))
            }
            (Some(now), Some(last), _) => now.saturating_add(duration(seconds - last)),
        };
        *self.now.insert(now)
    }

    /// The next time has a different zero point.
    pub fn start_again(&mut self) {
        self.last = None;
    }
}
