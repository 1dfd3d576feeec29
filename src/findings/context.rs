//! What the stream so far says about how its text is to be read.

use super::commands::CommandGuesser;
use super::mistake::Mistake;
use crate::emulator::GlyphSet;
use crate::protocol::{CONTROL_CODES, Command, Device, Glyph};

pub(super) struct StreamContext {
    pub device: Device,
    pub commands: CommandGuesser,
    /// A prefix has come through whole.
    pub has_seen_prefix: bool,
    /// The text stands where the cursor was put, as a value on a dashboard does.
    pub follows_move: bool,
    pub last_text_was_number: bool,
    /// Some text was ROM codes that can't be UTF-8.
    pub speaks_rom: bool,
    /// What has been found in the text. The next case of it needs no proof of its own.
    proven: Vec<Mistake>,
    is_defined: [bool; Glyph::SLOTS],
    has_drawn_glyph_0: bool,
}

/// A place in a run of text, which is all that lies between two commands.
#[derive(Clone, Copy)]
pub(super) struct Spot<'a> {
    /// The byte before it, unless it starts the run.
    pub before: Option<u8>,
    /// From the spot on, as far as there is any need to look.
    pub rest: &'a [u8],
    pub context: &'a StreamContext,
}

/// A mistake that starts at a spot, and how many bytes it explains.
pub(super) type Match = (Mistake, usize);

impl StreamContext {
    pub fn new(device: Device) -> Self {
        Self {
            device,
            commands: CommandGuesser::new(device),
            has_seen_prefix: false,
            follows_move: false,
            last_text_was_number: false,
            speaks_rom: false,
            proven: Vec::new(),
            is_defined: [false; Glyph::SLOTS],
            has_drawn_glyph_0: false,
        }
    }

    pub fn follow(&mut self, command: &Command) {
        match *command {
            Command::MoveTo { .. } => self.follows_move = true,
            Command::DefineGlyph { slot, .. }
            | Command::SaveStartupGlyph { slot, .. }
            | Command::SaveBankGlyph { bank: 0, slot, .. } => {
                if let Some(is_defined) = self.is_defined.get_mut(slot as usize) {
                    *is_defined = true;
                }
                self.has_drawn_glyph_0 |= slot == 0;
            }
            _ if GlyphSet::loaded_by(command).is_some() => self.is_defined = [true; Glyph::SLOTS],
            _ => {}
        }
    }

    pub fn prove(&mut self, mistake: Mistake) {
        if !self.proven.contains(&mistake) {
            self.proven.push(mistake);
        }
    }

    pub fn has_drawn_glyph_0(&self) -> bool {
        self.has_drawn_glyph_0
    }

    /// Whether someone might print this byte on purpose.
    pub fn is_text(&self, byte: u8) -> bool {
        match self.is_defined.get(usize::from(byte)) {
            Some(&is_defined) => is_defined,
            None => byte >= b' ' || CONTROL_CODES.contains(&byte),
        }
    }

    /// Whether these parameters would be hard to take for text.
    pub fn are_telling(&self, parameters: &[u8]) -> bool {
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
