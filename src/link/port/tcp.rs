//! A serial server, such as ser2net, and how one in telnet mode is recognised.

use std::io;
use std::net::{TcpStream, ToSocketAddrs};
use std::time::Duration;

use super::transport::{read_available, without_waiting};
use super::{PortFault, Transport};

const CONNECT_TIME: Duration = Duration::from_secs(3);

pub struct Tcp(TcpStream);

pub(super) fn connect(server: &str) -> Result<Tcp, PortFault> {
    let connected = server.to_socket_addrs().and_then(|mut addresses| {
        let mut last = io::Error::from(io::ErrorKind::NotFound);
        let stream = addresses.find_map(|address| {
            TcpStream::connect_timeout(&address, CONNECT_TIME)
                .map_err(|error| last = error)
                .ok()
        });
        Tcp::new(stream.ok_or(last)?)
    });
    connected.map_err(|error| PortFault::Unusable {
        port: format!("tcp://{server}"),
        reason: error.to_string(),
        remedy: "Check the host and port, and that the serial server is running in raw mode.",
    })
}

impl Tcp {
    pub(in crate::link) fn new(stream: TcpStream) -> io::Result<Self> {
        stream.set_nonblocking(true)?;
        // Nagle's algorithm would merge small writes and undo their pacing.
        stream.set_nodelay(true)?;
        Ok(Self(stream))
    }
}

impl Transport for Tcp {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        without_waiting(io::Write::write(&mut self.0, bytes))
    }

    fn read(&mut self, _due: usize) -> io::Result<Vec<u8>> {
        read_available(&mut self.0)
    }

    fn set_baud(&mut self, _baud: u32) -> io::Result<()> {
        Err(io::Error::other(
            "a raw serial server keeps the rate of its own configuration",
        ))
    }
}

/// "Interpret as command". A telnet server removes this byte from our data, and doubles it in the display's.
pub const IAC: u8 = 0xFF;
/// WILL, WON'T, DO and DON'T. An option byte follows each.
const NEGOTIATION: std::ops::RangeInclusive<u8> = 0xFB..=0xFE;

/// The state of the parser for a telnet server's bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Telnet {
    InData,
    AfterIac,
    BeforeOption,
}

impl Telnet {
    /// `None` for a server that does not negotiate.
    pub(in crate::link) fn from_greeting(greeting: &[u8]) -> Option<Self> {
        greeting
            .windows(2)
            .any(|pair| pair[0] == IAC && NEGOTIATION.contains(&pair[1]))
            .then_some(Self::InData)
    }

    /// Parses the next byte, and returns whether it came from the display.
    pub(in crate::link) fn is_data(&mut self, byte: u8) -> bool {
        let (next, is_data) = match (*self, byte) {
            (Self::InData, IAC) => (Self::AfterIac, false),
            (Self::InData, _) | (Self::AfterIac, IAC) => (Self::InData, true),
            (Self::AfterIac, _) if NEGOTIATION.contains(&byte) => (Self::BeforeOption, false),
            (Self::AfterIac | Self::BeforeOption, _) => (Self::InData, false),
        };
        *self = next;
        is_data
    }
}
