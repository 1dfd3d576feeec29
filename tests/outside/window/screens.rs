//! The Screens panel, named glyphs, and letters that the ROM lacks.

use eframe::egui::{Event, Pos2, Role};
use egui_kittest::kittest::Queryable;

use super::*;

impl TestWindow {
    /// A point in a cell of a 20x4 display, counted from 0. `across` is a share of the cell's width.
    fn in_cell(&mut self, column: u8, row: u8, across: f32) -> Pos2 {
        let (x, y) = (6.0 * f32::from(column) + 5.0 * across, 9.0 * f32::from(row));
        let display = self.harness.get_all_by_role(Role::Canvas).next().unwrap();
        let shares = [(3.0 + x) / 125.0, (7.0 + y) / 41.0];
        display.rect().lerp_inside(shares)
    }

    pub(super) fn click_cell(&mut self, column: u8, row: u8) -> &mut Self {
        let cell = self.in_cell(column, row, 0.5);
        self.click_at(cell, Modifiers::NONE)
    }

    pub(super) fn make_field(&mut self, row: u8, [first, last]: [u8; 2], name: &str) -> &mut Self {
        let cells = [first, last].map(|column| self.in_cell(column, row, 0.5));
        self.drag(&cells).enter("Name of the field", name)
    }

    /// The chosen screen as a script, without its white space.
    pub(super) fn copied_screen(&mut self) -> String {
        let copied = self.click("Copy the screen").copied();
        copied.replace(char::is_whitespace, "")
    }
}

#[cfg(unix)]
#[test]
fn the_roasters_main_screen_is_built_by_pointing_and_a_display_follows_a_slider() {
    use crate::support::terminal::Terminal;

    const MODEL: &str = "DevDevil-204";
    let terminal = Terminal::display(MODEL);
    let mut window = TestWindow::open(&["--model", MODEL, "--port", &terminal.name]);
    window
        .see("Answering")
        .click("Screens panel")
        .see("No screens yet");

    window.click("Glyph Drop").type_text(" 201.5°C   8.2°/m");
    window
        .make_field(0, [2, 6], "bean")
        .make_field(0, [10, 14], "rise");
    window
        .click_cell(19, 0)
        .clicks(&["Insert a field", "New field", "Kind: Frames"])
        .enter("Name of the field", "fan");

    let bolt = window.click_cell(0, 1).rect("Glyph Bolt");
    let cell = window.in_cell(0, 1, 0.5);
    window.drag(&[
        bolt.center(),
        bolt.center() + eframe::egui::vec2(20.0, -20.0),
        cell,
    ]);
    window.make_field(1, [16, 18], "heat").click_cell(19, 1);
    window
        .type_text("%")
        .make_field(1, [1, 14], "heater")
        .clicks(&["Kind: Bar", "Its variable: heater", "Variable heat"]);

    window
        .make_field(3, [0, 13], "profile")
        .clicks(&["Kind: Text", "Scroll (ms a cell)"])
        .enter("Value of profile", "Kenya, light and fruity");

    let screen = window
        .click("Save the values in the script")
        .copied_screen();
    for part in [
        r#""${drop}${bean}°C${rise}°/m${fan}","${bolt}${heater}${heat}%","","${profile}""#,
        r#""bean":Number(width:5,decimals:1)"#,
        r#""rise":Number(width:5,decimals:1)"#,
        r#""heater":Bar(of:"heat",width:14,max:100)"#,
        r#""profile":Text(width:14,scroll_ms:300)"#,
        r#""bean":"201.5""#,
    ] {
        assert!(screen.contains(part), "{part} in {screen}");
    }
    assert!(!screen.contains("\"value"), "{screen}");

    let slide = [0.1, 0.5, 0.8, 1.0].map(|share| window.point("heat", share, 0.5));
    window.drag(&slide).until("the display followed", |_| {
        terminal.shows(MODEL)[1].ends_with("██████████████ 100%")
    });
    assert!(terminal.shows(MODEL)[0].ends_with(" 201.5°C   8.2°/m *"));
    window
        .click("Play the screen")
        .until("the text scrolled", |_| {
            !terminal.shows(MODEL)[3].starts_with("Kenya")
        });
}

#[test]
fn a_field_is_moved_and_resized_and_what_does_not_fit_is_kept_and_marked() {
    let mut window = TestWindow::open(&[]);
    window.click("Screens panel").click_cell(0, 0);
    window.type_text("Zażółć 12 kg").shows("Zażółć 12 kg|||");
    window.see("4 of 8: ż ó ł ć").make_field(0, [7, 8], "mass");

    let edge = [window.in_cell(8, 0, 0.9), window.in_cell(18, 0, 0.5)];
    window.drag(&edge).see("row 1 takes 21 cells");
    window
        .keys(Modifiers::COMMAND, &[Key::Z])
        .shows("Zażółć 12 kg|||");
    let carry = [window.in_cell(7, 0, 0.8), window.in_cell(2, 2, 0.8)];
    window.drag(&carry).shows("Zażółć    kg||  12|");

    window
        .clicks(&["Add a Show step", "Show: Steps"])
        .see("1 Show main");
    let mut recovered = TestWindow::open_in(window.close(), &[]);
    recovered.see("Screen main").shows("Zażółć    kg||  12|");
}

#[test]
fn a_step_and_a_problem_lead_to_their_screen_and_a_screen_travels_to_another_script() {
    let broken = ROASTER.replace("\"${warning}\"", "\"Hot ${warning}\"");
    let mut window = TestWindow::with_script(&broken, &[]);
    window
        .click("Screen \"alarm\": row 2*")
        .see("Screen \"alarm\". The display");
    window
        .clicks(&["Show: Steps", "2 Play menu*", "Edit the screen"])
        .see("Screen \"menu\". The display");

    let copied = window.clicks(&["Screen main", "Copy the screen"]).copied();
    let mut other = TestWindow::open(&[]);
    other.click("Screens panel").event(Event::Paste(copied));
    other.see("201.5°C").see("Éthiopie, torr").rect("heat");

    other.click_cell(0, 1).click("Edit the drawing");
    other
        .click("Clear the drawing")
        .paint_row(0.0)
        .click("Done");
    let screen = other.click("Screens panel").copied_screen();
    assert!(
        screen.contains(r######""flame":["#####",".....","######),
        "{screen}"
    );
}

#[test]
fn the_text_panel_draws_letters_and_leaves_the_users_slots_alone() {
    let mut window = TestWindow::open(&[]);
    window.click("Characters panel").paint_row(0.0);
    window
        .clicks(&["Text panel", "Clear"])
        .enter("Text to send", "Déjà Ж")
        .shows("Déjà Ж|||");
    window
        .clicks(&["Pick a character for the text", "Slot 0", "Send the text"])
        .shows("Déjà Ж₀|||");
    window.fill("Text to send", "∞∑∂").see("can't draw it");
}

#[test]
fn the_roaster_plays_and_becomes_a_start_up_screen_and_a_firmware_library() {
    let mut window = TestWindow::with_script(ROASTER, &[]);
    window.clicks(&[
        "Screens panel",
        "Screen menu",
        "Add a Start-up screen step",
        "Show: Steps",
    ]);
    window
        .see("Start-up screen \"")
        .see("0 memory writes")
        .click("Undo");

    let [header, source] = ["roaster.h", "roaster.c"].map(|name| window.path(name));
    std::fs::write(&header, "mine").unwrap();

    window
        .click("Export the firmware library")
        .enter_path(&source)
        .see("roaster.h already exists");
    assert!(!source.exists());
    window.click("Replace").see("bytes of RAM on an AVR");
    assert!(
        std::fs::read_to_string(header)
            .unwrap()
            .contains("void roaster_show_main(void);")
    );
    assert!(source.exists());

    window
        .clicks(&[
            "Text panel",
            "Breakpoint at step 2",
            "Run",
            "Run with these",
        ])
        .see("Paused")
        .see("Roaster|");
}

#[test]
fn a_thumbnail_is_dragged_to_another_place() {
    let mut window = TestWindow::with_script(ROASTER, &[]);
    let order = ["Screen main", "Screen menu", "Screen timer"];
    window.click("Screens panel");
    let places = order.map(|name| window.rect(name).center());
    window.drag(&places);
    assert_eq!(
        order.map(|name| window.rect(name).center()),
        [places[2], places[0], places[1]]
    );
}

#[test]
fn the_power_button_darkens_the_display_and_then_shows_its_start_up_screen() {
    let mut window = TestWindow::open(&[]);
    window
        .click("Screens panel")
        .click_cell(0, 0)
        .type_text("Mine")
        .shows("Mine|||");
    window.click("Switch the display off").see("Switched off");
    window
        .click("Switch it on")
        .shows("|   Matrix Orbital|    DevDevil-204|");
    window.click("Back to the screen").shows("Mine|||");
}

#[test]
fn a_field_keeps_what_was_typed_and_its_neighbours_come_back() {
    let mut window = TestWindow::open(&[]);
    window
        .click("Screens panel")
        .click_cell(0, 0)
        .type_text("Heat ok");
    window
        .make_field(0, [0, 3], "mode")
        .click("Kind: Choice")
        .shows("Heat ok|||");
    assert!(
        window
            .copied_screen()
            .contains(r#"Choice(texts:["Heat",""])"#)
    );
    window.fill("Text 0", "Heating up").shows("Heating upok|||");
    window.fill("Text 0", "Heat").shows("Heat ok|||");
    window
        .click("Kind: Number")
        .shows("   0 ok|||")
        .click("Kind: Text")
        .shows("Heat ok|||");
}

#[test]
fn an_inserted_field_takes_only_free_cells() {
    let mut window = TestWindow::open(&[]);
    window
        .click("Screens panel")
        .click_cell(0, 0)
        .type_text("Fan    Air");
    window
        .click_cell(4, 0)
        .clicks(&["Insert a field", "New field"])
        .shows("Fan  0 Air|||");
    window
        .click_cell(7, 0)
        .clicks(&["Insert a field", "New field"])
        .shows("Fan  0 Air    0|||");
}

#[test]
fn a_seventh_variable_moves_no_control() {
    let mut window = TestWindow::with_script(ROASTER, &[]);
    window
        .resize(DEFAULT_SIZE)
        .click("Screens panel")
        .click_cell(15, 2);
    let names = [
        "The row as text",
        "Add a Show step",
        "Value of bean",
        "Value of heat",
        "Screen timer",
    ];
    let before = names.map(|name| window.rect(name));
    window
        .clicks(&["Insert a field", "New field"])
        .rect("Value of value");
    assert_eq!(names.map(|name| window.rect(name)), before);
}

#[test]
fn a_script_of_screens_alone_is_offered_a_conversion_and_keeps_its_model_until_then() {
    let source = r#"(model: "LCD2041", screens: {"main": ["1", "2", "3", "4"]}, steps: [])"#;
    let mut window = TestWindow::with_script(source, &[]);
    assert!(!window.frames(2).has("Or try an example"));
    window
        .choose_model("VFD2021")
        .see("Written for the LCD2041");
    window
        .clicks(&["Screens panel", "Add a Show step"])
        .see("1 step")
        .see("Written for the LCD2041");
    window
        .click("Convert…")
        .see("go on a new screen")
        .click("Make it a script for the VFD2021");
    window
        .clicks(&["Screens panel", "Screen main_2"])
        .shows("3|4");
}

#[test]
fn the_file_menu_exports_the_firmware_library() {
    let mut window = TestWindow::with_script(ROASTER, &[]);
    let [header, source] = ["panel.h", "panel.c"].map(|name| window.path(name));
    window
        .clicks(&["File", "Export as", "Firmware library"])
        .enter_path(&source)
        .see("bytes of RAM on an AVR");
    assert!(header.exists() && source.exists());
}
