//! What every kind of port can do.

use std::io;

/// A way to reach a display. Reading and writing never wait for the other side.
pub trait Transport: Send {
    /// Writes as many bytes as possible, and returns the count, which may be 0.
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize>;

    /// Returns the bytes that have arrived. On a bus where the display can't send by itself, fetches `due` bytes.
    fn read(&mut self, due: usize) -> io::Result<Vec<u8>>;

    /// Sleeps until bytes arrive, for at most `limit`. Returns false at once if the port does not support this.
    fn await_input(&self, _limit: std::time::Duration) -> bool {
        false
    }

    /// How many bytes are still in the system's output buffer, if that is known.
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

    /// Changes the initial rate that a sender finds, unless a sender has set its own.
    fn replace_preset(&mut self, _baud: u32) {}

    fn set_i2c_address(&mut self, _address: u8) -> io::Result<()> {
        Ok(())
    }
}

/// A UART tolerates a difference of about 3 %.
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

/// Reads the available bytes. End of file is an error, because a display never hangs up.
pub(super) fn read_available(stream: &mut impl io::Read) -> io::Result<Vec<u8>> {
    let mut buffer = [0; 1024];
    match without_waiting(stream.read(&mut buffer).map(Some))? {
        Some(0) => Err(io::ErrorKind::UnexpectedEof.into()),
        length => Ok(buffer[..length.unwrap_or(0)].to_vec()),
    }
}
