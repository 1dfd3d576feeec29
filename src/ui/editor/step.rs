//! The editor of the selected step, at full size.

use eframe::egui::{Button, Id, Key, RichText, Ui};
use lucide_icons::Icon;

use super::references;
use crate::app::{Action, App, Edit, Library, Requests};
use crate::base::{count, hex};
use crate::layout::Drawing;
use crate::protocol::{Command, Glyph};
use crate::script::{Step, StepKind};
use crate::ui::theme::space;
use crate::ui::widgets::{
    self, Inks, RowEditor, callout, canvas, form, glyph_tools, hint, picker, placeholder, row,
};
use crate::ui::{actions, keys};

#[derive(Default)]
pub struct StepEditor {
    editor: RowEditor,
}

impl StepEditor {
    pub fn show(&mut self, ui: &mut Ui, app: &App, requests: &mut Requests) {
        let document = app.workspace().document();
        let (Some(index), Some(step)) = (document.current(), document.current_step()) else {
            return;
        };
        heading(ui, app, requests, index);
        let had_focus = ui.memory(|memory| memory.focused());
        let takes_focus = widgets::take_focus_for_editor(ui);
        ui.push_id(step.id, |ui| {
            if takes_focus {
                widgets::focus_next_control(ui);
            }
            let mut kind = step.kind.clone();
            self.values(ui, app, requests, &mut kind);
            if kind != step.kind {
                requests.add(Edit::Replace(step.id, kind));
            }
            comment(ui, requests, step);
        });
        for problem in app.workspace().analysis().problems_of(index..index + 1) {
            callout(ui, problem.severity.into(), &problem.message);
        }
        explanation(ui, app, step);
        if !takes_focus {
            return_to_list_on_enter(ui, had_focus);
        }
    }

    fn values(&mut self, ui: &mut Ui, app: &App, requests: &mut Requests, kind: &mut StepKind) {
        match kind {
            StepKind::Screen(rows) | StepKind::Command(Command::StartupScreen(rows)) => {
                self.rows(ui, app, rows)
            }
            StepKind::Command(Command::Text(text)) => text_line(ui, app, text),
            StepKind::Command(
                Command::DefineGlyph { slot, rows } | Command::SaveStartupGlyph { slot, rows },
            ) => glyph(ui, app, rows, None, slot),
            StepKind::Command(Command::SaveBankGlyph { bank, slot, rows }) => {
                glyph(ui, app, rows, Some(bank), slot)
            }
            StepKind::Show(screen) => references::screen(ui, app, requests, screen),
            StepKind::Play { screen, ms } => {
                references::screen(ui, app, requests, screen);
                references::time(ui, ms);
            }
            kind => references::with_variables(ui, app, requests, kind),
        }
    }

    fn rows(&mut self, ui: &mut Ui, app: &App, rows: &mut Vec<String>) {
        self.editor.rows.clone_from(rows);
        let mut is_changed = row(ui, "Rows", |ui| {
            self.editor.show_unlimited(ui, "Step", &app.device())
        })
        .changed;
        row(ui, "", |ui| {
            if let Some(character) =
                picker::characters(ui, app, "Character", "Pick a character for the step")
            {
                self.editor.insert(ui, character);
                is_changed = true;
            }
        });
        if is_changed {
            rows.clone_from(&self.editor.rows);
            while rows.pop_if(|row| row.is_empty()).is_some() {}
        }
    }
}

fn heading(ui: &mut Ui, app: &App, requests: &mut Requests, index: usize) {
    let document = app.workspace().document();
    let title = document.script().caption(index, &app.device()).title;
    let mut heading = format!("Step {}: {title}", index + 1);
    if document.selection().len() > 1 {
        heading += &format!(
            " (of {} selected)",
            count(document.selection().len(), "step")
        );
    }
    let is_skipped = document.script().steps[index].skipped;
    widgets::captioned(ui, RichText::new(heading).heading(), |ui| {
        ui.spacing_mut().item_spacing.x = 0.0;
        for (action, button) in [
            (Action::MoveUp, widgets::bare(Icon::ArrowUp)),
            (Action::MoveDown, widgets::bare(Icon::ArrowDown)),
            (Action::Duplicate, widgets::quiet("Duplicate")),
            (
                Action::Skip,
                widgets::toggle(Button::new("Skip"), is_skipped),
            ),
            (Action::Delete, widgets::quiet("Delete")),
        ] {
            actions::button(ui, app, requests, action, button);
        }
    });
}

fn text_line(ui: &mut Ui, app: &App, text: &mut String) {
    row(ui, "Text", |ui| {
        let id = ui.make_persistent_id("text");
        widgets::display_field(ui, text, ui.available_width() - 112.0, |field| field.id(id))
            .accessible_name("Text");
        if let Some(character) =
            picker::characters(ui, app, "Character", "Pick a character for the step")
        {
            widgets::insert_at_caret(ui, id, text, character);
        }
    });
}

fn glyph(ui: &mut Ui, app: &App, glyph: &mut Glyph, bank: Option<&mut u32>, slot: &mut u32) {
    let inks = Inks::of(app);
    let drawing = Drawing::from(*glyph);
    let mut changed = None;
    ui.horizontal_top(|ui| {
        let room = [128.0, 184.0].into();
        changed = canvas::show(ui, "Dots", &drawing, inks, room).map(|painted| painted.drawing);
        ui.add_space(space::S);
        ui.vertical(|ui| {
            if let Some(transform) = ui.horizontal(glyph_tools::transforms).inner {
                changed = Some(drawing.transformed(transform));
            }
            row(ui, "Slot", |ui| {
                form::number(ui, "Slot", slot, 0..=7);
                if let Some(bank) = bank {
                    ui.weak("of bank");
                    form::number(ui, "Bank", bank, 0..=4);
                }
            });
            let libraries = [
                ("Built-in", Library::built_in()),
                ("Your library", app.storage().library()),
            ];
            for (label, library) in libraries {
                let single = library
                    .drawings()
                    .iter()
                    .filter(|named| named.drawing.cells().len() == 1);
                if let Some(named) = row(ui, label, |ui| {
                    glyph_tools::shelf(ui, inks, single, &drawing)
                }) {
                    changed = Some(named.drawing.clone());
                }
            }
        });
    });
    if let Some(drawing) = changed {
        *glyph = drawing.cells()[0];
    }
}

fn comment(ui: &mut Ui, requests: &mut Requests, step: &Step) {
    let written = step.comments.beside.as_deref().unwrap_or_default();
    let in_block = || written.strip_prefix("/*")?.strip_suffix("*/");
    let bare = written
        .strip_prefix("//")
        .or_else(in_block)
        .unwrap_or_default();
    let mut words = bare.strip_prefix(' ').unwrap_or(bare).to_owned();
    row(ui, "Comment", |ui| {
        let field = widgets::field(&mut words, f32::INFINITY)
            .hint_text(placeholder("Why this step is here"));
        if ui.add(field).accessible_name("Comment").changed() {
            requests.add(Edit::Comment(step.id, words.clone()));
        }
    });
}

fn explanation(ui: &mut Ui, app: &App, step: &Step) {
    for comment in &step.comments.above {
        hint(ui, comment);
    }
    let device = app.device();
    ui.horizontal_wrapped(|ui| {
        ui.weak(step.kind.caption(&device).help);
        if let StepKind::Command(command) = &step.kind
            && let Ok(bytes) = command.encode(&device)
        {
            ui.label(
                RichText::new(format!("{:.480}", hex(&bytes)))
                    .monospace()
                    .weak(),
            );
        }
    });
}

fn return_to_list_on_enter(ui: &Ui, had_focus: Option<Id>) {
    let has_left = ui.memory(|memory| memory.focused().is_none());
    if has_left
        && ui.input(|input| input.key_pressed(Key::Enter))
        && let Some(control) = had_focus.and_then(|id| ui.ctx().read_response(id))
        && ui.min_rect().contains_rect(control.rect)
    {
        keys::focus_list(ui.ctx());
    }
}
