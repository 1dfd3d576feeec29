//! What every kind of port can do.

use std::io;

/// A way to reach a display. Reading and writing never wait for the other side.
pub trait Transport: Send {
    /// Takes as many bytes as it can, which may be none.
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize>;

    /// Whatever has arrived. A bus on which the display can't speak first fetches `due` bytes.
    fn read(&mut self, due: usize) -> io::Result<Vec<u8>>;

    /// Sleeps until bytes arrive, but no longer than `limit`. False if it can't do that, and has not slept.
    fn await_input(&self, _limit: std::time::Duration) -> bool {
        false
    }

    /// How many bytes the system still holds back, where it can tell.
    fn unsent(&self) -> usize {
        0
    }

    fn set_baud(&mut self, _baud: u32) -> io::Result<()> {
        Ok(())
    }

    /// The rate that the other side has set, where we can see it.
    fn senders_baud(&self) -> Option<u32> {
        None
    }

    /// Changes the rate that a sender finds, unless one has set its own.
    fn replace_preset(&mut self, _baud: u32) {}

    fn set_i2c_address(&mut self, _address: u8) -> io::Result<()> {
        Ok(())
    }
}

/// A UART bears a difference of about 3 %.
pub fn rates_agree(actual: u32, wanted: u32) -> bool {
    actual.abs_diff(wanted) <= wanted / 33
}

/// Turns "not now" into the empty result, since a transport never waits.
pub(super) fn without_waiting<T: Default>(result: io::Result<T>) -> io::Result<T> {
    use io::ErrorKind::{Interrupted, TimedOut, WouldBlock};
    match result {
        Err(error) if matches!(error.kind(), Interrupted | TimedOut | WouldBlock) => {
            Ok(T::default())
        }
        other => other,
    }
}

/// Reads what a stream holds now. Its end is an error, because a display never hangs up.
pub(super) fn read_available(stream: &mut impl io::Read) -> io::Result<Vec<u8>> {
    let mut buffer = [0; 1024];
    match without_waiting(stream.read(&mut buffer).map(Some))? {
        Some(0) => Err(io::ErrorKind::UnexpectedEof.into()),
        length => Ok(buffer[..length.unwrap_or(0)].to_vec()),
    }
}
