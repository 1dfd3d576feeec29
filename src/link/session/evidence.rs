//! The queries that a unit must answer in order to pass, kept as short as possible.

use super::{Halt, Link, LinkError, MAX_GAP, Operator, Remark, Warning};
use crate::protocol::{Answer, Command, Device, Feature, Locks, Memory, Model, Rom};

/// The id and version that a display has reported.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Evidence {
    pub id: Option<u8>,
    pub version: Option<u8>,
}

impl Link {
    /// Asks for the type, and for the version where there is one. `evidence` keeps what came before a failure.
    pub fn gather_evidence(
        &mut self,
        evidence: &mut Evidence,
        operator: &mut dyn Operator,
    ) -> Result<(), Halt> {
        let mut answer = self.ask_type()?;
        if !self.is_answered(&answer) && self.lift_lock(operator)? {
            answer = self.ask_type()?;
        }
        let id = self.require_id(&answer)?;
        evidence.id = Some(id);
        self.require_own_model(id, operator)?;
        self.learned.was_asked = true;
        if self.device().has(&Command::ReadVersion) {
            evidence.version = self.ask_version()?.byte();
        }
        Ok(())
    }

    /// Asks for the type again, because a port may not notice that its display is gone. Skipped if the script has left
    /// the display unable to answer.
    pub fn confirm_presence(&mut self) -> Result<(), Halt> {
        if !self.can_answer() {
            return Ok(());
        }
        let answer = self.ask_type()?;
        match self.require_id(&answer)? {
            id if self.is_own_id(id) => Ok(()),
            id => Err(self.other_model(id, &Model::with_id(id)).into()),
        }
    }

    /// Lifts a possible data lock, on models where the unlock lasts only until power-off. Returns whether it was sent.
    pub fn lift_lock(&mut self, operator: &mut dyn Operator) -> Result<bool, Halt> {
        let model = self.device().model;
        let was_lifted = self.stream.display().settings.lock.known().is_some();
        if was_lifted || !has_lock(model) || always_saves_unlock(model) {
            return Ok(false);
        }
        self.send_own(&UNLOCK, operator)?;
        operator.notify(Remark::Warning(Warning::LockLifted));
        Ok(true)
    }

    /// Returns the data as text, without the padding spaces.
    pub fn read_customer_data(&mut self) -> Result<String, Halt> {
        let answer = self.ask(&Command::ReadCustomerData)?;
        Ok(self.require_answer(answer)?.value(self.device().rom))
    }

    /// `None` if the number has not been set, or if the unit does not answer.
    pub fn read_serial_number(&mut self) -> Result<Option<u16>, Halt> {
        let answer = self.ask(&Command::ReadSerialNumber)?;
        Ok(answer.value(self.device().rom).parse().ok())
    }

    fn ask_version(&mut self) -> Result<Answer, Halt> {
        self.unasked.clear();
        let mut answer = self.ask_once(&Command::ReadVersion)?;
        if self.device().model.traits().has(Feature::Keypad) {
            // If that byte was a key, the real answer follows shortly.
            self.pause(MAX_GAP)?;
            if !self.unasked.is_empty() {
                answer = self.ask(&Command::ReadVersion)?;
            }
        }
        self.require_answer(answer)
    }

    fn require_id(&self, answer: &Answer) -> Result<u8, LinkError> {
        self.id_in(answer)
            .ok_or_else(|| LinkError::Silent(self.silence(answer)))
    }

    fn require_answer(&self, answer: Answer) -> Result<Answer, Halt> {
        if self.is_answered(&answer) {
            Ok(answer)
        } else {
            Err(LinkError::Silent(self.silence(&answer)).into())
        }
    }
}

pub const UNLOCK: Command = Command::DataLock(Locks::NONE);

pub fn has_lock(model: &'static Model) -> bool {
    Device::new(model, Rom::default()).has(&UNLOCK)
}

/// Whether the plain unlock writes permanent memory, and so survives a power cycle.
pub fn always_saves_unlock(model: &'static Model) -> bool {
    let device = Device::new(model, Rom::default());
    matches!(UNLOCK.memory(&device), Memory::Saved(_))
}
