//! The script editor.

use std::collections::BTreeSet;

use eframe::egui::{Event, vec2};

use super::*;

fn editor(steps: &str) -> TestWindow {
    TestWindow::with_script(&script("LCD0821", steps), &[])
}

/// The steps as they are saved, on one line.
fn saved(window: &mut TestWindow) -> String {
    window
        .keys(Modifiers::COMMAND, &[Key::S])
        .until("it was saved", |window| !window.has("a.ron •"));
    let file = std::fs::read_to_string(window.path("a.ron")).unwrap();
    let steps = file
        .split_once("steps: [")
        .unwrap()
        .1
        .rsplit_once("],")
        .unwrap()
        .0;
    steps.split_whitespace().collect::<Vec<_>>().join(" ")
}

#[test]
fn steps_are_added_edited_moved_and_undone_by_keyboard_alone() {
    let mut window = editor("// why\nClear");
    window
        .keys(Modifiers::COMMAND, &[Key::K])
        .type_text("text")
        .key(Key::Enter)
        .keys(Modifiers::COMMAND, &[Key::A])
        .type_text("H")
        .type_text("i");
    window
        .key(Key::Enter)
        .keys(Modifiers::COMMAND, &[Key::K])
        .type_text("repeat")
        .key(Key::Enter)
        .type_text("2")
        .key(Key::Enter);
    window
        .key(Key::ArrowUp)
        .keys(Modifiers::ALT, &[Key::ArrowDown])
        .keys(Modifiers::COMMAND, &[Key::D, Key::Slash]);
    assert_eq!(
        saved(&mut window),
        r#"// why Clear, Repeat(times: 2, steps: [ Text("Hi"), Skip(Text("Hi")), ]),"#
    );
    window.key(Key::Home).key(Key::Delete).keys(
        Modifiers::COMMAND,
        &[Key::Z, Key::Z, Key::Z, Key::Z, Key::Z, Key::Z, Key::Z],
    );
    assert_eq!(
        window.steps(),
        ["1 Clear", "2 Text \"Hello\""],
        "the typing of one field is one undo"
    );
    assert_eq!(
        window
            .keys(Modifiers::COMMAND | Modifiers::SHIFT, &[Key::Z])
            .steps()[1],
        "2 Text \"Hi\""
    );
    window
        .harness
        .ctx
        .set_os(eframe::egui::os::OperatingSystem::Windows);
    for (modifiers, redo) in [
        (Modifiers::COMMAND, Key::Y),
        (Modifiers::COMMAND | Modifiers::SHIFT, Key::Z),
    ] {
        assert_eq!(
            window
                .keys(Modifiers::COMMAND, &[Key::Z])
                .keys(modifiers, &[redo])
                .steps()[1],
            "2 Text \"Hi\""
        );
    }
}

#[test]
fn steps_are_dragged_into_a_block_and_travel_through_the_clipboard() {
    let mut window = editor("Clear, // first\nHome,\nLoop(steps: []), CursorLeft");
    let home = window.rect("2 Home").center();
    let clear = window.click("1 Clear").rect("1 Clear").center();
    let below_loop = window.rect("3 Loop until stopped").center_bottom();
    window
        .click_at(home, Modifiers::SHIFT)
        .drag(&[clear, home, below_loop + vec2(40.0, 0.0)]);
    assert_eq!(
        saved(&mut window),
        "Loop(steps: [ Clear, // first Home, ]), CursorLeft,"
    );

    window.event(Event::Cut).frames(1);
    let end = window
        .click("Add step")
        .rect("2 Cursor left")
        .center_bottom();
    let offered = window.rect("Add Clear").center();
    window
        .drag(&[offered, offered - vec2(0.0, 30.0), end])
        .click("3 Clear");
    window
        .event(Event::Paste("Home, // again".into()))
        .event(Event::Paste("/254/ /77/".into()))
        .event(Event::Paste("Hoem".into()))
        .see("Did you mean `Home`");
    assert_eq!(
        saved(&mut window),
        "Loop(steps: [ ]), CursorLeft, Clear, Home, // again CursorRight,"
    );
    assert_eq!(
        window.click("4 Home").clicks(&["Edit", "Copy"]).copied(),
        "Home, // again\n"
    );
}

#[test]
fn selecting_a_step_previews_it_and_sends_nothing() {
    let mut window = editor(r#"Text("a"), Text("b"), Screen(["c"])"#);
    window
        .click("2 Text \"b\"")
        .see("Preview of step 2")
        .shows("ab|")
        .key(Key::ArrowDown)
        .shows("c|")
        .click("Show live")
        .shows("|");
    assert!(!window.click("Traffic").has("→"));
}

#[test]
fn a_run_pauses_at_a_breakpoint_steps_and_goes_on() {
    let mut window = editor(r#"Text("a"), Text("b"), Text("c"), Text("d")"#);
    window
        .clicks(&["Breakpoint at step 2", "Run"])
        .see("Paused")
        .shows("a|")
        .key(Key::F10)
        .shows("ab|")
        .see("Paused");
    window.key(Key::F5).see("Sent").shows("abcd|");
    window
        .click("3 Text \"c\"")
        .keys(Modifiers::COMMAND, &[Key::F5])
        .shows("abcdc|")
        .see("Sent");
    window.keys(Modifiers::SHIFT, &[Key::F5]).shows("abcdccd|");
}

#[test]
fn a_problem_appears_as_it_is_typed_leads_to_its_step_and_stops_the_run() {
    let mut window = editor(r#"Text("a"), Text("b")"#);
    window
        .click("2 Text \"b\"")
        .fill("Text", "†")
        .see("Step 2: Text: the Japanese ROM has no")
        .clicks(&["1 Text \"a\"", "Step 2: *"]);
    window
        .see("Preview of step 2")
        .click("Run")
        .see("Nothing was sent: a problem at step 2");
    assert!(!window.click("Traffic").has("→"));
}

#[test]
fn variables_are_asked_for_and_the_operator_answers() {
    let source = r#"(model: "LCD0821", variables: {"unit": ""}, steps: [Text("${unit}"), Ask("Is ${unit} lit?"), Text("!")])"#;
    let mut window = TestWindow::with_script(source, &[]);
    window
        .key(Key::F5)
        .see("Values for this run")
        .type_text("7")
        .key(Key::Enter)
        .see("Is 7 lit?")
        .shows("7|")
        .key(Key::Enter)
        .frames(3)
        .shows("7|")
        .key(Key::Y)
        .shows("7!|");
    window
        .see("Passed")
        .key(Key::F5)
        .click("Run with these")
        .click("No*")
        .see("Failed at step 2");
}

#[test]
fn every_step_has_a_form_that_leaves_it_as_it_is() {
    for model in ["DevDevil-204", "XBoard-SVFD-20x2", "Adafruit-16x2"] {
        let mut window = TestWindow::open(&["--model", model]);
        window.clicks(&["Help", "Command reference"]).frames(2);
        let mut steps = BTreeSet::from_iter(window.texts());
        steps
            .retain(|text| !text.is_empty() && lcdtune::Script::parse(script(model, text)).is_ok());
        // The sample of a block has one step in it.
        let count = steps.len()
            + steps
                .iter()
                .filter(|step| step.contains("steps: ["))
                .count();
        assert!(count > 30, "{model}");

        let source = script(model, &Vec::from_iter(steps).join(","));
        let mut window = TestWindow::with_script(&source, &[]);
        window
            .resize(MIN_SIZE)
            .see(&format!("{count} steps"))
            .keys(Modifiers::COMMAND, &[Key::L]);
        // Each key's frame draws the form of the step before.
        for _ in 0..count {
            window.tap(Key::ArrowDown);
        }
        window.see(&format!("Step {count}: ")).frames(2);
        assert!(!window.has("a.ron •"), "{model}");
    }
}

#[test]
fn a_note_heads_a_section_that_folds() {
    let mut window = editor(r#"Note("Splash"), Clear, Home, Note("Rest"), CursorLeft"#);
    assert_eq!(window.frames(2).steps().len(), 5);
    window.click("Fold the section at step 1");
    assert_eq!(window.steps().len(), 3);
    assert_eq!(
        window.click("Unfold the section at step 1").steps().len(),
        5
    );
}

#[test]
fn a_running_block_says_its_pass() {
    let mut window = editor("Repeat(times: 5, steps: [Home, Wait(ms: 1)])");
    window
        .clicks(&["Breakpoint at step 3", "Run"])
        .see("pass 1 of 5")
        .see("Paused")
        .key(Key::F5)
        .see("pass 2 of 5")
        .key(Key::Escape)
        .see("Stopped at step");
}

#[test]
fn an_empty_script_offers_examples() {
    let mut window = TestWindow::open(&[]);
    window
        .see("Click a cell to type on it")
        .see("Record one")
        .clicks(&["Example: Hello", "Run"])
        .see("Sent");
}

#[test]
fn bytes_that_come_in_are_named_for_their_kind_or_refused_at_their_place() {
    let mut window = editor("");
    let path = window.path("bytes.txt");
    std::fs::write(&path, "/254/ /88/").unwrap();
    window
        .event(Event::Paste("254 88 300".into()))
        .see("As bytes: At character 8")
        .clicks(&["File", "Import*"])
        .enter_path(&path)
        .see("Read 2 bytes of ")
        .see("1 Clear");
}

#[test]
fn a_conversion_is_listed_before_it_is_made() {
    let mut window = TestWindow::with_script(&script("LCD2041", "Contrast(100), Home"), &[]);
    window
        .choose_model("VFD2041")
        .click("Convert…")
        .see("Contrast(100) is dropped")
        .click("Make it a script for the VFD2041");
    assert_eq!(window.steps(), ["1 Home"]);
}

#[test]
fn a_number_gives_way_to_a_variable_and_comes_back() {
    let mut window = editor("Contrast(140)");
    window
        .clicks(&["1 Contrast 140", "Level from a variable"])
        .fill("Level", "${level}");
    assert_eq!(saved(&mut window), r#"Contrast("${level}"),"#);
    window.click("Level from a variable");
    assert_eq!(saved(&mut window), "Contrast(140),");
}

#[test]
fn problems_that_are_not_listed_are_counted() {
    let screens: Vec<_> = (0..53)
        .map(|n| format!(r#""s{n}": ["too long a row"]"#))
        .collect();
    let screens = screens.join(",");
    let source = format!(r#"Script(model: "LCD0821", screens: {{{screens}}}, steps: [])"#);
    TestWindow::with_script(&source, &[]).see("And 3 more");
}

#[test]
fn ctrl_f_finds_one_step_after_another() {
    let steps = r#"Clear, Contrast(140), Text("pump"), Home, // the pump
    "#;
    let mut window = TestWindow::with_script(&script("LCD2041", steps), &[]);
    window
        .click("Screens panel")
        .keys(Modifiers::COMMAND, &[Key::F])
        .type_text("PUMP");
    for step in [3, 4, 3] {
        window
            .key(Key::Enter)
            .see(&format!("Preview of step {step}"));
    }
    window
        .enter("Find a step", "valve")
        .see("No step has these words");
}

#[test]
fn each_recorded_drag_is_one_step_though_the_last_slider_still_had_the_focus() {
    let mut window = TestWindow::open(&[]);
    window.clicks(&["Record", "Contrast, light panel"]);
    for (slider, shares) in [
        ("Contrast", [0.5, 0.4, 0.0]),
        ("Brightness", [0.99, 0.5, 0.0]),
    ] {
        let slide = shares.map(|share| window.point(slider, share, 0.5));
        window.drag(&slide);
    }
    assert_eq!(window.frames(2).steps(), ["1 Contrast 0", "2 Brightness 0"]);
}
