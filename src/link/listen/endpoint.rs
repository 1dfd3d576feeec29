//! Where other programs can reach us as a display, and who answers them.

use std::io;
use std::path::{Path, PathBuf};
use std::sync::mpsc::Sender;

use super::ListenNotice;
use super::capture_file::CaptureFile;
use super::reconnecting::Reconnecting;
use super::tcp_server::TcpServer;
use crate::base::output::{Output, OutputError};
use crate::link::port::Transport;
use crate::link::{Address, Hardware, PortFault, PortOptions};
use crate::protocol::Device;

pub(super) struct Endpoint {
    /// The address that another program would open.
    pub address: Address,
    pub port: Box<dyn Transport>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum Answerer {
    #[default]
    Ourselves,
    /// Like a display that is wired only to listen.
    Nobody,
    /// A real display, to which every byte is passed on.
    Display(Address),
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum PseudoTerminal {
    /// A pseudo-terminal is created only if there is no other endpoint.
    #[default]
    IfNeeded,
    Unlinked,
    LinkedAt(PathBuf),
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct ListenPlan {
    pub serial_port: Option<String>,
    /// A port on loopback, or `host:port`.
    pub tcp: Option<String>,
    pub terminal: PseudoTerminal,
    /// The rate that the display listens at, if it is not the model's.
    pub baud: Option<u32>,
    pub answerer: Answerer,
    /// For a plain module, the bytes are those of its backpack.
    pub is_backpack: bool,
    pub capture: Option<Output>,
}

#[derive(Debug, thiserror::Error)]
pub enum ListenError {
    #[error(transparent)]
    Port(#[from] PortFault),
    #[error("Can't listen on {address}: {source}. Give a free port such as 7000, or host:port.")]
    Bind { address: String, source: io::Error },
    #[error("Bytes can't be passed on to {0}. Name the display's serial port, or tcp://host:port.")]
    NoDisplayPort(Address),
    #[error(
        "{0} is where lcdtune listens, so the bytes would go round forever. Name the display's port."
    )]
    Circle(Address),
    #[error(transparent)]
    Capture(#[from] OutputError),
    #[cfg(unix)]
    #[error("No pseudo-terminal can be made: {0}. Listen on TCP instead.")]
    NoTerminal(serialport::Error),
    #[cfg(unix)]
    #[error("{} can't be made: {source}. Choose another path.", path.display())]
    Link { path: PathBuf, source: io::Error },
    #[cfg(not(unix))]
    #[error(
        "Windows has no pseudo-terminals. Listen on TCP, or on one end of a serial cable or a com0com pair."
    )]
    NoTerminals,
}

impl ListenPlan {
    pub fn is_tap(&self) -> bool {
        matches!(self.answerer, Answerer::Display(_))
    }

    pub fn baud_for(&self, device: &Device) -> u32 {
        self.baud.unwrap_or(device.model.default_baud())
    }

    pub(super) fn open_endpoints(
        &self,
        hardware: &Hardware,
        baud: u32,
        notices: &Sender<ListenNotice>,
    ) -> Result<Vec<Endpoint>, ListenError> {
        let mut open = Vec::new();
        if let Some(name) = &self.serial_port {
            let address = Address::Serial(name.clone());
            let port = if self.is_tap() {
                Box::new(Reconnecting::open(
                    hardware,
                    address.clone(),
                    baud,
                    notices.clone(),
                )?)
            } else {
                hardware.open_blocking(&address, baud, PortOptions::default())?
            };
            open.push(Endpoint { address, port });
        }
        if let Some(address) = self.tcp.clone() {
            let server = TcpServer::bind(&address)
                .map_err(|source| ListenError::Bind { address, source })?;
            open.push(Endpoint {
                address: Address::Tcp(server.address.to_string()),
                port: Box::new(server),
            });
        }
        match &self.terminal {
            PseudoTerminal::IfNeeded if !open.is_empty() => {}
            PseudoTerminal::IfNeeded | PseudoTerminal::Unlinked => {
                open.push(open_terminal(None, baud)?)
            }
            PseudoTerminal::LinkedAt(link) => open.push(open_terminal(Some(link), baud)?),
        }
        Ok(open)
    }

    pub(super) fn open_display(
        &self,
        hardware: &Hardware,
        baud: u32,
        endpoints: &[Endpoint],
        notices: &Sender<ListenNotice>,
    ) -> Result<Option<Reconnecting>, ListenError> {
        let Answerer::Display(address) = self.answerer.clone() else {
            return Ok(None);
        };
        if matches!(address, Address::Virtual | Address::I2c { .. }) {
            return Err(ListenError::NoDisplayPort(address));
        }
        let is_display = |endpoint: &Endpoint| endpoint.address.is_same_device(&address);
        if endpoints.iter().any(is_display) {
            return Err(ListenError::Circle(address));
        }
        Ok(Some(Reconnecting::open(
            hardware,
            address,
            baud,
            notices.clone(),
        )?))
    }

    pub(super) fn create_capture(
        &self,
        device: &Device,
    ) -> Result<Option<CaptureFile>, ListenError> {
        let created = self
            .capture
            .as_ref()
            .map(|output| CaptureFile::create(output, device));
        Ok(created.transpose()?)
    }
}

#[cfg(unix)]
fn open_terminal(link: Option<&Path>, baud: u32) -> Result<Endpoint, ListenError> {
    let mut terminal = super::terminal::Terminal::new(baud).map_err(ListenError::NoTerminal)?;
    if let Some(path) = link {
        terminal.link_at(path).map_err(|source| ListenError::Link {
            path: path.to_owned(),
            source,
        })?;
    }
    Ok(Endpoint {
        address: Address::Serial(terminal.name()),
        port: Box::new(terminal),
    })
}

#[cfg(not(unix))]
fn open_terminal(_link: Option<&Path>, _baud: u32) -> Result<Endpoint, ListenError> {
    Err(ListenError::NoTerminals)
}
