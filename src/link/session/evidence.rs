//! What a unit must show in order to pass, got in as little time as it can be.

use super::{Halt, Link, LinkError, MAX_GAP, Operator, Remark, Warning};
use crate::protocol::{Answer, Command, Device, Feature, Locks, Memory, Model, Rom};

/// What a display has said of itself.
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

    /// A port need not notice that its display has gone, so this asks again, unless a script has made that useless.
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

    /// Lifts a lock that the unit may have, where that lasts only until power-off. Says whether it has.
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

    /// As text, without the spaces that pad it.
    pub fn read_customer_data(&mut self) -> Result<String, Halt> {
        let answer = self.ask(&Command::ReadCustomerData)?;
        Ok(self.require_answer(answer)?.value(self.device().rom))
    }

    /// `None` if it has not been set, or if the unit does not say.
    pub fn read_serial_number(&mut self) -> Result<Option<u16>, Halt> {
        let answer = self.ask(&Command::ReadSerialNumber)?;
        Ok(answer.value(self.device().rom).parse().ok())
    }

    fn ask_version(&mut self) -> Result<Answer, Halt> {
        self.unasked.clear();
        let mut answer = self.ask_once(&Command::ReadVersion)?;
        if self.device().model.traits().has(Feature::Keypad) {
            // If that was a key, the answer is close behind.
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

/// Whether the plain unlock writes permanent memory, and so outlasts the power.
pub fn always_saves_unlock(model: &'static Model) -> bool {
    let device = Device::new(model, Rom::default());
    matches!(UNLOCK.memory(&device), Memory::Saved(_))
}
