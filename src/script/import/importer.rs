//! Captured or pasted bytes to a script of named steps that sends the very same bytes.

use std::time::Duration;

use crate::base::disk;
use crate::emulator::Power;
use crate::layout::append;
use crate::notation::{Event, Moment, write_hex};
use crate::protocol::{Command, Decoded, Decoder, Device, MEMORY_WRITE_TIME, Splitter};
use crate::script::model::MAX_STEPS;
use crate::script::{Script, StepKind};

/// A shorter gap is only the sender's pace. Its time is added to the next pause.
const MIN_PAUSE: Duration = Duration::from_millis(5);
/// A run that is this far ahead of the capture waits, even if the sender did not pause.
const MAX_LEAD: Duration = Duration::from_millis(100);

/// The script would be too large to open again.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum ImportError {
    #[error("Those bytes make a script past the limit of 1,000,000 steps. Import a part of them.")]
    TooManySteps,
    #[error("Those bytes make a script past the limit of {} MiB. Import a part of them.", disk::MAX_FILE_BYTES >> 20)]
    TooLarge,
    #[error(
        "Those are a backpack's bytes, and a script holds only commands. Use `lcdtune explain` to see what they draw."
    )]
    Backpack,
}

impl Script {
    pub fn import(bytes: &[u8], device: Device) -> Result<Self, ImportError> {
        Self::import_with_timing(bytes, &[], device)
    }

    /// Adds waits, so that a run has the same timing as these moments.
    pub fn import_with_timing(
        bytes: &[u8],
        moments: &[Moment],
        device: Device,
    ) -> Result<Self, ImportError> {
        Self::import_within(bytes, moments, device, MAX_STEPS, disk::MAX_FILE_BYTES)
    }

    pub(in crate::script) fn import_within(
        bytes: &[u8],
        moments: &[Moment],
        device: Device,
        max_steps: usize,
        max_file_bytes: u64,
    ) -> Result<Self, ImportError> {
        if device.is_on_backpack() {
            return Err(ImportError::Backpack);
        }
        let mut importer = Importer::new(device);
        let mut timing_steps = timing_steps(bytes, moments, device).into_iter().peekable();
        for offset in 0..=bytes.len() {
            while let Some((_, kind)) = timing_steps.next_if(|(place, _)| *place == offset) {
                importer.end_command();
                importer.kinds.push(kind);
            }
            match bytes.get(offset) {
                Some(&byte) => importer.push(byte),
                None => importer.end_command(),
            }
            if importer.kinds.len() > max_steps {
                return Err(ImportError::TooManySteps);
            }
        }
        let mut script = Self::of(importer.kinds);
        script.set_device(&device);
        if script.to_ron().len() as u64 > max_file_bytes {
            return Err(ImportError::TooLarge);
        }
        Ok(script)
    }
}

struct Importer {
    device: Device,
    decoder: Decoder,
    kinds: Vec<StepKind>,
    /// Collects the codes that no character encodes to, such as a code that the ROM lacks.
    unspelled: Vec<u8>,
}

impl Importer {
    fn new(device: Device) -> Self {
        Self {
            device,
            decoder: Decoder::new(device),
            kinds: Vec::new(),
            unspelled: Vec::new(),
        }
    }

    fn push(&mut self, byte: u8) {
        let before = *self.decoder.device();
        let kind = match self.decoder.push(byte) {
            None => return,
            Some(Decoded::Text(_)) => {
                self.push_text(byte);
                return;
            }
            Some(Decoded::Command(command, bytes))
                if command.encode(&before).is_ok_and(|again| again == bytes) =>
            {
                StepKind::from(command).escaped()
            }
            Some(
                Decoded::Command(_, bytes)
                | Decoded::Raw(_, bytes)
                | Decoded::Unknown(bytes)
                | Decoded::Pins(_, bytes),
            ) => raw(&bytes),
        };
        self.end_unspelled();
        self.kinds.push(kind);
    }

    fn push_text(&mut self, byte: u8) {
        let rom = self.device.rom;
        let character = rom.decode(&[byte]);
        if !rom.encode(&character).is_ok_and(|codes| codes == [byte]) {
            self.unspelled.push(byte);
            return;
        }
        self.end_unspelled();
        match self.kinds.last_mut() {
            Some(StepKind::Command(Command::Text(text))) => append(text, &character),
            _ => self.kinds.push(Command::Text(character).into()),
        }
    }

    fn end_unspelled(&mut self) {
        if !self.unspelled.is_empty() {
            self.kinds.push(raw(&std::mem::take(&mut self.unspelled)));
        }
    }

    /// Ends the pending command, which no later bytes will finish, as a `Raw` step.
    fn end_command(&mut self) {
        self.unspelled.extend(self.decoder.pending());
        self.decoder.power_cycle();
        self.end_unspelled();
    }
}

fn raw(bytes: &[u8]) -> StepKind {
    StepKind::Raw(write_hex(std::iter::once(bytes)))
}

/// The waits and power cycles to insert, each with the offset of the byte that follows it.
fn timing_steps(bytes: &[u8], moments: &[Moment], device: Device) -> Vec<(usize, StepKind)> {
    let byte_time = Duration::from_secs(10) / device.model.default_baud();
    let mut splitter = Splitter::new(device);
    let mut timing_steps = Vec::new();
    let mut moments = moments
        .iter()
        .filter(|moment| matches!(moment.event, Event::Sent | Event::Power(Power::On)))
        .peekable();
    let Some(mut last) = moments.peek().copied() else {
        return timing_steps;
    };
    // The time that a run has reached, including the time for sending and saving.
    let mut clock = last.time;
    for moment in moments {
        let sent = &bytes[last.offset..moment.offset];
        let saved: usize = splitter.split(sent).map(|frame| frame.saved_bytes).sum();
        clock += byte_time * sent.len() as u32 + MEMORY_WRITE_TIME * saved as u32;
        let lead = moment.time.saturating_sub(clock);
        let is_due = lead >= MAX_LEAD || moment.time - last.time >= MIN_PAUSE;
        let ms = lead.as_millis() as u64;
        if is_due && ms > 0 && splitter.pending().is_empty() {
            timing_steps.push((moment.offset, StepKind::Wait { ms }));
            clock += Duration::from_millis(ms);
        }
        if moment.event != Event::Sent {
            splitter.power_cycle();
            timing_steps.push((moment.offset, StepKind::PowerCycle));
        }
        last = moment;
    }
    timing_steps
}
