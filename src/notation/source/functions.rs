//! Functions and methods that only change a constant's type, such as `chr`, `bytes` and `encode`.

use super::value::{Argument, Constant};
use crate::notation::error::{BytesRefusal, Reason};
use crate::notation::number::hex_pairs;

pub(super) fn call(name: &str, arguments: &[Argument]) -> Result<Constant, BytesRefusal> {
    match (name.to_lowercase().as_str(), arguments) {
        ("chr" | "chr$" | "chrw" | "chrb" | "chrw$", [code]) if !code.is_sequence() => {
            Ok(Constant::Text(vec![code.byte()?]))
        }
        ("char", [code]) => Ok(Constant::Character(code.byte()?)),
        ("byte" | "uint8_t" | "cbyte" | "tobyte" | "ord" | "asc", [code]) => {
            Ok(Constant::Number(code.byte()?.into()))
        }
        ("f" | "pstr", [text]) if text.is_sequence() => text.known(),
        // `bytes(3)` is three zeros.
        ("bytes" | "bytearray" | "uint8array" | "to_bytes" | "array", [only])
            if only.is_sequence() =>
        {
            Ok(Constant::Array(only.bytes()?))
        }
        ("from" | "getbytes", [text]) if text.is_sequence() => encode(text.known()?, None, name),
        ("bytes" | "bytearray" | "from", [text, encoding]) if encoding.is_sequence() => {
            encode(text.known()?, Some(encoding), name)
        }
        ("array" | "bytes" | "bytearray" | "bytearrayof" | "char" | "fromcharcode", [_, _, ..])
            if arguments.iter().all(Argument::is_number) =>
        {
            Ok(Constant::Array(
                arguments
                    .iter()
                    .map(Argument::byte)
                    .collect::<Result<_, _>>()?,
            ))
        }
        ("fromhex" | "unhexlify" | "hex2bin" | "fromhexstring", [text]) => {
            from_hex(text.known()?, text.place)
        }
        ("pack", [format, values @ ..]) => {
            let is_sequence = |value: &&Argument| matches!(value.value, Some(Constant::Text(_)));
            if let Some(text) = values.iter().find(is_sequence) {
                return Err(BytesRefusal::naming(text.place, Reason::NeedsRunning));
            }
            let bytes: Result<Vec<_>, _> = values.iter().map(Argument::bytes).collect();
            pack(format, bytes?.concat())
        }
        _ => Err(BytesRefusal::naming(name, Reason::NeedsRunning)),
    }
}

pub(super) fn method(
    value: Constant,
    name: &str,
    arguments: &[Argument],
) -> Result<Constant, BytesRefusal> {
    match (name.to_lowercase().as_str(), value, arguments) {
        ("chr", code @ Constant::Number(_), []) => Ok(Constant::Text(code.into_bytes(name)?)),
        ("encode" | "getbytes" | "as_bytes", text @ Constant::Text(_), [] | [_]) => {
            encode(text, arguments.first(), name)
        }
        ("pack", Constant::Array(bytes), [format]) => pack(format, bytes),
        ("b", text @ Constant::Text(_), []) => Ok(text),
        _ => Err(BytesRefusal::naming(name, Reason::NeedsRunning)),
    }
}

fn encode(
    value: Constant,
    encoding: Option<&Argument>,
    place: &str,
) -> Result<Constant, BytesRefusal> {
    let encoding = encoding
        .map(Argument::bytes)
        .transpose()?
        .unwrap_or_default();
    let encoding = String::from_utf8_lossy(&encoding)
        .to_lowercase()
        .replace(['-', '_'], "");
    match (value, encoding.as_str()) {
        (text, "hex") => from_hex(text, place),
        (Constant::Text(bytes), "latin1" | "latin" | "iso88591" | "binary") => {
            Ok(Constant::Array(bytes))
        }
        (Constant::Text(bytes), "" | "ascii" | "utf8") if bytes.is_ascii() => {
            Ok(Constant::Array(bytes))
        }
        (Constant::Array(bytes), "") => Ok(Constant::Array(bytes)),
        _ => Err(BytesRefusal::at(place, Reason::Reencoded)),
    }
}

fn from_hex(text: Constant, place: &str) -> Result<Constant, BytesRefusal> {
    let text = if text.is_scalar() {
        Vec::new()
    } else {
        text.into_bytes(place)?
    };
    let words: Option<Vec<_>> = String::from_utf8_lossy(&text)
        .split_whitespace()
        .map(hex_pairs)
        .collect();
    match words {
        Some(words) if !words.is_empty() => Ok(Constant::Array(words.concat())),
        _ => Err(BytesRefusal::naming(place, Reason::NotAByte)),
    }
}

/// Accepts only formats of single bytes: Perl's `C*`, `C2` and `CC`, and Python's `2B` and `BB`.
fn pack(format: &Argument, bytes: Vec<u8>) -> Result<Constant, BytesRefusal> {
    let written = format.bytes()?;
    let written = String::from_utf8_lossy(&written);
    let count = bytes.len();
    let formats = [
        "C*".to_owned(),
        "c*".to_owned(),
        format!("C{count}"),
        "C".repeat(count),
        format!("{count}B"),
        "B".repeat(count),
    ];
    if formats
        .iter()
        .any(|format| format == written.trim_start_matches(['<', '>', '=', '!']))
    {
        Ok(Constant::Array(bytes))
    } else {
        Err(BytesRefusal::naming(format.place, Reason::NeedsRunning))
    }
}
