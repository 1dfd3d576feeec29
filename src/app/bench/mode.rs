//! What the bench is doing.

use super::connection::Connection;
use super::detection::Detection;
use super::{Listening, Station};

#[derive(Default)]
pub enum Mode {
    #[default]
    Idle,
    /// The connection itself knows whether a run is in progress.
    Connected(Box<Connection>),
    Listening(Listening),
    Station(Box<Station>),
    Detecting(Detection, AfterDetection),
}

/// The mode to return to if Detect is closed with nothing chosen.
pub enum AfterDetection {
    Idle,
    Reconnect,
    /// The virtual display holds no port, so its connection is kept.
    Resume(Box<Connection>),
}

/// Why the panels can't send now.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Obstacle {
    #[error("Not connected. Connect, or choose the virtual display.")]
    NotConnected,
    #[error("lcdtune is acting as the display. Stop listening to send.")]
    Listening,
    #[error("Detect has the ports. Close it first.")]
    Detecting,
    #[error("The port is gone. It is opened again as soon as it is back.")]
    PortLost,
    #[error("A run is using the port. Esc stops it.")]
    Running,
    #[error("The station has the port. Close it first.")]
    Station,
}
