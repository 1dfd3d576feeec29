//! A plain module on a backpack, on a fake bus.

use std::io;

use super::bench::Bench;
use super::scripted::{Scripted, failure};
use super::wire::ms;
use crate::emulator::Emulator;
use crate::link::port::Transport;
use crate::link::port::hardware::PortOpener;
use crate::link::port::i2c::I2cBus;
use crate::link::{Halt, Hardware, Link, PortFault, PortInfo, PortOptions};
use crate::protocol::tests::device;

const MODEL: &str = "HD44780-16x2";

/// The bench's display is the controller. It is at 0x27 while it is plugged in.
#[derive(Clone)]
struct BackpackBus(Bench, u8);

impl I2cBus for BackpackBus {
    fn select(&mut self, _: u8) -> io::Result<()> {
        unreachable!("a backpack keeps its address")
    }

    fn send(&mut self, bytes: &[u8]) -> io::Result<()> {
        let mut wire = self.0.wire();
        if !wire.plugged || self.1 != 0x27 {
            return Err(io::ErrorKind::NotFound.into());
        }
        wire.display.feed(bytes);
        wire.sent.extend(bytes);
        Ok(())
    }

    fn fetch(&mut self, _: &mut [u8]) -> io::Result<()> {
        unreachable!("a backpack is never read")
    }
}

impl PortOpener for BackpackBus {
    fn list(&self) -> Vec<PortInfo> {
        Vec::new()
    }

    fn open(
        &self,
        address: &crate::link::Address,
        _: u32,
        _: PortOptions,
    ) -> Result<Box<dyn Transport>, PortFault> {
        Err(PortFault::Missing(address.to_string()))
    }

    fn open_bus(&self, _: &str, address: u8) -> Result<Box<dyn I2cBus>, PortFault> {
        Ok(Box::new(Self(self.0.clone(), address)))
    }
}

fn open(address: &str) -> (Bench, Result<Link, Halt>) {
    let bench = Bench::new(MODEL);
    bench.wire().display = Emulator::new(device(MODEL).hearing_i2c(true));
    let hardware = Hardware::new(BackpackBus(bench.clone(), 0), bench.clone());
    let (address, stop) = (
        format!("i2c:/dev/i2c-1@{address}").parse().unwrap(),
        bench.wire().stop.clone(),
    );
    let link = Link::open(
        &hardware,
        address,
        device(MODEL),
        19200,
        PortOptions::default(),
        stop,
    );
    (bench, link)
}

#[test]
fn commands_become_the_backpacks_bytes() {
    let (bench, link) = open("0x27");
    let steps =
        r#"MoveTo(column: 3, row: 2), Text("A"), Expect(query: ReadModuleType, reply: [0xF1])"#;
    assert_eq!(Scripted::default().run(&mut link.unwrap(), steps).0, Ok(()));
    let wire = bench.wire();
    assert_eq!(wire.display.text()[1].trim_end(), "  A");
    assert!(wire.sent.starts_with(b"\x08\x3C\x38") && wire.now > ms(40));
    assert!(
        wire.sent
            .windows(5)
            .any(|bytes| bytes == b"\x09\x4D\x49\x1D\x19")
    );
}

#[test]
fn only_a_backpacks_address_is_written_to() {
    for (address, words) in [("0x3F", "No display acknowledges"), ("0x50", "i2cdetect")] {
        let (bench, link) = open(address);
        assert!(link.err().unwrap().to_string().contains(words) && bench.wire().sent.is_empty());
    }
}

#[test]
fn an_unplugged_backpack_fails_the_run_and_is_drawn_afresh_when_it_is_back() {
    let (bench, link) = open("0x27");
    let mut link = link.unwrap();
    bench.at(500, |wire| wire.plugged = false);
    failure(Scripted::default().run(&mut link, r#"Text("Kept"), Wait(ms: 600), Text("!")"#));
    bench.wire().plugged = true;
    bench.wire().display.power_cycle();
    link.reconnect().unwrap();
    assert!(bench.wire().display.text()[0].starts_with("Kept"));

    // Nothing tells of a short loss of power.
    bench.wire().display.power_cycle();
    assert_eq!(
        Scripted::default().run(&mut link, "Wait(ms: 4100)").0,
        Ok(())
    );
    assert!(bench.wire().display.text()[0].starts_with("Kept"));
}
