//! The roaster as a firmware library, and the same happenings told to it and to lcdtune.

use std::fs;
use std::time::Duration;

use lcdtune::{Script, VirtualDisplay};

use super::avr::{Display, Firmware};
use super::documents::page;
use super::{lcdtune, start};

/// No poll gives this, so a sketch sends it to say that the display is up to date.
const DONE: [u8; 2] = [0xFE, 0xFE];

pub struct Library {
    stem: String,
    pub header: String,
    pub source: String,
}

impl Library {
    pub fn export(script: &str, stem: &str) -> Self {
        let folder = tempfile::tempdir().unwrap();
        let mut command = lcdtune(["export", "-", "--to", "library", "-o"]);
        start(command.arg(folder.path().join(stem)), script.as_bytes())
            .finish()
            .ok();
        let read =
            |ending| fs::read_to_string(folder.path().join(format!("{stem}.{ending}"))).unwrap();
        Self {
            stem: stem.to_owned(),
            header: read("h"),
            source: read("c"),
        }
    }

    pub fn roaster() -> Self {
        Self::export(&page("tests/files/script-v2.ron"), "roaster")
    }

    /// Its steps hold a contrast, which a plain module lacks.
    pub fn roaster_on_a_backpack() -> Self {
        let design = roaster_design().replace("DevDevil-204", "HD44780-20x4");
        Self::export(&format!("{design}steps: [])"), "roaster")
    }

    pub fn kiln() -> Self {
        Self::export(&page("scripts/kiln.ron"), "kiln")
    }

    /// Builds it with one more file.
    pub fn build(&self, name: &str, text: &str) -> Option<Firmware> {
        Firmware::build(&[
            (&format!("{}.h", self.stem), &self.header),
            (&format!("{}.c", self.stem), &self.source),
            (name, text),
        ])
    }
}

/// The roaster's file, up to its steps.
fn roaster_design() -> String {
    page("tests/files/script-v2.ron")
        .split_once("steps: [")
        .unwrap()
        .0
        .to_owned()
}

/// What lcdtune sends for these steps, with the roaster's glyphs, fields and screens. Its readings start blank.
pub fn roaster_script(steps: &str) -> Script {
    let design = roaster_design();
    let blanks = ["bean", "rise", "heat", "air", "time"]
        .map(|name| format!("Set(variable: \"{name}\", to: \"\"),"));
    Script::parse(format!("{design}steps: [{}{steps}])", blanks.concat())).unwrap()
}

pub fn serial_output(firmware: &Firmware, time: Duration) -> Vec<u8> {
    let arrivals = firmware.run(time, Display::Ready);
    arrivals.into_iter().map(|arrival| arrival.byte).collect()
}

/// The same numbers for each seed.
pub struct Dice(pub u64);

impl Dice {
    pub fn below(&mut self, sides: usize) -> usize {
        self.0 = self
            .0
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 33) as usize % sides
    }

    pub fn pick<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())]
    }
}

/// Random text and commands for a plain module, with many of the costly ones, and some that it lacks.
/// A lost byte changes the number of answers, or the picture.
pub fn full_line(model: &str, dice: &mut Dice, length: usize) -> Vec<u8> {
    let cells = VirtualDisplay::new(model).unwrap().text().concat().len();
    let mut line = Vec::new();
    while line.len() < length {
        let (start, parameters, sides): (&[u8], _, _) = match dice.below(14) {
            0 if line.len() + 300 < length => (dice.pick(&[b"\xFE\x58", b"\x0C\x0A"]), 0, 0),
            1 => (&[0xFE, dice.pick(b"CDQRHLMJKTB\x99FXh")], 0, 0),
            2 => (b"\xFE\x47", 2, dice.pick(&[3, 5, 42])),
            3 => (&[0xFE, 0x4E, dice.below(9) as u8], 8, 32),
            4 => (b"\xFE\x37", 0, 0),
            5 => dice.pick(&[
                (&b"\xFE\x40"[..], cells, 256),
                (b"\xFE\x7C", 4, 256),
                (b"\xFE\xC1", 10, 256),
                (b"\xFE\xCB", 3, 256),
            ]),
            _ => (b"", 8, dice.pick(&[14, 128, 254])),
        };
        line.extend(start);
        line.extend((0..parameters).map(|_| dice.below(sides) as u8));
    }
    line
}

/// Happenings, as calls of the library and as steps.
#[derive(Default)]
pub struct Story {
    calls: String,
    pub steps: String,
    /// The length of `steps` at each moment when the display is up to date.
    pub moments: Vec<usize>,
    screen: &'static str,
    now: u32,
}

impl Story {
    pub fn show(&mut self, screen: &'static str) {
        self.calls += &format!("roaster_show_{screen}();\n");
        self.screen = screen;
    }

    /// `bean` and `rise` are in tenths.
    pub fn set_number(&mut self, variable: &str, value: i32) {
        let (suffix, exponent) = match variable {
            "bean" | "rise" => ("_x10", "e-1"),
            _ => ("", ""),
        };
        self.calls += &format!("roaster_set_{variable}{suffix}({value}LL);\n");
        self.steps += &format!("Set(variable: \"{variable}\", to: \"{value}{exponent}\"),");
    }

    pub fn set_text(&mut self, variable: &str, bytes: &[u8]) {
        let spelt: String = bytes.iter().map(|byte| format!("\\{byte:03o}")).collect();
        let text = String::from_utf8_lossy(bytes).replace(char::REPLACEMENT_CHARACTER, "?");
        self.calls += &format!("roaster_set_{variable}(\"{spelt}\");\n");
        self.steps += &format!("Set(variable: \"{variable}\", to: {text:?}),");
    }

    /// One poll, which may leave the picture unfinished.
    pub fn poll(&mut self, room: usize) {
        self.calls += &format!("send({}UL, {room});\n", self.now);
        self.steps += &format!("Show(\"{}\"),", self.screen);
    }

    /// Lets time pass, and polls until the display is up to date.
    pub fn finish(&mut self, ms: u32, room: usize) {
        self.calls += &format!("send({}UL, {room});\n", self.now);
        self.now = self.now.wrapping_add(ms);
        self.calls += &format!("finish({}UL, {room});\n", self.now);
        self.steps += &format!("Play(screen: \"{}\", ms: {ms}),", self.screen);
        self.moments.push(self.steps.len());
    }

    /// Its clock wraps round after this many milliseconds.
    pub fn wrapping_after(ms: u32) -> Self {
        Self {
            now: ms.wrapping_neg(),
            ..Self::default()
        }
    }

    /// What the library sends up to each moment, on an ATmega328P in the simulator.
    pub fn run(&self) -> Option<Vec<Vec<u8>>> {
        let sketch =
            page("tests/support/roaster/story.ino").replace("// The calls go here.", &self.calls);
        let bytes = serial_output(
            &Library::roaster().build("story.ino", &sketch)?,
            Duration::from_secs(10),
        );
        let mut parts = vec![Vec::new()];
        for byte in bytes {
            let part = parts.last_mut().unwrap();
            part.push(byte);
            if part.ends_with(&DONE) {
                part.truncate(part.len() - DONE.len());
                parts.push(Vec::new());
            }
        }
        assert_eq!(
            (parts.pop(), parts.len()),
            (Some(Vec::new()), self.moments.len())
        );
        Some(parts)
    }
}
