//! Traffic, Problems and notices.

use eframe::egui::{Event, MouseWheelUnit, TouchPhase, vec2};
use egui_kittest::kittest::Queryable;

use super::*;

fn with_long_traffic() -> TestWindow {
    let mut window = TestWindow::open(&[]);
    window
        .resize(DEFAULT_SIZE)
        .enter("Raw bytes", &("FE 48 ".repeat(50) + "FE 4C"))
        .see("Cursor left");
    window
}

#[test]
fn traffic_follows_after_problems_has_opened_and_closed() {
    let mut window = with_long_traffic();
    window
        .keys(Modifiers::COMMAND, &[Key::L])
        .event(Event::Paste("Contrast(999)".into()))
        .see("Step 1: ");
    window.click("Undo").see("Problems (0)");
    window.enter("Raw bytes", "FE 4D").see("Cursor right");
}

#[test]
fn traffic_stays_where_the_user_has_scrolled_and_offers_the_way_back() {
    let mut window = with_long_traffic();
    let line = window
        .harness
        .get_by_label_contains("Cursor left")
        .rect()
        .center();
    window
        .event(Event::PointerMoved(line))
        .event(Event::MouseWheel {
            unit: MouseWheelUnit::Point,
            delta: vec2(0.0, 300.0),
            phase: TouchPhase::Move,
            source: eframe::egui::MouseWheelSource::Unknown,
            modifiers: Modifiers::NONE,
        });
    window.frames(10).enter("Raw bytes", "FE 4D").frames(10);
    assert!(!window.has("Cursor right"));
    window.click("Newest line").see("Cursor right");
}

#[test]
fn traffic_prints_each_byte_once_and_names_the_slot_of_a_glyph() {
    let mut window = TestWindow::open(&[]);
    window
        .enter("Raw bytes", "41 42 43 44 45 46 47 48 49 4A 00 01")
        .see("ABCDEFGHIJ‹0›‹1›");
    let line = window
        .texts()
        .into_iter()
        .find(|text| text.contains("‹0›"))
        .unwrap();
    assert_eq!(
        [line.matches("41 42").count(), line.matches("00 01").count()],
        [1, 1],
        "{line}"
    );
}

#[test]
fn problems_waits_until_the_typing_has_ended() {
    let mut window = with_long_traffic();
    window
        .clicks(&["Screens panel", "New screen"])
        .type_text(&"x".repeat(21))
        .see("Problems (1)");
    assert!(window.frames(3).has("→ "));
    window.see("row 1 takes 21 cells");
}

#[test]
fn a_typo_from_another_editor_is_reported_inside_the_window() {
    let mut window = TestWindow::with_script(&script("LCD2041", "Clear"), &[]);
    window
        .resize(MIN_SIZE)
        .clicks(&["Copy or save the screen", "Copy as a picture"])
        .see("Copied");
    let typo = r#"(model: "LCD2041", fields: {"n": Number(width: 3, colour: 1)}, steps: [])"#;
    std::fs::write(window.path("a.ron"), typo).unwrap();
    window.see("Use one of `of`, `width`, `decimals`");
    let message = window
        .frames(1)
        .harness
        .get_by_label_contains("`colour`")
        .rect();
    assert!(
        message.left() > 0.0 && message.right() < MIN_SIZE[0] && message.bottom() < MIN_SIZE[1],
        "{message}"
    );
}
