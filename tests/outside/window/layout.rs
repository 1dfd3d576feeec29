//! Nothing clips in the smallest window. The harness itself fails on a control with no name, and on a missing glyph.

use eframe::egui::{Rect, Role, Shape, accesskit, vec2};
use egui_kittest::kittest::{NodeT, Queryable, by};

use super::*;

fn panels(window: &mut TestWindow) -> Vec<String> {
    let mut names = window.frames(2).texts();
    names.retain(|name| name.ends_with(" panel") && name != "Resize panel" && !name.contains(':'));
    assert!(names.len() > 12, "{names:?}");
    names
}

/// The name and place of every control, label and canvas.
fn things_shown(window: &TestWindow) -> Vec<(Option<String>, Rect)> {
    let is_shown = |role: accesskit::Role| {
        (role != Role::Splitter && eframe::egui::accessibility::is_input(role))
            || matches!(role, Role::Label | Role::Canvas)
    };
    let nodes = window
        .harness
        .query_all(by().predicate(move |node| is_shown(node.role())));
    nodes
        .map(|node| (node.accesskit_node().label().or(node.value()), node.rect()))
        .collect()
}

fn is_traffic(name: &Option<String>) -> bool {
    name.as_ref().is_some_and(|name| name.contains('→'))
}

/// Where the pane begins, once there is traffic in it.
fn open_the_pane(window: &mut TestWindow) -> f32 {
    window.enter("Raw bytes", "FE 48").see("→ FE 48").frames(2);

    let mut shown = things_shown(window).into_iter();
    shown.find(|(name, _)| is_traffic(name)).unwrap().1.top()
}

#[test]
fn at_the_default_size_no_panel_reaches_under_the_traffic() {
    let mut window = TestWindow::open(&[]);
    window.resize(DEFAULT_SIZE);
    let pane = open_the_pane(&mut window);
    let script = window.rect("Steps").left();
    let bar = window.rect("Traffic");
    // Save settings ends in a long table.
    for panel in panels(&mut window)
        .into_iter()
        .filter(|panel| !panel.starts_with("Save"))
    {
        let left = window.click(&panel).rect(&panel).right();
        for (name, rect) in things_shown(&window) {
            let is_in_bar = (rect.center().y - bar.center().y).abs() < 1.0;
            if (left..script).contains(&rect.left()) && !is_in_bar && !is_traffic(&name) {
                assert!(rect.bottom() <= pane, "{name:?} in the {panel}: {rect}");
            }
        }
    }
}

#[test]
fn every_panel_fits_the_smallest_window_on_the_smallest_and_largest_displays() {
    for (model, scale) in [
        ("LK082-12", 1.0),
        ("LK404-25", 2.0),
        ("XBoard-NVFD-40x2", 1.25),
        ("Adafruit-20x4", 1.5),
    ] {
        let mut window = TestWindow::open(&["--model", model]);
        window.harness.set_pixels_per_point(scale);
        let script = window.frames(2).resize(MIN_SIZE).rect("Steps").left();
        let log = window.rect("Traffic").top();
        assert!(window.rect("Recover panel").bottom() <= MIN_SIZE[1]);
        for _ in panels(&mut window) {
            window.keys(Modifiers::CTRL, &[Key::PageDown]);
            for (name, rect) in things_shown(&window) {
                let is_in_panel =
                    rect.left() < script - 1.0 && rect.top() > 68.0 && rect.top() < log - 8.0;
                let edge = if is_in_panel { script } else { 1024.5 };
                assert!(
                    rect.right() <= edge,
                    "on the {model}, {name:?} is at {rect}, past {edge}"
                );
            }
        }
    }
}

#[test]
fn help_and_every_rom_character_can_be_drawn() {
    let mut window = TestWindow::open(&[]);
    window
        .key(Key::F1)
        .see("Run from here")
        .click("Help: Troubleshooting")
        .see("The screen shows garbage")
        .click("Help: Command reference");
    window
        .see("FE 47 [column 1-20] [row 1-4]")
        .click("Help: About")
        .see("Lucide")
        .key(Key::Escape);
    for rom in ["Japanese ROM", "European ROM", "Cyrillic ROM"] {
        window
            .clicks(&["ROM: *", rom])
            .clicks(&["Characters", "Characters", "Characters"])
            .frames(5);
    }
    assert!(!window.has("ROM has no"));
}

#[test]
fn the_display_has_one_size_in_all_panels() {
    let mut window = TestWindow::open(&[]);
    for size in [MIN_SIZE, DEFAULT_SIZE] {
        let place = |window: &mut TestWindow| {
            window
                .frames(2)
                .harness
                .get_all_by_role(Role::Canvas)
                .next()
                .unwrap()
                .rect()
        };
        let first = place(window.resize(size));
        for panel in panels(&mut window)
            .iter()
            .map(String::as_str)
            .chain(["Add step", "Text panel"])
        {
            assert_eq!(place(window.click(panel)), first, "{panel}");
        }
    }
}

#[test]
fn controls_stay_where_they_are() {
    let mut window = TestWindow::with_script(&script("LCD2041", r#"Clear, Screen(["a"])"#), &[]);
    window.resize(DEFAULT_SIZE);
    let places =
        |window: &mut TestWindow| ["Add step", "Run", "1 Clear"].map(|name| window.rect(name));
    let before = places(&mut window);
    window.click("2 Screen*").see("Preview of step 2");
    assert_eq!(places(&mut window), before);
    window
        .event(eframe::egui::Event::Paste("Hoem".into()))
        .see("Did you mean");
    assert_eq!(places(&mut window), before);

    let canvas = window.click("Characters panel").rect("Glyph canvas").min;
    let cells = window.rect("Cells across");
    window.enter("Cells across", "4").enter("Cells down", "2");
    assert_eq!(window.rect("Glyph canvas").min, canvas);
    assert_eq!(window.rect("Cells across"), cells);
}

#[test]
fn screens_the_lock_and_recover_need_no_scrolling_in_the_smallest_window() {
    let mut window = TestWindow::with_script(ROASTER, &[]);
    let pane = open_the_pane(window.resize(MIN_SIZE));
    for (panel, last) in [
        ("Screens panel", "Glyph Euro"),
        ("Remember and lock panel", "Unlock permanently"),
        ("Recover panel", "Size: 40x4"),
    ] {
        assert!(window.click(panel).rect(last).bottom() < pane, "{last}");
    }
}

#[test]
fn twelve_values_are_in_view_at_the_default_size() {
    let source = r#"Script(
        model: "DevDevil-204",
        variables: {"a": "1", "b": "1", "c": "1", "d": "1", "e": "1", "f": "1",
                    "g": "1", "h": "1", "i": "1", "j": "1", "k": "1", "l": "1"},
        screens: {"main": ["${a}${b}${c}${d}${e}${f}${g}${h}${i}${j}${k}${l}"]},
        steps: [Show("main")],
    )"#;
    let mut window = TestWindow::with_script(source, &[]);
    let pane = open_the_pane(window.resize(DEFAULT_SIZE));
    window.click("Screens panel");
    for name in ["Value of f", "Value of l"] {
        assert!(window.rect(name).bottom() < pane, "{name}");
    }
}

#[test]
fn the_thumbnail_of_a_step_is_whole_on_any_display() {
    // A dot is a point, with one between cells and two around them.
    for (model, size) in [
        ("LK404-25", vec2(243.0, 39.0)),
        ("LCD2041", vec2(123.0, 39.0)),
    ] {
        let steps = r#"Repeat(times: 2, steps: [Screen(["a"]), // why
        ])"#;
        let mut window = TestWindow::with_script(&script(model, steps), &[]);
        let row = window.resize(MIN_SIZE).rect("2 Screen*");
        window.until("the thumbnail was whole", |window| {
            window.harness.output().shapes.iter().any(|painted| {
                let bounds = painted.shape.visual_bounding_rect();
                let in_view = painted.clip_rect.intersect(row).expand(0.5);
                matches!(painted.shape, Shape::Mesh(_))
                    && bounds.size() == size
                    && in_view.contains_rect(bounds)
            })
        });
    }
}
