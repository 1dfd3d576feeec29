//! The 1-Wire bridge of the LK family: its command, its reply frames, and temperature probes.

use super::{Command, ValueError};
use crate::base::hex;

const FLAGS: [u8; 3] = [0x01, 0x02, 0x08];
const PREAMBLE: [u8; 2] = [0x23, 0x2A];
const FRAME_TYPE: u8 = 0x31;
const MORE_FOLLOW: u8 = 0x80;
const HEADER_LENGTH: usize = 4;
/// In each direction, because the number of bits must fit in one byte.
const MAX_BYTES: usize = 31;

pub const NO_DEVICE: u8 = 2;
pub const SKIP_ROM: u8 = 0xCC;
pub const MATCH_ROM: u8 = 0x55;
pub const READ_ROM: u8 = 0x33;
pub const CONVERT: u8 = 0x44;
pub const READ_SCRATCHPAD: u8 = 0xBE;
pub const CONVERSION_MS: u64 = 750;

const DS18S20: u8 = 0x10;
/// The DS18B20, and the DS1822 that reads like it.
const FINE_PROBES: [u8; 2] = [0x28, 0x22];

/// The three bytes after the opcode. A script counts bytes, and the wire counts bits.
pub(super) fn header(flags: [bool; 3], send: usize, receive: u32) -> Result<[u8; 3], ValueError> {
    if send > MAX_BYTES {
        return Err(ValueError::TooManyBytes {
            bytes: send,
            most: MAX_BYTES,
        });
    }
    let flags = flags
        .iter()
        .zip(FLAGS)
        .map(|(&on, bit)| if on { bit } else { 0 })
        .sum();
    Ok([
        flags,
        send as u8 * 8,
        receive.min(MAX_BYTES as u32) as u8 * 8,
    ])
}

/// The length of a transaction that starts with these bytes. It is a lower bound until the bit count has arrived.
pub(super) fn command_length(start: &[u8]) -> usize {
    6 + start
        .get(4)
        .map_or(0, |&bits| usize::from(bits).div_ceil(8))
}

pub(super) fn decode_command(bytes: &[u8]) -> Command {
    let [reset, check_crc, append_crc] = FLAGS.map(|bit| bytes[3] & bit != 0);
    Command::OneWire {
        reset,
        check_crc,
        append_crc,
        send: bytes[6..].to_vec(),
        receive: u32::from(bytes[5]).div_ceil(8),
    }
}

/// The Dallas CRC-8. The result is 0 for data that ends in its own CRC.
pub fn crc(bytes: &[u8]) -> u8 {
    bytes.iter().fold(0, |crc, byte| {
        (0..8).fold(crc ^ byte, |crc, _| {
            if crc & 1 == 1 {
                crc >> 1 ^ 0x8C
            } else {
                crc >> 1
            }
        })
    })
}

/// A reply of one frame, as the display sends it.
pub fn frame(error: u8, data: &[u8], check: u8) -> Vec<u8> {
    let size = data.len() as u8 + 2;
    [&PREAMBLE[..], &[size, FRAME_TYPE, error], data, &[check]].concat()
}

/// Whether this byte can come next in a reply. If not, it is a key press.
pub fn continues(received: &[u8], byte: u8) -> bool {
    PREAMBLE
        .get(split(received).rest.len())
        .is_none_or(|&expected| byte == expected)
}

/// The part of a reply that has arrived so far.
struct PartialReply<'a> {
    /// The payloads of the complete frames.
    payloads: Vec<&'a [u8]>,
    /// The start of the next frame.
    rest: &'a [u8],
    has_last_frame: bool,
}

fn split(bytes: &[u8]) -> PartialReply<'_> {
    let mut reply = PartialReply {
        payloads: Vec::new(),
        rest: bytes,
        has_last_frame: false,
    };
    while !reply.has_last_frame
        && let Some(&size) = reply.rest.get(2)
        && let Some(frame) = reply.rest.split_off(..frame_length(size))
    {
        reply.payloads.push(&frame[HEADER_LENGTH..]);
        reply.has_last_frame = size & MORE_FOLLOW == 0;
    }
    reply
}

fn frame_length(size: u8) -> usize {
    HEADER_LENGTH + usize::from(size & !MORE_FOLLOW)
}

pub(super) fn missing(received: &[u8]) -> usize {
    let reply = split(received);
    if reply.has_last_frame {
        return 0;
    }
    let size = reply.rest.get(2).copied().unwrap_or(0);
    frame_length(size) - reply.rest.len()
}

/// Why a reply holds no data.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum ReplyError {
    #[error("bad CRC")]
    BadCrc,
    #[error("unknown command")]
    UnknownCommand,
    #[error("no device")]
    NoDevice,
    #[error("search failed")]
    SearchFailed,
    #[error("unreadable reply")]
    Unreadable,
    #[error("no answer")]
    NoAnswer,
}

/// The data of each frame of a reply, or what went wrong with it.
pub fn results(reply: &[u8]) -> Vec<Result<&[u8], ReplyError>> {
    let results = split(reply)
        .payloads
        .into_iter()
        .map(|payload| match payload {
            [0, data @ .., 0] => Ok(data),
            [0] => Ok(&[][..]),
            [0, ..] => Err(ReplyError::BadCrc),
            [1, ..] => Err(ReplyError::UnknownCommand),
            [NO_DEVICE, ..] => Err(ReplyError::NoDevice),
            [3, ..] => Err(ReplyError::SearchFailed),
            _ => Err(ReplyError::Unreadable),
        });
    results.collect()
}

pub(super) fn describe(reply: &[u8]) -> String {
    let words = results(reply).into_iter().map(|result| match result {
        Ok([]) => "done".to_owned(),
        Ok(data) => hex(data),
        Err(problem) => problem.to_string(),
    });
    words.collect::<Vec<_>>().join("; ")
}

/// A temperature probe, known by its ROM code.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Probe(pub [u8; 8]);

impl Probe {
    /// `None` for a device of another kind.
    pub fn from_rom(rom: &[u8]) -> Option<Self> {
        rom.try_into()
            .ok()
            .map(Self)
            .filter(|probe| probe.0[0] == DS18S20 || FINE_PROBES.contains(&probe.0[0]))
    }

    pub fn convert_all() -> Command {
        Command::OneWire {
            reset: true,
            check_crc: false,
            append_crc: false,
            send: vec![SKIP_ROM, CONVERT],
            receive: 0,
        }
    }

    pub fn read(self) -> Command {
        let send = [&[MATCH_ROM][..], &self.0, &[READ_SCRATCHPAD]].concat();
        Command::OneWire {
            reset: true,
            check_crc: true,
            append_crc: false,
            send,
            receive: 9,
        }
    }

    /// The temperature in the reply to `read`. The CRC is checked here, whatever the display reported.
    pub fn celsius(self, reply: &[u8]) -> Result<f32, ReplyError> {
        let scratchpad = results(reply)
            .into_iter()
            .next()
            .unwrap_or(Err(ReplyError::NoAnswer))?;
        // A bus that is shorted low reads as zeros, whose CRC is good.
        if scratchpad.len() != 9 || crc(scratchpad) != 0 || scratchpad.iter().all(|&byte| byte == 0)
        {
            return Err(ReplyError::BadCrc);
        }
        let steps_a_degree = if self.0[0] == DS18S20 { 2.0 } else { 16.0 };
        Ok(f32::from(i16::from_le_bytes([scratchpad[0], scratchpad[1]])) / steps_a_degree)
    }
}

impl std::fmt::Display for Probe {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        formatter.write_str(&hex(&self.0).replace(' ', ""))
    }
}
