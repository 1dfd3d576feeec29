//! Finds the fewest bytes that make the screen show given cells.
//!
//! With wrap on and scroll off, the cells form a ring. The cells to change are written in ring order, and
//! each gap between two of them is crossed the cheapest way: by writing it again, by Home, or by a move.
//! Every place to start is tried, with and without wrap. It builds only on what is known, and
//! never on behaviour that we assume.

use crate::emulator::{Cell, Emulator, Trust};
use crate::protocol::{Command, Device, Lock};

pub(super) const SHORT_COMMAND: usize = 2;
const MOVE: usize = 4;

#[derive(Clone, Copy)]
enum Hop {
    /// Write the cells on the way again.
    WriteThrough(usize),
    /// Go home, then write the cells on the way again.
    Home(usize),
    Left,
    Move,
}

impl Hop {
    fn cost(self) -> usize {
        match self {
            Self::WriteThrough(cells) => cells,
            Self::Home(cells) => SHORT_COMMAND + cells,
            Self::Left => SHORT_COMMAND,
            Self::Move => MOVE,
        }
    }
}

/// One way to draw, for given choices of Clear and wrap.
struct Route {
    columns: usize,
    cells: usize,
    wraps: bool,
    /// Writing the last cell won't scroll.
    last_cell_is_safe: bool,
    cursor: Option<usize>,
}

impl Route {
    /// Where the cursor is after a cell is written, if we can tell.
    fn after(&self, cell: usize) -> Option<usize> {
        (self.wraps || !(cell + 1).is_multiple_of(self.columns)).then_some((cell + 1) % self.cells)
    }

    fn hop(&self, from: Option<usize>, to: usize) -> Hop {
        if from == Some(to) {
            return Hop::WriteThrough(0);
        }
        let same_row = |from: usize| from / self.columns == to / self.columns;
        let can_write = |from: usize| match from <= to {
            true => self.wraps || same_row(from),
            false => self.wraps && self.last_cell_is_safe,
        };
        // A move wins a tie, because it changes no cell on its way.
        let mut best = Hop::Move;
        if let Some(from) = from {
            let through = Hop::WriteThrough(if from <= to {
                to - from
            } else {
                to + self.cells - from
            });
            if through.cost() < best.cost() && can_write(from) {
                best = through;
            }
            if Hop::Left.cost() < best.cost() && from == to + 1 && same_row(from) {
                best = Hop::Left;
            }
        }
        if Hop::Home(to).cost() < best.cost() && can_write(0) {
            best = Hop::Home(to);
        }
        best
    }

    /// The changed cells in their cheapest order, each with the way to reach it. `changed` must not be empty.
    fn hops(&self, changed: &[usize]) -> Vec<(Hop, usize)> {
        let mut previous = changed[changed.len() - 1];
        let mut hops = Vec::with_capacity(changed.len());
        for &cell in changed {
            hops.push((self.hop(self.after(previous), cell), cell));
            previous = cell;
        }
        // Start at the cell where coming from the cursor adds the least cost.
        let added_cost = |&at: &usize| {
            let (from_previous, cell) = hops[at];
            MOVE + self.hop(self.cursor, cell).cost() - from_previous.cost()
        };
        let start = (0..hops.len()).min_by_key(added_cost).unwrap_or(0);
        hops.rotate_left(start);
        hops[0].0 = self.hop(self.cursor, changed[start]);
        hops
    }
}

/// Appends the bytes of a command that the device is known to accept.
pub(super) fn send(command: &Command, device: &Device, bytes: &mut Vec<u8>) {
    let encoded = command.encode(device);
    bytes.extend(encoded.expect("a test draws on every model"));
}

/// What is known of a display, as it will be after the bytes that have been planned so far.
#[derive(Clone)]
pub(super) struct DrawingPlan {
    pub device: Device,
    pub bytes: Vec<u8>,
    /// The code of each cell, where it is known.
    pub cells: Vec<Option<u8>>,
    cursor: Option<usize>,
    wrap_is_on: bool,
    pub can_set_wrap: bool,
    scroll_is_off: bool,
}

impl DrawingPlan {
    pub fn new(display: &Emulator) -> Self {
        let (device, screen) = (*display.device(), &display.screen);
        let known = |cell: &Cell| (cell.trust == Trust::Known).then_some(cell.code);
        Self {
            device,
            bytes: Vec::new(),
            cells: screen.cells().iter().map(known).collect(),
            cursor: match screen.cursor_trust {
                Trust::Known => screen.index(screen.cursor),
                _ => None,
            },
            wrap_is_on: display.settings.wrap.known() == Some(true),
            can_set_wrap: device.has(&Command::LineWrap(true))
                && !display.is_locked(Lock::Settings),
            scroll_is_off: display.settings.scroll.known() == Some(false),
        }
    }

    /// The same, after a Clear.
    pub fn cleared(&self) -> Self {
        let mut cleared = self.clone();
        send(&Command::Clear, &self.device, &mut cleared.bytes);
        cleared.cells.fill(Some(b' '));
        cleared.cursor = Some(0);
        cleared
    }

    /// The cells that are not known to show their codes.
    pub fn changed(&self, wanted: &[u8]) -> impl Iterator<Item = usize> {
        let cells = self.cells.iter().zip(wanted).enumerate();
        cells.filter_map(|(cell, (&shown, &wanted))| (shown != Some(wanted)).then_some(cell))
    }

    /// Makes every cell show its code.
    pub fn draw(&mut self, wanted: &[u8]) {
        let changed: Vec<usize> = self.changed(wanted).collect();
        if changed.is_empty() {
            return;
        }
        let writes_last_cell = changed.last() == Some(&(wanted.len() - 1));
        let (route, hops) = self.cheapest_route(&changed, writes_last_cell);
        if route.wraps && !self.wrap_is_on {
            send(&Command::LineWrap(true), &self.device, &mut self.bytes);
            self.wrap_is_on = true;
        }
        if writes_last_cell && !self.scroll_is_off {
            send(&Command::AutoScroll(false), &self.device, &mut self.bytes);
            self.scroll_is_off = true;
        }
        for (hop, cell) in hops {
            let (column, row) = (cell % route.columns + 1, cell / route.columns + 1);
            let (command, lead_in) = match hop {
                Hop::WriteThrough(cells) => (None, cells),
                Hop::Home(cells) => (Some(Command::Home), cells),
                Hop::Left => (Some(Command::CursorLeft), 0),
                Hop::Move => {
                    let (column, row) = (column as u32, row as u32);
                    (Some(Command::MoveTo { column, row }), 0)
                }
            };
            if let Some(command) = command {
                send(&command, &self.device, &mut self.bytes);
            }
            for back in (0..=lead_in).rev() {
                self.bytes
                    .push(wanted[(cell + route.cells - back) % route.cells]);
            }
            self.cells[cell] = Some(wanted[cell]);
            self.cursor = route.after(cell);
        }
    }

    fn cheapest_route(
        &self,
        changed: &[usize],
        writes_last_cell: bool,
    ) -> (Route, Vec<(Hop, usize)>) {
        let with_wrap = |wraps| {
            let route = Route {
                columns: self.device.columns as usize,
                cells: self.cells.len(),
                wraps,
                last_cell_is_safe: self.scroll_is_off || writes_last_cell,
                cursor: self.cursor,
            };
            let hops = route.hops(changed);
            (route, hops)
        };
        let as_it_is = with_wrap(self.wrap_is_on);
        if self.wrap_is_on || !self.can_set_wrap {
            return as_it_is;
        }
        let wrapping = with_wrap(true);
        let cost = |hops: &[(Hop, usize)]| hops.iter().map(|(hop, _)| hop.cost()).sum::<usize>();
        // Wrap wins a tie, because it pays off again in the next frame.
        if SHORT_COMMAND + cost(&wrapping.1) <= cost(&as_it_is.1) {
            wrapping
        } else {
            as_it_is
        }
    }
}
