//! Whole jobs in the panels, on the virtual display.

use eframe::egui::Event;

use super::*;

#[test]
fn a_logo_goes_on_the_start_up_screen_and_outlasts_a_lock_and_a_power_cycle() {
    let mut window = TestWindow::open(&[]);
    window
        .clicks(&["Clear", "Characters panel"])
        .enter("Cells across", "3")
        .enter("Cells down", "2")
        .paint_row(0.0)
        .paint_row(1.0);
    window.shows("₀₁₂|₃₄₅||");
    let cell = window.point("Display", 0.24, 0.17);
    window
        .click_at(cell, Modifiers::NONE)
        .type_text("Wave")
        .key(Key::ArrowDown)
        .type_text("Workz")
        .key(Key::Backspace)
        .type_text("s");
    let screen = "₀₁₂ Wave|₃₄₅     Works||";
    window
        .shows(screen)
        .clicks(&["Start-up screen panel", "Use the current screen"])
        .see("6 glyphs")
        .click("Store")
        .see("The start-up screen is sent");
    window
        .clicks(&[
            "Remember and lock panel",
            "Lock permanently",
            "Send",
            "Characters panel",
            "Clear the drawing",
            "Text panel",
            "Clear",
        ])
        .shows("|||");
    window
        .clicks(&["Switch the display off", "Switch the display on"])
        .shows(screen)
        .see("Lock is settings")
        .see("8 memory writes");
    window.clicks(&["Copy or save the screen", "Copy the screen as", "Hex"]);
    let bytes = window.copied();
    assert!(
        bytes.contains("FE 4E 02 1F 00 00 00 00 00 00 00\nFE 4E 03 00 00 00 00 00 00 00 1F"),
        "{bytes}"
    );
}

#[test]
fn a_product_screen_is_mocked_up_and_copied_as_c() {
    let mut window = TestWindow::open(&[]);
    window
        .clicks(&["Record", "Clear"])
        .fill("Screen row 1", "41.7")
        .clicks(&["Pick a character for the screen", "Character °"])
        .type_text("C");
    window
        .clicks(&["Align row 1 right", "Bars, digits panel"])
        .enter("Bar 2 value", "43")
        .click("Text panel")
        .fill("Screen row 3", "Flow");
    window
        .shows("              41.7°C|₄₄₄₄₄₄₄₄₂|Flow|")
        .clicks(&["Script", "Copy the script as", "C"]);
    let code = window.copied();
    for line in [
        "0x34, 0x31, 0x2E, 0x37, 0xDF, 0x43",
        "LCD_SEND(0xFE, 0x68); // Init",
        "LCD_SEND(0xFE, 0x7C, 0x01, 0x02, 0x00, 0x2B);",
    ] {
        assert_eq!(code.matches(line).count(), 1, "{line} in {code}");
    }
}

#[test]
fn a_recorded_screen_can_be_kept_before_the_next_is_typed() {
    let mut window = TestWindow::open(&["--model", "LCD0821"]);
    window
        .click("Record")
        .fill("Screen row 1", "one")
        .shows("one|")
        .click("Start a new screen")
        .fill("Screen row 1", "two")
        .shows("two|");
    let steps = window.steps();
    assert_eq!(steps.len(), 2, "{steps:?}");
    assert!(steps[0].contains("one"), "{steps:?}");
    assert!(steps[1].contains("two"), "{steps:?}");
}

#[test]
fn the_grid_sends_as_it_is_typed_or_on_enter() {
    let mut window = TestWindow::open(&["--model", "LCD0821"]);
    window
        .fill("Screen row 1", "one")
        .shows("one|")
        .key(Key::Enter)
        .type_text("two")
        .shows("one|two");
    window
        .click("Send as I type")
        .fill("Screen row 1", "three")
        .frames(5)
        .shows("one|two")
        .key(Key::Enter)
        .shows("three|two");
}

#[test]
fn bars_warn_before_they_replace_glyphs_and_numbers_are_typed() {
    let mut window = TestWindow::open(&[]);
    window
        .clicks(&[
            "Clear",
            "Characters panel",
            "Heart",
            "Bars, digits panel",
            "Kind: Vertical",
        ])
        .see("now hold your glyphs")
        .click("Replace them");
    let top_left = window.point("Bar heights", 0.02, 0.01);
    window
        .drag(&[top_left, top_left])
        .shows("₇|₇|₇|₇")
        .clicks(&[
            "Text panel",
            "Clear",
            "Bars, digits panel",
            "Kind: Medium digits",
        ]);
    window
        .fill("Number", "1.1")
        .shows("₁ ₁|₁.₁||")
        .fill("Number", "1")
        .shows("₁|₁||");
    window
        .fill("Number", &"1".repeat(21))
        .see("takes 21 columns");
}

#[test]
fn a_probe_is_read_below_zero_and_a_bad_crc_is_flagged() {
    let mut window = TestWindow::open(&[]);
    window
        .clicks(&["Keys, probes panel", "Key M"])
        .see("Not seen yet: A B C D E F G H I J K L N");
    window
        .click("Inputs: Temperatures")
        .enter("Virtual temperature", "-10.25")
        .click("Read the temperatures")
        .see("-10.25 °C");
    window
        .clicks(&["Noisy", "Read the temperatures"])
        .see("Error: bad CRC")
        .see("1 error");
}

#[test]
fn russian_and_a_backslash_are_drawn_unless_the_rom_has_them() {
    let mut window = TestWindow::open(&[]);
    window
        .click("Clear")
        .enter("Text to send", "Привет")
        .see("00 70 01 02 65 03");
    window
        .click("Clear")
        .enter("Text to send", "${C}:\\")
        .shows("${C}:\\|||");
    window
        .clicks(&["ROM: *", "Cyrillic ROM"])
        .click("Clear")
        .enter("Text to send", "Привет");
    // Two of its letters are Latin look-alikes.
    window.shows("Пpивeт|||").see("A8 70 B8 B3 65 BF");
}

#[test]
fn bad_input_to_the_studio_gets_a_message_and_leaves_the_drawing() {
    let mut window = TestWindow::open(&[]);
    let drawing = |window: &mut TestWindow| window.clicks(&["Copy as…", "Decimal list"]).copied();
    window.click("Characters panel").event(Event::Paste(
        "byte up[8] = { B00100, B01110, B10101, 4, 4, 4, 4, 0 };".into(),
    ));
    window
        .event(Event::Paste("no glyph at all".into()))
        .see("holds no glyph")
        .enter("Cells across", "5")
        .enter("Cells down", "2")
        .see("takes 10 glyphs");
    window
        .click("Slot 4")
        .see("ninth glyph")
        .click("Undo in the drawing");
    std::fs::write(window.path("logo.png"), "not one").unwrap();
    let picture = window.path("logo.png");
    window
        .click("Import PNG…")
        .enter_path(&picture)
        .see("not a PNG");
    assert_eq!(drawing(&mut window), "4,14,21,4,4,4,4,0");

    assert_eq!(
        drawing(window.clicks(&["Shift right", "Mirror top to bottom", "Invert"])),
        "31,29,29,29,29,5,24,29"
    );
    assert_eq!(
        drawing(window.keys(Modifiers::COMMAND, &[Key::Z, Key::Z, Key::Z])),
        "4,14,21,4,4,4,4,0"
    );
    let dots: Vec<u8> = (0..40)
        .map(|dot| if dot % 5 == 0 { 0 } else { 255 })
        .collect();
    png::Encoder::new(std::fs::File::create(&picture).unwrap(), 5, 8)
        .write_header()
        .unwrap()
        .write_image_data(&dots)
        .unwrap();
    window
        .click("Import PNG…")
        .enter_path(&picture)
        .see("FE 4E 00 10 10 10 10 10 10 10 10");
}

#[test]
fn only_what_the_model_has_is_offered() {
    let mut window = TestWindow::open(&["--model", "VFD2041"]);
    window
        .click("Contrast, light panel")
        .enter("Brightness value", "25")
        .see("FE 59 03");
    assert!(!window.has("Contrast value") && !window.has("Save brightness"));
    window
        .click("Start-up screen panel")
        .see("can't store a start-up screen")
        .click("Remember and lock panel")
        .see("has no Remember");
    window
        .choose_model("Adafruit-16x2")
        .see("9600 baud")
        .click("Bars, digits panel")
        .see("has no bars");
}

#[test]
fn the_log_shows_every_byte_and_can_be_filtered_and_paused() {
    let mut window = TestWindow::open(&[]);
    window
        .fill("Raw bytes", "/254//55/ 10 13")
        .see("FE 37 0A 0D   Read module type")
        .key(Key::Enter)
        .see("← 19")
        .see("→ 0A 0D");
    window
        .click("Pause the log")
        .enter("Raw bytes", "FE 58")
        .shows("|||");
    assert!(!window.has("→ FE 58"));
    window
        .click("Pause the log")
        .see("→ FE 58")
        .fill("Filter the traffic", "module")
        .click("Copy the log");
    assert_eq!(window.copied().lines().count(), 2);
    window
        .click("Raw bytes")
        .keys(Modifiers::NONE, &[Key::ArrowUp, Key::ArrowUp])
        .see("/254//55/ 10 13")
        .fill("Raw bytes", "256")
        .see("over 255");
}

#[test]
fn the_log_says_where_its_times_start_again() {
    let mut window = TestWindow::open(&[]);
    window
        .enter("Raw bytes", "FE 58")
        .see("→ FE 58")
        .clicks(&["Listen panel", "Over: TCP"])
        .fill("Where to listen", "0");
    window.clicks(&["Start listening", "Stop listening", "Copy the log"]);
    let log = window.copied();
    assert!(
        log.ends_with("Clear\n    0.000 ·   Listening\n    0.000 ·   Connecting to virtual\n"),
        "{log}"
    );
}

#[test]
fn a_start_up_design_keeps_its_glyphs_and_the_display_its_memory() {
    let script = r#"(version: 1, steps: [DefineGlyph(slot: 0, rows: [31, 0, 31, 0, 31, 0, 31, 0]), Screen(["\u{0}Acme"])])"#;
    let mut window = TestWindow::with_script(script, &[]);
    window
        .key(Key::F5)
        .see("Sent")
        .clicks(&["Start-up screen panel", "Use the current screen"]);
    window
        .enter("Raw bytes", "254 110")
        .see("Init large digits")
        .click("Store")
        .see("The start-up screen is sent");
    window
        .see("1F 00 1F 00 1F 00 1F 00")
        .enter("Filter the traffic", "start-up glyph")
        .see("FE C2 00 1F 00 1F 00 1F 00 1F 00");
    window
        .clicks(&["ROM: *", "Cyrillic ROM"])
        .see("Cyrillic ROM");
    window
        .click("Switch the display off")
        .see("Virtual display, off")
        .click("Switch it on")
        .shows("₀Acme|||");
}

#[test]
fn arrow_keys_nudge_a_slider_that_was_clicked_and_walk_the_list_of_models() {
    let mut window = TestWindow::open(&[]);
    let end = window
        .click("Contrast, light panel")
        .point("Contrast", 0.0, 0.5);
    window
        .click_at(end + eframe::egui::vec2(1.0, 0.0), Modifiers::NONE)
        .see("FE 50 00")
        .key(Key::ArrowRight)
        .see("FE 50 01");
    window
        .click("Model: DevDevil-204")
        .fill("Search the models", "generic 16x")
        .key(Key::ArrowDown)
        .key(Key::Enter)
        .see("Generic-16x2");
}

#[test]
fn a_pasted_subscript_is_not_taken_for_a_glyph() {
    let mut window = TestWindow::open(&[]);
    window
        .clicks(&["Clear", "Text to send"])
        .event(Event::Paste("CO₂".into()))
        .key(Key::Enter);
    // It is drawn as a letter in the first free slot, and is not glyph 2.
    window.see("FE 4E 00 ").see("43 4F 00");
}
