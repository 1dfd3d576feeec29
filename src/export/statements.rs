//! The statements that send a frame, and what is learnt about the code while they are written.

use std::time::Duration;

use super::distinct::Distinct;
use super::language::Language;
use crate::protocol::{Command, Device, Frame};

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
    /// The names of the steps that code can't hold.
    pub left_out: Distinct,
    /// The names of the steps that write permanent memory.
    pub memory_writers: Distinct,
    /// What other firmware would make of a command. A run asks the display first, and code can't.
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

    /// Marks the place of something that code can't hold.
    pub fn leave_out(&mut self, code: &mut String, name: &str, detail: &str) {
        self.notes.left_out.add(name);
        code.push_str(&self.language.comment(&format!("Not done here: {detail}")));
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
            code.push_str(&language.send(&frame.bytes, &meaning));
            code.push_str(&language.wait(pause));
        }
        if let Some(command) = frame.command() {
            self.follow(code, command);
        }
    }

    /// Keeps up with a command that changes how the display is reached.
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
                let detail = format!("going on at the 7-bit address 0x{:02X}", address / 2);
                self.leave_out(code, "the change to a new I2C address", &detail);
            }
            _ => {}
        }
    }
}
