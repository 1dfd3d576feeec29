//! A capture, which is what Traffic saves. The first line gives the version and the display, and may be
//! missing. Each other line has a time, an arrow, the bytes in hex, two spaces, and their meaning.

use super::collector::Collector;
use super::reader::LineReader;
use super::time::Time;
use crate::emulator::Power;
use crate::notation::error::{BytesRefusal, Reason};
use crate::notation::text::{
    is_output, is_space, lines, output_lines, split_word, trim, trim_start,
};
use crate::notation::{Event, TextKind};
use crate::protocol::{Device, Model, Rom};

const HEADER: &str = "# lcdtune capture, version ";
const VERSION: u32 = 1;

const TO_DISPLAY: &str = "→";
const FROM_DISPLAY: &str = "←";
const NO_TRAFFIC: &str = "·";

/// A capture's first line, with its line end.
pub fn capture_header(device: &Device) -> String {
    let wiring = if device.is_on_backpack() {
        ", wiring pcf8574"
    } else {
        ""
    };
    format!(
        "{HEADER}{VERSION}, model {}, ROM {:?}{wiring}\n",
        device.model.name, device.rom
    )
}

/// The text of the capture line that records a power change.
pub fn power_words(power: Power) -> &'static str {
    match power {
        Power::Off => "Switched off",
        Power::On => "Switched on",
    }
}

pub(super) struct Traffic {
    has_header: bool,
    bytes: Vec<u8>,
}

impl Traffic {
    pub fn find(start: &str) -> Option<Self> {
        let has_header = header(start).is_some();
        let has_line = || {
            output_lines(start)
                .next()
                .and_then(CaptureLine::parse)
                .is_some()
        };
        (has_header || has_line()).then_some(Self {
            has_header,
            bytes: Vec::new(),
        })
    }

    fn add(&mut self, line: &CaptureLine, out: &mut Collector) -> Result<(), BytesRefusal> {
        self.bytes.clear();
        for word in line.bytes.split(is_space).filter(|word| !word.is_empty()) {
            let byte = u8::from_str_radix(word, 16)
                .ok()
                .filter(|_| word.len() == 2 && !word.starts_with('+'));
            self.bytes
                .push(byte.ok_or_else(|| BytesRefusal::naming(word, Reason::NotAByte))?);
        }
        let (time, meaning) = (Time::Counted(line.seconds), line.meaning);
        let power = || {
            [Power::Off, Power::On]
                .into_iter()
                .find(|&power| power_words(power) == meaning)
        };
        match line.arrow {
            TO_DISPLAY => out.sent(Some(time), &self.bytes),
            FROM_DISPLAY => out.note(
                time,
                Event::Answer {
                    bytes: self.bytes.clone(),
                    meaning: meaning.to_owned(),
                },
            ),
            _ => {
                out.note(
                    time,
                    power().map_or_else(|| Event::Remark(meaning.to_owned()), Event::Power),
                );
                if line.seconds == 0.0 && power().is_none() {
                    out.stopwatch.start_again();
                }
            }
        }
        Ok(())
    }
}

impl LineReader for Traffic {
    fn read(&mut self, line: &str, out: &mut Collector) -> Result<(), BytesRefusal> {
        let text = trim_start(line).trim_end_matches(['\n', '\r']);
        let parsed = CaptureLine::parse(text);
        // lcdtune and editors end every line. But pasted text may be complete and lack only the last line end.
        let is_unfinished =
            !line.ends_with(['\n', '\r']) && (!text.is_empty() || line.ends_with(' '));
        if is_unfinished
            && (self.has_header || parsed.as_ref().is_none_or(|line| line.meaning.is_empty()))
        {
            out.reading.kind = TextKind::CutTraffic;
        }
        match parsed {
            Some(parsed) if is_unfinished => self.add(&parsed.without_half_byte(), out),
            Some(parsed) => self.add(&parsed, out),
            None if is_unfinished && is_start_of_time(text) => Ok(()),
            None if is_output(text) && header(text).is_none() => {
                Err(BytesRefusal::at(text, Reason::StrayLine("a capture")))
            }
            None => {
                let named = header(text).map(read_header).transpose()?.flatten();
                out.reading.timing.made_for = out.reading.timing.made_for.or(named);
                Ok(())
            }
        }
    }
}

fn is_start_of_time(line: &str) -> bool {
    trim(line)
        .chars()
        .all(|next| next.is_ascii_digit() || next == '.')
}

/// What follows the word "version".
fn header(text: &str) -> Option<&str> {
    let after_word = |rest, word| trim_start(rest).strip_prefix(word);
    HEADER
        .split_whitespace()
        .try_fold(lines(text).next()?, after_word)
}

/// `None` if it names a display that we don't know.
fn read_header(header: &str) -> Result<Option<Device>, BytesRefusal> {
    let mut parts = header.split(',').map(trim);
    if parts.next().and_then(|version| version.parse::<u32>().ok()) > Some(VERSION) {
        return Err(BytesRefusal::at(header, Reason::NewerCapture));
    }
    let mut value_of = |key: &str| parts.next()?.strip_prefix(key).map(trim);
    let model = value_of("model").and_then(|name| Model::find(name).ok());
    let rom_name = value_of("ROM");
    let rom = Rom::ALL
        .into_iter()
        .find(|rom| rom_name == Some(&format!("{rom:?}")));
    let is_backpack = value_of("wiring").is_some();
    Ok(model.map(|model| Device::new(model, rom.unwrap_or_default()).hearing_i2c(is_backpack)))
}

struct CaptureLine<'a> {
    seconds: f64,
    arrow: &'a str,
    bytes: &'a str,
    meaning: &'a str,
}

impl<'a> CaptureLine<'a> {
    fn parse(line: &'a str) -> Option<Self> {
        let (time, rest) = split_word(line);
        let (arrow, rest) = split_word(trim_start(rest));
        if ![TO_DISPLAY, FROM_DISPLAY, NO_TRAFFIC].contains(&arrow) || !time.contains('.') {
            return None;
        }
        let mut neighbours = rest.char_indices().zip(rest.chars().skip(1));
        let gap = neighbours.find(|&((_, one), next)| is_space(one) && is_space(next));
        let (bytes, meaning) = match gap {
            _ if arrow == NO_TRAFFIC => ("", rest),
            Some(((index, _), _)) => rest.split_at(index),
            None => (rest, ""),
        };
        Some(Self {
            seconds: time.parse().ok()?,
            arrow,
            bytes: trim(bytes),
            meaning: trim(meaning),
        })
    }

    fn without_half_byte(self) -> Self {
        let last = self.bytes.rsplit(is_space).next().unwrap_or_default();
        match self.bytes.strip_suffix(last) {
            Some(bytes) if last.len() == 1 && self.meaning.is_empty() => Self { bytes, ..self },
            _ => self,
        }
    }
}
