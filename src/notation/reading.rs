//! What a text was understood to be.

use super::{NotationError, Timing};

/// The lines of a log that hold an error.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LeftOut {
    pub first: NotationError,
    pub count: usize,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Reading {
    pub bytes: Vec<u8>,
    pub kind: TextKind,
    pub timing: Timing,
    pub left_out: Option<LeftOut>,
}

impl Reading {
    pub fn new(bytes: Vec<u8>, kind: TextKind) -> Self {
        Self {
            bytes,
            kind,
            timing: Timing::default(),
            left_out: None,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TextKind {
    /// No text at all, but the bytes themselves.
    Binary,
    /// A list in which every number names its own radix, or that is all text.
    List,
    DecimalList,
    HexList,
    OctalList,
    BinaryList,
    Escapes,
    Source,
    Shell,
    Dump,
    Strace,
    Analyser,
    Annotations,
    TimedLog,
    Traffic,
    /// A capture that ends in the middle of a line.
    CutTraffic,
}

impl std::fmt::Display for TextKind {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        formatter.write_str(match self {
            Self::Binary => "a binary capture",
            Self::Annotations => "sigrok's annotations",
            Self::TimedLog => "a timed log",
            Self::List => "a list",
            Self::DecimalList => "a list in decimal",
            Self::HexList => "a list in hex",
            Self::OctalList => "a list in octal",
            Self::BinaryList => "a list in binary",
            Self::Escapes => "escapes",
            Self::Source => "source code",
            Self::Shell => "shell commands",
            Self::Dump => "a dump",
            Self::Strace => "a trace from strace",
            Self::Analyser => "a logic analyser's table",
            Self::Traffic => "a capture",
            Self::CutTraffic => "a capture that is cut short",
        })
    }
}
