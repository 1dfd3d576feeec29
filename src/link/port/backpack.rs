//! An HD44780 on a backpack on Linux's own bus. lcdtune is then its own bridge: it keeps the picture, and paints the
//! differences.

use std::io;
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

use super::Transport;
use super::clock::Clock;
use super::i2c::I2cBus;
use crate::emulator::Emulator;
use crate::protocol::backpack::{ENABLE, LIGHT, RS};
use crate::protocol::{Device, Glyph};

const POWER_UP_TIME: Duration = Duration::from_millis(50);
/// What the slowest clones take for Home.
const SLOW_TIME: Duration = Duration::from_millis(5);
/// Noise, or a short loss of power, can't be seen. So the controller is started again this often.
const HEAL_INTERVAL: Duration = Duration::from_secs(4);

/// What the backpack is to show. It outlasts the port, so a backpack that comes back is drawn afresh.
#[derive(Clone)]
pub struct Picture(Arc<Mutex<Emulator>>);

impl Picture {
    pub fn blank(device: Device) -> Self {
        Self(Arc::new(Mutex::new(Emulator::new(device))))
    }
}

/// Whether a PCF8574 can have this 7-bit address. No other chip may get its bytes.
pub(super) fn is_backpack_address(address: u8) -> bool {
    matches!(address, 0x20..=0x27 | 0x38..=0x3F)
}

/// What the controller is known to hold.
#[derive(Default)]
struct Painted {
    glyphs: [Option<Glyph>; Glyph::SLOTS],
    rows: Vec<Vec<u8>>,
    mode_and_cursor: Option<[u8; 3]>,
}

pub(super) struct Backpack {
    bus: Box<dyn I2cBus>,
    clock: Arc<dyn Clock>,
    picture: Picture,
    painted: Painted,
    heal_at: Duration,
}

/// The bytes for some nibbles. RS settles before E rises.
fn pulses(nibbles: impl IntoIterator<Item = u8>, others: u8) -> impl Iterator<Item = u8> {
    let pulse = move |nibble: u8| [nibble << 4 | others | ENABLE, nibble << 4 | others];
    [others]
        .into_iter()
        .chain(nibbles.into_iter().flat_map(pulse))
}

fn bytes(bytes: &[u8], others: u8) -> impl Iterator<Item = u8> {
    pulses(
        bytes.iter().flat_map(|byte| [byte >> 4, byte & 0xF]),
        others,
    )
}

impl Backpack {
    pub fn start(
        bus: Box<dyn I2cBus>,
        clock: Arc<dyn Clock>,
        picture: Picture,
    ) -> io::Result<Self> {
        clock.sleep_to_finish(POWER_UP_TIME);
        let mut backpack = Self {
            bus,
            clock,
            picture,
            painted: Painted::default(),
            heal_at: Duration::ZERO,
        };
        backpack.read(0)?;
        Ok(backpack)
    }

    fn send(&mut self, pins: impl Iterator<Item = u8>) -> io::Result<()> {
        // Some adapters take no longer transaction.
        Vec::from_iter(pins)
            .chunks(32)
            .try_for_each(|chunk| self.bus.send(chunk))
    }

    /// It works from any state. The first nibble may complete a slow instruction.
    fn restart(&mut self, light: u8) -> io::Result<()> {
        self.painted = Painted::default();
        self.heal_at = self.clock.now() + HEAL_INTERVAL;
        for nibble in [3, 3, 3, 2] {
            self.send(pulses([nibble], light))?;
            self.clock.sleep_to_finish(SLOW_TIME);
        }
        self.send(bytes(&[0x28, 0x06, 0x02], light))?;
        self.clock.sleep_to_finish(SLOW_TIME);
        Ok(())
    }

    fn paint(&mut self, display: &Emulator) -> io::Result<()> {
        let settings = &display.settings;
        let light = if settings.backlight.value.is_some() && settings.brightness.value > 0 {
            LIGHT
        } else {
            0
        };
        if self.clock.now() >= self.heal_at {
            self.restart(light)?;
        }
        let mut pins = Vec::new();
        let mut write = |address: u8, data: &[u8]| {
            pins.extend(bytes(&[address], light).chain(bytes(data, light | RS)))
        };
        for (slot, (wanted, painted)) in
            (0..).zip(display.slots.iter().zip(&mut self.painted.glyphs))
        {
            if painted.replace(wanted.value.glyph) != Some(wanted.value.glyph) {
                write(0x40 | slot << 3, &wanted.value.glyph.rows());
            }
        }
        let (device, rows) = (display.device(), display.screen.codes());
        for (row, codes) in rows.iter().enumerate() {
            let differs = |&column: &usize| {
                self.painted
                    .rows
                    .get(row)
                    .is_none_or(|old| old[column] != codes[column])
            };
            let columns = Vec::from_iter((0..codes.len()).filter(differs));
            for run in columns.chunk_by(|left, right| right - left <= 2) {
                write(
                    0x80 | device.address_of(run[0], row),
                    &codes[run[0]..=run[run.len() - 1]],
                );
            }
        }
        self.painted.rows = rows;
        let (cursor, underline, block) = (
            display.screen.cursor,
            settings.underline.value,
            settings.block.value,
        );
        let last = [
            0x0C | u8::from(underline) << 1 | u8::from(block),
            0x80 | device.address_of(cursor.column, cursor.row),
            light,
        ];
        if self.painted.mode_and_cursor.replace(last) != Some(last) || !pins.is_empty() {
            pins.extend(bytes(&last[..2], light));
        }
        self.send(pins.into_iter())
    }

    fn with_picture<T>(&mut self, work: impl FnOnce(&mut Self, &mut Emulator) -> T) -> T {
        let picture = self.picture.0.clone();
        work(
            self,
            &mut picture.lock().unwrap_or_else(PoisonError::into_inner),
        )
    }
}

impl Transport for Backpack {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.with_picture(|backpack, display| {
            display.feed(bytes);
            backpack.paint(display).map(|()| bytes.len())
        })
    }

    /// It answers only once the backpack has acknowledged.
    fn read(&mut self, _due: usize) -> io::Result<Vec<u8>> {
        self.with_picture(|backpack, display| {
            let answer = display.take_replies();
            if !answer.is_empty() {
                backpack.painted.mode_and_cursor = None;
            }
            backpack.paint(display).map(|()| answer)
        })
    }
}
