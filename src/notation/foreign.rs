//! Recognises files such as archives and pictures, so that they are not read as bytes for a display.

use std::path::Path;

const UNPACK: &str = "Unpack it, and open the capture inside.";
const EXPORT: &str = "Export the bytes as CSV or as hex from the program that saved it.";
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

impl ForeignFile {
    /// What the file is, by its extension or by its first bytes.
    pub fn recognise(path: &Path, file: &[u8]) -> Option<&'static Self> {
        let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
        let named = |extension: &str| {
            let mut kinds = KINDS.iter();
            kinds.find(|kind| kind.extensions.contains(&extension))
        };
        let has = |&(offset, signature): &(usize, &[u8])| {
            file.get(offset..)
                .is_some_and(|rest| rest.starts_with(signature))
        };
        // A text may start with "BM" too, so the file's length must follow.
        let is_bitmap = has(&(0, b"BM")) && has(&(2, &(file.len() as u32).to_le_bytes()));
        named(if is_bitmap {
            "bmp"
        } else {
            extension.to_str().unwrap_or_default()
        })
        .or_else(|| KINDS.iter().find(|kind| kind.signatures.iter().any(has)))
    }
}
