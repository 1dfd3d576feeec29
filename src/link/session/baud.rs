//! Changing the baud rate without losing the display.

use std::time::Duration;

use super::{Halt, Link, LinkError, Warning};
use crate::protocol::{Answers, Command, Frame};

/// A USB adapter may still hold bytes that should have left according to the clock.
pub const ADAPTER_DELAY: Duration = Duration::from_millis(40);

impl Link {
    /// Changes our port's rate, after all bytes sent at the old rate have left.
    pub fn set_host_baud(&mut self, baud: u32) -> Result<(), Halt> {
        if baud == self.baud {
            return Ok(());
        }
        self.settle()?;
        self.uninterrupted(|link| link.pause_until(link.driver.settled_at() + ADAPTER_DELAY))?;
        if let Some(port) = &mut self.port
            && let Err(error) = port.set_baud(baud)
        {
            let _ = port.set_baud(self.baud);
            return Err(Halt::Failed(LinkError::PortRefusesBaud {
                port: self.address().to_string(),
                wanted: baud,
                kept: self.baud,
                reason: error.to_string(),
            }));
        }
        log::debug!("{} is now at {baud} baud", self.address());
        self.baud = baud;
        self.driver.set_baud(baud);
        Ok(())
    }

    fn answers(&mut self) -> Result<bool, Halt> {
        Ok(self.ask(&Command::ReadModuleType)?.is_complete())
    }

    /// Checks that our port supports the rate, sends the command, switches our port, and verifies with a query.
    pub(super) fn change_baud(&mut self, frame: &Frame, new: u32) -> Result<Option<Warning>, Halt> {
        let old = self.baud;
        self.set_host_baud(new)?;
        self.set_host_baud(old)?;
        self.send(frame)?;
        // From here on, stopping would leave the two sides at different rates.
        self.uninterrupted(|link| {
            link.set_host_baud(new)?;
            link.settle()?;
            if link.device().model.traits().answers == Answers::Never || link.answers()? {
                return Ok(None);
            }
            link.set_host_baud(old)?;
            if old != new && link.answers()? {
                return Err(Halt::Failed(LinkError::DisplayKeptBaud {
                    wanted: new,
                    kept: old,
                }));
            }
            link.set_host_baud(new)?;
            let silence = LinkError::BaudUnverified { old, new };
            if link.must_answer() && link.can_answer() {
                return Err(silence.into());
            }
            Ok(Some(Warning::Tolerated(silence)))
        })
    }
}
