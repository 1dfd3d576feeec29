//! What the calls that send put on the wire.

use super::language::LanguageFamily;
use super::value::{Argument, Constant};
use crate::notation::error::{BytesRefusal, Reason};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum SendFunction {
    /// Sends a number as one byte.
    Write,
    /// Takes its file first or last, and in C the size of an element.
    FileWrite,
    PutByte,
    /// Sends a number as its digits.
    Print,
    PrintLine,
    Printf,
}

impl SendFunction {
    pub fn named(name: &str) -> Option<Self> {
        let name = name.to_lowercase();
        let unprefixed = ["lcd_", "uart_", "serial_", "dio_"]
            .iter()
            .find_map(|prefix| name.strip_prefix(prefix));
        Some(match unprefixed.unwrap_or(&name) {
            "write" | "write_all" | "writebytes" | "syswrite" | "send" | "sendall" => Self::Write,
            "fwrite" | "fputs" => Self::FileWrite,
            "putc" | "fputc" | "putchar" | "putch" | "writebyte" => Self::PutByte,
            "print" | "echo" => Self::Print,
            "println" => Self::PrintLine,
            "printf" | "fprintf" | "dprintf" => Self::Printf,
            _ => return None,
        })
    }
}

pub(super) struct SendingCall<'c, 'a> {
    pub name: &'a str,
    /// What stands before the name, as `Serial` does.
    pub receiver: Option<&'a str>,
    pub arguments: &'c [Argument<'a>],
    pub family: LanguageFamily,
}

/// The bytes, and the file that an argument names for them.
pub(super) type Sent<'a> = (Vec<u8>, Option<&'a str>);

impl<'a> SendingCall<'_, 'a> {
    pub fn sent(&self, sender: SendFunction) -> Result<Sent<'a>, BytesRefusal> {
        match (sender, self.arguments) {
            (SendFunction::Write, _) => self.write(),
            (SendFunction::FileWrite, [data, size, count, file]) => {
                let length = size.count()?.saturating_mul(count.count()?);
                Ok((first_bytes(data, length, count)?, Some(file.place)))
            }
            (SendFunction::FileWrite, [file, data] | [data, file])
                if file.value.is_none() && data.is_sequence() =>
            {
                Ok((self.whole(data)?, Some(file.place)))
            }
            (SendFunction::PutByte, [byte]) => Ok((vec![byte.byte()?], None)),
            (SendFunction::PutByte, [byte, file]) if file.value.is_none() => {
                Ok((vec![byte.byte()?], Some(file.place)))
            }
            (SendFunction::Print, _) => Ok((self.print()?, None)),
            (SendFunction::PrintLine, _) if self.is_arduino_method() => {
                Ok(([self.print()?, b"\r\n".to_vec()].concat(), None))
            }
            (SendFunction::Printf, [file, format, values @ ..])
                if !self.name.contains("_") && self.name.starts_with(['f', 'd']) =>
            {
                Ok((self.printf(format, values)?, Some(file.place)))
            }
            (SendFunction::Printf, [format, values @ ..]) => {
                Ok((self.printf(format, values)?, None))
            }
            _ => Err(self.not_understood()),
        }
    }

    fn not_understood(&self) -> BytesRefusal {
        match self
            .arguments
            .iter()
            .rfind(|argument| argument.value.is_none())
        {
            Some(unknown) => BytesRefusal::naming(unknown.place, Reason::UnknownName),
            None => BytesRefusal::naming(self.name, Reason::NeedsRunning),
        }
    }

    /// Java's and Go's `println` use a different line end.
    fn is_arduino_method(&self) -> bool {
        self.name.starts_with('p')
            && self
                .receiver
                .is_some_and(|receiver| !matches!(receiver, "out" | "err"))
    }

    fn write(&self) -> Result<Sent<'a>, BytesRefusal> {
        let takes_file = matches!(self.receiver, None | Some("os"));
        // .NET and Ruby write a number as digits, or as four bytes.
        let writes_numbers =
            !self.name.starts_with('W') && self.family != LanguageFamily::Scripting;
        match self.arguments {
            [data] if writes_numbers || !data.is_number() => Ok((self.whole(data)?, None)),
            [data, count] if data.is_sequence() => {
                Ok((first_bytes(data, count.count()?, count)?, None))
            }
            [data, start, count] if data.is_sequence() => {
                let start = start.count()?;
                let bytes = first_bytes(data, start.saturating_add(count.count()?), count)?;
                Ok((bytes[start..].to_vec(), None))
            }
            [file, data] if takes_file && data.is_sequence() => {
                Ok((self.whole(data)?, Some(file.place)))
            }
            [file, data, count] if takes_file && data.is_sequence() => {
                Ok((first_bytes(data, count.count()?, count)?, Some(file.place)))
            }
            _ => Err(self.not_understood()),
        }
    }

    /// With no length given, C stops at the first zero.
    fn whole(&self, data: &Argument) -> Result<Vec<u8>, BytesRefusal> {
        let is_c_string = match &data.value {
            Some(Constant::Text(_)) => self.family == LanguageFamily::C,
            Some(Constant::Buffer { .. }) => true,
            _ => false,
        };
        let bytes = data.bytes()?;
        // To Arduino's compiler, `'254'` is one number and not a text.
        let is_arduino = self
            .receiver
            .is_some_and(|receiver| receiver.starts_with("Serial"));
        if is_arduino && data.place.starts_with('\'') && bytes.len() > 1 {
            return Err(BytesRefusal::naming(data.place, Reason::NotAByte));
        }
        if is_c_string && !self.name.starts_with('W') && bytes.contains(&0) {
            return Err(BytesRefusal::at(data.place, Reason::StopsAtZero));
        }
        Ok(bytes)
    }

    fn print(&self) -> Result<Vec<u8>, BytesRefusal> {
        if self.family == LanguageFamily::Scripting {
            let texts: Result<Vec<_>, _> = self
                .arguments
                .iter()
                .map(|text| self.printed(text))
                .collect();
            return Ok(texts?.concat());
        }
        match self.arguments {
            // Python's print adds a line end, and shows bytes as their source.
            _ if self.receiver.is_none() => Err(self.not_understood()),
            [] => Ok(Vec::new()),
            [value] => self.printed(value),
            [number, format] if number.is_number() => match format.place {
                "BYTE" => Ok(vec![number.byte()?]),
                "DEC" => self.printed(number),
                "HEX" => Ok(format!("{:X}", number.count()?).into_bytes()),
                "BIN" => Ok(format!("{:b}", number.count()?).into_bytes()),
                _ => Err(self.not_understood()),
            },
            _ => Err(self.not_understood()),
        }
    }

    fn printed(&self, value: &Argument) -> Result<Vec<u8>, BytesRefusal> {
        match value.known()? {
            Constant::Number(u32::MAX) => Err(BytesRefusal::naming(value.place, Reason::TooLarge)),
            Constant::Number(number) => Ok(number.to_string().into_bytes()),
            // Perl prints each number of a list as digits.
            Constant::Array(_) if value.place.starts_with(['(', '[']) => Err(self.not_understood()),
            _ => self.whole(value),
        }
    }

    fn printf(&self, format: &Argument, values: &[Argument]) -> Result<Vec<u8>, BytesRefusal> {
        if !format.is_sequence() {
            return Err(self.not_understood());
        }
        let mut codes = self.whole(format)?.into_iter();
        let mut values = values.iter();
        let mut bytes = Vec::new();
        while let Some(code) = codes.next() {
            let conversion = if code == b'%' {
                codes.next()
            } else {
                Some(b'%')
            };
            if conversion == Some(b'%') {
                bytes.push(code);
                continue;
            }
            match (conversion, values.next()) {
                (Some(b'c'), Some(value)) if !value.is_sequence() => bytes.push(value.byte()?),
                (Some(b's'), Some(value)) if value.is_sequence() => {
                    bytes.extend(self.whole(value)?)
                }
                (Some(b'd' | b'i' | b'u'), Some(value)) if value.is_number() => {
                    bytes.extend(self.printed(value)?)
                }
                _ => return Err(self.not_understood()),
            }
        }
        match values.next() {
            Some(surplus) => Err(BytesRefusal::naming(surplus.place, Reason::MaybeUnsent)),
            None => Ok(bytes),
        }
    }
}

/// The first `length` bytes of an array or a text, including the zeros that C pads it with.
fn first_bytes(data: &Argument, length: usize, count: &Argument) -> Result<Vec<u8>, BytesRefusal> {
    let (mut bytes, size) = match data.known()? {
        Constant::Buffer { bytes, size } => (bytes, size),
        Constant::Text(bytes) | Constant::Array(bytes) => {
            let size = bytes.len();
            (bytes, size)
        }
        _ => return Err(BytesRefusal::naming(data.place, Reason::NeedsRunning)),
    };
    if length > size {
        return Err(BytesRefusal::at(
            count.place,
            Reason::WrongLength {
                stated: length,
                found: size,
            },
        ));
    }
    bytes.resize(length, 0);
    Ok(bytes)
}
