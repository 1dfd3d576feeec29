//! Frames that need extra work: a check of the model or firmware first, or a change to our port afterwards.

use super::{Halt, Link, LinkError, Operator, Remark, Warning, driver};
use crate::link::Address;
use crate::protocol::{Answer, Command, FirmwareAnswer, Frame, Guard};

/// How often the firmware query is asked while keys garble its answer.
const MAX_FIRMWARE_ASKS: usize = 3;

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

    /// Sends a command that is not from a step, with the same guards as a step.
    pub fn send_own(&mut self, command: &Command, operator: &mut dyn Operator) -> Result<(), Halt> {
        self.require_whole_commands()?;
        let bytes = command
            .encode(&self.device())
            .map_err(LinkError::unsendable)?;
        self.draw(&bytes, operator)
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
        if !self.is_virtual() {
            self.verify_model_before(frame, operator)?;
            if let Some(guard) = frame.guard {
                self.check_firmware(frame, guard)?;
            }
        }
        match frame.command() {
            // A code for an unknown rate decodes as 0, and our port can't follow that.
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
            Some(&Command::FlowControlOn { full, empty }) if driver::room(full, empty) == 0 => {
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
    fn check_firmware(&mut self, frame: &Frame, guard: Guard) -> Result<(), Halt> {
        if self.learned.has_own_firmware {
            return Ok(());
        }
        let answer = self.ask_firmware()?;
        if answer.fits(guard.model) {
            self.learned.has_own_firmware = true;
            return Ok(());
        }
        Err(Halt::Failed(LinkError::Firmware {
            step: frame.describe(&self.device()),
            guard,
            answer,
        }))
    }

    pub(in crate::link) fn ask_firmware(&mut self) -> Result<FirmwareAnswer, Halt> {
        self.require_whole_commands()?;
        self.driver.accepts_two_bytes = true;
        let answer = self.ask_firmware_until_clear();
        self.driver.accepts_two_bytes = false;
        log::debug!("the firmware query on {}: {answer:?}", self.address());
        answer
    }

    fn ask_firmware_until_clear(&mut self) -> Result<FirmwareAnswer, Halt> {
        for _ in 0..MAX_FIRMWARE_ASKS {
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

/// Over I2C a read always returns 16 bytes. Those that the display did not send are `00` or `FF`.
fn firmware_from_fetched(bytes: &[u8]) -> FirmwareAnswer {
    match bytes.iter().rposition(|byte| !matches!(byte, 0x00 | 0xFF)) {
        // A serial number that has not been set.
        None if bytes.starts_with(&[0xFF, 0xFF, 0x00]) => FirmwareAnswer::Old,
        None => FirmwareAnswer::Silence,
        // A serial number, with room for a key or two before it.
        Some(0..4) => FirmwareAnswer::Old,
        Some(_) => FirmwareAnswer::New,
    }
}
