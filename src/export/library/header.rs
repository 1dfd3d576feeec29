//! The functions of a library's header, and the comment that introduces them.

use super::LibraryError;
use super::c_text::quoting;
use super::input::LibraryInput;
use super::names::Identifiers;
use super::variables::{ValueKind, Variable};
use crate::base::count;
use crate::protocol::Device;

/// A function of the header.
pub struct Function {
    pub name: String,
    pub declaration: String,
    comment: String,
    /// A call for the example.
    call: String,
}

pub fn show(screen: &str, names: &mut Identifiers) -> Result<Function, LibraryError> {
    let name = names.public("show", screen, "")?;
    Ok(Function {
        declaration: format!("void {name}(void)"),
        comment: String::new(),
        call: format!("{name}()"),
        name,
    })
}

pub fn setter(variable: &Variable, names: &mut Identifiers) -> Result<Function, LibraryError> {
    let unit = 10_u32.pow(variable.decimals());
    let suffix = if unit > 1 {
        format!("_x{unit}")
    } else {
        String::new()
    };
    let name = names.public("set", &variable.name, &suffix)?;
    let (parameter, argument, comment) = match variable.kind {
        ValueKind::Text => {
            let kept = count(variable.kept_lengths().max().unwrap_or(0), "character");
            (
                "const char *utf8",
                "\"12\"".to_owned(),
                format!(" // It copies up to {kept}."),
            )
        }
        ValueKind::Number { start, .. } => {
            let comment = if unit > 1 {
                format!(" // {unit} stands for 1.")
            } else {
                String::new()
            };
            ("int32_t value", start.unwrap_or(0).to_string(), comment)
        }
    };
    Ok(Function {
        declaration: format!("void {name}({parameter})"),
        comment,
        call: format!("{name}({argument})"),
        name,
    })
}

pub fn declarations(shows: &[Function], setters: &[Function]) -> String {
    let list = |functions: &[Function]| -> String {
        let line = |function: &Function| format!("{};{}\n", function.declaration, function.comment);
        functions.iter().map(line).collect()
    };
    let mut text = format!(
        "// The screens. Choosing the one that is up changes nothing.\n{}",
        list(shows)
    );
    if !setters.is_empty() {
        text += "\n// The values. Only the latest are drawn. What a number, a bar or big digits show is blank until it is set.\n";
        text += &list(setters);
    }
    text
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

pub fn example(prefix: &str, show: &Function, setters: &[Function], ram_bytes: usize) -> String {
    let set = |setter: &Function| format!("//         {};\n", setter.call);
    format!(
        "//\n\
         //     {prefix}_begin();\n\
         //     {};\n\
         //     for (;;) {{\n\
         {}\
         //         uint8_t bytes[16];\n\
         //         size_t count = {prefix}_poll(your_milliseconds(), bytes, sizeof bytes);\n\
         //         your_write(bytes, count);\n\
         //     }}\n\
         //\n\
         // It takes about {ram_bytes} bytes of RAM. Call all its functions from one thread, and none from an interrupt.",
        show.call,
        setters.iter().take(2).map(set).collect::<String>(),
    )
}
