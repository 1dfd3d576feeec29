//! Serial, TCP and I2C ports behind one trait, and the clock.

mod address;
mod backpack;
pub(super) mod clock;
mod fault;
pub(super) mod hardware;
pub(super) mod i2c;
pub(super) mod list;
pub(super) mod serial;
mod tcp;
mod transport;

pub use address::{Address, AddressError, PORT_BAUDS, PortOptions, SameDevice};
pub use clock::Stop;
pub use fault::PortFault;
pub use hardware::{Hardware, Location, Opened};
pub use list::{NO_PORTS_HINT, PortInfo};

pub use tcp::{IAC, Tcp, Telnet};
pub use transport::{Transport, rates_agree};
