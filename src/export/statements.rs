//! Writes the statements that send a frame, and notes what the code needs.

use std::time::Duration;

use super::distinct::Distinct;
use super::language::{Language, list};
use super::python;
use crate::protocol::{Command, Device, Frame, Query};

/// How the code reaches the display.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum DisplayBus {
    Serial,
    /// I2C, through the Arduino's library.
    Wire,
    /// I2C, through a function that the user provides.
    OwnI2c,
}

/// What the template must provide, and what the export must warn of.
#[derive(Default)]
pub struct CodeNotes {
    pub sends_slowly: bool,
    pub changes_baud: bool,
    pub changes_address: bool,
    pub turns_remember_on: bool,
    pub asks_operator: bool,
    pub asks_display: bool,
    /// The names of the steps that write permanent memory.
    pub memory_writers: Distinct,
    /// How the other firmware generation would misread a command. A run asks the display first, but code can't.
    pub risks: Distinct,
}

pub struct Statements {
    pub language: Language,
    bus: DisplayBus,
    write_time: Duration,
    pub notes: CodeNotes,
}

impl Statements {
    pub fn new(language: Language, bus: DisplayBus, write_time: Duration) -> Self {
        Self {
            language,
            bus,
            write_time,
            notes: CodeNotes::default(),
        }
    }

    /// Calls the template's `ask` or `inspect`.
    pub fn ask(&mut self, code: &mut String, function: &str, question: &str) {
        self.notes.asks_operator = true;
        code.push_str(&format!("{function}({})\n", python::string(question)));
    }

    /// `wanted` is the answer in words, and `pattern` is Python's test for it.
    pub fn expect(
        &mut self,
        code: &mut String,
        query: (Query, &[u8]),
        wanted: &str,
        pattern: &str,
    ) {
        let answer = self.query(query);
        let wanted = python::string(wanted);
        code.push_str(&format!("expect({answer}, {pattern}, {wanted})\n"));
    }

    fn query(&mut self, (query, bytes): (Query, &[u8])) -> String {
        self.notes.asks_display = true;
        let subject = python::string(query.subject());
        let length = query.missing(&[]);
        format!("query(port, [{}], {length}, {subject})", list(bytes))
    }

    pub fn send(&mut self, code: &mut String, frame: &Frame, device: &Device) {
        let language = self.language;
        if let Some(guard) = frame.guard {
            let risk = guard.risk();
            code.push_str(&language.comment(&risk));
            self.notes.risks.add(&risk);
        }
        let meaning = frame.describe(device);
        let (piece, pause) = frame.pieces(self.write_time).next().unwrap_or_default();
        if piece.len() < frame.bytes.len() {
            self.notes.sends_slowly = true;
            code.push_str(&language.send_slowly(&frame.bytes, pause, &meaning));
        } else {
            code.push_str(&match frame.query {
                Some(query) if language == Language::Python => {
                    let call = self.query((query, &frame.bytes));
                    format!("{call}  {}", language.comment(&meaning))
                }
                _ => language.send(&frame.bytes, &meaning),
            });
            code.push_str(&language.wait(pause));
        }
        if let Some(command) = frame.command() {
            self.follow(code, command);
        }
    }

    /// Follows a command that changes the baud rate, the I2C address or Remember.
    fn follow(&mut self, code: &mut String, command: &Command) {
        match (self.bus, command) {
            (
                DisplayBus::Serial,
                &(Command::BaudRate(baud @ 1..) | Command::CustomBaudRate(baud)),
            ) => {
                self.notes.changes_baud = true;
                code.push_str(&self.language.set_baud(baud));
            }
            (DisplayBus::Wire, Command::I2cAddress(address)) => {
                code.push_str(&format!("lcd_address = 0x{:02X};\n", address / 2));
            }
            (DisplayBus::OwnI2c, Command::I2cAddress(address)) => {
                self.notes.changes_address = true;
                code.push_str(&format!("lcd_set_address(0x{:02X});\n", address / 2));
            }
            (_, Command::Remember(true)) => self.notes.turns_remember_on = true,
            _ => {}
        }
    }
}
