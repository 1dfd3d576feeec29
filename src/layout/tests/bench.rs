//! A design, a painter and the virtual display that it draws on.

use crate::emulator::Emulator;
use crate::layout::*;
use crate::protocol::{Command, Decoded, Decoder, Device, Glyph, Model, Rom};

pub struct Bench {
    pub design: Design,
    pub values: Values,
    pub clock: ScreenClock,
    pub painter: Painter,
    pub display: Emulator,
}

pub fn strings(rows: &[&str]) -> Vec<String> {
    rows.iter().map(|&row| row.to_owned()).collect()
}

/// Each is different, and is no letter.
pub fn icon(number: u8) -> Glyph {
    Glyph::new([21, number, 10, 21, 10, 21, 10, 0])
}

impl Bench {
    /// It has the glyphs `i0` to `i13`, and `tall`, of two cells by two.
    pub fn new(model: &str, rom: Rom, fields: &str) -> Self {
        Self::of_sections(model, rom, &format!("fields: {{{fields}}}"))
    }

    pub fn of_sections(model: &str, rom: Rom, sections: &str) -> Self {
        let device = Device::new(Model::find(model).unwrap(), rom);
        let mut script = crate::script::Script::parse(&format!(
            "(version: 3, variables: {{\"v\": \"\"}}, {sections}, steps: [])"
        ))
        .unwrap();
        for number in 0..14 {
            script
                .glyphs
                .insert(&format!("i{number}"), icon(number).into());
        }
        let tall = Drawing::new(2, (20..24).map(icon).collect()).unwrap();
        script.glyphs.insert("tall", tall);
        Self {
            design: script.design(),
            values: script.first_values(),
            clock: ScreenClock::default(),
            painter: Painter::new(Emulator::unknown(device), OwnSlots::default()),
            display: Emulator::new(device),
        }
    }

    pub fn with(fields: &str) -> Self {
        Self::new("DevDevil-204", Rom::Japanese, fields)
    }

    pub fn set(&mut self, value: &str) -> &mut Self {
        self.values.insert("v".to_owned(), value.to_owned());
        self
    }

    pub fn composer(&self) -> Composer<'_> {
        Composer {
            design: &self.design,
            values: &self.values,
            device: *self.display.device(),
        }
    }

    pub fn scene(&mut self, rows: &[&str]) -> Scene {
        let mut clock = std::mem::take(&mut self.clock);
        let rows = strings(rows);
        let scene = self.composer().scene(Rows::Named(&rows), &mut clock);
        self.clock = clock;
        scene
    }

    pub fn check(&self, rows: &[&str]) -> Vec<Fault> {
        let free = self.painter.free_slots().count();
        self.composer().check(Rows::Named(&strings(rows)), free)
    }

    pub fn show(&mut self, rows: &[&str]) -> Painted {
        let scene = self.scene(rows);
        let painted = self.painter.show(&scene, Clearing::IfShorter);
        self.display.feed(&painted.bytes);
        painted
    }

    pub fn print(&mut self, text: &str) -> Painted {
        let painted = self.painter.print(&self.composer().printed(text));
        self.display.feed(&painted.bytes);
        painted
    }

    pub fn send(&mut self, bytes: &[u8]) {
        self.painter.feed(bytes);
        self.display.feed(bytes);
    }

    pub fn row(&self, row: usize) -> String {
        let rows = read_back(&self.display);
        rows[row].trim_end_matches(' ').to_owned()
    }

    /// The slots that these bytes define.
    pub fn defined(&self, bytes: &[u8]) -> Vec<u32> {
        let mut decoder = Decoder::new(*self.display.device());
        let slot = |&byte: &u8| match decoder.push(byte)? {
            Decoded::Command(Command::DefineGlyph { slot, .. }, _) => Some(slot),
            _ => None,
        };
        bytes.iter().filter_map(slot).collect()
    }
}
