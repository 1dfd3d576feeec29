//! The cells and the cursor, and the order in which text fills them.

use super::Setting;
use crate::protocol::Device;

/// The length of a line in the controller's memory, of which only the start may show.
const LINE_LENGTH: usize = 40;

/// How far the emulator's state can be trusted to match a real display.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Trust {
    Unknown,
    /// Depends on behaviour that no manual documents. Good enough to show, but not to rely on.
    Assumed,
    Known,
}

/// Counts from 0. With wrap off, the column may lie beyond the display.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Position {
    pub column: usize,
    pub row: usize,
}

#[derive(Clone, Copy)]
pub(super) enum CursorStep {
    Forward,
    Back,
}

impl CursorStep {
    /// What to add, modulo `ring`, to move one place in this direction.
    fn offset(self, ring: usize) -> usize {
        match self {
            Self::Forward => 1,
            Self::Back => ring - 1,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cell {
    pub code: u8,
    pub trust: Trust,
    /// Used for a bar that grows to the left, because eight glyphs can't hold every tip in both directions.
    pub(super) mirrored: bool,
}

impl Cell {
    pub(super) fn new(code: u8, trust: Trust) -> Self {
        Self {
            code,
            trust,
            mirrored: false,
        }
    }
}

#[derive(Clone, Debug)]
pub struct Screen {
    columns: usize,
    rows: usize,
    loses_text_past_row_end: bool,
    cells: Vec<Cell>,
    /// No cell is trusted more than this, so that `doubt` can often skip its loop.
    max_trust: Trust,
    /// For each cell, the offset of the byte that drew it, or of the prefix of the command that did.
    origins: Vec<Option<u64>>,
    /// The origin of what is being drawn.
    drawing: Option<u64>,
    pub cursor: Position,
    pub cursor_trust: Trust,
}

/// Two screens that look the same are equal, whichever bytes drew them.
impl PartialEq for Screen {
    fn eq(&self, other: &Self) -> bool {
        self.columns == other.columns
            && self.cells == other.cells
            && self.cursor == other.cursor
            && self.cursor_trust == other.cursor_trust
    }
}

impl Eq for Screen {}

impl Screen {
    pub(super) fn new(device: &Device) -> Self {
        Self {
            columns: device.columns as usize,
            rows: device.rows as usize,
            loses_text_past_row_end: device.model.traits().loses_text_past_row_end,
            cells: vec![Cell::new(b' ', Trust::Unknown); device.cells()],
            max_trust: Trust::Unknown,
            origins: vec![None; device.cells()],
            drawing: None,
            cursor: Position::default(),
            cursor_trust: Trust::Unknown,
        }
    }

    /// Row by row.
    pub fn cells(&self) -> &[Cell] {
        &self.cells
    }

    pub fn positions(&self) -> impl Iterator<Item = Position> + use<> {
        let columns = self.columns;
        (0..self.cells.len()).map(move |index| Position {
            column: index % columns,
            row: index / columns,
        })
    }

    /// The place of a position in `cells`, if it is on the display.
    pub fn index(&self, position: Position) -> Option<usize> {
        (position.column < self.columns && position.row < self.rows)
            .then(|| position.row * self.columns + position.column)
    }

    pub fn cell(&self, position: Position) -> Option<Cell> {
        self.index(position).map(|index| self.cells[index])
    }

    pub fn codes(&self) -> Vec<Vec<u8>> {
        self.cells
            .chunks(self.columns)
            .map(|row| row.iter().map(|cell| cell.code).collect())
            .collect()
    }

    /// Row by row. A cell has none if it was cleared, or shows the start-up screen.
    pub fn origins(&self) -> &[Option<u64>] {
        &self.origins
    }

    pub fn is_partly_unknown(&self) -> bool {
        self.cells.iter().any(|cell| cell.trust == Trust::Unknown)
    }

    pub(super) fn draw_as(&mut self, origin: Option<u64>) {
        self.drawing = origin;
    }

    pub(super) fn put(&mut self, position: Position, cell: Cell) {
        if let Some(index) = self.index(position) {
            self.cells[index] = cell;
            self.max_trust = self.max_trust.max(cell.trust);
            self.origins[index] = self.drawing;
        }
    }

    pub(super) fn show_startup(&mut self, saved: &Setting<Vec<u8>>) {
        let trust = if saved.known().is_some() {
            Trust::Known
        } else {
            Trust::Unknown
        };
        let codes = saved.value.iter().copied().chain(std::iter::repeat(b' '));
        for (cell, code) in self.cells.iter_mut().zip(codes) {
            *cell = Cell::new(code, trust);
        }
        self.max_trust = trust;
        self.cursor_trust = Trust::Assumed;
    }

    /// Lowers the trust in every cell and in the cursor.
    pub(super) fn doubt(&mut self, trust: Trust) {
        if trust < self.max_trust {
            self.max_trust = trust;
            for cell in self.cells.iter_mut() {
                cell.trust = cell.trust.min(trust);
            }
        }
        self.doubt_cursor(trust);
    }

    pub(super) fn doubt_cursor(&mut self, trust: Trust) {
        self.cursor_trust = self.cursor_trust.min(trust);
    }

    pub(super) fn clear(&mut self) {
        self.blank_from(0);
        self.move_to(Position::default());
    }

    fn blank_from(&mut self, index: usize) {
        self.cells[index..].fill(Cell::new(b' ', Trust::Known));
        self.max_trust = Trust::Known;
        self.origins[index..].fill(None);
    }

    pub(super) fn move_to(&mut self, position: Position) {
        self.cursor = position;
        self.cursor_trust = Trust::Known;
    }

    /// Writes under the cursor. If the cursor's position is uncertain, every cell becomes equally uncertain.
    pub(super) fn overwrite(&mut self, code: u8) {
        if self.cursor_trust < Trust::Known {
            self.doubt(self.cursor_trust);
        }
        self.put(self.cursor, Cell::new(code, self.cursor_trust));
    }

    pub(super) fn print(&mut self, code: u8, wrap: Setting<bool>, scroll: Setting<bool>) {
        self.overwrite(code);
        if self.cursor.column + 1 < self.columns {
            self.cursor.column += 1;
            return;
        }
        let last_cell = self.cursor.row + 1 == self.rows;
        if wrap.known().is_none() {
            self.doubt_cursor(Trust::Unknown);
        }
        if wrap.value {
            self.new_line(scroll);
            return;
        }
        if last_cell && scroll.known() != Some(false) {
            // No manual says whether the screen scrolls with wrap off.
            self.doubt(if wrap.known().is_some() {
                Trust::Assumed
            } else {
                Trust::Unknown
            });
        }
        if self.loses_text_past_row_end {
            self.cursor.column = self.columns;
        } else {
            self.step_in_memory(CursorStep::Forward);
        }
    }

    pub(super) fn new_line(&mut self, scroll: Setting<bool>) {
        self.cursor.column = 0;
        if self.cursor.row + 1 < self.rows {
            self.cursor.row += 1;
            return;
        }
        if scroll.value {
            self.cells.copy_within(self.columns.., 0);
            self.origins.copy_within(self.columns.., 0);
            self.blank_from(self.cursor.row * self.columns);
        } else {
            self.cursor.row = 0;
        }
        match scroll.known() {
            None => self.doubt(Trust::Unknown),
            Some(true) => self.doubt(self.cursor_trust),
            Some(false) => {}
        }
    }

    /// A narrow four-row display shows each of its two memory lines as two rows: 1 and 3, then 2 and 4.
    fn is_folded(&self) -> bool {
        self.rows == 4 && self.columns * 2 <= LINE_LENGTH
    }

    fn address(&self, Position { column, row }: Position) -> usize {
        if self.is_folded() {
            row % 2 * LINE_LENGTH + row / 2 * self.columns + column
        } else {
            row * LINE_LENGTH + column
        }
    }

    fn memory_length(&self) -> usize {
        LINE_LENGTH * if self.is_folded() { 2 } else { self.rows }
    }

    fn at_address(&self, address: usize) -> Position {
        let address = address % self.memory_length();
        let (row, column) = (address / LINE_LENGTH, address % LINE_LENGTH);
        if self.is_folded() && column >= self.columns {
            Position {
                column: column - self.columns,
                row: row + 2,
            }
        } else {
            Position { column, row }
        }
    }

    /// Moves the cursor one cell in the order of the controller's memory.
    pub(super) fn step_in_memory(&mut self, step: CursorStep) {
        self.cursor =
            self.at_address(self.address(self.cursor) + step.offset(self.memory_length()));
    }

    /// Moves the cursor one cell, wrapping at the row ends. A cursor that is beyond the display returns to it.
    pub(super) fn step_in_reading_order(&mut self, step: CursorStep) {
        let column = match step {
            CursorStep::Forward => self.cursor.column.min(self.columns - 1),
            CursorStep::Back => self.cursor.column.min(self.columns),
        };
        let cells = self.cells.len();
        let index = (self.cursor.row * self.columns + column + step.offset(cells)) % cells;
        self.cursor = Position {
            column: index % self.columns,
            row: index / self.columns,
        };
    }
}
