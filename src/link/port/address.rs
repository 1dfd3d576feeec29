//! The names of ports, how a port is opened, and whether two names lead to one device.

use std::net::{Ipv4Addr, SocketAddr, ToSocketAddrs};
use std::path::{Path, PathBuf};
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use super::backpack::is_backpack_address;
use crate::protocol::MEMORY_WRITE_TIME;

/// The rates that a port may be asked for.
pub const PORT_BAUDS: std::ops::RangeInclusive<u32> = 50..=4_000_000;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Address {
    Virtual,
    Serial(String),
    /// The `host:port` of a raw serial server.
    Tcp(String),
    /// With the 8-bit write address, as the manuals give it. A backpack's has 7 bits.
    I2c {
        device: String,
        address: u8,
    },
}

#[derive(Clone, Copy, Debug, Deserialize, Serialize, PartialEq, Eq)]
#[serde(default)]
pub struct PortOptions {
    pub dtr: bool,
    pub rts: bool,
    /// How long to wait after opening, for a board that resets then.
    pub settle_ms: u32,
    /// How long to allow for each byte that the display saves.
    pub write_ms: u32,
}

impl Default for PortOptions {
    fn default() -> Self {
        Self {
            dtr: true,
            rts: true,
            settle_ms: 0,
            write_ms: MEMORY_WRITE_TIME.as_millis() as u32,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum AddressError {
    #[error("Name a port, such as COM3, /dev/ttyUSB0 or virtual.")]
    Empty,
    #[error("Write a serial server as tcp://host:port.")]
    Tcp,
    #[error(
        "Write an I2C port as i2c:/dev/i2c-1@0x50, with the even 8-bit write address of the manual. \
         That is twice the address that i2cdetect shows. For a backpack, give what i2cdetect shows, such as 0x27."
    )]
    I2c,
}

impl FromStr for Address {
    type Err = AddressError;

    fn from_str(name: &str) -> Result<Self, AddressError> {
        let name = name.trim();
        if let Some(server) = name.strip_prefix("tcp://") {
            return parse_server(server.trim_end_matches('/')).ok_or(AddressError::Tcp);
        }
        if let Some(bus) = name.strip_prefix("i2c:") {
            return parse_bus(bus).ok_or(AddressError::I2c);
        }
        match name {
            "" => Err(AddressError::Empty),
            _ if name.eq_ignore_ascii_case("virtual") => Ok(Self::Virtual),
            _ => Ok(Self::Serial(name.to_owned())),
        }
    }
}

fn parse_server(server: &str) -> Option<Address> {
    let (host, port) = server.rsplit_once(':')?;
    let is_whole = !host.is_empty() && port.parse::<u16>().is_ok();
    is_whole.then(|| Address::Tcp(server.to_owned()))
}

fn parse_bus(bus: &str) -> Option<Address> {
    let (device, address) = bus.rsplit_once('@')?;
    let address = match address.to_ascii_lowercase().strip_prefix("0x") {
        Some(digits) => u8::from_str_radix(digits, 16).ok()?,
        None => address.parse().ok()?,
    };
    let device = if device.parse::<u32>().is_ok() {
        format!("/dev/i2c-{device}")
    } else {
        device.to_owned()
    };
    (address % 2 == 0 || is_backpack_address(address)).then_some(Address::I2c { device, address })
}

impl std::fmt::Display for Address {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        match self {
            Self::Virtual => formatter.write_str("virtual"),
            Self::Serial(name) => formatter.write_str(name),
            Self::Tcp(server) => write!(formatter, "tcp://{server}"),
            Self::I2c { device, address } => write!(formatter, "i2c:{device}@0x{address:02X}"),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0} and {1} are one device, whose unit would be counted twice. Name it once.")]
pub struct SameDevice(Address, Address);

impl SameDevice {
    /// Fails if two of the ports are the same device.
    pub fn check<'a>(ports: impl IntoIterator<Item = &'a Address>) -> Result<(), Self> {
        let mut earlier: Vec<&Address> = Vec::new();
        for port in ports {
            if let Some(&same) = earlier.iter().find(|other| other.is_same_device(port)) {
                return Err(Self(same.clone(), port.clone()));
            }
            earlier.push(port);
        }
        Ok(())
    }
}

impl Address {
    /// Follows symbolic links and resolves hosts, but opens nothing. Two virtual displays are never the same device.
    pub fn is_same_device(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Serial(one), Self::Serial(other)) => real_name(one) == real_name(other),
            (Self::Tcp(one), Self::Tcp(other)) => {
                let others = sockets(other);
                one == other || sockets(one).iter().any(|socket| others.contains(socket))
            }
            (
                Self::I2c { device, address },
                Self::I2c {
                    device: other_device,
                    address: other_address,
                },
            ) => address == other_address && real_name(device) == real_name(other_device),
            _ => false,
        }
    }
}

fn real_name(name: &str) -> PathBuf {
    if cfg!(windows) {
        return name.trim_start_matches(r"\\.\").to_uppercase().into();
    }
    let real = Path::new(name)
        .canonicalize()
        .unwrap_or_else(|_| name.into());
    // macOS has two devices for each port.
    match real
        .to_str()
        .and_then(|real| real.strip_prefix("/dev/tty."))
    {
        Some(port) => format!("/dev/cu.{port}").into(),
        None => real,
    }
}

fn sockets(server: &str) -> Vec<SocketAddr> {
    let mut sockets = Vec::from_iter(server.to_socket_addrs().into_iter().flatten());
    for socket in &mut sockets {
        // A server that listens on all addresses is reachable on loopback too.
        if socket.ip() == Ipv4Addr::UNSPECIFIED {
            socket.set_ip(Ipv4Addr::LOCALHOST.into());
        }
    }
    sockets
}
