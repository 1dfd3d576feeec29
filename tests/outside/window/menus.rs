//! Building a menu, and walking through it.

use super::*;

#[test]
fn a_menu_is_built_by_pointing_and_walked_with_keys_on_any_display() {
    let mut window = TestWindow::open(&[]);
    window
        .click("Screens panel")
        .click_cell(0, 0)
        .type_text("Oven")
        .click("New menu");
    for label in ["Start", "Heat", "More"] {
        window.frames(2).type_text(label).key(Key::Enter);
    }
    window.frames(2).type_text("Back").clicks(&[
        "Kind of item 4: Action",
        "Close",
        "Kind of item 3: Action",
        "Open",
    ]);
    window
        .clicks(&["Kind of item 2: Action", "Edit"])
        .enter("Step", "5");
    window.shows(" Start|>Heat              0| More              →| Back");

    let [from, to] = ["Item 4", "Item 1"].map(|name| window.rect(name).center());
    window
        .drag(&[from, from.lerp(to, 0.5), to])
        .shows(">Back| Start| Heat              0| More              →");
    window.keys(Modifiers::COMMAND, &[Key::Z]).click_cell(3, 1);
    window
        .keys(Modifiers::NONE, &[Key::Enter, Key::ArrowUp, Key::Enter])
        .see("Changed: heat=5");
    window
        .keys(Modifiers::NONE, &[Key::ArrowDown, Key::Enter])
        .shows(">Back|||");
    window
        .keys(Modifiers::NONE, &[Key::Backspace, Key::Backspace])
        .shows("Oven|||");
    window
        .keys(Modifiers::NONE, &[Key::Enter, Key::Enter])
        .see("Action: start")
        .shows("Oven|||");

    window
        .choose_model("LK202-25")
        .clicks(&["Press Enter", "Press Down"])
        .shows(">Heat              5| More              →");
    let sheet = window.path("all.png");
    window
        .click("Save a sheet")
        .enter_path(&sheet)
        .until("it was saved", |_| sheet.exists());
}

#[cfg(unix)]
#[test]
fn a_real_keypad_walks_the_menus() {
    let terminal = crate::support::terminal::Terminal::display("DevDevil-204");
    let mut window = TestWindow::with_script(
        include_str!("../../../scripts/kiln.ron"),
        &["--port", &terminal.name],
    );
    window
        .see("Answering")
        .click("Screens panel")
        .see("Screen \"main\"");
    terminal.say(b"EHEBEA");
    window.see("Changed: target=905").see("Key: A");
    window.until("the display followed", |_| {
        terminal.shows("DevDevil-204")[1] == ">Top heat      905°C"
    });
}
