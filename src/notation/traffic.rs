//! A capture, which is what Traffic saves. The first line gives the version and the display, and may be
//! missing. Each other line has a time, an arrow, the bytes in hex, two spaces, and their meaning.

use super::error::{BytesRefusal, Reason};
use super::number::hex_pairs;
use super::text::{is_space, lines, output_lines, split_word, trim, trim_start};
use super::timing::Stopwatch;
use super::{Event, Moment, Reading, TextKind};
use crate::emulator::Power;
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

/// If the file is a capture, returns it without a damaged end: half a character, or zeros after a crash.
pub fn intact_capture(file: &[u8]) -> Option<&[u8]> {
    let start = String::from_utf8_lossy(&file[..file.len().min(256)]);
    if !recognises(&start) {
        return None;
    }
    let zeros = file.iter().rev().take_while(|&&byte| byte == 0).count();
    let file = &file[..file.len() - zeros];
    Some(match str::from_utf8(file) {
        Err(error) if error.error_len().is_none() => &file[..error.valid_up_to()],
        _ => file,
    })
}

pub(super) fn recognises(text: &str) -> bool {
    header(text).is_some()
        || output_lines(text)
            .next()
            .and_then(CaptureLine::parse)
            .is_some()
}

pub(super) fn read(text: &str) -> Result<Reading, BytesRefusal> {
    let (whole, last) = text.split_at(text.rfind(['\n', '\r']).map_or(0, |end| end + 1));
    let last = output_lines(last).next();
    let mut reader = CaptureReader {
        reading: Reading::new(Vec::new(), TextKind::Traffic),
        stopwatch: Stopwatch::default(),
    };
    reader.reading.timing.made_for = header(text).map(read_header).transpose()?.flatten();
    for line in output_lines(whole).filter(|line| header(line).is_none()) {
        let parsed = CaptureLine::parse(line)
            .ok_or_else(|| BytesRefusal::at(line, Reason::StrayLine("a capture")))?;
        reader.add(&parsed)?;
    }
    // lcdtune and editors end every line. But pasted text may be complete and lack only the last line end.
    if !trim(&text[whole.len()..]).is_empty() || text.ends_with(' ') {
        let line = last.and_then(CaptureLine::parse);
        let has_meaning = line.as_ref().is_some_and(|line| !line.meaning.is_empty());
        if header(text).is_some() || !has_meaning {
            reader.reading.kind = TextKind::CutTraffic;
        }
        match (line, last) {
            (Some(line), _) => reader.add(&line.without_half_byte())?,
            (None, Some(last)) if !is_start_of_time(last) => {
                return Err(BytesRefusal::at(last, Reason::StrayLine("a capture")));
            }
            (None, _) => {}
        }
    }
    Ok(reader.reading)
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

    fn append_bytes(&self, bytes: &mut Vec<u8>) -> Result<(), BytesRefusal> {
        for word in self.bytes.split(is_space).filter(|word| !word.is_empty()) {
            match hex_pairs(word).as_deref() {
                Some(&[byte]) => bytes.push(byte),
                _ => return Err(BytesRefusal::naming(word, Reason::NotAByte)),
            }
        }
        Ok(())
    }
}

struct CaptureReader {
    reading: Reading,
    stopwatch: Stopwatch,
}

impl CaptureReader {
    fn add(&mut self, line: &CaptureLine) -> Result<(), BytesRefusal> {
        let offset = self.reading.bytes.len();
        let time = self.stopwatch.read(line.seconds);
        let meaning = line.meaning;
        let event = match line.arrow {
            TO_DISPLAY => {
                line.append_bytes(&mut self.reading.bytes)?;
                Event::Sent
            }
            FROM_DISPLAY => {
                let mut bytes = Vec::new();
                line.append_bytes(&mut bytes)?;
                Event::Answer {
                    bytes,
                    meaning: meaning.to_owned(),
                }
            }
            _ => match [Power::Off, Power::On]
                .into_iter()
                .find(|&power| power_words(power) == meaning)
            {
                Some(power) => Event::Power(power),
                None => Event::Remark(meaning.to_owned()),
            },
        };
        if line.seconds == 0.0 && matches!(event, Event::Remark(_)) {
            self.stopwatch.start_again();
        }
        let moments = &mut self.reading.timing.moments;
        let continues = moments
            .last()
            .is_some_and(|last| last.time == time && last.event == Event::Sent);
        if !(continues && event == Event::Sent) {
            moments.push(Moment {
                offset,
                time,
                event,
            });
        }
        Ok(())
    }
}
