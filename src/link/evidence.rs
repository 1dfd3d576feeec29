//! Proof that the right display is there, got in as little time as it can be.

use super::halt::{Halt, LinkError};
use super::keys::LONGEST_GAP;
use super::line::Link;
use super::recover::{UNLOCK, always_saves_unlock, has_lock};
use super::send::frame_of;
use crate::protocol::{Answer, Command, Feature, Lock, Model, ReplyProtocol};

/// What a display has said of itself.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Evidence {
    pub id: Option<u8>,
    pub version: Option<u8>,
}

impl Link {
    /// Asks for the type, and for the version where there is one. `evidence` keeps what came before a failure.
    pub fn gather_evidence(&mut self, evidence: &mut Evidence) -> Result<(), Halt> {
        let answer = self.ask_type()?;
        evidence.id = answer.byte();
        self.require_own_type(&answer)?;
        if self.device().has(&Command::ReadVersion) {
            evidence.version = self.ask_version()?.byte();
        }
        Ok(())
    }

    /// A port need not notice that its display has gone, so this asks again, unless a script has made that useless.
    pub fn confirm_presence(&mut self) -> Result<(), Halt> {
        if !self.can_answer() {
            return Ok(());
        }
        let answer = self.ask_type()?;
        Ok(self.require_own_type(&answer)?)
    }

    /// On silence it lifts the lock, where that lasts only until power-off, and asks again.
    fn ask_type(&mut self) -> Result<Answer, Halt> {
        let device = self.device();
        let mut answer = self.ask_own_type()?;
        if !self.is_answered(&answer)
            && has_lock(device.model)
            && !always_saves_unlock(device.model)
        {
            self.send_command(&UNLOCK, device)?;
            answer = self.ask_own_type()?;
        }
        self.require_answer(answer)
    }

    /// The model's own id needs no second thought, whatever keys are pressed.
    fn ask_own_type(&mut self) -> Result<Answer, Halt> {
        let answer = self.ask_once(&Command::ReadModuleType)?;
        if answer.bytes.is_empty() || self.is_own_type(&answer) {
            Ok(answer)
        } else {
            self.ask(&Command::ReadModuleType)
        }
    }

    fn require_own_type(&self, answer: &Answer) -> Result<(), LinkError> {
        if self.is_own_type(answer) {
            return Ok(());
        }
        Err(LinkError::OtherModel {
            wanted: &self.device().model.name,
            answer: answer.describe(self.device().rom),
        })
    }

    /// A generic model stands for any character display.
    fn is_own_type(&self, answer: &Answer) -> bool {
        let model = self.device().model;
        match answer.byte() {
            Some(id) if model.ids.is_empty() => !Model::is_graphic_id(id),
            Some(id) => Model::with_id(id).contains(&model),
            None => false,
        }
    }

    fn ask_version(&mut self) -> Result<Answer, Halt> {
        self.unasked.clear();
        let mut answer = self.ask_once(&Command::ReadVersion)?;
        if self.device().model.traits().has(Feature::Keypad) {
            // If that was a key, the answer is close behind.
            self.pause(LONGEST_GAP)?;
            if !self.unasked.is_empty() {
                answer = self.ask(&Command::ReadVersion)?;
            }
        }
        self.require_answer(answer)
    }

    /// Whether what has been sent leaves the display able to answer a query.
    fn can_answer(&self) -> bool {
        let display = self.stream.display();
        let answers_elsewhere = display
            .permanent
            .reply_protocol
            .known()
            .is_some_and(|protocol| (protocol == ReplyProtocol::I2c) != self.is_i2c());
        self.stream.pending().is_empty() && !display.is_locked(Lock::Commands) && !answers_elsewhere
    }

    fn ask_once(&mut self, query: &Command) -> Result<Answer, Halt> {
        self.require_whole_commands()?;
        let answer = self.send(&frame_of(query, self.device())?)?;
        Ok(answer.ok_or(LinkError::QuerySwallowed)?)
    }

    fn require_answer(&self, answer: Answer) -> Result<Answer, Halt> {
        if self.is_answered(&answer) {
            Ok(answer)
        } else {
            Err(LinkError::Silent(self.silence(&answer)).into())
        }
    }
}
