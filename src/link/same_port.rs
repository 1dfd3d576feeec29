//! Whether two names lead to one device.

use std::net::{Ipv4Addr, SocketAddr, ToSocketAddrs};
use std::path::{Path, PathBuf};

use super::address::Address;

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0} and {1} are one device, whose unit would be counted twice. Name it once.")]
pub struct SameDevice(Address, Address);

impl SameDevice {
    /// Refuses ports of which two lead to one device.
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
    /// It follows links and looks up hosts, but opens nothing. Each virtual display is one of its own.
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
        // What listens on every address is reached on loopback too.
        if socket.ip() == Ipv4Addr::UNSPECIFIED {
            socket.set_ip(Ipv4Addr::LOCALHOST.into());
        }
    }
    sockets
}
