//! Which bytes of a log went to the display.

use super::collector::Collector;
use super::time::Time;
use crate::notation::error::{BytesRefusal, Channel, Reason};
use crate::protocol::PREFIX;

/// The directions or lines in the start of a log, each with its bytes.
#[derive(Default)]
pub(super) struct Sides(Vec<(String, Vec<u8>)>);

impl Sides {
    pub fn add(&mut self, name: &str, bytes: &[u8]) {
        match self.0.iter_mut().take(8).find(|(known, _)| known == name) {
            Some((_, all)) => all.extend(bytes),
            None => self.0.push((name.to_owned(), bytes.to_vec())),
        }
    }

    /// A log may be made at either end of the line. So the display's side is the one with more commands, or else the
    /// one that `is_outgoing` and has more bytes. An echo changes nothing.
    pub fn of_display(
        mut self,
        is_outgoing: impl Fn(&str) -> bool,
        place: &str,
    ) -> Result<String, BytesRefusal> {
        let commands = |bytes: &[u8]| {
            bytes
                .windows(2)
                .filter(|pair| matches!(pair, [PREFIX, 0x20..=0xDF]))
                .count()
        };
        self.0.retain(|(_, bytes)| !bytes.is_empty());
        self.0.sort_by_cached_key(|(name, bytes)| {
            std::cmp::Reverse((commands(bytes), is_outgoing(name)))
        });
        match &self.0[..] {
            [] => Ok(String::new()),
            [(only, _)] => Ok(only.clone()),
            [(first, bytes), (second, others), ..] => {
                let is_plain = commands(bytes) > 4 * commands(others) || bytes == others;
                if is_plain
                    || (is_outgoing(first) && !is_outgoing(second) && bytes.len() >= others.len())
                {
                    Ok(first.clone())
                } else {
                    Err(BytesRefusal::at(
                        place,
                        Reason::TwoChannels(first.as_str().into(), second.as_str().into()),
                    ))
                }
            }
        }
    }
}

/// The transaction that is under way on I2C.
#[derive(Default)]
pub(super) struct Transaction {
    pub address: String,
    pub is_read: bool,
    /// Nothing acknowledged its address.
    pub is_refused: bool,
    display: Channel,
}

impl Transaction {
    /// A byte that was not acknowledged did not arrive. But the last one of a read never is.
    pub fn pass(
        &mut self,
        time: Option<Time>,
        byte: u8,
        is_acknowledged: bool,
        line: &str,
        out: &mut Collector,
    ) -> Result<(), BytesRefusal> {
        if self.is_read {
            out.answered(time, &[byte]);
        } else if is_acknowledged && !self.is_refused {
            if !self.address.is_empty() {
                self.display.keep_to(&self.address, line)?;
            }
            out.sent(time, &[byte]);
        }
        Ok(())
    }
}
