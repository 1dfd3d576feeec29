//! Reads a dump in every format that it could have. The offsets must add up, and the readings must agree.

use super::groups::{DumpFormat, Groups, read_groups};
use super::line::DumpLine;
use crate::notation::error::{BytesRefusal, Reason};
use crate::notation::text::{max_expanded_bytes, output_lines, trim};

pub fn read(text: &str) -> Result<Vec<u8>, BytesRefusal> {
    let start = output_lines(text).next().unwrap_or(text);
    let mut agreed: Option<Vec<u8>> = None;
    // The most helpful error comes from the format that got furthest.
    let mut furthest = BytesRefusal::naming(start, Reason::NotInDump);
    let first = DumpLine::of(start).ok_or_else(|| furthest.clone())?;
    for format in DumpFormat::ALL {
        // Plain xxd is by far the most common dump with a colon, so pairs are swapped only if no other format fits.
        let is_plain_xxd = first.has_colon && agreed.is_some();
        if format == DumpFormat::LittleEndian
            && is_plain_xxd
            && read_groups(first.rest, format).is_ok_and(|groups| groups.width == 2)
        {
            continue;
        }
        let of_bsd = format
            .margin_on_bsd()
            .filter(|margin| first.is_from_od() && first.rest.starts_with(margin));
        let margins = of_bsd
            .into_iter()
            .chain((format != DumpFormat::PaddedHex).then_some(""));
        for (margin, &radix) in margins.flat_map(|margin| {
            radixes(&first, format)
                .iter()
                .map(move |radix| (margin, radix))
        }) {
            match Dump::new(text, format, radix, margin).read() {
                Ok(bytes) if agreed.as_ref().is_some_and(|agreed| *agreed != bytes) => {
                    return Err(BytesRefusal::at(start, Reason::UnsureDump));
                }
                Ok(bytes) => agreed = Some(bytes),
                Err(refusal) if refusal.address > furthest.address => furthest = refusal,
                Err(_) => {}
            }
        }
    }
    agreed.ok_or(furthest)
}

/// The radixes that the offsets may be in, or none if they don't fit the format. With seven digits,
/// `od` counts in octal or decimal and `hexdump` in hex.
fn radixes(first: &DumpLine, format: DumpFormat) -> &'static [u32] {
    let is_padded_decimal = matches!(
        format,
        DumpFormat::PaddedDecimal | DumpFormat::SignedDecimal
    );
    let is_only_from_od =
        is_padded_decimal || matches!(format, DumpFormat::BigEndian | DumpFormat::PaddedHex);
    let is_too_long_for_od = first.offset.len() > 7;
    if is_padded_decimal && (first.has_colon || is_too_long_for_od) {
        &[]
    } else if first.has_colon {
        &[16, 10]
    } else if is_too_long_for_od {
        &[16]
    } else if first.is_from_od() && is_only_from_od {
        &[8, 10]
    } else {
        &[16, 8, 10]
    }
}

struct Dump<'a> {
    text: &'a str,
    format: DumpFormat,
    radix: u32,
    margin: &'static str,
    bytes: Vec<u8>,
    /// The offset of the first line, since a paste may start in the middle.
    start: Option<u64>,
    last_length: usize,
    /// The bytes in a group, to which `od` and `hexdump` pad the last one.
    width: usize,
}

impl<'a> Dump<'a> {
    fn new(text: &'a str, format: DumpFormat, radix: u32, margin: &'static str) -> Self {
        Self {
            text,
            format,
            radix,
            margin,
            bytes: Vec::new(),
            start: None,
            last_length: 0,
            width: 1,
        }
    }

    fn read(mut self) -> Result<Vec<u8>, BytesRefusal> {
        let mut star = None;
        let mut last: Option<DumpLine> = None;
        let mut lines = output_lines(self.text).peekable();
        while let Some(text) = lines.next() {
            if last.is_some_and(|last| last.is_only_offset) {
                return Err(BytesRefusal::at(text, Reason::AfterLastOffset));
            }
            if trim(text) == "*" && last.is_some() {
                star = Some(text);
                continue;
            }
            let mut line =
                DumpLine::of(text).ok_or_else(|| BytesRefusal::naming(text, Reason::NotInDump))?;
            // Among characters, spaces are bytes too.
            if self.format == DumpFormat::Characters && lines.peek().is_some() {
                line.is_only_offset = line.rest.is_empty();
            }
            let length = self.length_before(&line)?;
            if star.take().is_some() {
                self.repeat_up_to(length, &line)?;
            }
            self.add(&line, length)?;
            last = Some(line);
        }
        self.finish(star, last)
    }

    /// `last` is the last line, and `star` is the `*` after it, if any.
    fn finish(self, star: Option<&str>, last: Option<DumpLine>) -> Result<Vec<u8>, BytesRefusal> {
        let may_be_padded = self.is_padded() && self.bytes.last() == Some(&0);
        // Only od ends with six digits, and its words are low byte first.
        let is_unlike_od = |last: &DumpLine| {
            last.is_only_offset
                && last.offset.len() == 6
                && self.format == DumpFormat::BigEndian
                && self.width > 1
        };
        match (star, last) {
            (_, Some(last)) if is_unlike_od(&last) => {
                Err(BytesRefusal::naming(last.offset, Reason::NotInDump))
            }
            (Some(star), _) => Err(BytesRefusal::at(star, Reason::NoLastOffset)),
            (None, Some(last)) if may_be_padded && !last.has_colon && !last.is_only_offset => Err(
                BytesRefusal::at(&last.rest[last.rest.len()..], Reason::NoLastOffset),
            ),
            _ => Ok(self.bytes),
        }
    }

    fn is_padded(&self) -> bool {
        matches!(
            self.format,
            DumpFormat::LittleEndian | DumpFormat::OctalWords
        )
    }

    /// A last word is filled up with zeros, and the last line of `hexdump -c` with spaces.
    fn is_padding(&self, surplus: &[u8]) -> bool {
        let is_all = |filler| surplus.iter().all(|byte| *byte == filler);
        match self.format {
            DumpFormat::Characters => is_all(b' '),
            _ => self.is_padded() && surplus.len() < self.width && is_all(0),
        }
    }

    /// The number of bytes before this line, according to its offset.
    fn length_before(&mut self, line: &DumpLine) -> Result<usize, BytesRefusal> {
        let wrong = || BytesRefusal::at(line.offset, Reason::WrongOffset);
        let position = line.position(self.radix).ok_or_else(wrong)?;
        let length = position.checked_sub(*self.start.get_or_insert(position));
        length
            .and_then(|length| usize::try_from(length).ok())
            .ok_or_else(wrong)
    }

    /// A `*` stands for more lines like the one before it.
    fn repeat_up_to(&mut self, length: usize, line: &DumpLine) -> Result<(), BytesRefusal> {
        if length > max_expanded_bytes(self.text) {
            return Err(BytesRefusal::at(line.offset, Reason::UnfoldsTooFar));
        }
        let missing = length.saturating_sub(self.bytes.len());
        // hexdump also folds a last line that is only the start of the one before it.
        if missing == 0
            || self.last_length == 0
            || !(missing.is_multiple_of(self.last_length)
                || line.is_only_offset && !line.is_from_od())
        {
            return Err(BytesRefusal::at(line.offset, Reason::WrongOffset));
        }
        while self.bytes.len() < length {
            self.bytes
                .push(self.bytes[self.bytes.len() - self.last_length]);
        }
        Ok(())
    }

    fn add(&mut self, line: &DumpLine, length: usize) -> Result<(), BytesRefusal> {
        if line.is_only_offset && self.is_padding(self.bytes.get(length..).unwrap_or_default()) {
            self.bytes.truncate(length);
        }
        if length != self.bytes.len() {
            return Err(BytesRefusal::at(line.offset, Reason::WrongOffset));
        }
        if !line.is_only_offset {
            let groups = self.groups(line)?;
            self.width = self.width.max(groups.width);
            self.last_length = groups.bytes.len();
            self.bytes.extend(groups.bytes);
        }
        Ok(())
    }

    fn groups(&self, line: &DumpLine) -> Result<Groups, BytesRefusal> {
        let rest = line.rest.strip_prefix(self.margin);
        let groups = read_groups(
            rest.ok_or_else(|| BytesRefusal::naming(trim(line.rest), Reason::NotInDump))?,
            self.format,
        )?;
        // od separates its hex by single spaces, and writes words in the machine's order: low byte first.
        let is_unlike_od = match self.format {
            DumpFormat::HexBytes => true,
            DumpFormat::BigEndian => groups.width > 1,
            _ => false,
        };
        let is_padded_decimal = self.format == DumpFormat::BigEndian
            && !line.has_colon
            && line.rest.starts_with("  ")
            && !groups.has_characters;
        if (line.is_from_od() && is_unlike_od) || is_padded_decimal {
            return Err(BytesRefusal::naming(trim(line.rest), Reason::NotInDump));
        }
        Ok(groups)
    }
}
