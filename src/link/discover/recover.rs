//! Recovers a display that is locked, or at an unknown baud rate. Never changes the display's rate or address.

use std::time::Duration;

use super::detect::identifying_device;
use crate::link::session::{UNLOCK, frame_of};
use crate::link::{Halt, Identity, Link, LinkEvent, Verdict, has_lock};
use crate::protocol::{Command, Locks, Model};

const READING_TIME: Duration = Duration::from_millis(1500);

/// What a search may assume about the display.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sought {
    /// The link's model, so an unlock can be sent at each rate that gets no answer.
    ChosenModel,
    /// Any model. All rates are queried before an unlock is sent, because other models would print it.
    AnyModel,
}

/// What became of a found display's data lock.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unlock {
    /// The display answered only after the unlock, so its commands were locked.
    WasNeeded,
    /// The display answered at once, but may have had another lock, which no query shows.
    WasSent,
    HasNoLock,
    /// The id does not tell whether the display has a lock, so nothing was sent.
    Unsure,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Recovery {
    Found(Identity, Unlock),
    /// The verdict says what was found instead.
    NotFound(Verdict),
}

impl Link {
    /// Finds and unlocks the display. The link stays at the rate that answers, or returns to its original rate.
    pub fn search(&mut self, sought: Sought) -> Result<Recovery, Halt> {
        self.require_whole_commands()?;
        let first = self.baud;
        let recovery = self.try_rates(sought);
        log::info!("the search on {} ended: {recovery:?}", self.address());
        let Ok(Recovery::Found(identity, unlock)) = recovery else {
            self.return_to(first)?;
            return recovery;
        };
        if self.baud != first {
            self.stream.forget_state();
            // The last unlock is known to have arrived, whatever went before it.
            if unlock == Unlock::WasNeeded {
                self.stream
                    .feed(&frame_of(&UNLOCK, identifying_device())?.bytes);
            }
            self.learn_identity(&identity);
        }
        if unlock == Unlock::WasSent {
            self.send_command(&UNLOCK, identifying_device())?;
        }
        self.settle()?;
        Ok(Recovery::Found(identity, unlock))
    }

    /// Unlocks the display permanently, with one write to memory.
    pub fn save_unlock(&mut self) -> Result<(), Halt> {
        self.send_command(&Command::SaveDataLock(Locks::NONE), identifying_device())?;
        self.settle()
    }

    fn try_rates(&mut self, sought: Sought) -> Result<Recovery, Halt> {
        let rates = self.rates_to_try(sought);
        let found = match sought {
            Sought::ChosenModel => self.find_rate(&rates, Self::ask_then_unlock)?,
            Sought::AnyModel => match self.scan(&rates)? {
                Verdict::Silent => self.find_rate(&rates, Self::unlock_and_ask)?,
                verdict => Some(self.found_before_unlock(verdict, sought)),
            },
        };
        Ok(found.unwrap_or(Recovery::NotFound(Verdict::Silent)))
    }

    fn ask_then_unlock(&mut self) -> Result<Option<Recovery>, Halt> {
        match self.identify()? {
            Verdict::Silent if has_lock(self.device().model) => self.unlock_and_ask(),
            Verdict::Silent => Ok(None),
            verdict => Ok(Some(self.found_before_unlock(verdict, Sought::ChosenModel))),
        }
    }

    fn unlock_and_ask(&mut self) -> Result<Option<Recovery>, Halt> {
        self.send_command(&UNLOCK, identifying_device())?;
        Ok(match self.identify()? {
            Verdict::Silent => None,
            Verdict::Display(identity) => Some(Recovery::Found(identity, Unlock::WasNeeded)),
            other => Some(Recovery::NotFound(other)),
        })
    }

    /// The current rate comes first.
    fn rates_to_try(&self, sought: Sought) -> Vec<u32> {
        let mut rates = match sought {
            Sought::ChosenModel => self.device().model.bauds().collect(),
            Sought::AnyModel => Model::all_bauds(),
        };
        rates.retain(|&baud| baud != self.baud);
        rates.insert(0, self.baud);
        rates
    }

    /// Interprets an answer that came without an unlock.
    fn found_before_unlock(&self, verdict: Verdict, sought: Sought) -> Recovery {
        let Verdict::Display(identity) = verdict else {
            return Recovery::NotFound(verdict);
        };
        let chosen = self.device().model;
        let may_be_chosen = identity.models.is_empty() || identity.models.contains(&chosen);
        let candidates = if sought == Sought::ChosenModel && may_be_chosen {
            &[chosen][..]
        } else {
            &identity.models
        };
        let lockable = candidates.iter().filter(|model| has_lock(model)).count();
        let unlock = match lockable {
            _ if candidates.is_empty() => Unlock::Unsure,
            0 => Unlock::HasNoLock,
            _ if lockable == candidates.len() => Unlock::WasSent,
            _ => Unlock::Unsure,
        };
        Recovery::Found(identity, unlock)
    }

    /// Prints each baud rate's number at that rate, for a display that can't answer. Only the right one is readable.
    pub fn show_rates(&mut self) -> Result<(), Halt> {
        self.require_whole_commands()?;
        let device = self.device();
        let first = self.baud;
        let shown = device.model.bauds().try_for_each(|baud| {
            self.set_host_baud(baud)?;
            // Twice, in case earlier garbage has left the display inside a command.
            self.send_command(&Command::Clear, device)?;
            self.send_command(&Command::Clear, device)?;
            self.send_command(&Command::Text(format!("{baud} baud")), device)?;
            self.pause(READING_TIME)
        });
        self.return_to(first)?;
        shown
    }

    /// Ends a search that has sent bytes at wrong rates.
    fn return_to(&mut self, baud: u32) -> Result<(), Halt> {
        self.stream.forget_state();
        self.notify(|_| LinkEvent::Changed);
        if self.is_lost() {
            self.baud = baud;
            self.driver.set_baud(baud);
            return Ok(());
        }
        self.set_host_baud(baud)
    }
}
