//! What the stream so far says about how its text is to be read.

use super::Mistake;
use super::commands::CommandGuesser;
use super::glyphs::GlyphRules;
use crate::emulator::Emulator;
use crate::protocol::{CONTROL_CODES, Device};

pub(super) struct StreamContext {
    pub device: Device,
    pub commands: CommandGuesser,
    /// An intact prefix has been received.
    pub has_seen_prefix: bool,
    /// The text directly follows a `MoveTo`, as a value on a dashboard does.
    pub follows_move: bool,
    pub last_text_was_number: bool,
    /// Some text was ROM codes that can't be UTF-8.
    pub uses_rom_codes: bool,
    /// The mistakes already found in the text. Another case of the same mistake needs no further evidence.
    proven: Vec<Mistake>,
    pub glyphs: GlyphRules,
}

/// A place in a run of text, which is all that lies between two commands.
#[derive(Clone, Copy)]
pub(super) struct Spot<'a> {
    /// The previous byte. `None` at the start of the run.
    pub before: Option<u8>,
    /// The bytes from the spot on, up to the lookahead limit.
    pub rest: &'a [u8],
    pub context: &'a StreamContext,
}

/// A mistake that starts at a spot, and how many bytes it explains.
pub(super) type Match = (Mistake, usize);

impl StreamContext {
    pub fn new(display: &Emulator) -> Self {
        let device = *display.device();
        Self {
            device,
            commands: CommandGuesser::new(device),
            has_seen_prefix: false,
            follows_move: false,
            last_text_was_number: false,
            uses_rom_codes: false,
            proven: Vec::new(),
            glyphs: GlyphRules::new(display),
        }
    }

    pub fn prove(&mut self, mistake: Mistake) {
        if !self.proven.contains(&mistake) {
            self.proven.push(mistake);
        }
    }

    /// Whether someone might print this byte on purpose.
    pub fn is_text(&self, byte: u8) -> bool {
        let is_glyph = self.glyphs.may_be_meant(byte);
        is_glyph.unwrap_or_else(|| byte >= b' ' || CONTROL_CODES.contains(&byte))
    }

    /// Whether these parameters are unlikely to be text.
    pub fn are_unlike_text(&self, parameters: &[u8]) -> bool {
        let is_small = |&&byte: &&u8| byte < b' ' && !matches!(byte, b'\r' | b'\n');
        let is_position = matches!(parameters, [..b' ', 1..=4]);
        is_position
            || parameters.iter().filter(is_small).count() >= 2
            || !parameters.iter().all(|&byte| self.is_text(byte))
    }
}

impl Spot<'_> {
    pub fn starts_stream(&self) -> bool {
        self.before.is_none() && !self.context.has_seen_prefix
    }

    pub fn is_proven(&self, mistake: Mistake) -> bool {
        self.context.proven.contains(&mistake)
    }
}
