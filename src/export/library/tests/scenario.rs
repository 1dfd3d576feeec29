//! A random library, random calls of it, and what the layout room says that each should show.

use std::collections::{BTreeMap, HashSet};

use crate::export::library::input::LibraryInput;
use crate::export::library::join::{LibraryCode, join};
use crate::layout::tests::properties::wanted;
use crate::layout::tests::random::{CODES, Dice, Sample, value};
use crate::layout::*;
use crate::protocol::{Command, Device, Glyph, Wiring};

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
    /// The `refresh` after a loss.
    Heal,
    Poll(PollCall),
    /// `busy`, which is asked just before a drain at the time of the last poll.
    Busy,
}

pub struct PollCall {
    pub room: usize,
    pub kind: PollKind,
    /// In milliseconds since the scenario began.
    pub time: u64,
    /// A backpack's controller may need a pause.
    pub is_starting: bool,
    pub is_new_screen: bool,
    pub dots: Vec<Glyph>,
    /// The cells that no value can change.
    pub fixed: Vec<usize>,
    /// They change nothing on a display that is up to date.
    pub controls: Vec<Command>,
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
    pub wiring: Wiring,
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
    navigator: Navigator,
    /// The last command for the light, each output and the cursor, by the function that sets it.
    controls: BTreeMap<String, Vec<Command>>,
    /// The screen of the last poll.
    drawn: Option<String>,
    now: u32,
    time: u64,
    elapsed: u64,
    is_starting: bool,
    clock: ScreenClock,
}

/// Whether they have no error in any language.
fn are_sound(rows: Rows, composer: Composer, free: usize) -> bool {
    let is_sound = |(_, values)| {
        !Composer {
            values: &values,
            ..composer
        }
        .check(rows, free)
        .iter()
        .any(Fault::is_error)
    };
    composer
        .design
        .translations
        .values_in_each(composer.values)
        .all(is_sound)
}

/// `m0` may open `m1`.
fn add_menus(sample: &mut Sample, device: Device, free: usize, dice: &mut Dice) {
    sample.menus = ["m0", "m1"]
        .map(|name| (name, vec![MenuItem::Close { label: "x".into() }]))
        .to_vec();
    let design = sample.design();
    for _ in 0..40 {
        let (menu, item) = (dice.below(2), sample.item(dice));
        let mut longer = sample.menus[menu].1.clone();
        longer.insert(0, item);
        let composer = Composer {
            design: &design,
            values: &sample.values,
            device,
        };
        if (menu == 0 || longer[0].target() != Some("m1"))
            && are_sound(Rows::Menu(MenuRows::opened(&longer)), composer, free)
        {
            sample.menus[menu].1 = longer;
        }
    }
}

/// Rows that grow for as long as they have no error.
fn sound_rows(sample: &Sample, composer: Composer, free: usize, dice: &mut Dice) -> Vec<String> {
    let mut rows = vec![String::new(); composer.device.rows as usize];
    for _ in 0..dice.pick(&[2, 30, 60, 60]) {
        let mut longer = rows.clone();
        longer[dice.below(rows.len())] += &sample.piece(dice);
        if are_sound(Rows::Named(&longer), composer, free) {
            rows = longer;
        }
    }
    rows
}

impl Scenario {
    pub fn new(seed: u64, device: Device, wiring: Wiring) -> Self {
        let mut dice = Dice::new(seed);
        let mut sample = Sample::new(&mut dice);
        let own: SlotSet = (0..dice.pick(&[0, 0, 0, 3, 30]))
            .map(|_| dice.below(8) as u8)
            .collect();
        let slots = SlotSet::ALL.without(own);
        if !dice.one_in(4) {
            add_menus(&mut sample, device, slots.count(), &mut dice);
        }
        let design = sample.design();
        let composer = Composer {
            design: &design,
            values: &sample.values,
            device,
        };
        let screens: Vec<_> = (0..3)
            .map(|_| sound_rows(&sample, composer, slots.count(), &mut dice))
            .collect();
        let source = LibraryInput {
            name: None,
            composer,
            declared: &sample.values,
            screens: ["s0", "s1", "s2"]
                .into_iter()
                .zip(screens.iter().map(|rows| Rows::Named(rows)))
                .chain(
                    design
                        .menus
                        .iter()
                        .map(|(name, items)| (name, Rows::Menu(MenuRows::opened(items)))),
                )
                .collect(),
            keys: (b'A'..).zip(MenuKey::ALL).collect(),
            other_texts: vec![dice.word(40)],
            slots,
            wiring,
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
            wiring,
            slots,
            library,
            time: 0,
            is_starting: false,
            calls: String::new(),
            events: Vec::new(),
            now: u32::MAX - dice.below(5000) as u32,
            dice,
            design,
            values: sample.values,
            screens,
            known,
            navigator: Navigator::default(),
            controls: BTreeMap::new(),
            drawn: None,
            elapsed: 0,
            clock: ScreenClock::default(),
        };
        scenario.play();
        scenario
    }

    fn play(&mut self) {
        self.begin();
        self.let_it_start();
        for _ in 0..2 * self.device.cells() {
            self.set_values(1);
            self.poll(PollKind::Once, 16);
        }
        self.poll(PollKind::EndOfFlood, 16);
        for _ in 0..100 {
            match self.dice.below(20) {
                0 => self.begin(),
                1 => self.refresh(),
                2..5 => {
                    let name = self
                        .dice
                        .pick(&Vec::from_iter(self.design.menus.names()))
                        .to_owned();
                    self.call(&format!("show_{name}()"));
                    self.navigator.show(&name);
                }
                5..9 => self.control(),
                _ => {}
            }
            self.press_keys();
            self.set_values(3);
            if self.dice.one_in(3) {
                // Asking must change nothing.
                self.call("busy()");
            }
            let step = self.dice.pick(&[0, 1, 69, 200, 299, 1000, 2_000_000_000]);
            self.wait(step);
            let (once, enough) = (self.dice.below(40), self.dice.pick(&[16, 17, 63, 300]));
            match self.dice.below(2) {
                0 => self.poll(PollKind::Once, once),
                _ => self.drain(PollKind::Drain, enough),
            }
            if self.dice.one_in(2) {
                self.let_it_start();
                self.set_values(3);
                self.calls += &format!("say({}_busy());\n", self.stem);
                self.events.push(ScenarioEvent::Busy);
                self.poll(PollKind::Drain, enough);
            }
        }
        self.refresh();
        self.drain(PollKind::Lossy, 300);
        self.call("refresh()");
        self.note_restart(ScenarioEvent::Heal);
        self.drain(PollKind::Healing, 16);
    }

    fn wait(&mut self, ms: u32) {
        self.now = self.now.wrapping_add(ms);
        self.time += u64::from(ms);
        self.elapsed += u64::from(ms);
    }

    fn refresh(&mut self) {
        self.call("refresh()");
        self.note_restart(ScenarioEvent::Refresh);
    }

    fn note_restart(&mut self, event: ScenarioEvent) {
        self.is_starting = self.device.model.is_plain_module() && self.wiring == Wiring::Pcf8574;
        self.events.push(event);
    }

    /// Polls through the pauses of a backpack's start, and also just before each may end.
    fn let_it_start(&mut self) {
        if self.is_starting {
            for ms in [0, 40, 3, 0, 5, 4, 0, 0, 6, 3] {
                self.wait(ms);
                self.poll(PollKind::Once, 16);
            }
            self.is_starting = false;
        }
    }

    fn drain(&mut self, kind: PollKind, room: usize) {
        self.let_it_start();
        self.poll(kind, room);
    }

    fn call(&mut self, call: &str) {
        self.calls += &format!("{}_{call};\n", self.stem);
    }

    fn control(&mut self) {
        let (on, level) = (self.dice.one_in(2), self.dice.below(256) as u32);
        let (column, row) = (
            1 + level % self.device.columns,
            1 + level % self.device.rows,
        );
        let (function, arguments, commands) = match self.dice.below(4) {
            0 => (
                "backlight(",
                format!("{on})"),
                vec![if on {
                    Command::BacklightOn { minutes: 0 }
                } else {
                    Command::BacklightOff
                }],
            ),
            1 if self.device.model.is_plain_module() => (
                "brightness(",
                format!("{})", level % 2),
                vec![Command::Brightness(level % 2)],
            ),
            1 => (
                "contrast(",
                format!("{level})"),
                vec![Command::Contrast(level)],
            ),
            2 => ("output(", format!("1, {on})"), vec![Command::gpo(1, on)]),
            _ if on => (
                "cursor(",
                format!("{column}, {row})"),
                vec![
                    Command::BlinkingBlock(true),
                    Command::MoveTo { column, row },
                ],
            ),
            _ => (
                "cursor(",
                "0, 0)".to_owned(),
                vec![Command::BlinkingBlock(false)],
            ),
        };
        if self.library.header.contains(&format!("_{function}")) {
            self.call(&format!("{function}{arguments}"));
            self.controls.insert(function.to_owned(), commands);
        }
    }

    /// Each must return the event that lcdtune gives, and leave the same value.
    fn press_keys(&mut self) {
        let stem = self.stem.clone();
        let constant = |name: String| format!("{stem}_{name}").to_uppercase();
        for _ in 0..self.dice.below(4) * usize::from(self.design.menus.entrance().is_some()) {
            if self.dice.one_in(40) {
                self.call("close_menus()");
                self.navigator.close_menus();
            }
            let key = MenuKey::ALL[self.dice.pick(&[0, 0, 1, 1, 1, 2, 2, 2, 3])];
            let pressed = self.navigator.press(key, &self.design, &self.values);
            let event = constant(match &pressed {
                Pressed::Event(MenuEvent::Action(name)) => format!("action_{name}"),
                Pressed::Event(MenuEvent::Changed { variable, .. }) => {
                    format!("changed_{variable}")
                }
                _ => "nothing".to_owned(),
            });
            self.calls += &format!("expect({stem}_receive({}) == {event});\n", b'A' + key as u8);
            if let Pressed::Event(MenuEvent::Changed { variable, value }) = pressed {
                let (_, after) = self
                    .library
                    .header
                    .split_once(&format!("_get_{variable}"))
                    .unwrap();
                let (suffix, _) = after.split_once('(').unwrap();
                let wanted = match value.parse::<Decimal>() {
                    Ok(number) => number
                        .scaled(suffix.matches('0').count() as u32)
                        .unwrap()
                        .to_string(),
                    Err(_) => constant(format!("language_{value}")),
                };
                self.calls += &format!("expect({stem}_get_{variable}{suffix}() == {wanted});\n");
                self.values.insert(variable, value);
            }
        }
    }

    fn begin(&mut self) {
        self.call("begin()");
        self.navigator = Navigator::default();
        self.navigator.show("s0");
        self.drawn = None;
        self.note_restart(ScenarioEvent::Begin);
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
        let is_new_screen = self.drawn.as_deref() != self.navigator.current();
        let name = self
            .drawn
            .insert(self.navigator.current().unwrap().to_owned());
        let rows = self.navigator.menu(&self.design).map_or_else(
            || Rows::Named(&self.screens[name[1..].parse::<usize>().unwrap()]),
            Rows::Menu,
        );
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
        let scene = composer.scene(rows, &mut self.clock);
        let width = self.device.columns as usize;
        let is_fixed = |&cell: &usize| {
            let is_here = |place: &Placement| place.contains(cell % width, cell / width);
            scene.tiles[cell].claim().is_none() && !scene.placements.iter().any(is_here)
        };
        self.events.push(ScenarioEvent::Poll(PollCall {
            room,
            kind,
            time: self.time,
            is_starting: self.is_starting,
            is_new_screen,
            dots: wanted(&scene.tiles, self.slots.count(), &self.device),
            fixed: (0..scene.tiles.len()).filter(is_fixed).collect(),
            controls: self.controls.values().flatten().cloned().collect(),
        }));
    }
}
