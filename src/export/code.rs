//! A program as a C function, as an Arduino sketch or as a Python program.

use super::language::Language;
use super::listing::{CodeListing, list};
use super::refusal::refusal;
use super::statements::{DisplayBus, Statements};
use super::{Export, Options, template};
use crate::lint::Diagnostic;
use crate::protocol::Model;
use crate::script::Program;

const MAX_PYTHON_NESTING: u8 = 19;

const AWAIT_BRIDGE: &str = r#"        display.timeout = 0.25
        for _ in range(12):  # An Uno restarts when its port opens.
            display.write(b"\xfe\x37")
            if display.read(1):
                break
        run(display)
"#;

pub fn c(program: &Program, options: &Options) -> Result<Export, Diagnostic> {
    let model = program.device.model;
    let bus = if model.i2c_only {
        DisplayBus::OwnI2c
    } else {
        DisplayBus::Serial
    };
    let listing = list(
        program,
        Statements::new(Language::C, bus, options.write_time),
    )?;
    let mut template = heading(Language::C, model);
    if bus == DisplayBus::OwnI2c {
        template += "// The display needs 625 us between bytes, and does not acknowledge while it is busy.\n";
    }
    template += include_str!("templates/script.c");
    let mut export = finish(&template, Language::C, &listing);
    export.warnings.extend(talks_to_bridge(model));
    Ok(export)
}

fn talks_to_bridge(model: &Model) -> Option<String> {
    let warning = "This code talks to a bridge on a second board. To drive the module itself, export to library.";
    model.is_plain_module().then(|| warning.to_owned())
}

pub fn arduino(program: &Program, options: &Options) -> Result<Export, Diagnostic> {
    let model = program.device.model;
    let (bus, port) = if model.i2c_only {
        let address = format!("0x{:02X}", model.traits().i2c_address / 2);
        let port = include_str!("templates/wire.ino").replace("0x28", &address);
        (DisplayBus::Wire, port)
    } else {
        (
            DisplayBus::Serial,
            with_baud(include_str!("templates/serial.ino"), model),
        )
    };
    let start_ms = model.start_time().as_millis();
    let sketch =
        include_str!("templates/sketch.ino").replace("delay(500)", &format!("delay({start_ms})"));
    let template = [heading(Language::C, model), port, sketch].join("\n");

    let listing = list(
        program,
        Statements::new(Language::C, bus, options.write_time),
    )?;
    let mut export = finish(&template, Language::C, &listing);
    export.warnings.extend(talks_to_bridge(model));
    if let Some(steps) = listing.notes.memory_writers.joined(", ") {
        export.warnings.push(format!(
            "The sketch writes permanent memory every time the board starts ({steps}), and that lasts about \
             100,000 writes. Send those steps once, and leave them out of the sketch."
        ));
    }
    Ok(export)
}

pub fn python(program: &Program, options: &Options) -> Result<Export, Diagnostic> {
    let model = program.device.model;
    let steps = &program.script.steps;
    if let Some(step) = steps
        .iter()
        .position(|step| step.depth > MAX_PYTHON_NESTING)
    {
        let message = format!(
            "Python can't nest loops more than {MAX_PYTHON_NESTING} deep. Flatten them, or export to c."
        );
        return Err(refusal(step, message));
    }
    let listing = list(
        program,
        Statements::new(Language::Python, DisplayBus::Serial, options.write_time),
    )?;
    let mut template =
        heading(Language::Python, model) + &with_baud(include_str!("templates/script.py"), model);
    if model.needs_bridge() {
        template = template.replace("        run(display)\n", AWAIT_BRIDGE);
    }
    let mut export = finish(&template, Language::Python, &listing);
    if model.needs_bridge() {
        export.warnings.push(format!(
            "This program opens a serial port, so the {} needs a bridge. `lcdtune bridge` writes one.",
            model.name
        ));
    }
    Ok(export)
}

fn heading(language: Language, model: &Model) -> String {
    let wiring = if model.i2c_only {
        let address = model.traits().i2c_address;
        format!(
            "on I2C at 0x{address:02X} (0x{:02X} in 7 bits)",
            address / 2
        )
    } else {
        format!("at {} baud, 8N1", model.default_baud())
    };
    language.comment(&format!(
        "Exported by lcdtune for the {}, {wiring}.",
        model.name
    ))
}

fn with_baud(template: &str, model: &Model) -> String {
    template.replace("19200", &model.default_baud().to_string())
}

fn finish(template: &str, language: Language, listing: &CodeListing) -> Export {
    Export {
        bytes: template::fill(template, language, listing).into_bytes(),
        warnings: listing.notes.risks.joined(" ").into_iter().collect(),
    }
}
