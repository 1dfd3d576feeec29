//! The window with no screen, worked as a user works it: by the names of its controls.

use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::time::{Duration, Instant};

use eframe::egui::{Event, Key, Modifiers, OutputCommand, PointerButton, Pos2, Rect, Role, Vec2};
use egui_kittest::kittest::{NodeT, Queryable, by};
use egui_kittest::{Harness, Node};
use lcdtune::Window;
use tempfile::TempDir;

use super::{TIMEOUT, eventually};

/// Tall enough for any panel, so that nothing needs scrolling to.
const ROOMY: [f32; 2] = [1400.0, 1500.0];

pub const MIN_SIZE: [f32; 2] = [1024.0, 640.0];
pub const DEFAULT_SIZE: [f32; 2] = [1280.0, 800.0];
/// More than any panel has.
const MAX_CONTROLS: usize = 60;

#[derive(PartialEq)]
enum Stroke {
    Down,
    Up,
}

fn button(pos: Pos2, stroke: Stroke, modifiers: Modifiers) -> Event {
    Event::PointerButton {
        pos,
        button: PointerButton::Primary,
        pressed: stroke == Stroke::Down,
        modifiers,
    }
}

fn key_strokes(key: Key, modifiers: Modifiers) -> [Event; 2] {
    [true, false].map(|pressed| Event::Key {
        key,
        physical_key: None,
        pressed,
        repeat: false,
        modifiers,
    })
}

pub struct TestWindow {
    pub harness: Harness<'static, Window>,
    /// Holds the window's own files, and those of the test.
    pub folder: Rc<TempDir>,
    clipboard: Option<String>,
}

impl TestWindow {
    pub fn open(arguments: &[&str]) -> Self {
        Self::open_in(Rc::new(tempfile::tempdir().unwrap()), arguments)
    }

    pub fn open_in(folder: Rc<TempDir>, arguments: &[&str]) -> Self {
        let own = folder.path().join("own");
        let builder = Harness::builder().with_size(ROOMY).with_step_dt(0.05);
        let harness =
            builder.build_eframe(|creation| Window::for_test(&creation.egui_ctx, arguments, &own));
        Self {
            harness,
            folder,
            clipboard: None,
        }
    }

    /// Opens a new file that holds this script.
    pub fn with_script(script: &str, arguments: &[&str]) -> Self {
        let folder = Rc::new(tempfile::tempdir().unwrap());
        let path = folder.path().join("a.ron");
        std::fs::write(&path, script).unwrap();
        Self::open_in(folder, &[&[path.to_str().unwrap()], arguments].concat())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    pub fn frames(&mut self, count: usize) -> &mut Self {
        for _ in 0..count {
            self.harness.step();
            for command in &self.harness.output().platform_output.commands {
                if let OutputCommand::CopyText(text) = command {
                    self.clipboard = Some(text.clone());
                }
            }
        }
        self
    }

    #[track_caller]
    pub fn until(&mut self, what: &str, has_happened: impl Fn(&Self) -> bool) -> &mut Self {
        // It gives up sooner than `eventually` does, to say what the window shows instead.
        let start = Instant::now();
        eventually(what, || {
            assert!(
                start.elapsed() < TIMEOUT - Duration::from_secs(5),
                "this never happened: {what}\n{:?}",
                self.texts()
            );
            has_happened(self.frames(1))
        });
        self
    }

    /// Every name and text in the window.
    pub fn texts(&self) -> Vec<String> {
        let nodes = self
            .harness
            .query_all(by())
            .map(|node| node.accesskit_node())
            .filter(|node| node.role() != Role::TextRun);
        nodes
            .flat_map(|node| [node.label(), node.value()])
            .flatten()
            .collect()
    }

    pub fn has(&self, words: &str) -> bool {
        self.texts().iter().any(|text| text.contains(words))
    }

    #[track_caller]
    pub fn see(&mut self, words: &str) -> &mut Self {
        self.until(words, |window| window.has(words))
    }

    /// The last control of that name, which is the one in a dialog or menu if there is one. A name may end in `*`.
    fn control<'a>(&'a self, name: &'a str) -> Option<Node<'a>> {
        let is_named = move |label: String| {
            name.strip_suffix('*')
                .map_or(label == name, |start| label.starts_with(start))
        };
        let controls = self.harness.query_all(by().predicate(move |node| {
            node.role() != Role::Label && node.label().is_some_and(is_named)
        }));
        controls
            .last()
            .filter(|node| !node.accesskit_node().is_disabled())
    }

    /// Waits until the control is there, enabled, and has stopped moving.
    #[track_caller]
    pub fn rect(&mut self, name: &str) -> Rect {
        let last = std::cell::Cell::new(None);
        self.until(name, |window| {
            let now = window.control(name).map(|node| node.rect());
            now.is_some() && last.replace(now) == now
        });
        last.get().unwrap()
    }

    /// They all come in one frame. The harness's own queue takes a frame for each, which is slow.
    fn frame_with(&mut self, events: impl IntoIterator<Item = Event>) -> &mut Self {
        self.harness.input_mut().events.extend(events);
        self.frames(1)
    }

    pub fn click_at(&mut self, pos: Pos2, modifiers: Modifiers) -> &mut Self {
        self.frame_with([Event::PointerMoved(pos), Event::ModifiersChanged(modifiers)])
            .frame_with([button(pos, Stroke::Down, modifiers)])
            .frame_with([button(pos, Stroke::Up, modifiers)])
            .frame_with([Event::ModifiersChanged(Modifiers::NONE)])
    }

    #[track_caller]
    pub fn click(&mut self, name: &str) -> &mut Self {
        let centre = self.rect(name).center();
        self.click_at(centre, Modifiers::NONE)
    }

    #[track_caller]
    pub fn clicks(&mut self, names: &[&str]) -> &mut Self {
        for name in names {
            self.click(name);
        }
        self
    }

    /// Presses at the first point and moves through the rest, without letting go.
    pub fn hold(&mut self, points: &[Pos2]) -> &mut Self {
        self.frame_with([Event::PointerMoved(points[0])])
            .frame_with([button(points[0], Stroke::Down, Modifiers::NONE)]);
        for &point in &points[1..] {
            self.frame_with([Event::PointerMoved(point)]);
        }
        self.frames(1)
    }

    pub fn drag(&mut self, points: &[Pos2]) -> &mut Self {
        self.hold(points).let_go(points[points.len() - 1])
    }

    pub fn let_go(&mut self, pos: Pos2) -> &mut Self {
        self.frame_with([button(pos, Stroke::Up, Modifiers::NONE)])
            .frames(1)
    }

    /// A point in a control, as shares of its width and height.
    #[track_caller]
    pub fn point(&mut self, name: &str, x: f32, y: f32) -> Pos2 {
        self.rect(name).lerp_inside(Vec2::new(x, y))
    }

    pub fn keys(&mut self, modifiers: Modifiers, keys: &[Key]) -> &mut Self {
        for &key in keys {
            let [down, up] = key_strokes(key, modifiers);
            self.frame_with([Event::ModifiersChanged(modifiers), down])
                .frame_with([up, Event::ModifiersChanged(Modifiers::NONE)])
                .frames(1);
        }
        self
    }

    /// Down and up in one frame, as a scanner types.
    pub fn tap(&mut self, key: Key) -> &mut Self {
        self.frame_with(key_strokes(key, Modifiers::NONE))
    }

    /// The name of the control that has the keyboard's focus.
    pub fn focused(&self) -> Option<String> {
        let mut focused = self
            .harness
            .query_all(by().predicate(|node| node.is_focused()));
        focused.next()?.accesskit_node().label()
    }

    #[track_caller]
    pub fn tab_to(&mut self, name: &str) -> &mut Self {
        for _ in 0..MAX_CONTROLS {
            if self.focused().as_deref() == Some(name) {
                return self.frames(1);
            }
            self.tap(Key::Tab);
        }
        panic!("Tab never reached {name}");
    }

    pub fn resize(&mut self, size: [f32; 2]) -> &mut Self {
        self.harness.set_size(size.into());
        self.frames(2)
    }

    pub fn key(&mut self, key: Key) -> &mut Self {
        self.keys(Modifiers::NONE, &[key])
    }

    pub fn event(&mut self, event: Event) -> &mut Self {
        self.harness.event(event);
        self.frames(2)
    }

    pub fn type_text(&mut self, text: &str) -> &mut Self {
        self.event(Event::Text(text.to_owned()))
    }

    /// Replaces what a field holds.
    #[track_caller]
    pub fn fill(&mut self, name: &str, text: &str) -> &mut Self {
        self.click(name)
            .keys(Modifiers::COMMAND, &[Key::A])
            .type_text(text)
    }

    #[track_caller]
    pub fn enter(&mut self, name: &str, text: &str) -> &mut Self {
        self.fill(name, text).key(Key::Enter)
    }

    #[track_caller]
    pub fn enter_path(&mut self, path: &Path) -> &mut Self {
        self.enter("Path", path.to_str().unwrap())
    }

    #[track_caller]
    pub fn choose_model(&mut self, name: &str) -> &mut Self {
        self.click("Model: *").enter("Search the models", name)
    }

    /// Waits for the display to show these rows, with `|` between them and glyphs as small digits.
    #[track_caller]
    pub fn shows(&mut self, rows: &str) -> &mut Self {
        let is_display = |node: &Node| {
            node.accesskit_node().role() == Role::Canvas && node.value().as_deref() == Some(rows)
        };
        self.until(rows, |window| {
            window
                .harness
                .query_all_by_label("Display")
                .any(|node| is_display(&node))
        })
    }

    /// The names of the steps in the list.
    pub fn steps(&self) -> Vec<String> {
        self.harness
            .query_all_by_role(Role::ListBoxOption)
            .filter_map(|node| node.accesskit_node().label())
            .collect()
    }

    #[track_caller]
    pub fn copied(&mut self) -> String {
        self.until("something was copied", |window| window.clipboard.is_some())
            .clipboard
            .take()
            .unwrap()
    }

    /// Ends as a window that is closed does. Merely dropping the window is a crash.
    pub fn close(mut self) -> Rc<TempDir> {
        eframe::App::on_exit(self.harness.state_mut(), None);
        self.folder
    }
}
