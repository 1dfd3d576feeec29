//! Why written bytes are refused, and where.

use super::text::{address, position};

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("At {}character {column}: {reason}", if *line > 1 { format!("line {line}, ") } else { String::new() })]
pub struct NotationError {
    pub line: usize,
    pub column: usize,
    pub reason: Reason,
}

impl NotationError {
    pub fn no_bytes() -> Self {
        Self {
            line: 1,
            column: 1,
            reason: Reason::NoBytes,
        }
    }

    /// Whether the message names a kind of text that can't be read.
    pub fn names_its_kind(&self) -> bool {
        matches!(self.reason, Reason::Foreign(..))
    }

    /// Whether the text is valid but has no bytes, for example only comments.
    pub fn holds_no_bytes(&self) -> bool {
        self.reason == Reason::NoBytes
    }
}

/// The start of a piece of the user's text, safe to print.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Excerpt(String);

impl From<&str> for Excerpt {
    fn from(piece: &str) -> Self {
        let mut excerpt = String::new();
        for character in piece.chars().take(24) {
            match character {
                '"' | '\'' | '\\' => excerpt.push(character),
                _ => excerpt.extend(character.escape_debug()),
            }
        }
        Self(excerpt)
    }
}

impl std::fmt::Display for Excerpt {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        formatter.write_str(&self.0)
    }
}

/// Two radixes that a number could be in. Each has an unambiguous way to write the number, if it is a
/// byte in that radix.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Alternatives(pub(super) [(&'static str, Option<String>); 2]);

impl std::fmt::Display for Alternatives {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        let [(one, _), (other, _)] = &self.0;
        let mut remedies = Vec::new();
        for (radix, spelling) in &self.0 {
            if let Some(spelling) = spelling {
                remedies.push(format!("{spelling} if it is {radix}"));
            }
        }
        write!(
            formatter,
            "{one} or {other}. Write {}.",
            remedies.join(", or ")
        )
    }
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Reason {
    #[error("There are no bytes here. Write some, like 254 88 or FE 58.")]
    NoBytes,
    #[error(
        "\"{0}\" is not a byte. Write bytes like 254 88, FE 58 or /254/ /88/, and text in quotes."
    )]
    NotAByte(Excerpt),
    #[error("{0} is over 255. A byte is 0 to 255.")]
    TooLarge(Excerpt),
    #[error(
        "{0} is over 255 (all bare numbers are hex once one holds a letter). A byte is 0 to 255."
    )]
    TooLargeInHex(Excerpt),
    #[error("{0} could be {1}")]
    UnsureRadix(Excerpt, Box<Alternatives>),
    #[error("\\{0} could be octal, decimal or hex. Write each byte as \\x and two hex digits.")]
    UnsureEscapeRadix(Excerpt),
    #[error(
        "{0} is too long for a decimal byte, which is 0 to 255, and has no letter to show that it is hex. \
         If it is hex, as from xxd -p, put the word Hex before the bytes."
    )]
    HexWithNoLetter(Excerpt),
    #[error(
        "\"{0}\" may be arithmetic or a remark here, and neither is worked out. \
         Write only the bytes, with spaces between them."
    )]
    MaybeArithmetic(Excerpt),
    #[error("\"{0}\" may be a name or a placeholder. Put its value there, with 0x before hex.")]
    MaybeName(Excerpt),
    #[error(
        "\"{0}\" is written unlike the bytes around it, so it may be a remark or a placeholder. Write them all alike."
    )]
    UnlikeTheRest(Excerpt),
    #[error("This text expands to too many bytes. Import the binary file instead.")]
    UnfoldsTooFar,

    #[error("This quote never closes. Close it on the same line.")]
    OpenQuote,
    #[error("This comment never ends. Close it with */.")]
    OpenComment,
    #[error("This bracket never closes. Paste the rest, or remove it.")]
    OpenBracket,
    #[error("This bracket closes nothing. Paste the start too, or remove it.")]
    StrayBracket,
    #[error("These brackets are nested too deeply. Write the bytes as one list.")]
    TooDeep,
    #[error("\"{0}\" is not ASCII. Write its code, or send it as text.")]
    NotAscii(Excerpt),
    #[error("This escape is not a byte. Write one such as \\xFE, \\376 or \\\\.")]
    BadEscape,
    #[error(
        "In C, this escape also takes in the hex digit after it. Separate them, as in \"\\xFE\" \"B\"."
    )]
    GreedyEscape,
    #[error(
        "Whether this backslash starts an escape depends on the language or the shell. Write the bytes as a list, or use printf."
    )]
    UnsureEscape,

    #[error(
        "\"{0}\" has no value that can be read here, and code is never run. Write its value instead."
    )]
    UnknownName(Excerpt),
    #[error(
        "What \"{0}\" does can't be told without running the code. Write the bytes that it sends instead."
    )]
    NeedsRunning(Excerpt),
    #[error(
        "\"{0}\" is not understood here. Keep only arrays, strings and the calls that send them."
    )]
    Unexpected(Excerpt),
    #[error("It is not clear whether \"{0}\" is meant to be sent. Remove it, or paste it alone.")]
    MaybeUnsent(Excerpt),
    #[error(
        "This sends from another function than the lines before it, so their order is unknown. Paste one function."
    )]
    AnotherFunction,
    #[error(
        "This text holds a zero, where the call would stop. Give the call a length, or write the bytes as a list."
    )]
    StopsAtZero,
    #[error("This encoding changes codes over 127. Write the bytes as a list.")]
    Reencoded,
    #[error("The length here is {stated}, but there are {found} bytes. Correct one of them.")]
    WrongLength { stated: usize, found: usize },
    #[error(
        "There is both \"{0}\" and \"{1}\" here, and only one can be the display. Keep only what went to it."
    )]
    TwoChannels(Excerpt, Excerpt),

    #[error("\"{0}\" does not fit this dump. Paste its lines unchanged, as from hexdump -C.")]
    NotInDump(Excerpt),
    #[error(
        "This offset does not follow from the bytes before it. Paste the dump whole, with no line left out."
    )]
    WrongOffset,
    #[error("This dump can be read in more than one way. Make it again with hexdump -C.")]
    UnsureDump,
    #[error(
        "These lines are laid out as od -An prints them, and nothing shows their radix. \
         Put the word Hex, Dec or Oct before them, or dump the bytes with hexdump -C."
    )]
    OdWithNoRadix,
    #[error(
        "These lines are laid out as od -An prints words, whose bytes are swapped. Dump the bytes with \
         hexdump -C. If they are hex bytes in their order, put the word Hex before them."
    )]
    OdWords,
    #[error("This dump's length is unknown. Paste its last line too, which holds only an offset.")]
    NoLastOffset,
    #[error(
        "The line before this one holds only an offset: the dump ended there, or its spaces were trimmed away. \
         Make it again with hexdump -C, and paste it alone."
    )]
    AfterLastOffset,
    #[error(
        "strace cut this write short, or did not show it in one piece. Trace one thread again, with -s 65536."
    )]
    PartialWrite,
    #[error("This line is not like the others of {0}. Remove it, or paste it unchanged.")]
    StrayLine(&'static str),
    #[error(
        "The column \"{0}\" is unknown, and may say which rows count. Remove it, and the rows that don't."
    )]
    UnknownColumn(Excerpt),
    #[error(
        "The analyser marks an error in this row, so its byte may be wrong. Check the analyser's settings, or remove the row."
    )]
    MarkedError,
    #[error("The values of this table could be numbers or characters. Export it again in hex.")]
    UnsureTable,
    #[error("This is a timed log, but \"{0}\" is not a hex byte. Make the log again in hex.")]
    NotHexInLog(Excerpt),
    #[error(
        "This is a timed log, but nothing shows that its numbers are hex. Keep only the bytes, and put the word Hex or Dec before them."
    )]
    UnsureLog,
    #[error(
        "\"{0}\" does not fit these annotations. Decode again in hex, and keep the lines unchanged."
    )]
    NotInAnnotations(Excerpt),
    #[error(
        "These are sigrok's annotations, but nothing shows their radix. Decode again with format=bin."
    )]
    UnsureAnnotations,
    #[error(
        "These annotations overlap, or are not in the order of time. Export only the data that went to the display, as with -A uart=rx-data."
    )]
    UnsortedAnnotations,
    #[error(
        "These are sigrok's annotations from the decoder \"{0}\". Use its decoder for UART or I2C."
    )]
    OtherDecoder(Excerpt),
    #[error("This is {0}, and not bytes for a display. {1}")]
    Foreign(&'static str, &'static str),
    #[error("This capture was made by a newer lcdtune. Update lcdtune to read it.")]
    NewerCapture,
}

/// Why a piece of the text that is being read is refused.
#[derive(Clone, Debug)]
pub(super) struct BytesRefusal {
    pub address: usize,
    pub reason: Reason,
}

impl BytesRefusal {
    pub fn at(piece: &str, reason: Reason) -> Self {
        Self {
            address: address(piece),
            reason,
        }
    }

    /// For a reason that quotes the piece.
    pub fn naming(piece: &str, reason: impl FnOnce(Excerpt) -> Reason) -> Self {
        Self::at(piece, reason(piece.into()))
    }

    pub fn placed_in(self, text: &str) -> NotationError {
        let (line, column) = position(text, self.address);
        NotationError {
            line,
            column,
            reason: self.reason,
        }
    }
}

/// The one port, file or address that all bytes must go to. A second one may be a log, or the display's answers.
#[derive(Default)]
pub(super) struct Channel(Option<String>);

impl Channel {
    pub fn keep_to(&mut self, name: &str, place: &str) -> Result<(), BytesRefusal> {
        let first = self.0.get_or_insert_with(|| name.to_owned());
        if first == name {
            return Ok(());
        }
        let reason = Reason::TwoChannels(first.as_str().into(), name.into());
        Err(BytesRefusal::at(place, reason))
    }
}
