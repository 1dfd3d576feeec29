use std::io;
use std::time::Duration;

use super::bench::Bench;
use super::scripted::{Scripted, failure};
use super::wire::ms;
use crate::link::port::Transport;
use crate::link::port::hardware::PortOpener;
use crate::link::port::i2c::I2cBus;
use crate::link::{Address, Failure, Hardware, PortFault, PortInfo, PortOptions, Remark};

/// The bench as an I2C bus. Its display listens at one address, and reads as zeros with nothing to say.
#[derive(Clone)]
struct FakeBus {
    bench: Bench,
    selected: u8,
    waiting: Vec<u8>,
    last_transaction: Option<Duration>,
}

impl FakeBus {
    /// A display that is `stuck` is busy, and does not acknowledge.
    fn begin(&mut self) -> io::Result<()> {
        let wire = self.bench.wire();
        if let Some(last) = self.last_transaction.replace(wire.now) {
            assert!(wire.now - last >= Duration::from_micros(625));
        }
        if wire.stuck {
            return Err(io::ErrorKind::NotFound.into());
        }
        Ok(())
    }
}

impl I2cBus for FakeBus {
    fn select(&mut self, address: u8) -> io::Result<()> {
        self.selected = address;
        Ok(())
    }

    fn send(&mut self, mut bytes: &[u8]) -> io::Result<()> {
        assert_eq!(
            bytes.len(),
            1,
            "a transaction can't pause between its bytes"
        );
        self.begin()?;
        if u32::from(self.selected) << 1 != self.bench.wire().display.permanent.i2c_address.value {
            return Err(io::ErrorKind::NotFound.into());
        }
        while !bytes.is_empty() {
            bytes = &bytes[self.bench.write(bytes)?..];
        }
        Ok(())
    }

    fn fetch(&mut self, bytes: &mut [u8]) -> io::Result<()> {
        self.begin()?;
        self.waiting.extend(self.bench.read(0)?);
        bytes.iter_mut().for_each(|byte| {
            *byte = if self.waiting.is_empty() {
                0
            } else {
                self.waiting.remove(0)
            }
        });
        Ok(())
    }
}

impl PortOpener for FakeBus {
    fn list(&self) -> Vec<PortInfo> {
        Vec::new()
    }

    fn open(
        &self,
        address: &Address,
        _: u32,
        _: PortOptions,
    ) -> Result<Box<dyn Transport>, PortFault> {
        Err(PortFault::Missing(address.to_string()))
    }

    fn open_bus(&self, _: &str, selected: u8) -> Result<Box<dyn I2cBus>, PortFault> {
        let mut wire = self.bench.wire();
        (wire.host_baud, wire.display.permanent.baud.value) = (19200, 19200);
        Ok(Box::new(Self {
            selected,
            ..self.clone()
        }))
    }
}

fn run_over_i2c(bench: &Bench, address: u8, steps: &str) -> (Result<(), Failure>, Scripted) {
    let model = bench.wire().display.device().model;
    run_as(bench, &model.name, address, steps)
}

fn run_as(bench: &Bench, model: &str, address: u8, steps: &str) -> (Result<(), Failure>, Scripted) {
    let bus = FakeBus {
        bench: bench.clone(),
        selected: address >> 1,
        waiting: Vec::new(),
        last_transaction: None,
    };
    let hardware = Hardware::new(bus, bench.clone());
    let address = Address::I2c {
        device: "bus".into(),
        address,
    };
    Scripted::default().run(&mut bench.link_on(&hardware, address, model, 19200), steps)
}

#[test]
fn i2c_is_paced_follows_a_new_address_and_explains_silence() {
    let bench = Bench::new("MOI-AL-204");
    let steps = r#"StartupScreen(["Hi"]), I2cAddress(0x52), Text("more than sixteen letters"),
        Expect(query: ReadModuleType, reply: [0x50])"#;
    assert_eq!(run_over_i2c(&bench, 0x50, steps).0, Ok(()));
    assert!(bench.wire().arrivals[81] > ms(800));
    assert!(
        failure(run_over_i2c(&bench, 0x50, "Clear"))
            .contains("No display acknowledges on i2c:bus@0x50")
    );

    let bench = Bench::new("DevDevil-204");
    bench.wire().voice = |_, _| Vec::new();
    assert!(
        failure(run_over_i2c(
            &bench,
            0x50,
            "Expect(query: ReadVersion, reply: [0x57])"
        ))
        .contains("ReplyProtocol(I2c)")
    );
}

#[test]
fn a_busy_display_is_tried_again_and_gets_each_byte_once() {
    let steps = r#"Text("twenty letters long."), Expect(query: ReadVersion, reply: "5.7")"#;
    for busy_from in 0..40 {
        let bench = Bench::new("MOI-AL-204");
        bench.at(busy_from, |wire| wire.stuck = true);
        bench.at(busy_from + 300, |wire| wire.stuck = false);
        assert_eq!(run_over_i2c(&bench, 0x50, steps).0, Ok(()), "{busy_from}");
        assert_eq!(bench.wire().sent, b"twenty letters long.\xFE\x36");
    }
}

#[test]
fn the_zeros_after_an_old_units_answer_are_not_taken_for_new_firmware() {
    let steps = r#"WriteCustomerData("7")"#;
    let old = Bench::new("LK204-25-old");
    assert!(failure(run_as(&old, "LK204-25", 0x50, steps)).contains("as LK204-25-old"));
    assert_eq!(old.wire().sent, b"\xFE\x37\xFE\x35");
    assert_eq!(run_over_i2c(&Bench::new("LK204-25"), 0x50, steps).0, Ok(()));
}

#[test]
fn a_bus_that_reads_00_or_ff_is_silent() {
    let voices: [super::wire::Voice; 2] = [
        |_, answer| vec![0x00; answer.len()],
        |_, answer| vec![0xFF; answer.len()],
    ];
    for voice in voices {
        let bench = Bench::new("DevDevil-204");
        bench.wire().voice = voice;
        assert!(failure(run_over_i2c(&bench, 0x50, "SaveContrast(1)")).contains("no answer"));
        assert_eq!(bench.wire().display.memory_writes, 0);
    }
}

#[test]
fn a_fetched_key_is_known_while_more_wait() {
    let bench = Bench::new("DevDevil-204");
    bench.at(50, |wire| wire.say(&[b'A' | 0x80, b'B']));
    let steps = r#"WaitForKey(key: "A", ms: 500), WaitForKey(key: "B", ms: 500)"#;
    let (result, operator) = run_over_i2c(&bench, 0x50, steps);
    assert_eq!(
        (result, operator.remarks),
        (Ok(()), vec![Remark::Key(b'A'), Remark::Key(b'B')])
    );
}
