//! From connecting to a display that starts as it was tuned.

use std::sync::{Arc, Mutex};

use lcdtune::VirtualDisplay;

use super::*;
use crate::support::terminal::Terminal;

/// A display behind a port, which the test can switch off and on.
fn unit(model: &str) -> (Terminal, Arc<Mutex<VirtualDisplay>>) {
    let display = Arc::new(Mutex::new(VirtualDisplay::new(model).unwrap()));
    let behind = display.clone();
    (
        Terminal::with(move |bytes| behind.lock().unwrap().feed(bytes)),
        display,
    )
}

/// Detects, types, tunes, switches an output and draws, and ends in Save settings with the screen ticked.
fn tune(terminal: &Terminal, model: &str) -> TestWindow {
    let mut window = TestWindow::open(&[]);
    window
        .click("Port: *")
        .enter("Port name", &terminal.name)
        .click("Detect");
    if model.starts_with("MOU") {
        window
            .see("Which type and size")
            .click(&format!("Use {model}"));
    }
    window
        .see("Answering")
        .see(&format!("Model: {model}"))
        .see("Dim cells are unknown");
    window
        .keys(Modifiers::COMMAND, &[Key::G])
        .type_text("Hi")
        .see("Hi|");
    window
        .click("Contrast, light panel")
        .enter("Contrast value", "160")
        .click("Output 1 is unknown");
    window.click("Characters panel").paint_row(0.0).see("Hi₀|");
    let screen = if model == "LCD2041" {
        "Screen \"Hi₀\"*"
    } else {
        "Start-up screen \"Hi₀\"*"
    };
    window
        .click("Save settings panel")
        .see("Contrast 160")
        .see("Output 1 on")
        .click(screen);
    window
}

#[test]
fn what_was_tuned_is_stored_and_locked_and_shows_after_a_power_cycle() {
    const GLYPH: &[u8] = b"\xFE\xC2\x00\x1F\0\0\0\0\0\0\0";
    for (model, has_lock) in [
        ("MOS-AL-202A", false),
        ("XBoard-LCD-20x4", false),
        ("MOU-AL-162", true),
        ("DevDevil-204", true),
    ] {
        let (terminal, display) = unit(model);
        let mut window = tune(&terminal, model);
        if has_lock {
            window.clicks(&["Then lock the settings", "Save to the display", "Send"]);
        } else {
            window.click("Save to the display");
        }
        window.see("The settings are sent").see("Remember is off");
        assert!(!window.has("no answer"), "{:?}", window.texts());

        let sent = terminal.received();
        let end: &[u8] = if has_lock {
            b"\xFE\x93\x00\xFE\xCB\xF5\xA0\x10"
        } else {
            b"\xFE\x93\x00"
        };
        assert!(sent.ends_with(end), "{model}: {sent:02X?}");
        let saves = [b"\xFE\x91\xA0\xFE\xC3\x01\x01", GLYPH, b"\xFE\x40Hi\0 "].concat();
        assert!(
            sent.windows(saves.len()).any(|part| part == saves),
            "{model}: {sent:02X?}"
        );
        let mut display = display.lock().unwrap();
        display.power_cycle();
        assert_eq!(display.text()[0].trim_end(), "Hi\0", "{model}");
        assert!(
            display.outputs()[0] && display.dots()[0].starts_with("#...#..#..#####"),
            "{model}"
        );

        window
            .click("Add to the script")
            .see("Save contrast 160")
            .see("Problems (0)");
        assert_eq!(window.steps().len(), if has_lock { 7 } else { 5 });
    }
}

#[test]
fn a_model_that_stores_nothing_gets_a_script_and_no_alarm() {
    let (terminal, _) = unit("LCD2041");
    let mut window = tune(&terminal, "LCD2041");
    window
        .see("can't store anything")
        .click("Add to the script")
        .see("4 Screen")
        .see("Problems (0)");
    assert_eq!(window.steps()[..2], ["1 Contrast 160", "2 Output on 1"]);
    for alarm in ["Warning", "no answer", "would misread"] {
        assert!(!window.has(alarm), "{alarm}: {:?}", window.texts());
    }
}

#[test]
fn a_setting_with_no_save_command_is_stored_under_remember_and_a_lock_comes_back() {
    let mut window = TestWindow::open(&[]);
    window
        .clicks(&["Cursor panel", "Underline: On", "Text panel"])
        .fill("Screen row 4", &"x".repeat(20));
    window
        .clicks(&["Lock is none", "Lock permanently", "Send"])
        .see("Lock is settings");
    window
        .clicks(&["Save settings panel", "Add to the script"])
        .see("5 Save data lock");
    // The screen turned auto scroll off by itself, so that is not saved.
    assert_eq!(
        window.steps(),
        [
            "1 Data lock none",
            "2 Remember on",
            "3 Underline on",
            "4 Remember off",
            "5 Save data lock settings"
        ]
    );
    window
        .clicks(&["Save to the display", "Send"])
        .see("The settings are sent");
    window
        .click("Cycle the power")
        .see("Underline now: on")
        .see("Auto scroll now: on");
    window.see("Lock is settings").see("Remember is off");
}

#[test]
fn the_identity_is_what_detect_found() {
    let (terminal, _) = unit("DevDevil-204");
    let mut window = TestWindow::open(&["--port", &terminal.name, "--baud", "38400"]);
    window
        .see("Answering")
        .clicks(&["Detect", "Identity, baud rate panel"]);
    window
        .see("Module type: 0x19 (DevDevil-204)")
        .see("Version: 5.7");
    assert!(!window.has("19200"), "{:?}", window.texts());
}

#[test]
fn no_button_moves_when_detect_lists_many_models() {
    let (terminal, _) = unit("MOU-AL-162");
    let mut window = TestWindow::open(&["--port", &terminal.name]);
    let before = window.see("Answering").click("Detect").rect("Cancel");
    assert_eq!(window.see("Which type and size").rect("Close"), before);
    assert_eq!(
        window
            .texts()
            .iter()
            .filter(|text| text.starts_with("Use MO"))
            .count(),
        15
    );
}
