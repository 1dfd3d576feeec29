//! Whether a command gets past the data lock, and whether Remember saves it.

use super::display::EmulatorRole;
use super::settings::Reach;
use super::{Emulator, Source};
use crate::protocol::{
    Command, Device, Feature, Frame, Lock, LockMemory, Locks, Meaning, Memory, SettingsLock,
};

impl Emulator {
    /// Whether a lock is on, if that is known.
    pub(super) fn lock_state(&self, lock: Lock) -> Option<bool> {
        let exists = self.traits().has(Feature::DataLock)
            && (lock != Lock::Speed || self.device().model.speed_lock);
        match self.settings.lock.known() {
            _ if !exists => Some(false),
            Some(locks) => Some(locks.has(lock)),
            None if lock == Lock::Commands && self.has_answered => Some(false),
            None => None,
        }
    }

    pub fn is_locked(&self, lock: Lock) -> bool {
        self.lock_state(lock) == Some(true)
    }

    /// How sure we are that the display has read a command that only the command lock can block.
    pub(super) fn arrival(&self) -> Source {
        match self.role {
            EmulatorRole::Virtual => Source::Certain,
            EmulatorRole::Prediction if self.lock_state(Lock::Commands).is_none() => {
                Source::SentUnderUnknownLock
            }
            EmulatorRole::Prediction => Source::Sent,
        }
    }

    /// Whether a command changes the display's live state.
    pub(super) fn live_reach(&self, command: &Command, memory: Memory) -> Reach {
        let reach = self.reach_past_locks(command, memory);
        if lock_against(command, memory) != Some(Lock::Settings) {
            return reach;
        }
        match (self.traits().settings_lock, self.role) {
            (SettingsLock::StopsSaving, _) => Reach::Taken(self.arrival()),
            (SettingsLock::Unsettled, EmulatorRole::Prediction) if reach == Reach::Blocked => {
                Reach::Unsure
            }
            _ => reach,
        }
    }

    /// Whether a command changes permanent memory.
    pub(super) fn saved_reach(&self, command: &Command, memory: Memory) -> Reach {
        let reach = self.reach_past_locks(command, memory);
        let may_keep_lock = matches!(command, Command::DataLock(_))
            && self.traits().lock_memory == LockMemory::SavedByOlderFirmware
            && self.role == EmulatorRole::Prediction;
        match (memory, self.remembers()) {
            _ if may_keep_lock => Reach::Unsure,
            _ if reach == Reach::Blocked => Reach::Blocked,
            (Memory::Never, _) | (Memory::Remembered, Some(false)) => Reach::Blocked,
            (Memory::Remembered, None) => Reach::Unsure,
            (Memory::Saved(_), _) | (Memory::Remembered, Some(true)) => reach,
        }
    }

    /// The state of Remember. If the command lock may have blocked it, it is unknown once that lock is lifted.
    fn remembers(&self) -> Option<bool> {
        let remember = self.settings.remember;
        if remember.source() < self.arrival() {
            None
        } else {
            remember.known()
        }
    }

    fn reach_past_locks(&self, command: &Command, memory: Memory) -> Reach {
        if command.is_lock() {
            return Reach::Taken(self.arrival().max(Source::Sent));
        }
        match self.lock_state(lock_against(command, memory).unwrap_or(Lock::Commands)) {
            Some(true) => Reach::Blocked,
            None => Reach::Taken(Source::SentUnderUnknownLock),
            Some(false) => Reach::Taken(self.arrival()),
        }
    }
}

/// The locks that block a frame. Any one of them is enough.
pub fn locks_against(frame: &Frame, device: &Device) -> Locks {
    let mut locks = Locks::NONE;
    match &frame.meaning {
        Meaning::Text => locks.set(Lock::Text, true),
        Meaning::Command(command) if !command.is_lock() => {
            locks.set(Lock::Commands, true);
            let stops_changes = device.model.traits().settings_lock != SettingsLock::StopsSaving;
            match lock_against(command, frame.memory) {
                Some(Lock::Speed) => locks.set(Lock::Speed, device.model.speed_lock),
                Some(Lock::Settings) => {
                    locks.set(Lock::Settings, frame.writes_memory || stops_changes)
                }
                Some(lock) => locks.set(lock, true),
                None => {}
            }
        }
        _ => {}
    }
    locks
}

/// The lock, other than the command lock, that blocks a command.
fn lock_against(command: &Command, memory: Memory) -> Option<Lock> {
    match command {
        Command::BaudRate(_) | Command::CustomBaudRate(_) | Command::I2cAddress(_) => {
            Some(Lock::Speed)
        }
        Command::Clear
        | Command::HorizontalBar { .. }
        | Command::VerticalBar { .. }
        | Command::MediumDigit { .. }
        | Command::LargeDigit { .. } => Some(Lock::Text),
        _ if memory == Memory::Never || command.is_lock() => None,
        _ => Some(Lock::Settings),
    }
}
