//! The window by keyboard alone.

use super::*;

#[test]
fn tab_visits_the_controls_at_the_end_of_a_line_from_left_to_right() {
    let mut window = TestWindow::open(&[]);
    window.fill("Raw bytes", "FE 58");
    let visited: Vec<_> = (0..80)
        .filter_map(|_| window.tap(Key::Tab).focused())
        .collect();
    assert_eq!(visited[0], "Send the raw bytes");
    for order in [
        "Open…|Save|Record",
        "Switch the display off|Copy or save the screen",
    ] {
        assert!(visited.join("|").contains(order), "{order} in {visited:?}");
    }
}

#[test]
fn the_focus_goes_into_a_list_and_comes_back_to_its_button() {
    let mut window = TestWindow::open(&[]);
    window.tab_to("ROM: Japanese ROM").key(Key::Enter);
    assert_eq!(window.focused().unwrap(), "Japanese ROM");
    window.key(Key::Escape);
    assert_eq!(window.focused().unwrap(), "ROM: Japanese ROM");
    window.keys(Modifiers::NONE, &[Key::Enter, Key::ArrowDown, Key::Enter]);
    assert_eq!(window.focused().unwrap(), "ROM: European ROM");
}

#[test]
fn a_screen_is_designed_with_no_pointer() {
    let mut window = TestWindow::open(&[]);
    window
        .keys(Modifiers::CTRL, &[Key::PageDown; 7])
        .keys(Modifiers::COMMAND, &[Key::G])
        .type_text("Heat")
        .tab_to("Insert a field")
        .keys(Modifiers::NONE, &[Key::Enter, Key::Enter])
        .tab_to("Kind: Bar")
        .key(Key::Enter)
        .tab_to("Name of the field")
        .type_text("heat")
        .key(Key::Enter);
    window
        .keys(Modifiers::COMMAND, &[Key::G])
        .key(Key::Enter)
        .tab_to("Insert a character")
        .key(Key::Enter)
        .tab_to("Character !")
        .key(Key::Enter)
        .type_text("?");
    let screen = window.copied_screen();
    for part in [r#"["Heat${heat}","!?""#, r#""heat":Bar(width:5"#] {
        assert!(screen.contains(part), "{part} in {screen}");
    }
}

#[test]
fn keys_do_not_reach_the_panel_behind_a_dialog() {
    let mut window = TestWindow::open(&[]);
    window
        .click("Characters panel")
        .paint_row(0.0)
        .key(Key::F1)
        .keys(Modifiers::COMMAND, &[Key::Z])
        .keys(Modifiers::CTRL, &[Key::PageDown])
        .key(Key::Escape)
        .clicks(&["Copy as…", "Decimal list"]);
    assert_eq!(window.copied(), "31,0,0,0,0,0,0,0");
}
