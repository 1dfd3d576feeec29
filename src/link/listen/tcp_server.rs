//! A TCP port that other programs reach as if it were a display's serial server.

use std::io;
use std::net::{Ipv4Addr, SocketAddr, TcpListener};

use crate::link::port::{Tcp, Transport};

/// Serves one client at a time, as a serial port does.
pub(super) struct TcpServer {
    pub address: SocketAddr,
    listener: TcpListener,
    client: Option<Tcp>,
}

impl TcpServer {
    /// `address` is a port number on loopback, or `host:port`.
    pub fn bind(address: &str) -> io::Result<Self> {
        let address = address.strip_prefix("tcp://").unwrap_or(address);
        let listener = match address.trim_start_matches(':').parse::<u16>() {
            Ok(port) => TcpListener::bind((Ipv4Addr::LOCALHOST, port))?,
            Err(_) => TcpListener::bind(address)?,
        };
        listener.set_nonblocking(true)?;
        Ok(Self {
            address: listener.local_addr()?,
            listener,
            client: None,
        })
    }

    fn client(&mut self) -> Option<&mut Tcp> {
        if self.client.is_none() {
            let (stream, _) = self.listener.accept().ok()?;
            self.client = Tcp::new(stream).ok();
        }
        self.client.as_mut()
    }
}

impl Transport for TcpServer {
    /// A client that has left is kept until all that it sent has been read.
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let written = self.client().and_then(|client| client.write(bytes).ok());
        Ok(written.unwrap_or(0))
    }

    fn read(&mut self, due: usize) -> io::Result<Vec<u8>> {
        while let Some(client) = self.client() {
            match client.read(due) {
                Ok(bytes) => return Ok(bytes),
                Err(_) => self.client = None,
            }
        }
        Ok(Vec::new())
    }
}
