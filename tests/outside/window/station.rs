//! The Station panel, inspections in the window, and Check my display.

use std::fs;

use eframe::egui::{Key, Modifiers, Role};
use egui_kittest::kittest::Queryable;

use crate::support::window::TestWindow;
use crate::support::{csv_file, script};

const PROVISION: &str =
    r#"WriteCustomerData("${unit}"), Expect(query: ReadCustomerData, reply: "${unit}")"#;

fn at_station(steps: &str, arguments: &[&str]) -> TestWindow {
    let source =
        format!(r#"Script(model: "DevDevil-204", variables: {{"unit": ""}}, steps: [{steps}])"#);
    let mut window = TestWindow::with_script(&source, arguments);
    window.click("Station panel").fill("First number", "SN-01");
    window
}

fn column(window: &TestWindow, name: &str) -> Vec<String> {
    csv_file::column(&window.path("units.csv"), name)
}

/// Waits until the next scan needs no click.
fn ready(window: &mut TestWindow) -> &mut TestWindow {
    window.rect("Start the unit");
    window.frames(2)
}

#[test]
fn a_scan_that_straddles_the_end_of_a_unit_is_kept_whole_or_refused_aloud() {
    let mut window = at_station(r#"WaitForKey(ms: 600000)"#, &[]);
    window.click("Open the station");
    ready(&mut window).key(Key::Enter).see("Working");
    window
        .type_text("SN-05")
        .key(Key::Enter)
        .see("\"SN-05\" came while a unit was being processed");
    window.type_text("SN-").key(Key::Escape).see("STOPPED");
    ready(&mut window)
        .type_text("07")
        .key(Key::Enter)
        .see("Working");
    window.key(Key::Escape).see("2 failed");
    assert_eq!(column(&window, "unit"), ["SN-01", "SN-07"]);
}

#[test]
fn a_report_is_saved_while_the_station_holds_its_log() {
    let mut window = at_station(PROVISION, &[]);
    window.click("Open the station").see("Ready");
    ready(&mut window).key(Key::Enter).see("1 passed, 0 failed");
    let page = window.path("batch.html");
    window.click("Save a report").enter_path(&page).see("Saved");
    assert!(
        fs::read_to_string(page)
            .unwrap()
            .contains("1 of 1 unit passed")
    );
}

#[test]
fn after_one_confirmation_a_unit_takes_one_action() {
    let mut window = at_station(&format!("{PROVISION}, SaveDataLock([Settings])"), &[]);
    window
        .fill("Operator", "Ada")
        .clicks(&["Open the station", "Run them"])
        .see("Ready");
    ready(&mut window)
        .key(Key::Enter)
        .see("1 passed, 0 failed")
        .see("PASS");
    ready(&mut window)
        .type_text("SN-07")
        .key(Key::Enter)
        .see("2 passed");
    ready(&mut window)
        .type_text("SN-07")
        .key(Key::Enter)
        .see("SN-07 has passed before");
    assert!(window.has("REFUSED") && !window.has("PASS"));
    ready(&mut window).key(Key::Enter).see("3 passed");
    window
        .click("Close the station")
        .see("The last batch had 3 units");
    assert_eq!(column(&window, "unit"), ["SN-01", "SN-07", "SN-08"]);
    assert_eq!(column(&window, "operator"), ["Ada"; 3]);
}

#[test]
fn a_file_that_is_no_log_is_named_and_left_alone() {
    let mut window = at_station(PROVISION, &[]);
    let before = fs::read(window.path("a.ron")).unwrap();
    window
        .fill("Log file", "a.ron")
        .click("Open the station")
        .see("not a station log");
    window.rect("Open the station");
    assert_eq!(fs::read(window.path("a.ron")).unwrap(), before);
}

#[test]
fn a_checklist_takes_notes_and_the_keypad_finds_a_dead_key() {
    let steps =
        r#"Inspect("Lit?"), Inspect("Dark?"), TestKeys(keys: "AM", ms: 600000), Ask("Done?")"#;
    let mut window = at_station(steps, &[]);
    let menu = window
        .harness
        .get_by_role_and_label(Role::Button, "Display")
        .rect();
    window
        .click_at(menu.center(), Modifiers::NONE)
        .clicks(&["Virtual faults*", "A dead key"])
        .key(Key::Escape)
        .key(Key::Escape);
    window.click("Open the station");
    ready(&mut window).key(Key::Enter).rect("Yes");
    window.key(Key::Enter).frames(5).key(Key::Y).see("Lit? yes");
    window
        .enter("Note on this answer", "any dot")
        .key(Key::N)
        .see("Dark? no (any dot)");
    window
        .clicks(&["Key M, to press", "Key A, to press"])
        .see("Press every key: 1 of 2");
    window
        .click("The rest don't work")
        .see("Done?")
        .click("Yes")
        .see("FAIL");
    assert_eq!(
        column(&window, "inspections"),
        ["Lit? yes; Dark? no (any dot); Keys not pressed: M"]
    );

    ready(&mut window).key(Key::Enter).rect("Yes");
    window.key(Key::Escape).see("STOPPED");
    assert_eq!(column(&window, "result"), ["fail", "stopped"]);
}

#[test]
fn a_scan_is_no_answer() {
    let mut window = at_station(r#"Inspect("Lit?")"#, &[]);
    window.click("Open the station");
    ready(&mut window).key(Key::Enter).rect("Yes");
    for key in [Key::Y, Key::X, Key::Y] {
        window.tap(key);
    }
    window.frames(10).click("No").see("FAIL");
    assert_eq!(column(&window, "inspections"), ["Lit? no"]);
}

#[cfg(unix)]
#[test]
fn plugging_a_unit_in_starts_it_and_a_mute_one_fails() {
    use crate::support::terminal::Terminal;

    let folder = tempfile::tempdir().unwrap();
    let port = folder.path().join("port");
    let mut window = at_station(PROVISION, &["--port", port.to_str().unwrap()]);
    window.click("Open the station");
    for (unit, count) in [
        (Terminal::display("DevDevil-204"), "1 passed, 0 failed"),
        (Terminal::silent(), "1 passed, 1 failed"),
    ] {
        if !window.has("1 passed") {
            window.click("When plugged in");
        }
        window.see("Plug in the next unit");
        std::os::unix::fs::symlink(&unit.name, &port).unwrap();
        window.see(count);
        fs::remove_file(&port).unwrap();
    }
    window.see("FAIL").see("no answer");
    assert_eq!(column(&window, "result"), ["pass", "fail"]);
}

#[test]
fn a_run_of_the_window_goes_on_after_a_no_and_does_its_finally() {
    let steps =
        r#"Inspect("Lit?"), TestKeys(keys: "B", ms: 600000), Finally(steps: [Screen(["safe"])])"#;
    let mut window = TestWindow::with_script(&script("DevDevil-202", steps), &[]);
    window
        .clicks(&["Run", "No", "Key B, to press"])
        .see("Failed at step 1")
        .see("Lit? no");
    window.shows("safe|");
    window
        .clicks(&["Switch the display off", "Switch the display on", "Run"])
        .rect("Yes");
    window
        .key(Key::Escape)
        .see("Stopped at step 1")
        .shows("safe|");
}

#[test]
fn a_new_inspection_is_for_the_chosen_model() {
    let mut window = TestWindow::open(&["--model", "LCD2041"]);
    window
        .clicks(&["File", "New*", "Inspection", "Run"])
        .see("Is every dot of every cell on?");
    assert!(window.has("Is output 1 on") && !window.has("Is output 2 on"));
}

#[test]
fn the_check_shows_each_prediction_and_saves_a_report() {
    let mut window = TestWindow::open(&[]);
    window
        .clicks(&["Help", "Check my display", "Start the check"])
        .see("Wrap at power-up");
    window.rect("Prediction");
    window
        .enter("Note on this answer", "row 3")
        .click("No")
        .see("Scroll at power-up")
        .click("Yes");
    window
        .see("Keypad:")
        .key(Key::Escape)
        .see("1 of 2 answers agree with the prediction. It was stopped.");
    let path = window.path("report.txt");
    window
        .click("Save the report…")
        .enter_path(&path)
        .until("the report is saved", |_| path.exists());
    let report = fs::read_to_string(&path).unwrap();
    for words in [
        "DevDevil-204",
        "the virtual display",
        "column 1? no (row 3)",
        "Version: 5.7",
    ] {
        assert!(report.contains(words), "{report}");
    }
    assert_eq!(window.steps(), [""; 0]);
}

#[test]
fn the_ticks_of_an_earlier_run_are_not_shown_beside_a_unit() {
    let mut window = TestWindow::with_script(&script("DevDevil-204", "Clear"), &[]);
    window
        .click("Run")
        .see("Step 1 done")
        .clicks(&["Station panel", "Open the station"])
        .see("Ready");
    assert!(!window.has("Step 1 done"));
}
