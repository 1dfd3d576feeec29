//! The frames that need more than sending: a question first, or a port that follows them.

use super::address::Address;
use super::flow;
use super::halt::{Halt, LinkError};
use super::line::Link;
use super::operator::{Operator, Remark};
use super::warning::Warning;
use crate::protocol::{Answer, Command, FirmwareAnswer, Frame, Guard, Ruling};

/// How often the firmware query is asked while keys garble its answer.
const MOST_FIRMWARE_ASKS: usize = 3;

impl Link {
    /// Sends whole commands that ask for no answer, and waits until they have left the wire.
    pub fn draw(&mut self, mut bytes: &[u8], operator: &mut dyn Operator) -> Result<(), Halt> {
        while let Some(frame) = self.stream.next_frame(bytes) {
            self.check_stop()?;
            bytes = &bytes[frame.bytes.len()..];
            self.send_guarded(&frame, operator)?;
        }
        self.settle()
    }

    pub(super) fn send_guarded(
        &mut self,
        frame: &Frame,
        operator: &mut dyn Operator,
    ) -> Result<Option<Answer>, Halt> {
        if self.telnet.is_some() && !self.has_warned_of_telnet {
            self.has_warned_of_telnet = true;
            operator.notify(Remark::Warning(Warning::Telnet(self.address().to_string())));
        }
        // The virtual display is the chosen model, whatever a real one might be.
        if let Some(guard) = frame.guard
            && self.learned.firmware.is_none()
            && !self.is_virtual()
        {
            self.check_firmware(frame, guard, operator)?;
        }
        match frame.command() {
            // A code that names no rate decodes as 0. There is nothing to follow then.
            Some(&(Command::BaudRate(baud @ 1..) | Command::CustomBaudRate(baud)))
                if !self.is_i2c() =>
            {
                if let Some(warning) = self.change_baud(frame, baud)? {
                    operator.notify(Remark::Warning(warning));
                }
                Ok(None)
            }
            Some(&Command::I2cAddress(address)) if self.is_i2c() => {
                self.send(frame)?;
                self.follow_i2c_address(address as u8)?;
                Ok(None)
            }
            Some(&Command::FlowControlOn { full, empty }) if flow::room(full, empty) == 0 => {
                operator.notify(Remark::Warning(Warning::NoRoomForFlow { full, empty }));
                self.send(frame)
            }
            _ => self.send_asking(frame),
        }
    }

    fn follow_i2c_address(&mut self, new: u8) -> Result<(), Halt> {
        if let Address::I2c { address, .. } = &mut self.location.address {
            *address = new;
        }
        if let Some(port) = &mut self.port {
            port.set_i2c_address(new)
                .map_err(|error| self.lose(&error))?;
        }
        Ok(())
    }

    /// Two generations of firmware share names and ids, and read some opcodes as other commands.
    fn check_firmware(
        &mut self,
        frame: &Frame,
        guard: Guard,
        operator: &mut dyn Operator,
    ) -> Result<(), Halt> {
        let answer = self.ask_firmware()?;
        log::debug!("the firmware query on {}: {answer:?}", self.address());
        let step = frame.describe(&self.device());
        match guard.ruling(answer) {
            Ruling::Send => {}
            Ruling::Warn => {
                operator.notify(Remark::Warning(Warning::FirmwareUnknown { step, guard }))
            }
            Ruling::Refuse => {
                return Err(Halt::Failed(LinkError::Firmware {
                    step,
                    guard,
                    answer,
                }));
            }
        }
        self.learned.firmware = Some(answer);
        Ok(())
    }

    pub(super) fn ask_firmware(&mut self) -> Result<FirmwareAnswer, Halt> {
        self.require_whole_commands()?;
        for _ in 0..MOST_FIRMWARE_ASKS {
            let heard = self.send_asking(&FirmwareAnswer::query())?;
            let bytes = heard.map(|heard| heard.bytes).unwrap_or_default();
            let answer = if self.is_i2c() {
                firmware_from_fetched(&bytes)
            } else {
                FirmwareAnswer::from_length(bytes.len())
            };
            if answer != FirmwareAnswer::Unclear {
                return Ok(answer);
            }
        }
        Ok(FirmwareAnswer::Unclear)
    }
}

/// Over I2C all 16 bytes always come, and those that the display did not have are zeros.
fn firmware_from_fetched(bytes: &[u8]) -> FirmwareAnswer {
    match bytes.iter().rposition(|&byte| byte != 0) {
        None => FirmwareAnswer::Silence,
        // A serial number, with room for a key or two before it.
        Some(0..4) => FirmwareAnswer::Old,
        Some(_) => FirmwareAnswer::New,
    }
}
