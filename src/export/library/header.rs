//! The functions of a library's header, and the comment that introduces them.

use super::c_text::quoting;
use super::input::LibraryInput;
use super::trim::RuntimePart;
use crate::protocol::Device;

/// A function of the header.
pub struct Function {
    pub name: String,
    returned: &'static str,
    parameters: &'static str,
    /// For the example.
    arguments: String,
    comment: String,
}

impl Function {
    pub fn new(name: String) -> Self {
        Self {
            name,
            returned: "void",
            parameters: "void",
            arguments: String::new(),
            comment: String::new(),
        }
    }

    pub fn taking(self, parameters: &'static str, arguments: &str) -> Self {
        Self {
            parameters,
            arguments: arguments.to_owned(),
            ..self
        }
    }

    pub fn returning(self, returned: &'static str) -> Self {
        Self { returned, ..self }
    }

    pub fn noting(self, comment: String) -> Self {
        Self {
            comment: format!(" // {comment}"),
            ..self
        }
    }

    pub fn declaration(&self) -> String {
        format!("{} {}({})", self.returned, self.name, self.parameters)
    }

    fn call(&self) -> String {
        format!("{}({})", self.name, self.arguments)
    }
}

/// Empty if there are no functions.
pub fn section(comment: &str, functions: &[Function]) -> String {
    let line = |function: &Function| format!("{};{}\n", function.declaration(), function.comment);
    let lines: String = functions.iter().map(line).collect();
    if lines.is_empty() {
        lines
    } else {
        format!("// {comment}\n{lines}\n")
    }
}

pub fn title(input: &LibraryInput) -> String {
    let Device { model, rom, .. } = input.composer.device;
    let what = match input.name {
        Some(name) => quoting("The screens of ", name),
        None => "// The screens of a script\n".to_owned(),
    };
    format!(
        "{what}// for the {} with the {rom:?} ROM. lcdtune wrote this file: to change it, export the script again.\n",
        model.name
    )
}

pub fn example(
    prefix: &str,
    input: &LibraryInput,
    show: &Function,
    setters: &[Function],
    ram_bytes: usize,
) -> String {
    let with_arguments = setters.iter().filter(|setter| !setter.arguments.is_empty());
    let sets: String = with_arguments
        .take(2)
        .map(|setter| format!("//         {};\n", setter.call()))
        .collect();
    let device = &input.composer.device;
    let send = if input.back_end() == RuntimePart::Expander {
        format!(
            "//         if (count > 0 && !your_i2c_write(0x27, bytes, count)) {{\n\
             //             {prefix}_begin(); // It is drawn afresh once it is back.\n\
             //         }}\n"
        )
    } else if input.back_end() == RuntimePart::Pairs {
        "//         for (size_t at = 0; at < count; at += 2) {\n\
         //             if (bytes[at]) lcd.write(bytes[at + 1]); else lcd.command(bytes[at + 1]);\n\
         //         }\n"
            .to_owned()
    } else if device.model.i2c_only {
        format!(
            "//         for (size_t at = 0; at < count; at++) {{\n\
             //             // The display needs 625 us between bytes. While it is busy it refuses a byte, so try again.\n\
             //             bool is_taken = false;\n\
             //             for (int tries = 0; tries < 1500 && !is_taken; tries++) {{\n\
             //                 is_taken = your_i2c_write(0x{:02X}, bytes[at]);\n\
             //                 your_wait_microseconds(625);\n\
             //             }}\n\
             //         }}\n",
            device.model.traits().i2c_address >> 1
        )
    } else {
        "//         if (count > 0) {\n//             your_write(bytes, count);\n//         }\n"
            .to_owned()
    };
    format!(
        "//\n\
         //     {prefix}_begin();\n\
         //     for (;;) {{\n\
         //         {};\n\
         {sets}\
         //         uint8_t bytes[16];\n\
         //         size_t count = {prefix}_poll(your_milliseconds(), bytes, sizeof bytes);\n\
         {send}\
         //     }}\n\
         //\n\
         // It takes up to {ram_bytes} bytes of RAM. Call all its functions from one thread, and none from an interrupt.",
        show.call(),
    )
}
