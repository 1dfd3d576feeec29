//! What sigrok's decoders for UART and I2C say, as sigrok-cli prints it and as PulseView exports it.
//! Their times are sample numbers at a rate that the text lacks.

use std::ops::Range;

use super::channels::{Sides, Transaction};
use super::collector::Collector;
use super::reader::LineReader;
use crate::notation::error::{BytesRefusal, Reason};
use crate::notation::number::{byte, is_digits, value};
use crate::notation::text::{is_output, output_lines, split_word, trim, trim_start};

const ERRORS: [&str; 2] = ["Frame error", "Parity error"];
const FRAMING: [&str; 4] = ["Start bit", "Stop bit", "Parity bit", "Break condition"];

/// `40-120 UART: RX data: FE`, or `uart-1: FE`.
struct Annotation<'a> {
    samples: Option<Range<u64>>,
    decoder: &'a str,
    /// PulseView's row, or empty.
    row: &'a str,
    text: &'a str,
}

impl<'a> Annotation<'a> {
    fn of(line: &'a str) -> Option<Self> {
        let line = trim_start(line).trim_end_matches(['\r', '\n']);
        let (word, after) = split_word(line);
        let samples = word
            .split_once('-')
            .and_then(|(start, end)| Some(start.parse().ok()?..end.parse().ok()?));
        let (decoder, rest) = if samples.is_some() {
            trim_start(after)
        } else {
            line
        }
        .split_once(':')?;
        let rest = rest.strip_prefix(' ').or(rest.is_empty().then_some(rest))?;
        let is_instance = decoder.rsplit_once('-').is_some_and(|(name, number)| {
            name.starts_with(char::is_lowercase) && !name.contains(' ') && is_digits(number, 10)
        });
        let (row, text) = match rest.split_once(':') {
            _ if is_instance => ("", rest),
            Some((row, text)) if samples.is_some() => (row, text.strip_prefix(' ').unwrap_or(text)),
            _ => return None,
        };
        Some(Self {
            samples,
            decoder,
            row,
            text,
        })
    }

    fn is_uart(&self) -> bool {
        self.decoder
            .get(..4)
            .is_some_and(|name| name.eq_ignore_ascii_case("uart"))
    }

    /// The ² is often saved in another encoding.
    fn is_i2c(&self) -> bool {
        self.decoder.starts_with(['i', 'I'])
            && self
                .decoder
                .trim_end_matches(|last: char| last == '-' || last.is_ascii_digit())
                .ends_with(['c', 'C'])
    }

    /// `RX` or `TX`, with the decoder.
    fn side(&self) -> String {
        format!("{} {}", self.decoder, split_word(self.row).0)
            .trim_end()
            .to_owned()
    }

    /// The text, if it is a byte or one of its bits. An editor may have trimmed a space away.
    fn value(&self) -> Option<&'a str> {
        let text = if trim(self.text).is_empty() {
            " "
        } else {
            trim(self.text)
        };
        let is_other_row = ["bits", "packet", "break"]
            .iter()
            .any(|row| self.row.contains(row));
        (!is_other_row && !ERRORS.contains(&text) && !FRAMING.contains(&text)).then_some(text)
    }
}

fn is_bit(value: &str) -> bool {
    matches!(value, "0" | "1")
}

/// The decoder's `format` option.
#[derive(Clone, Copy, PartialEq)]
enum Format {
    Padded { radix: u32, digits: usize },
    Decimal,
    Characters,
}

impl Format {
    /// `None` if the values fit more than one.
    fn of(values: &[&str]) -> Option<Self> {
        let values = Vec::from_iter(values.iter().filter(|value| !is_bit(value)));
        let all = |radix, digits| {
            values
                .iter()
                .all(|value| value.len() == digits && is_digits(value, radix))
        };
        let could_be_decimal = values.iter().all(|text| {
            !text.starts_with('0') && value(text, 10).is_some_and(|number| number < 256)
        });
        match [(2, 8), (8, 3), (16, 2)]
            .into_iter()
            .find(|&(radix, digits)| all(radix, digits))
        {
            Some(_) if could_be_decimal => None,
            Some((radix, digits)) => Some(Self::Padded { radix, digits }),
            None if could_be_decimal => values
                .iter()
                .any(|value| value.len() > 1)
                .then_some(Self::Decimal),
            None => Some(Self::Characters),
        }
    }

    fn read(self, text: &str) -> Result<u8, BytesRefusal> {
        let number = match (self, text.as_bytes()) {
            (Self::Padded { radix, digits }, _) if text.len() == digits => value(text, radix),
            (Self::Decimal, _) => value(text, 10),
            (Self::Characters, &[character]) => Some(character.into()),
            (Self::Characters, [b'[', _, _, b']']) => value(&text[1..3], 16),
            _ => None,
        };
        byte(
            number.ok_or_else(|| BytesRefusal::naming(text, Reason::NotInAnnotations))?,
            text,
        )
    }
}

pub(super) struct Uart {
    format: Format,
    /// sigrok-cli prints each bit just as it prints a byte.
    shows_bits: bool,
    bits_due: u8,
    display_side: String,
    /// An error may still follow.
    last: Option<(u8, Option<Range<u64>>)>,
}

impl Uart {
    fn new(start: &str, first: &str) -> Result<Self, BytesRefusal> {
        let annotations = Vec::from_iter(output_lines(start).filter_map(Annotation::of));
        let values = Vec::from_iter(annotations.iter().filter_map(Annotation::value));
        let unsure = || BytesRefusal::at(first, Reason::UnsureAnnotations);
        let format = Format::of(&values).ok_or_else(unsure)?;
        let shows_bits = annotations[0].row.is_empty()
            && values
                .windows(7)
                .any(|run| run.iter().all(|value| is_bit(value)));
        let is_padded = matches!(format, Format::Padded { .. });
        if shows_bits
            && !is_padded
            && !annotations
                .iter()
                .any(|annotation| annotation.text == FRAMING[0])
        {
            return Err(unsure());
        }
        let mut uart = Self {
            format,
            shows_bits,
            bits_due: 0,
            display_side: String::new(),
            last: None,
        };
        let mut sides = Sides::default();
        for annotation in &annotations {
            sides.add(
                &annotation.side(),
                uart.byte_in(annotation).ok().flatten().as_slice(),
            );
        }
        Ok(Self {
            display_side: sides.of_display(|_| false, first)?,
            bits_due: 0,
            ..uart
        })
    }

    fn byte_in(&mut self, annotation: &Annotation) -> Result<Option<u8>, BytesRefusal> {
        if annotation.text == FRAMING[0] && self.shows_bits {
            self.bits_due = 8;
        }
        let Some(text) = annotation.value() else {
            return Ok(None);
        };
        if is_bit(text) && (self.bits_due > 0 || matches!(self.format, Format::Padded { .. })) {
            self.bits_due = self.bits_due.saturating_sub(1);
            return Ok(None);
        }
        self.bits_due = 0;
        self.format.read(text).map(Some)
    }

    fn read(
        &mut self,
        annotation: &Annotation,
        line: &str,
        out: &mut Collector,
    ) -> Result<(), BytesRefusal> {
        if annotation.side() != self.display_side && !self.display_side.is_empty() {
            return Ok(());
        }
        let samples = annotation.samples.clone();
        let both = samples
            .clone()
            .zip(self.last.as_ref().and_then(|(_, last)| last.clone()));
        if ERRORS.contains(&trim(annotation.text)) {
            match both {
                Some((error, last)) if error.start < last.start => {
                    return Err(BytesRefusal::at(line, Reason::UnsortedAnnotations));
                }
                // It is in the start bit of the next byte.
                Some((error, last))
                    if error.start.saturating_sub(last.end)
                        > last.end.saturating_sub(last.start) / 6 => {}
                _ => self.last = None,
            }
            out.leave_out();
        } else if let Some(byte) = self.byte_in(annotation)? {
            if both.is_some_and(|(next, last)| next.start < last.end && last.start < next.end) {
                return Err(BytesRefusal::at(line, Reason::UnsortedAnnotations));
            }
            self.finish(out);
            self.last = Some((byte, samples));
        } else if annotation.text == FRAMING[1] && samples.is_none() {
            self.finish(out);
        }
        Ok(())
    }

    fn finish(&mut self, out: &mut Collector) {
        out.sent(None, self.last.take().map(|(byte, _)| byte).as_slice());
    }
}

#[derive(Default)]
pub(super) struct I2c {
    transaction: Transaction,
    /// A NACK may still follow.
    last: Option<u8>,
}

impl I2c {
    fn read(
        &mut self,
        annotation: &Annotation,
        line: &str,
        out: &mut Collector,
    ) -> Result<(), BytesRefusal> {
        out.reading.timing.is_i2c = true;
        let text = trim(annotation.text);
        let Some((what, digits)) = text.split_once(": ") else {
            return match text {
                "NACK" if self.last.is_none() => {
                    self.transaction.is_refused = true;
                    Ok(())
                }
                "ACK" | "NACK" | "Start" | "Start repeat" | "Stop" => {
                    self.settle(text != "NACK", line, out)
                }
                "Read" | "Write" | "0" | "1" => Ok(()),
                _ => Err(BytesRefusal::naming(text, Reason::NotInAnnotations)),
            };
        };
        self.settle(true, line, out)?;
        let value = Format::Padded {
            radix: 16,
            digits: 2,
        }
        .read(digits)?;
        self.transaction.is_read = what.ends_with("read");
        match what {
            "Address read" | "Address write" => {
                (self.transaction.address, self.transaction.is_refused) = (digits.to_owned(), false)
            }
            "Data read" | "Data write" => self.last = Some(value),
            _ => return Err(BytesRefusal::naming(text, Reason::NotInAnnotations)),
        }
        Ok(())
    }

    fn settle(
        &mut self,
        is_acknowledged: bool,
        line: &str,
        out: &mut Collector,
    ) -> Result<(), BytesRefusal> {
        self.last.take().map_or(Ok(()), |byte| {
            self.transaction
                .pass(None, byte, is_acknowledged, line, out)
        })
    }
}

pub(super) enum Annotations {
    Uart(Uart),
    /// With its decoder.
    I2c(I2c, String),
}

impl Annotations {
    pub fn find(start: &str) -> Result<Option<Self>, BytesRefusal> {
        let Some((line, first)) = output_lines(start)
            .next()
            .and_then(|line| Some((line, Annotation::of(line)?)))
        else {
            return Ok(None);
        };
        if first.is_uart() {
            Ok(Some(Self::Uart(Uart::new(start, line)?)))
        } else if first.is_i2c() {
            Ok(Some(Self::I2c(I2c::default(), first.decoder.to_owned())))
        } else {
            Err(BytesRefusal::naming(first.decoder, Reason::OtherDecoder))
        }
    }
}

impl LineReader for Annotations {
    fn read(&mut self, line: &str, out: &mut Collector) -> Result<(), BytesRefusal> {
        match (self, Annotation::of(line)) {
            _ if !is_output(line) => Ok(()),
            (Self::Uart(uart), Some(annotation)) if annotation.is_uart() => {
                uart.read(&annotation, line, out)
            }
            (Self::I2c(bus, decoder), Some(annotation)) if annotation.decoder == decoder => {
                bus.read(&annotation, line, out)
            }
            _ => Err(BytesRefusal::at(
                trim_start(line),
                Reason::StrayLine("sigrok's annotations"),
            )),
        }
    }

    fn finish(&mut self, out: &mut Collector) {
        match self {
            Self::Uart(uart) => uart.finish(out),
            Self::I2c(bus, _) => {
                if bus.settle(true, "", out).is_err() {
                    out.leave_out();
                }
            }
        }
    }
}
