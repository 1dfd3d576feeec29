//! A random library, random calls of it, and what the layout room says that each should show.

use std::collections::HashSet;

use crate::export::library::input::LibraryInput;
use crate::export::library::join::{LibraryCode, join};
use crate::layout::tests::properties::wanted;
use crate::layout::tests::random::{CODES, Dice, Sample, value};
use crate::layout::*;
use crate::protocol::{Device, Glyph};

/// Text that is long, holds controls, is in no table or takes two cells, and every way to break UTF-8.
const ODD_TEXTS: [&[u8]; 13] = [
    "’–ŒǴệ１Ａ℃Яжή".as_bytes(),
    "ガギグゲゴパピプペポヴ".as_bytes(),
    "aｶﾞｷﾞｸﾞｹﾞｺﾞﾊﾟ".as_bytes(),
    b"--",
    b"0123456789 0123456789 0123456789 0123456789 0123456789",
    b"\x01\x0A\x7F\xC2\x85\xFE\x58",
    "~\\{ガｱ→ğ日🔔þ".as_bytes(),
    b"\x80\xC0\xAF\xE0\x80\xAF",
    b"\xED\xA0\x80\xF4\x90\x80\x80",
    b"\xE2\x82a\xF0\x9F\x94",
    b"\xC3",
    b"1::2",
    b"12:34.5",
];

pub enum ScenarioEvent {
    Begin,
    /// The firmware turns Remember on, and calls `refresh`.
    Refresh,
    Poll(PollCall),
    /// `busy`, which is asked just before a drain at the time of the last poll.
    Busy,
}

pub struct PollCall {
    pub room: usize,
    pub kind: PollKind,
    pub is_new_screen: bool,
    pub dots: Vec<Glyph>,
    /// The cells that no value can change.
    pub fixed: Vec<usize>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum PollKind {
    Once,
    /// The last of many between which every value changed.
    EndOfFlood,
    /// As many polls as give bytes.
    Drain,
    /// A drain in which a byte is lost.
    Lossy,
    /// The drain after a refresh that follows a loss.
    Healing,
}

pub struct Scenario {
    pub stem: String,
    pub device: Device,
    pub slots: SlotSet,
    pub library: LibraryCode,
    /// Statements of C.
    pub calls: String,
    pub events: Vec<ScenarioEvent>,
    dice: Dice,
    design: Design,
    values: Values,
    screens: Vec<Vec<String>>,
    /// The letters of the script's texts that the ROM lacks.
    known: HashSet<(Glyph, Rank)>,
    screen: usize,
    /// The screen of the last poll.
    drawn: Option<usize>,
    now: u32,
    elapsed: u64,
    clock: ScreenClock,
}

/// Rows that grow for as long as they have no error.
fn sound_rows(sample: &Sample, composer: Composer, free: usize, dice: &mut Dice) -> Vec<String> {
    let mut rows = vec![String::new(); composer.device.rows as usize];
    for _ in 0..dice.pick(&[2, 30, 60, 60]) {
        let mut longer = rows.clone();
        longer[dice.below(rows.len())] += &sample.piece(dice);
        let is_sound = |(_, values)| {
            !Composer {
                values: &values,
                ..composer
            }
            .check(Rows::Named(&longer), free)
            .iter()
            .any(Fault::is_error)
        };
        if composer
            .design
            .translations
            .values_in_each(composer.values)
            .all(is_sound)
        {
            rows = longer;
        }
    }
    rows
}

impl Scenario {
    pub fn new(seed: u64, device: Device) -> Self {
        let mut dice = Dice::new(seed);
        let sample = Sample::new(&mut dice);
        let design = sample.design();
        let composer = Composer {
            design: &design,
            values: &sample.values,
            device,
        };
        let own: SlotSet = (0..dice.pick(&[0, 0, 0, 3, 30]))
            .map(|_| dice.below(8) as u8)
            .collect();
        let slots = SlotSet::ALL.without(own);
        let screens: Vec<_> = (0..3)
            .map(|_| sound_rows(&sample, composer, slots.count(), &mut dice))
            .collect();
        let source = LibraryInput {
            name: None,
            composer,
            declared: &sample.values,
            screens: ["s0", "s1", "s2"]
                .into_iter()
                .zip(screens.iter().map(Vec::as_slice))
                .collect(),
            other_texts: vec![dice.word(40)],
            slots,
        };
        let stem = format!("lib{seed}");
        let library = join(&source, &stem).unwrap();
        let ascii = String::from_iter(' '..='~');
        let known = source
            .all_texts()
            .chain([&ascii])
            .flat_map(|text| tiles(text, &device))
            .flatten()
            .filter_map(Tile::claim)
            .collect();
        let mut scenario = Self {
            stem,
            device,
            slots,
            library,
            calls: String::new(),
            events: Vec::new(),
            now: u32::MAX - dice.below(5000) as u32,
            dice,
            design,
            values: sample.values,
            screens,
            known,
            screen: 0,
            drawn: None,
            elapsed: 0,
            clock: ScreenClock::default(),
        };
        scenario.play();
        scenario
    }

    fn play(&mut self) {
        self.begin();
        for _ in 0..2 * self.device.cells() {
            self.set_values(1);
            self.poll(PollKind::Once, 16);
        }
        self.poll(PollKind::EndOfFlood, 16);
        for _ in 0..60 {
            match self.dice.below(20) {
                0 => self.begin(),
                1 => {
                    self.call("refresh()");
                    self.events.push(ScenarioEvent::Refresh);
                }
                2..6 => {
                    self.screen = self.dice.below(3);
                    self.call(&format!("show_s{}()", self.screen));
                }
                _ => {}
            }
            self.set_values(3);
            if self.dice.one_in(3) {
                // Asking must change nothing.
                self.call("busy()");
            }
            let step = self.dice.pick(&[0, 1, 69, 200, 299, 1000, 2_000_000_000]);
            self.now = self.now.wrapping_add(step);
            self.elapsed += u64::from(step);
            let (once, enough) = (self.dice.below(40), self.dice.pick(&[16, 17, 63, 300]));
            match self.dice.below(2) {
                0 => self.poll(PollKind::Once, once),
                _ => self.poll(PollKind::Drain, enough),
            }
            if self.dice.one_in(2) {
                self.set_values(3);
                self.calls += &format!("say({}_busy());\n", self.stem);
                self.events.push(ScenarioEvent::Busy);
                self.poll(PollKind::Drain, enough);
            }
        }
        self.call("refresh()");
        self.poll(PollKind::Lossy, 300);
        self.call("refresh()");
        self.poll(PollKind::Healing, 16);
    }

    fn call(&mut self, call: &str) {
        self.calls += &format!("{}_{call};\n", self.stem);
    }

    fn begin(&mut self) {
        self.call("begin()");
        self.screen = 0;
        self.drawn = None;
        self.events.push(ScenarioEvent::Begin);
    }

    /// Sets one in so many of the variables that have a setter.
    fn set_values(&mut self, sides: usize) {
        let (header, start) = (self.library.header.clone(), format!("void {}_", self.stem));
        let mut last_set = "";
        for declaration in header.lines().filter_map(|line| line.strip_prefix(&start)) {
            let (function, parameter) = declaration.split_once('(').unwrap();
            let (verb, variable) = function.split_once('_').unwrap_or_default();
            let (variable, unit) = variable.split_once("_x").unwrap_or((variable, "1"));
            let is_rare = verb == "unset" || variable == "gap_series";
            if !["set", "unset", "push"].contains(&verb)
                || !self.dice.one_in(if is_rare { 8 * sides } else { sides })
            {
                continue;
            }
            // A text that changes and changes back between two polls scrolls afresh, which a run can't tell.
            if verb == "unset" && last_set == variable {
                continue;
            }
            last_set = variable;
            let (argument, mut value) = match parameter.split([' ', ')']).next().unwrap() {
                "void" => (String::new(), NO_READING.to_owned()),
                "int" => {
                    let code = self.dice.pick(&CODES);
                    (
                        format!("{}_LANGUAGE_{code}", self.stem).to_uppercase(),
                        code.to_owned(),
                    )
                }
                "int32_t" => {
                    let small = self.dice.below(1200) as i32 - 200;
                    let any = self.dice.roll() as i32;
                    let whole = self.dice.below(3) as i32 * unit.parse::<i32>().unwrap();
                    let number = self.dice.pick(&[
                        i32::MIN,
                        i32::MAX,
                        any,
                        any >> 12,
                        small,
                        small,
                        small / 10,
                        whole,
                        whole,
                    ]);
                    (
                        format!("(int32_t){number}LL"),
                        format!("{number}e-{}", unit.len() - 1),
                    )
                }
                _ => self.text(variable),
            };
            self.call(&format!("{function}({argument})"));
            let variable = variable.trim_start_matches("gap_");
            if verb == "push" {
                value = pushed(&self.values[variable], &value, 40);
            }
            self.values.insert(variable.to_owned(), value);
        }
    }

    /// A text as C spells it, and as the library should take it.
    fn text(&mut self, variable: &str) -> (String, String) {
        let bytes = match self.dice.below(3) {
            0 => self.dice.pick(&ODD_TEXTS).to_vec(),
            _ => value(variable, &mut self.dice).into_bytes(),
        };
        let spelt: String = bytes.iter().map(|byte| format!("\\{byte:03o}")).collect();
        let is_drawn = |tile: &Tile| tile.claim().is_none_or(|claim| self.known.contains(&claim));
        let shown = |each: char| match &tiles(&each.to_string(), &self.device)
            .into_iter()
            .flatten()
            .collect::<Vec<_>>()[..]
        {
            tiles if tiles.iter().all(is_drawn) => each.to_string(),
            tiles => tiles
                .iter()
                .map(|tile| self.device.rom.character(tile.fallback()))
                .collect(),
        };
        let taken = String::from_utf8_lossy(&bytes).chars().map(shown).collect();
        (format!("\"{spelt}\""), taken)
    }

    fn poll(&mut self, kind: PollKind, room: usize) {
        let function = match kind {
            PollKind::Once | PollKind::EndOfFlood => "poll_once",
            _ => "drain",
        };
        self.calls += &format!("{function}({}_poll, {}U, {room});\n", self.stem, self.now);
        let is_new_screen = self.drawn.replace(self.screen) != Some(self.screen);
        if is_new_screen {
            self.clock = ScreenClock::default();
            self.elapsed = 0;
        }
        self.clock.now = self.elapsed;
        let composer = Composer {
            design: &self.design,
            values: &self.values,
            device: self.device,
        };
        let scene = composer.scene(Rows::Named(&self.screens[self.screen]), &mut self.clock);
        let width = self.device.columns as usize;
        let is_fixed = |&cell: &usize| {
            let is_here = |place: &Placement| place.contains(cell % width, cell / width);
            scene.tiles[cell].claim().is_none() && !scene.placements.iter().any(is_here)
        };
        self.events.push(ScenarioEvent::Poll(PollCall {
            room,
            kind,
            is_new_screen,
            dots: wanted(&scene.tiles, self.slots.count(), &self.device),
            fixed: (0..scene.tiles.len()).filter(is_fixed).collect(),
        }));
    }
}
