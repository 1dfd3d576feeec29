//! Sending a query so that no key is mistaken for its answer.

use super::halt::Silence;
use super::keys::{self, Crosstalk};
use super::{Halt, Link, LinkError, frame_of};
use crate::protocol::{Answer, Answers, Command, Frame, Query};

const MAX_ASKS: usize = 4;

impl Link {
    /// Sends a query of our own.
    pub(super) fn ask(&mut self, query: &Command) -> Result<Answer, Halt> {
        let frame = self.own_frame(query)?;
        Ok(self.send_asking(&frame)?.ok_or(LinkError::QuerySwallowed)?)
    }

    /// Treats the first bytes that arrive as the answer, though they may be keys.
    pub(super) fn ask_once(&mut self, query: &Command) -> Result<Answer, Halt> {
        let frame = self.own_frame(query)?;
        Ok(self.send(&frame)?.ok_or(LinkError::QuerySwallowed)?)
    }

    fn own_frame(&self, query: &Command) -> Result<Frame, LinkError> {
        self.require_whole_commands()?;
        frame_of(query, self.device())
    }

    /// Like `send`, but separates the answer from keys, and asks again if that is ambiguous.
    pub(super) fn send_asking(&mut self, frame: &Frame) -> Result<Option<Answer>, Halt> {
        let Some(mut crosstalk) = frame.query.and_then(|query| self.crosstalk(query)) else {
            return self.send(frame);
        };
        let mut frame = frame.clone();
        let mut hearings = Vec::new();
        for _ in 0..MAX_ASKS {
            let heard = self.exchange(&frame, Some(crosstalk.clone()))?;
            let heard = heard.map(|heard| heard.bytes).unwrap_or_default();
            let bytes = crosstalk.answer_in(&heard).map(<[u8]>::to_vec);
            hearings.push(heard);
            if let Some(bytes) = bytes {
                let query = crosstalk.query;
                let answer = Answer { query, bytes };
                self.report_answer(&answer, &hearings);
                return Ok(Some(answer));
            }
            log::debug!("keys came with an answer on {}", self.address());
            // If keys come with the next answer too, the factory's key codes are the best guess.
            crosstalk.key_codes = Some(self.stream.display().permanent.key_codes.value.clone());
            frame = self.repetition_of(frame)?;
        }
        self.log_received(&hearings.concat(), "Keys and answers");
        Err(LinkError::KeysInTheWay.into())
    }

    /// A complete frame that repeats the query, without a second write to memory.
    fn repetition_of(&self, frame: Frame) -> Result<Frame, LinkError> {
        match frame.command() {
            Some(Command::SetSerialNumber(_)) => self.own_frame(&Command::ReadSerialNumber),
            Some(query) if self.device().has(query) => self.own_frame(query),
            _ => Ok(frame),
        }
    }

    /// `None` if no key can be mistaken for the answer.
    fn crosstalk(&self, query: Query) -> Option<Crosstalk> {
        let display = self.stream.display();
        // The virtual display answers at once, and over I2C only what is fetched comes.
        let sends_keys = !self.is_virtual()
            && !self.is_i2c()
            && self.device().has_keys()
            && display.settings.auto_transmit.known() != Some(false);
        // A 1-Wire reply has its own framing, and keys are polled only while the display sends none by itself.
        let looks_like_keys = matches!(
            query,
            Query::ModuleType | Query::Version | Query::SerialNumber | Query::CustomerData
        );
        if !sends_keys || !looks_like_keys {
            return None;
        }
        let key_codes = &display.permanent.key_codes;
        let mut trusted = Vec::from_iter(self.learned.answers.get(&query).copied());
        if query == Query::ModuleType {
            let ids = self.device().model.ids.iter();
            trusted.extend(ids.filter(|id| !key_codes.value.contains(id)));
        }
        Some(Crosstalk {
            query,
            trusted,
            key_codes: key_codes.known(),
        })
    }

    /// Reports the answer, and all other received bytes as keys.
    fn report_answer(&mut self, answer: &Answer, hearings: &[Vec<u8>]) {
        for heard in hearings {
            let Some((before, after)) = keys::around(heard, &answer.bytes) else {
                self.take_keys(heard);
                continue;
            };
            self.take_keys(before);
            self.announce(answer);
            self.take_keys(after);
        }
        if let [byte] = answer.bytes[..]
            && answer.is_complete()
        {
            self.learned.answers.insert(answer.query, byte);
        }
    }

    fn take_keys(&mut self, keys: &[u8]) {
        for &key in keys {
            self.take_unasked(key, self.now());
        }
    }

    /// Over I2C a read always yields bytes, and zeros are what silence looks like.
    pub(super) fn is_answered(&self, answer: &Answer) -> bool {
        let is_idle_bus =
            self.is_i2c() && answer.bytes.len() > 2 && answer.bytes.iter().all(|&byte| byte == 0);
        answer.is_complete() && !is_idle_bus
    }

    pub(super) fn silence(&self, answer: &Answer) -> Silence {
        let remedy = match self.device().model.traits().answers {
            _ if self.is_i2c() => {
                "Over I2C, an LK or DevDevil answers only after ReplyProtocol(I2c)."
            }
            _ if self.device().model.needs_bridge() => {
                "Check that the Arduino has the sketch from `lcdtune bridge`, and that the display is wired to it."
            }
            Answers::OverTtl => "This model answers only at TTL levels, never over RS-232.",
            _ => "Check the baud rate, the cable's return line and the data lock.",
        };
        Silence {
            heard: answer.describe(self.device().rom),
            remedy,
        }
    }
}
