//! Recognises files such as archives and pictures, so that they are not read as bytes for a display.

use std::path::Path;

const UNPACK: &str = "Unpack it, and open the capture inside.";
const EXPORT: &str = "Export the bytes as CSV or as hex from the program that saved it.";
const DECODE: &str =
    "Decode them as UART or I2C in the analyser's program, and export the decoded bytes.";
const DRAW: &str = "To make glyphs of a PNG picture, use Import PNG in the Characters panel.";

pub struct ForeignFile {
    /// With its article, such as "a zip archive".
    pub name: &'static str,
    pub remedy: &'static str,
    extensions: &'static [&'static str],
    /// Each with its offset. They are long or unprintable, so that no capture has one by chance.
    signatures: &'static [(usize, &'static [u8])],
}

const fn kind(
    name: &'static str,
    remedy: &'static str,
    extensions: &'static [&'static str],
    signatures: &'static [(usize, &'static [u8])],
) -> ForeignFile {
    ForeignFile {
        name,
        remedy,
        extensions,
        signatures,
    }
}

#[rustfmt::skip]
static KINDS: &[ForeignFile] = &[
    kind("a logic analyser's own file", EXPORT, &["sal", "sr", "logicdata"], &[(0, b"<SALEAE>")]),
    kind("an office document", EXPORT, &["xlsx", "xls", "ods", "docx", "doc", "odt"], &[(0, b"\xD0\xCF\x11\xE0\xA1\xB1")]),
    kind("a PDF document", EXPORT, &["pdf"], &[(0, b"%PDF-")]),
    kind("a packet capture", EXPORT, &["pcap", "pcapng"],
        &[(0, b"\xD4\xC3\xB2\xA1"), (0, b"\xA1\xB2\xC3\xD4"), (8, b"\x4D\x3C\x2B\x1A")]),
    kind("a zip archive", UNPACK, &["zip"], &[(0, b"PK\x03\x04"), (0, b"PK\x05\x06")]),
    kind("a gzip archive", UNPACK, &["gz", "tgz"], &[(0, b"\x1F\x8B\x08")]),
    kind("a bzip2 archive", UNPACK, &["bz2"], &[(4, b"1AY&SY")]),
    kind("an xz archive", UNPACK, &["xz"], &[(0, b"\xFD7zXZ\0")]),
    kind("a zstd archive", UNPACK, &["zst"], &[(0, b"\x28\xB5\x2F\xFD")]),
    kind("a 7z archive", UNPACK, &["7z"], &[(0, b"7z\xBC\xAF\x27\x1C")]),
    kind("a RAR archive", UNPACK, &["rar"], &[(0, b"Rar!\x1A\x07")]),
    kind("a tar archive", UNPACK, &["tar"], &[(257, b"ustar\0"), (257, b"ustar  \0")]),
    kind("a PNG picture", DRAW, &["png"], &[(0, b"\x89PNG")]),
    kind("a JPEG picture", DRAW, &["jpg", "jpeg"], &[(0, b"\xFF\xD8\xFF")]),
    kind("a GIF picture", DRAW, &["gif"], &[(0, b"GIF87a"), (0, b"GIF89a")]),
    kind("a TIFF picture", DRAW, &["tif", "tiff"], &[(0, b"II*\0"), (0, b"MM\0*")]),
    kind("a WebP picture", DRAW, &["webp"], &[(8, b"WEBPVP8")]),
    kind("a HEIF picture", DRAW, &["heic", "avif"], &[(4, b"ftypheic"), (4, b"ftypavif")]),
    kind("a BMP picture", DRAW, &["bmp"], &[]),
];

/// Known by how their text starts.
#[rustfmt::skip]
static TEXTS: &[ForeignFile] = &[
    kind("a VCD file of signal levels", DECODE, &[], &[(0, b"$date"), (0, b"$version"), (0, b"$timescale"), (0, b"$comment")]),
    kind("a logic analyser's table of samples", DECODE, &[], &[
        (0, b"; CSV"), (0, b"libsigrok "), (0, b"META samplerate"), (0, b"Time [s],Channel"), (0, b"Time[s], Channel"), (0, b"Sample, Channel")]),
    kind("a trace in JSON", EXPORT, &[], &[(0, b"{\"traceEvents\"")]),
    kind("a web page", EXPORT, &[], &[(0, b"<!DOCTYPE"), (0, b"<!doctype"), (0, b"<html"), (0, b"<HTML")]),
    kind("an XML document", EXPORT, &[], &[(0, b"<?xml")]),
    kind("an RTF document", EXPORT, &[], &[(0, b"{\\rtf")]),
    kind("a PuTTY log of text", EXPORT, &[], &[(0, b"=~=~=~=")]),
    kind("firmware in Intel HEX", EXPORT, &[], &[(0, b":10000000"), (0, b":20000000"), (0, b":0200000")]),
    kind("firmware in S-records", EXPORT, &[], &[(0, b"S00"), (0, b"S113")]),
];

impl ForeignFile {
    pub(super) fn of_text(text: &str) -> Option<&'static Self> {
        TEXTS
            .iter()
            .find(|kind| kind.has_signature_in(super::text::trim_start(text).as_bytes()))
    }

    fn has_signature_in(&self, file: &[u8]) -> bool {
        let has = |&(offset, signature): &(usize, &[u8])| {
            file.get(offset..)
                .is_some_and(|rest| rest.starts_with(signature))
        };
        self.signatures.iter().any(has)
    }

    /// What the file is, by its extension or by its first bytes.
    pub fn recognise(path: &Path, file: &[u8]) -> Option<&'static Self> {
        let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
        // A text may start with "BM" too.
        let is_bitmap = matches!(file, [b'B', b'M', _, _, _, _, 0, 0, 0, 0, _, _, 0, 0, ..]);
        let extension = if is_bitmap {
            "bmp"
        } else {
            extension.to_str().unwrap_or_default()
        };
        let named = KINDS
            .iter()
            .find(|kind| kind.extensions.contains(&extension));
        named.or_else(|| KINDS.iter().find(|kind| kind.has_signature_in(file)))
    }
}
