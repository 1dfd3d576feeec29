//! Answers: those that the virtual display gives, and what a real display's answers prove.

use super::display::EmulatorRole;
use super::{Emulator, Setting, Source};
use crate::protocol::{Answer, Command, Lock, Query};

/// The firmware version that the virtual display reports.
const VERSION: u8 = 0x57;
const UNSET_SERIAL_NUMBER: [u8; 2] = [0xFF; 2];

impl Emulator {
    /// Answers a command, if it is a query.
    pub(super) fn answer(&mut self, command: &Command) {
        let serial_number = self
            .permanent
            .serial_number
            .value
            .unwrap_or(UNSET_SERIAL_NUMBER);
        let answer = match *command {
            Command::ReadModuleType => self.device().model.ids.iter().take(1).copied().collect(),
            Command::ReadVersion => vec![VERSION],
            Command::ReadSerialNumber => serial_number.to_vec(),
            Command::SetSerialNumber(_) if self.traits().echoes_serial_number => {
                serial_number.to_vec()
            }
            Command::ReadCustomerData => self.permanent.customer_data.value.clone(),
            Command::PollKey => vec![self.keypad.poll()],
            Command::OneWireSearch => self.probe.search(),
            Command::OneWire {
                check_crc,
                ref send,
                receive,
                ..
            } => self.probe.transact(send, receive as usize, check_crc),
            _ => return,
        };
        self.echo_is_due = matches!(command, Command::SetSerialNumber(_));
        self.reply(&answer);
    }

    /// Updates the prediction from a real display's answer.
    pub fn hear(&mut self, answer: &Answer) {
        if self.role == EmulatorRole::Virtual || !answer.is_complete() {
            return;
        }
        match (answer.query, &answer.bytes[..]) {
            (Query::Restart, _) => self.power_cycle(),
            (Query::SerialNumber, &[high, low]) if !self.echo_is_due => {
                let number = ([high, low] != UNSET_SERIAL_NUMBER).then_some([high, low]);
                self.permanent.serial_number = Setting::new(number, Source::ReadBack);
            }
            (Query::CustomerData, data) => {
                self.permanent.customer_data = Setting::new(data.to_vec(), Source::ReadBack);
            }
            _ => {}
        }
        let remember = &mut self.settings.remember;
        if remember.source() == Source::SentUnderUnknownLock && self.settings.lock.known().is_none()
        {
            // The lock has not changed since Remember was sent, so the answer shows that no lock blocked it.
            *remember = Setting::new(remember.value, Source::Sent);
        }
        if self.is_locked(Lock::Commands) {
            // The display has lost the lock without our knowledge, as it does at a power cycle.
            self.settings.lock.doubt(Source::Unknown);
        }
        self.has_answered = true;
    }

    /// Notes that a real display has answered at this rate.
    pub fn baud_is(&mut self, baud: u32) {
        if self.role == EmulatorRole::Virtual {
            return;
        }
        self.live_baud = Setting::new(baud, Source::ReadBack);
        if self.traits().override_baud != Some(baud) {
            self.permanent.baud = self.live_baud;
        } else if self.permanent.baud.value != baud {
            // Either the override jumper was on at power-up, or the other rate was never saved.
            self.permanent.baud.doubt(Source::Unknown);
        }
    }
}
