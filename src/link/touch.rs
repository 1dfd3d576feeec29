//! What a hand does to the virtual display.

use crate::emulator::{Flaws, Power, VirtualProbe};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Touch {
    Key(usize),
    Probe(VirtualProbe),
    Flaws(Flaws),
    Power(Power),
}
