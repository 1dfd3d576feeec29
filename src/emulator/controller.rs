//! A bare HD44780, for a display that is fed the bytes of its backpack.

use super::{Cell, Emulator, GlyphSet, Position, Slot, Trust};
use crate::protocol::backpack::{Instruction, LINE_LENGTH, SECOND_LINE, Transfer};
use crate::protocol::{Device, Glyph};

const GLYPH_MEMORY: u8 = 64;
const SCREEN_MEMORY: u8 = 2 * LINE_LENGTH;

#[derive(Clone, Debug)]
pub struct Controller {
    /// Each code with the offset of the bytes that wrote it. The second line follows the first.
    cells: [(u8, Option<u64>); SCREEN_MEMORY as usize],
    glyphs: [[u8; Glyph::HEIGHT]; Glyph::SLOTS],
    address: u8,
    pub is_in_glyphs: bool,
    increments: bool,
    shifts: bool,
    /// How far the display has been shifted to the left.
    pub shift: u8,
    pub is_on: bool,
    cursors: (bool, bool),
    has_two_lines: bool,
}

impl Default for Controller {
    fn default() -> Self {
        Self {
            cells: [(b' ', None); SCREEN_MEMORY as usize],
            glyphs: Default::default(),
            address: 0,
            is_in_glyphs: false,
            increments: true,
            shifts: false,
            shift: 0,
            is_on: false,
            cursors: (false, false),
            has_two_lines: false,
        }
    }
}

/// Codes 08 to 0F show the same glyphs as 00 to 07.
pub(super) fn shown_as(code: u8) -> u8 {
    if code < 0x10 { code % 8 } else { code }
}

fn step(place: u8, is_forward: bool, ring: u8) -> u8 {
    (place % ring + if is_forward { 1 } else { ring - 1 }) % ring
}

impl Controller {
    fn take(&mut self, transfer: Transfer, offset: u64) {
        match transfer {
            Transfer::Instruction(instruction) => self.obey(instruction),
            Transfer::Data(code) if self.is_in_glyphs => {
                self.glyphs.as_flattened_mut()[usize::from(self.address)] = code;
                self.move_cursor(self.increments);
            }
            Transfer::Data(code) => {
                if let Some(index) = self.index() {
                    self.cells[usize::from(index)] = (code, Some(offset));
                }
                self.move_cursor(self.increments);
                if self.shifts {
                    self.shift = step(self.shift, self.increments, SCREEN_MEMORY);
                }
            }
            Transfer::Read { is_data: true } => self.move_cursor(self.increments),
            Transfer::Read { is_data: false } => {}
        }
    }

    fn obey(&mut self, instruction: Instruction) {
        match instruction {
            Instruction::Nothing => {}
            Instruction::Clear => {
                self.cells.fill((b' ', None));
                self.increments = true;
                self.obey(Instruction::Home);
            }
            Instruction::Home => (self.address, self.is_in_glyphs, self.shift) = (0, false, 0),
            Instruction::EntryMode { increments, shifts } => {
                (self.increments, self.shifts) = (increments, shifts)
            }
            Instruction::Display {
                is_on,
                underline,
                block,
            } => (self.is_on, self.cursors) = (is_on, (underline, block)),
            Instruction::Shift {
                display: true,
                right,
            } => self.shift = step(self.shift, !right, SCREEN_MEMORY),
            Instruction::Shift {
                display: false,
                right,
            } => self.move_cursor(right),
            Instruction::Function { two_lines, .. } => self.has_two_lines = two_lines,
            Instruction::GlyphAddress(address) => {
                (self.address, self.is_in_glyphs) = (address, true)
            }
            Instruction::ScreenAddress(address) => {
                (self.address, self.is_in_glyphs) = (address, false)
            }
        }
    }

    /// The cursor's place in `cells`. Some addresses have no memory.
    fn index(&self) -> Option<u8> {
        let (line, place) = (self.address / SECOND_LINE, self.address % SECOND_LINE);
        match self.has_two_lines {
            _ if self.is_in_glyphs => None,
            true => (place < LINE_LENGTH).then_some(line * LINE_LENGTH + place),
            false => (self.address < SCREEN_MEMORY).then_some(self.address),
        }
    }

    fn move_cursor(&mut self, is_forward: bool) {
        self.address = match self
            .index()
            .map(|index| step(index, is_forward, SCREEN_MEMORY))
        {
            Some(index) if self.has_two_lines => {
                index / LINE_LENGTH * SECOND_LINE + index % LINE_LENGTH
            }
            Some(index) => index,
            None if self.is_in_glyphs => step(self.address, is_forward, GLYPH_MEMORY),
            None => step(self.address, is_forward, 2 * SECOND_LINE),
        };
    }

    /// The place in `cells` that a cell of the display shows. With one line, rows 2 and 4 show none.
    fn index_at(&self, Position { column, row }: Position, device: &Device) -> Option<u8> {
        let address = device.address_of(column, row);
        let (line, place) = (address / SECOND_LINE, address % SECOND_LINE + self.shift);
        match self.has_two_lines {
            true => Some(line * LINE_LENGTH + place % LINE_LENGTH),
            false => (line == 0).then_some(place % SCREEN_MEMORY),
        }
    }
}

impl Emulator {
    /// `None` unless the bytes are those of a backpack.
    pub fn controller(&self) -> Option<&Controller> {
        self.controller.as_deref()
    }

    /// Whether the controller's next data byte would land on a cell of the display.
    pub fn writes_in_view(&self) -> bool {
        self.screen.cell(self.screen.cursor).is_some()
    }

    pub(super) fn take_transfer(&mut self, transfer: Option<Transfer>, offset: u64) {
        let device = *self.device();
        let Some(controller) = &mut self.controller else {
            return;
        };
        transfer
            .into_iter()
            .for_each(|transfer| controller.take(transfer, offset));
        self.screen.cursor = Position {
            column: device.columns as usize,
            row: 0,
        };
        for position in self.screen.positions() {
            let index = controller.index_at(position, &device);
            if index.is_some() && index == controller.index() {
                self.screen.cursor = position;
            }
            let shown = index.filter(|_| controller.is_on);
            let (code, origin) =
                shown.map_or((b' ', None), |index| controller.cells[usize::from(index)]);

            self.screen.draw_as(origin);
            self.screen
                .put(position, Cell::new(shown_as(code), Trust::Known));
        }
        for (slot, rows) in self.slots.iter_mut().zip(controller.glyphs) {
            slot.value = Slot {
                glyph: Glyph::new(rows),
                set: GlyphSet::Own,
            };
        }
        let (underline, block) = controller.cursors;
        self.settings.underline.value = underline && controller.is_on;
        self.settings.block.value = block && controller.is_on;
        self.settings.backlight.value = self.decoder.pins().is_lit().then_some(0);
    }
}
