//! Describes what typed bytes mean.

use super::readable;
use crate::base::hex;
use crate::notation::{NotationError, read_bytes};
use crate::protocol::{Device, Splitter};

const MAX_FRAMES: usize = 12;

/// `pending` is the start of a command that the display has already received.
pub fn understood(written: &str, device: &Device, pending: &[u8]) -> Result<String, NotationError> {
    let (bytes, kind) = match read_bytes(written) {
        Ok(reading) => (reading.bytes, Some(reading.kind)),
        // An empty line is not an error.
        Err(_) if written.trim().is_empty() => (Vec::new(), None),
        Err(error) => return Err(error),
    };
    let mut splitter = Splitter::new(*device);
    splitter.split(pending).for_each(drop);
    splitter.flush();
    let mut frames: Vec<_> = splitter.split(&bytes).take(MAX_FRAMES).collect();
    frames.extend(splitter.flush());
    let meanings: Vec<_> = frames.iter().map(|frame| frame.describe(device)).collect();

    let mut words = format!("{:.150}   {}", hex(&bytes), meanings.join(", "));
    if frames.iter().map(|frame| frame.bytes.len()).sum::<usize>() < bytes.len() {
        words.push('…');
    }
    if let Some(kind) = kind {
        words += &format!("   (read as {kind})");
    }
    if !pending.is_empty() {
        words = format!(
            "The display is waiting for the rest of {}.  {words}",
            hex(pending)
        );
    }
    Ok(readable(words.trim_end()))
}
