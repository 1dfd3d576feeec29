//! Verifies that the unit is the chosen model, before a frame that could harm another model.

use std::time::Duration;

use super::SLOWEST_ANSWER;
use super::identity::name_of;
use super::waiting::ask_and_wait;
use super::{Halt, Link, LinkError, Operator, OperatorQuestion, Remark, Reply, Warning};
use crate::protocol::{
    Answer, Answers, Command, FirmwareAnswer, Frame, Lock, Model, Quirk, ReplyProtocol,
};

/// Whether the unit has to answer.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Proof {
    #[default]
    Required,
    /// The unit is asked, but silence is only recorded.
    Optional,
    /// The unit is not asked for its model, and silence is only recorded.
    ListenOnly,
}

/// Why it is unknown whether the steps reached the right unit.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Unverified {
    #[error("Listen only: the unit was not asked for its model, so nothing was confirmed.")]
    ListenOnly,
    #[error("The display did not say which model it is, so nothing was confirmed.")]
    NoAnswer,
}

impl Link {
    /// Call this before each job. `will_verify` says that one of its frames needs the right model.
    pub fn begin_work(&mut self, proof: Proof, will_verify: bool) {
        self.proof = proof;
        self.will_verify = will_verify;
    }

    /// The unit may have been swapped, so the next frame that could harm it waits for a new answer.
    pub fn doubt_unit(&mut self) {
        self.learned.was_asked = false;
        // Asking a classic model is slow, because its answer is silence, and nothing on it can be harmed.
        self.learned.has_own_firmware &= self.ignores_firmware_query();
    }

    /// Accepts an unlisted id as the chosen model's, after the user has confirmed it.
    pub fn accept_id(&mut self, id: u8) {
        self.learned.accepted_ids.push(id);
    }

    pub(super) fn verify_model_before(
        &mut self,
        frame: &Frame,
        operator: &mut dyn Operator,
    ) -> Result<(), Halt> {
        let ends_answers = matches!(
            frame.command(),
            Some(&Command::ReplyProtocol(protocol)) if self.is_elsewhere(protocol)
        );
        if self.learned.was_asked || self.proof == Proof::ListenOnly {
            return Ok(());
        }
        self.await_bridge()?;
        // Only its answer shows that a bridge has a display, and of which size.
        let is_bridge = self.device().model.is_plain_module();
        if !(frame.needs_right_model || is_bridge || (ends_answers && self.will_verify)) {
            return Ok(());
        }
        if !self.verify_model(frame, operator)? {
            operator.notify(Remark::Unverified(Unverified::NoAnswer));
        }
        self.learned.was_asked = true;
        Ok(())
    }

    /// Returns false if the unit gave no answer and none is required.
    fn verify_model(&mut self, frame: &Frame, operator: &mut dyn Operator) -> Result<bool, Halt> {
        if !self.device().has(&Command::ReadModuleType) || !self.stream.pending().is_empty() {
            return Ok(false);
        }
        let answer = self.ask_type()?;
        if let Some(id) = self.id_in(&answer) {
            self.require_own_model(id, operator)?;
            return Ok(true);
        }
        // Under the command lock only another lock can arrive, so nothing else is worth sending.
        let is_muted = self.answers_elsewhere()
            || (frame.command().is_some_and(Command::is_lock) && !self.can_answer());
        if self.must_answer() && !is_muted {
            return Err(LinkError::Silent(self.silence(&answer)).into());
        }
        Ok(false)
    }

    /// Asks until a bridge that has restarted answers, or has had its time.
    pub(in crate::link) fn await_bridge(&mut self) -> Result<(), Halt> {
        while self.device().model.needs_bridge()
            && self.now() < self.awake_by
            && self.stream.pending().is_empty()
        {
            if self.hears_anything()? {
                self.awake_by = Duration::ZERO;
            }
        }
        Ok(())
    }

    pub(in crate::link) fn hears_anything(&mut self) -> Result<bool, Halt> {
        let timeout = std::mem::replace(&mut self.driver.timeout, SLOWEST_ANSWER);
        let answer = self.ask_once(&Command::ReadModuleType);
        self.driver.timeout = timeout;
        Ok(!answer?.bytes.is_empty())
    }

    /// The model's own id is accepted at once. Any other byte may be a key, so the query is repeated.
    pub(super) fn ask_type(&mut self) -> Result<Answer, Halt> {
        self.await_bridge()?;
        let answer = self.ask_once(&Command::ReadModuleType)?;
        if answer.bytes.is_empty() || answer.byte().is_some_and(|id| self.is_own_id(id)) {
            Ok(answer)
        } else {
            self.ask(&Command::ReadModuleType)
        }
    }

    pub(super) fn id_in(&self, answer: &Answer) -> Option<u8> {
        answer.byte().filter(|_| self.is_answered(answer))
    }

    /// A generic model stands for any character display.
    pub(super) fn is_own_id(&self, id: u8) -> bool {
        let model = self.device().model;
        if model.ids.is_empty() {
            return !Model::is_graphic_id(id);
        }
        Model::with_id(id).contains(&model) || self.learned.accepted_ids.contains(&id)
    }

    pub(super) fn require_own_model(
        &mut self,
        id: u8,
        operator: &mut dyn Operator,
    ) -> Result<(), Halt> {
        let model = self.device().model;
        let mut models = Model::with_id(id);
        if models.is_empty() || model.ids.is_empty() {
            return match Model::undriven_name(id) {
                _ if self.is_own_id(id) => Ok(()),
                None if !Model::is_graphic_id(id) => self.confirm_unlisted(id, operator),
                _ => Err(self.other_model(id, &models).into()),
            };
        }
        if FirmwareAnswer::tells_apart(&models) && !self.ignores_firmware_query() {
            let firmware = self.ask_firmware()?;
            firmware.narrow(&mut models);
            self.learned.has_own_firmware = firmware.fits(model);
            if models.contains(&model) && self.is_in_doubt_after(firmware) {
                let models = name_of(id, &models);
                return Err(LinkError::SharedId { id, models }.into());
            }
        }
        if models.contains(&model) {
            Ok(())
        } else {
            Err(self.other_model(id, &models).into())
        }
    }

    /// Whether the unit may still be of another family. A model with another firmware generation needs no such doubt,
    /// because the firmware guard stops the commands that the other generation would misread.
    fn is_in_doubt_after(&self, firmware: FirmwareAnswer) -> bool {
        self.device().model.other_generation().is_none()
            && match firmware {
                FirmwareAnswer::Old | FirmwareAnswer::New => false,
                FirmwareAnswer::Silence => self.must_answer(),
                FirmwareAnswer::Unclear => true,
            }
    }

    fn confirm_unlisted(&mut self, id: u8, operator: &mut dyn Operator) -> Result<(), Halt> {
        let wanted = &self.device().model.name;
        let question = format!(
            "The display has the id 0x{id:02X}, which lcdtune does not list. Treat it as a {wanted}?"
        );
        if ask_and_wait(self, operator, OperatorQuestion::Confirm(question))?.0 != Reply::Yes {
            return Err(LinkError::UnlistedId { wanted, id }.into());
        }
        self.accept_id(id);
        operator.notify(Remark::Warning(Warning::UnlistedId(id)));
        Ok(())
    }

    pub(super) fn other_model(&self, id: u8, models: &[&Model]) -> LinkError {
        LinkError::OtherModel {
            wanted: &self.device().model.name,
            found: name_of(id, models),
            id,
        }
    }

    fn ignores_firmware_query(&self) -> bool {
        let traits = self.device().model.traits();
        traits.has_quirk(Quirk::MayIgnoreFirmwareQuery)
    }

    /// Whether silence means that the unit is missing, locked or at another rate.
    pub(super) fn must_answer(&self) -> bool {
        self.proof == Proof::Required && self.device().model.traits().answers == Answers::Always
    }

    /// Whether the display can still answer a query after the bytes sent so far.
    pub(super) fn can_answer(&self) -> bool {
        self.stream.pending().is_empty()
            && !self.stream.display().is_locked(Lock::Commands)
            && !self.answers_elsewhere()
    }

    fn answers_elsewhere(&self) -> bool {
        let protocol = self.stream.display().permanent.reply_protocol.known();
        protocol.is_some_and(|protocol| self.is_elsewhere(protocol))
    }

    fn is_elsewhere(&self, protocol: ReplyProtocol) -> bool {
        (protocol == ReplyProtocol::I2c) != self.is_i2c()
    }
}
