//! Formats statements in C and Python. Each is returned as whole lines, without indentation.

use std::time::Duration;

use crate::script::Passes;

/// A sketch is written in C too.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Language {
    C,
    Python,
}

impl Language {
    /// Text from a script can't break out of the comment. Line ends are escaped, and the comment never ends in a
    /// backslash, because such text is always in quotes or brackets.
    pub fn comment(self, text: &str) -> String {
        let mut escaped = String::new();
        for character in text.chars() {
            match character {
                '"' | '\'' | '\\' => escaped.push(character),
                _ => escaped.extend(character.escape_debug()),
            }
        }
        // A compiler warns about trigraphs ("??" and a third character), even in a comment.
        let escaped = escaped.replace("??", "? ? ").replace("*/", "* /");
        match self {
            Self::C => format!("// {escaped}\n"),
            Self::Python => format!("# {escaped}\n"),
        }
    }

    pub fn send(self, bytes: &[u8], meaning: &str) -> String {
        let bytes = list(bytes);
        let comment = self.comment(meaning);
        match self {
            Self::C => format!("LCD_SEND({bytes}); {comment}"),
            Self::Python => format!("send(port, [{bytes}])  {comment}"),
        }
    }

    /// With a pause after each byte.
    pub fn send_slowly(self, bytes: &[u8], pause: Duration, meaning: &str) -> String {
        let bytes = list(bytes);
        let comment = self.comment(meaning);
        match self {
            Self::C => format!("LCD_SEND_SLOWLY({}, {bytes}); {comment}", pause.as_millis()),
            Self::Python => format!("send(port, [{bytes}], {})  {comment}", pause.as_secs_f64()),
        }
    }

    pub fn wait(self, time: Duration) -> String {
        let ms = time.as_millis();
        match self {
            _ if ms == 0 => String::new(),
            Self::C => format!("lcd_delay_ms({ms});\n"),
            Self::Python => format!("time.sleep({})\n", ms as f64 / 1000.0),
        }
    }

    pub fn set_baud(self, baud: u32) -> String {
        match self {
            Self::C => format!("lcd_set_baud({baud});\n"),
            Self::Python => format!("port.baudrate = {baud}\n"),
        }
    }

    /// Adds a loop to `code`. `level` keeps the counters of nested loops apart.
    pub fn add_loop(self, code: &mut String, passes: Passes, level: usize, body: &str) {
        code.push_str(&match (self, passes) {
            (Self::C, Passes::Times(times)) => {
                let pass = format!("pass{level}");
                format!("for (uint32_t {pass} = 0; {pass} < {times}UL; {pass}++) {{\n")
            }
            (Self::C, Passes::Endless) => "for (;;) {\n".to_owned(),
            (Self::Python, Passes::Times(times)) => format!("for _ in range({times}):\n"),
            (Self::Python, Passes::Endless) => "while True:\n".to_owned(),
        });
        self.add_body(code, body);
        if self == Self::C {
            code.push_str("}\n");
        }
    }

    /// Adds the body of a loop or a function to `code`, indented.
    pub fn add_body(self, code: &mut String, body: &str) {
        for line in body.lines() {
            code.extend(["    ", line, "\n"]);
        }
        if self == Self::Python && body.lines().all(|line| line.starts_with('#')) {
            code.push_str("    pass\n");
        }
    }
}

/// `0xFE, 0x58`.
pub fn list(bytes: &[u8]) -> String {
    let numbers: Vec<_> = bytes.iter().map(|byte| format!("0x{byte:02X}")).collect();
    numbers.join(", ")
}
