//! Guesses which command some bytes would be, if a prefix came before them.

use super::parameters;
use crate::protocol::{Command, Decoded, Decoder, Device, PREFIX};

/// The opcode and the parameters of `SaveBankGlyph`. Longer commands would match any text.
const MAX_LENGTH: usize = 11;

pub(super) struct CommandGuesser {
    decoder: Decoder,
    is_opcode: [bool; 256],
}

pub(super) enum Guess {
    Whole(Command),
    Unfinished,
    NoCommand,
}

impl CommandGuesser {
    pub fn new(device: Device) -> Self {
        let decoder = Decoder::new(device);
        let is_opcode = std::array::from_fn(|opcode| {
            let mut decoder = decoder.clone();
            decoder.push(PREFIX);
            !matches!(decoder.push(opcode as u8), Some(Decoded::Unknown(_)))
        });
        Self { decoder, is_opcode }
    }

    /// Guesses the command at the start of these bytes, and returns its length too. Only valid values count.
    pub fn guess(&self, bytes: &[u8]) -> (Guess, usize) {
        if bytes
            .first()
            .is_some_and(|&opcode| !self.is_opcode[usize::from(opcode)])
        {
            return (Guess::NoCommand, 1);
        }
        let mut decoder = self.decoder.clone();
        decoder.push(PREFIX);
        for (index, &byte) in bytes.iter().take(MAX_LENGTH).enumerate() {
            let guess = match decoder.push(byte) {
                None => continue,
                Some(Decoded::Command(command, whole))
                    if parameters::are_valid(&command, &whole, self.decoder.device()) =>
                {
                    Guess::Whole(command)
                }
                Some(_) => Guess::NoCommand,
            };
            return (guess, index + 1);
        }
        (Guess::Unfinished, bytes.len())
    }

    /// The whole command that these bytes start with, and its length.
    pub fn whole(&self, bytes: &[u8]) -> Option<(Command, usize)> {
        match self.guess(bytes) {
            (Guess::Whole(command), length) => Some((command, length)),
            _ => None,
        }
    }
}
