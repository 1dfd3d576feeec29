//! What text, control characters and the drawing commands put on the screen.

use super::controller::shown_as;
use super::screen::CursorStep;
use super::{Cell, Emulator, Position, Screen, Trust, shapes};
use crate::protocol::{Command, Direction, Glyph, Lock, Quirk};

/// The cell that a command names, counting from 1.
fn place(column: u32, row: u32) -> Position {
    Position {
        column: column as usize - 1,
        row: row as usize - 1,
    }
}

impl Emulator {
    pub(super) fn print(&mut self, code: u8) {
        if self.is_locked(Lock::Text) {
            return;
        }
        let return_ends_row = self.traits().has_quirk(Quirk::ReturnEndsRow);
        let scroll = self.settings.scroll;
        match code {
            0x08 => {
                self.step_cursor(CursorStep::Back);
                self.screen.overwrite(b' ');
            }
            0x0A if return_ends_row => {}
            0x0A => self.screen.new_line(scroll),
            0x0C if !return_ends_row => self.screen.clear(),
            0x0D if return_ends_row => {
                for column in self.screen.cursor.column..self.device().columns as usize {
                    self.screen.cursor.column = column;
                    self.screen.overwrite(b' ');
                }
                self.screen.new_line(scroll);
            }
            0x0D => self.screen.cursor.column = 0,
            _ => {
                let code = if self.device().model.is_plain_module() {
                    shown_as(code)
                } else {
                    code
                };
                self.screen.print(code, self.settings.wrap, scroll);
                return;
            }
        }
        // The manuals only name the control characters.
        self.screen.doubt(Trust::Assumed);
    }

    /// Applies a command to the screen, if it draws anything. The values must be in range.
    pub(super) fn draw(&mut self, command: &Command) {
        match *command {
            Command::Clear => self.screen.clear(),
            Command::Home => self.screen.move_to(Position::default()),
            Command::MoveTo { column, row } => self.screen.move_to(place(column, row)),
            Command::CursorLeft => self.step_cursor(CursorStep::Back),
            Command::CursorRight => self.step_cursor(CursorStep::Forward),
            Command::DisplaySize { .. } => {
                self.screen = Screen::new(self.device());
                self.screen.clear();
                self.screen.doubt(Trust::Assumed);
            }
            Command::HorizontalBar {
                column,
                row,
                direction,
                length,
            } => {
                self.horizontal_bar(place(column, row), direction, length as usize);
            }
            Command::VerticalBar { column, height } => {
                for (level, row) in (1..=self.device().rows).rev().enumerate() {
                    let code = shapes::bar_piece(height as usize, level, Glyph::HEIGHT);
                    self.put_piece(place(column, row), code, Direction::Right);
                }
            }
            Command::MediumDigit { row, column, digit } => {
                for (code, row) in shapes::MEDIUM_DIGITS[digit as usize].into_iter().zip(row..) {
                    if row > 0 {
                        self.put_piece(place(column, row), code, Direction::Right);
                    }
                }
            }
            Command::LargeDigit { column, digit } => {
                for (right, down, code) in shapes::large_digit(digit as usize) {
                    self.put_piece(place(column + right, 1 + down), code, Direction::Right);
                }
                self.screen.move_to(place(column + 2, 4));
                self.screen.doubt_cursor(Trust::Assumed);
            }
            _ => {}
        }
    }

    /// The firmware counts in bytes, so column 0 is the 256th.
    pub(super) fn move_past_the_edge(&mut self, column: u8, row: u8) {
        let (width, height) = (self.device().columns as usize, self.device().rows as usize);
        let column = usize::from(column.wrapping_sub(1));
        let row = row.wrapping_sub(1).wrapping_add((column / width) as u8);
        self.screen.move_to(Position {
            column: column % width,
            row: usize::from(row) % height,
        });
    }

    fn step_cursor(&mut self, step: CursorStep) {
        let wrap = self.settings.wrap;
        let row = self.screen.cursor.row;
        let obeys_wrap = self.traits().cursor_obeys_wrap;
        if obeys_wrap && !wrap.value {
            self.screen.step_in_memory(step);
        } else {
            self.screen.step_in_reading_order(step);
        }
        if obeys_wrap && wrap.known().is_none() && self.screen.cursor.row != row {
            self.screen.doubt_cursor(Trust::Unknown);
        }
    }

    /// Draws one piece of a bar or digit. We can only guess which glyph the firmware uses, and where it
    /// leaves the cursor.
    fn put_piece(&mut self, position: Position, code: u8, facing: Direction) {
        let piece = Cell {
            code,
            trust: Trust::Assumed,
            mirrored: facing == Direction::Left,
        };
        self.screen.put(position, piece);
        self.screen.doubt_cursor(Trust::Assumed);
    }

    fn horizontal_bar(&mut self, start: Position, direction: Direction, length: usize) {
        let columns: Vec<usize> = match direction {
            Direction::Left => (0..=start.column).rev().collect(),
            Direction::Right => (start.column..self.device().columns as usize).collect(),
        };
        for (along, column) in columns.into_iter().enumerate() {
            let code = shapes::bar_piece(length, along, Glyph::WIDTH);
            self.put_piece(Position { column, ..start }, code, direction);
        }
    }
}
