//! Work is never lost.

use std::fs;
use std::rc::Rc;

use eframe::egui::Event;

use super::*;
use crate::support::project_file;

/// A folder in which the window finds these files of its own.
fn own_files(files: &[(&str, &[u8])]) -> Rc<tempfile::TempDir> {
    let folder = tempfile::tempdir().unwrap();
    fs::create_dir_all(folder.path().join("own/unsaved")).unwrap();
    for (name, bytes) in files {
        fs::write(folder.path().join("own").join(name), bytes).unwrap();
    }
    Rc::new(folder)
}

fn holds(window: &TestWindow, name: &str, words: &str) -> bool {
    fs::read_to_string(window.path(name)).is_ok_and(|text| text.contains(words))
}

#[test]
fn after_a_crash_an_untitled_script_and_the_drawing_come_back() {
    let mut window = TestWindow::open(&[]);
    window
        .event(Event::Paste("Text(\"unsaved\"), // mine".into()))
        .click("Characters panel")
        .paint_row(0.0);
    window.until("both were kept", |window| {
        holds(window, "own/unsaved/1.ron", "unsaved") && holds(window, "own/drawing.ron", "#####")
    });
    assert!(
        TestWindow::open_in(window.folder.clone(), &[])
            .steps()
            .is_empty(),
        "a window that lives keeps its own work"
    );

    let (folder, lock) = (window.folder.clone(), window.path("own/unsaved/1.lock"));
    drop(window);
    crate::support::eventually("the lock was free", || {
        fs::File::open(&lock).unwrap().try_lock().is_ok()
    });
    let mut window = TestWindow::open_in(folder, &[]);
    assert_eq!(
        window.see("Your unsaved work").steps(),
        ["1 Text \"unsaved\""]
    );
    assert_eq!(
        window
            .clicks(&["Characters panel", "Copy as…", "Decimal list"])
            .copied(),
        "31,0,0,0,0,0,0,0"
    );

    window
        .keys(Modifiers::COMMAND, &[Key::Q])
        .see("Save Untitled?")
        .click("Don't save");
    assert!(TestWindow::open_in(window.close(), &[]).steps().is_empty());
}

#[test]
fn a_file_changed_outside_reloads_or_asks_and_a_broken_one_is_left_alone() {
    let original = "(model:\"LCD2041\",steps:[Clear])";
    let mut window = TestWindow::with_script(original, &[]);
    let path = window.path("a.ron");
    window.click("Save").frames(3);
    assert_eq!(
        fs::read_to_string(&path).unwrap(),
        original,
        "an unedited file is never rewritten"
    );

    fs::write(&path, script("LCD2041", "Home")).unwrap();
    window
        .see("1 Home")
        .event(Event::Paste("CursorLeft".into()));
    fs::write(&path, script("LCD2041", "BacklightOff")).unwrap();
    window
        .see("has changed on disk")
        .click("Load theirs")
        .see("1 Backlight off")
        .click("Undo")
        .see("2 Cursor left");

    fs::write(&path, "(steps: [\n  Hoem])").unwrap();
    window
        .see("a.ron:2:")
        .click("Save")
        .see("Another program has changed")
        .click("Cancel");
    assert_eq!(
        (window.steps().len(), holds(&window, "a.ron", "Hoem")),
        (2, true)
    );
    window
        .clicks(&["File", "Examples", "Hello"])
        .see("Save a.ron?")
        .key(Key::Escape);
    assert_eq!(window.steps().len(), 2);
}

#[test]
fn files_of_version_1_open_whole() {
    let file = |name: &str| fs::read(project_file("tests/files").join(name)).unwrap();
    let [settings, glyphs, unsaved] =
        ["settings-v1.ron", "glyphs-v1.ron", "unsaved-v1.ron"].map(file);
    let files = [
        ("settings.ron", &settings[..]),
        ("glyphs.ron", &glyphs),
        ("drawing.ron", &glyphs),
        ("unsaved/1.ron", &unsaved),
    ];
    let mut window = TestWindow::open_in(own_files(&files), &[]);
    window
        .see("Port: no-such-port")
        .see("Baud rate: 9600")
        .see("Model: MOS-AL-202A")
        .see("Not connected")
        .see("Pump")
        .see("1 Text \"kept\"");
    assert_eq!(
        window
            .clicks(&["Characters panel", "Copy as…", "Decimal list"])
            .copied(),
        "31,0,0,0,0,0,0,0\n0,0,0,0,0,0,0,31"
    );
    assert_eq!(
        window.clicks(&["Up", "Copy as…", "Decimal list"]).copied(),
        "4,14,21,4,4,4,4,0"
    );
    window.click("Outputs (GPO) panel").frames(2);
    let rewritten = fs::read_to_string(window.close().path().join("own/settings.ron")).unwrap();
    let values = |text: &str| {
        text.lines()
            .filter(|line| !line.contains("window_size") && !line.starts_with("//"))
            .map(str::to_owned)
            .collect::<Vec<_>>()
    };
    let kept = values(&rewritten);
    assert!(
        values(&String::from_utf8(settings).unwrap())
            .iter()
            .all(|line| kept.contains(line)),
        "{rewritten}"
    );
}

#[test]
fn a_named_drawing_is_there_at_the_next_start() {
    let mut window = TestWindow::open(&[]);
    window
        .click("Characters panel")
        .paint_row(1.0)
        .enter("Name of the drawing", "Floor")
        .click("Clear the drawing");
    let mut window = TestWindow::open_in(window.close(), &[]);
    assert_eq!(
        window
            .clicks(&["Floor", "Copy as…", "Decimal list"])
            .copied(),
        "0,0,0,0,0,0,0,31"
    );
    window
        .clicks(&["Remove", "Remove"])
        .see("Drawings that you keep by name");
}

#[test]
fn damaged_or_newer_files_of_its_own_are_reported_and_never_written_over() {
    let files: [(&str, &[u8]); 2] = [
        ("settings.ron", b"(\n version: 2, new: 1)"),
        ("glyphs.ron", b"(version: 1,\n glyphs: [(name"),
    ];
    let mut window = TestWindow::open_in(own_files(&files), &[]);
    window
        .see("settings.ron:2: The file is version 2")
        .click("Characters panel")
        .see("glyphs.ron:2:")
        .paint_row(0.0)
        .enter("Name of the drawing", "Mine");
    assert_eq!(
        window.clicks(&["Copy as…", "Decimal list"]).copied(),
        "31,0,0,0,0,0,0,0"
    );
    let folder = window.close();
    for (name, bytes) in files {
        let kept = fs::read(folder.path().join("own").join(name)).unwrap();
        assert_eq!(kept, bytes, "{name}");
    }
}
