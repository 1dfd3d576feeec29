//! Holds the values of a run and what it has drawn with them. The caller gives it the time, and gets bytes.

use std::sync::Arc;
use std::time::Duration;

use super::{Panel, Program, UnknownScreen};
use crate::emulator::{Emulator, Screen, Setting, Settings, Slot};
use crate::layout::{
    Clearing, Composer, Fault, MenuEvent, MenuKey, Navigator, OwnSlots, Painted, Painter, Pressed,
    Rows, Scene, ScreenClock, SlotState,
};
use crate::protocol::Glyph;
use crate::script::{Script, Variables, is_same_name};

/// Assumes that the caller sends every byte returned.
#[derive(Clone, Debug)]
pub struct Presenter {
    script: Arc<Script>,
    pub panel: Panel,
    own: OwnSlots,
    painter: Painter,
    shown: Option<Shown>,
    /// What was wrong with the last thing that was drawn.
    faults: Vec<Fault>,
}

/// The named screen that was drawn last.
#[derive(Clone, Debug, Default)]
struct Shown {
    name: String,
    clock: ScreenClock,
    next_change: Option<u64>,
    phases: Vec<u64>,
    /// The codes that the screen left on the display. The screen counts as showing while they are unchanged.
    codes: Vec<u8>,
}

/// All that the next drawing can depend on.
#[derive(PartialEq)]
pub struct PresenterState {
    motion: Option<(String, Vec<u64>)>,
    navigator: Navigator,
    slot_state: SlotState,
    screen: Screen,
    slots: [Setting<Slot>; Glyph::SLOTS],
    settings: Settings,
}

impl Presenter {
    /// Starts with the display's state unknown.
    pub fn new(program: &Program) -> Self {
        Self::with_own_slots(program, program.own_slots())
    }

    pub(super) fn with_own_slots(program: &Program, own: OwnSlots) -> Self {
        Self {
            script: program.script.clone(),
            panel: Panel::new(program),
            own,
            painter: Painter::new(Emulator::unknown(program.device), own),
            shown: None,
            faults: Vec::new(),
        }
    }

    /// Continues from this display's state, and forgets what was drawn before.
    pub fn start_from(&mut self, display: Emulator) {
        self.painter = Painter::new(display, self.own);
        self.shown = None;
    }

    pub fn values(&self) -> &Arc<Variables> {
        self.panel.values()
    }

    pub fn composer(&self) -> Composer<'_> {
        Composer {
            design: &self.panel.design,
            values: &self.panel.values,
            device: *self.painter.display().device(),
        }
    }

    /// Draws a named screen or menu. Its clock starts at 0, unless it is already showing.
    pub fn show(&mut self, name: &str) -> Result<Vec<u8>, UnknownScreen> {
        self.script.rows_named(name)?;
        self.panel.navigator.show(name);
        Ok(self.draw_current())
    }

    /// Draws after each key.
    pub fn navigate(&mut self, keys: &[MenuKey]) -> (Vec<u8>, Vec<MenuEvent>) {
        let (mut bytes, mut events) = (Vec::new(), Vec::new());
        for &key in keys {
            if let Pressed::Event(event) = self.panel.press(key) {
                events.push(event);
            }
            bytes.extend(self.draw_current());
        }
        (bytes, events)
    }

    /// A screen that other steps have drawn over starts afresh.
    fn draw_current(&mut self) -> Vec<u8> {
        if self.up().is_none() {
            self.shown = None;
        }
        self.redraw()
    }

    /// Advances the clock of the screen that was shown last, and draws the panel as it is now.
    pub fn advance(&mut self, ms: u64) -> Vec<u8> {
        self.painter.elapse(Duration::from_millis(ms));
        if let Some(shown) = &mut self.shown {
            shown.clock.now = shown.clock.now.saturating_add(ms);
        }
        self.redraw()
    }

    /// In how many milliseconds something moves on that screen.
    pub fn next_change(&self) -> Option<u64> {
        let shown = self.shown.as_ref()?;
        Some(shown.next_change? - shown.clock.now)
    }

    fn up(&self) -> Option<&Shown> {
        let shown = self.shown.as_ref()?;
        let cells = self.painter.display().screen.cells().iter();
        let is_unchanged = cells.map(|cell| &cell.code).eq(&shown.codes);
        is_unchanged.then_some(shown)
    }

    fn redraw(&mut self) -> Vec<u8> {
        let Some(name) = self.panel.navigator.current() else {
            return Vec::new();
        };
        let (mut shown, clearing) = match self.shown.take() {
            Some(shown) if shown.name == name => (shown, Clearing::Never),
            _ => (
                Shown {
                    name: name.to_owned(),
                    ..Shown::default()
                },
                Clearing::IfShorter,
            ),
        };
        let rows = self
            .script
            .rows_showing(&self.panel.navigator, &self.panel.design);
        let mut scene = self.composer().scene(rows, &mut shown.clock);
        shown.next_change = scene.next_change;
        shown.phases = std::mem::take(&mut scene.phases);
        let bytes = self.paint(scene, clearing);
        let cells = self.painter.display().screen.cells();
        shown.codes = cells.iter().map(|cell| cell.code).collect();
        self.shown = Some(shown);
        bytes
    }

    fn paint(&mut self, scene: Scene, clearing: Clearing) -> Vec<u8> {
        let painted = self.painter.show(&scene, clearing);
        self.keep_faults(scene.faults, painted)
    }

    fn keep_faults(&mut self, faults: Vec<Fault>, painted: Painted) -> Vec<u8> {
        self.faults = faults;
        self.faults.extend(painted.faults);
        painted.bytes
    }

    /// Draws rows that belong to no named screen.
    pub(super) fn draw(&mut self, rows: Rows) -> Vec<u8> {
        self.shown = None;
        self.panel.navigator = Navigator::default();
        let scene = self.composer().scene(rows, &mut ScreenClock::default());
        self.paint(scene, Clearing::IfShorter)
    }

    pub(super) fn print(&mut self, text: &str) -> Vec<u8> {
        let printed = self.composer().printed(text);
        let painted = self.painter.print(&printed);
        self.keep_faults(printed.faults, painted)
    }

    /// `None` if the model has no start-up screen.
    pub(super) fn save_startup(&mut self, rows: &[String]) -> Option<Vec<u8>> {
        let scene = self
            .composer()
            .scene(Rows::Startup(rows), &mut ScreenClock::default());
        let painted = self.painter.save_startup(&scene)?;
        Some(self.keep_faults(scene.faults, painted))
    }

    /// Saves a named screen as it is at this moment.
    pub(super) fn save_screen(&mut self, name: &str) -> Result<Option<Vec<u8>>, UnknownScreen> {
        let up = self.up().filter(|up| is_same_name(&up.name, name));
        let mut clock = up.map(|up| up.clock.clone()).unwrap_or_default();
        let scene = self
            .composer()
            .scene(self.script.rows_named(name)?, &mut clock);
        let painted = self.painter.save_startup(&scene);
        Ok(painted.map(|painted| self.keep_faults(scene.faults, painted)))
    }

    pub(super) fn leave_faults(&mut self, faults: Vec<Fault>) {
        self.faults = faults;
    }

    /// What was wrong with the last thing that was drawn.
    pub fn take_faults(&mut self) -> Vec<Fault> {
        std::mem::take(&mut self.faults)
    }

    pub(in crate::script) fn painter(&self) -> &Painter {
        &self.painter
    }

    /// Use this to tell the painter about any other bytes that are sent.
    pub fn painter_mut(&mut self) -> &mut Painter {
        &mut self.painter
    }

    pub fn state(&self) -> PresenterState {
        let display = self.painter.display();
        PresenterState {
            motion: self.up().map(|up| (up.name.clone(), up.phases.clone())),
            navigator: self.panel.navigator.clone(),
            slot_state: self.painter.state(),
            screen: display.screen.clone(),
            slots: display.slots,
            settings: display.settings.clone(),
        }
    }
}
