//! How one step looks in the list.

use eframe::egui::text::{LayoutJob, TextWrapping};
use eframe::egui::{
    Align2, Color32, FontId, Pos2, Rect, Response, Role, Sense, Stroke, TextFormat, Ui, Vec2,
    WidgetInfo, pos2, vec2,
};
use lucide_icons::Icon;

use super::outline::{ListRow, has_thumbnails_under_words};
use crate::app::{App, Level, RunMark};
use crate::base::count;
use crate::emulator::Emulator;
use crate::layout::Drawing;
use crate::script::{Caption, Step, StepKind};
use crate::ui::fonts;
use crate::ui::theme::{Palette, ROW, TEXT_SIZE, space};
use crate::ui::widgets::{self, Inks, MEMORY_MARK};

pub const GUTTER: f32 = 20.0;
pub const INDENT: f32 = 14.0;
const MARK_WIDTH: f32 = 16.0;
const DIGIT_WIDTH: f32 = 6.6;
const LINE_HEIGHT: f32 = 18.0;

/// The x at which the text starts, after the gutter, the tick and the step numbers.
pub fn text_start(app: &App, row: Rect) -> f32 {
    let digits = app.workspace().script().steps.len().max(10).ilog10() + 1;
    row.left() + GUTTER + MARK_WIDTH + DIGIT_WIDTH * digits as f32 + space::S
}

pub struct StepRow<'a> {
    pub app: &'a App,
    pub row: &'a ListRow,
    pub rect: Rect,
    pub is_running: bool,
    pub is_folded: bool,
}

impl StepRow<'_> {
    fn step(&self) -> &Step {
        &self.app.workspace().script().steps[self.row.step]
    }

    fn left(&self) -> f32 {
        text_start(self.app, self.rect) + INDENT * f32::from(self.step().depth)
    }

    fn has_thumbnail_under_words(&self) -> bool {
        self.step().kind.draws_screen() && has_thumbnails_under_words(&self.app.device())
    }

    /// The y of the step number and the marks.
    fn middle(&self) -> f32 {
        if self.has_thumbnail_under_words() {
            self.rect.top() + ROW / 2.0
        } else {
            self.rect.center().y
        }
    }

    /// The area of the arrow that folds a section.
    pub fn chevron(&self) -> Rect {
        Rect::from_center_size(
            pos2(self.left() + 5.0, self.middle()),
            Vec2::splat(MARK_WIDTH),
        )
    }

    pub fn paint(&self, ui: &Ui, response: &Response, gutter: &Response) {
        let workspace = self.app.workspace();
        let mut caption = workspace
            .script()
            .caption(self.row.step, &self.app.device());
        caption.detail = self
            .pass()
            .unwrap_or_else(|| format!("{:.120}", caption.detail));
        let is_selected = workspace.document().selection().contains(&self.row.step);
        response.widget_info(|| {
            WidgetInfo::selected(Role::ListBoxOption, true, is_selected, self.name(&caption))
        });

        let palette = Palette::of(ui);
        let fill = if self.is_running {
            palette.panel.lerp_to_gamma(palette.good, 0.2)
        } else if is_selected {
            palette.selected
        } else if response.hovered() {
            palette.control
        } else if matches!(self.step().kind, StepKind::Note(_)) {
            palette.backdrop
        } else {
            Color32::TRANSPARENT
        };
        ui.painter().rect_filled(self.rect, 0, fill);
        self.paint_margin(ui, gutter);
        let right = self.paint_marks(ui, response, &caption);
        let step = self.step();
        match workspace.analysis().display_after(step.id) {
            _ if matches!(step.kind, StepKind::Note(_)) => self.paint_heading(ui, &caption, right),
            Some(display) if step.kind.draws_screen() => {
                self.paint_screen(ui, caption, display, right)
            }
            _ => self.paint_words(ui, &caption, right),
        }
    }

    fn name(&self, caption: &Caption) -> String {
        let skipped = if self.step().skipped { "Skipped " } else { "" };
        let detail = widgets::spoken(&caption.detail);
        let name = format!("{} {skipped}{} {detail}", self.row.step + 1, caption.title);
        name.trim_end().to_owned()
    }

    /// "pass 2 of 5", while a run is inside this block.
    fn pass(&self) -> Option<String> {
        let passes = &self.app.bench().progress()?.passes;
        let (_, pass) = passes.iter().find(|(block, _)| *block == self.step().id)?;
        Some(match pass.of {
            Some(of) => format!("pass {} of {of}", pass.number),
            None => format!("pass {}", pass.number),
        })
    }

    fn icon(&self, ui: &Ui, x: f32, mark: Icon, colour: Color32) {
        let centre = pos2(x, self.middle());
        ui.painter().text(
            centre,
            Align2::CENTER_CENTER,
            char::from(mark),
            fonts::icons(12.0),
            colour,
        );
    }

    /// An icon with a tooltip and a name for screen readers.
    fn named_icon(&self, ui: &Ui, x: f32, (mark, colour, words): (Icon, Color32, &str)) {
        self.icon(ui, x, mark, colour);
        let rect = Rect::from_center_size(pos2(x, self.middle()), Vec2::splat(MARK_WIDTH));
        let id = ui.make_persistent_id((self.step().id, words));
        let response = ui.interact(rect, id, Sense::hover());
        response.widget_info(|| {
            WidgetInfo::labeled(
                Role::Image,
                true,
                format!("Step {} {words}", self.row.step + 1),
            )
        });
        response.on_hover_text(format!("This step {words}."));
    }

    /// Paints the breakpoint, the tick or cross, the number, and a line for each enclosing block.
    fn paint_margin(&self, ui: &Ui, gutter: &Response) {
        let palette = Palette::of(ui);
        let painter = ui.painter();
        let spot = pos2(gutter.rect.center().x + 2.0, self.middle());
        if self.app.workspace().has_breakpoint(self.step().id) {
            painter.circle_filled(spot, 4.5, palette.error);
        } else if gutter.hovered() {
            painter.circle_stroke(spot, 4.0, Stroke::new(1.0, palette.error));
        }
        let x = self.rect.left() + GUTTER + 6.0;
        match self.app.workspace().mark_of(self.row.steps()) {
            _ if self.is_running => self.icon(ui, x, Icon::Play, palette.good),
            // The marks are from an earlier run, and would be mistaken for the current unit's.
            _ if self.app.bench().station().is_some() => {}
            Some(RunMark::Passed) => self.named_icon(ui, x, (Icon::Check, palette.good, "done")),
            Some(RunMark::Failed) => self.named_icon(ui, x, (Icon::X, palette.error, "failed")),
            Some(RunMark::Stopped) => {
                self.named_icon(ui, x, (Icon::Square, palette.weak, "was stopped"))
            }
            None => {}
        }
        let start = text_start(self.app, self.rect);
        let number = pos2(start - space::S, self.middle());
        painter.text(
            number,
            Align2::RIGHT_CENTER,
            self.row.step + 1,
            FontId::monospace(11.0),
            palette.weak,
        );
        for depth in 0..self.step().depth {
            let line = Stroke::new(1.0, palette.weak.gamma_multiply(0.5));
            painter.vline(
                start + 3.0 + INDENT * f32::from(depth),
                self.rect.y_range(),
                line,
            );
        }
    }

    /// Paints the marks from right to left. Returns their left edge.
    fn paint_marks(&self, ui: &Ui, response: &Response, caption: &Caption) -> f32 {
        let palette = Palette::of(ui);
        let analysis = self.app.workspace().analysis();
        let step = self.step();
        let mut marks = Vec::new();
        let problems = analysis.problems_of(self.row.steps());
        if let Some(level) = problems
            .iter()
            .map(|problem| problem.severity)
            .max()
            .map(Level::from)
        {
            marks.push((
                widgets::level_icon(level),
                palette.level(level),
                "has a problem",
            ));
        }
        if caption.saves
            || self
                .row
                .steps()
                .any(|index| analysis.report().writes_memory(index))
        {
            marks.push((MEMORY_MARK, palette.warning, "writes permanent memory"));
        }
        if !step.comments.above.is_empty() || step.comments.beside.is_some() {
            marks.push((Icon::MessageSquare, palette.weak, "has a comment"));
        }
        let mut right = response.rect.right() - space::S;
        for mark in marks {
            self.named_icon(ui, right - MARK_WIDTH / 2.0, mark);
            right -= MARK_WIDTH + 2.0;
        }
        right - space::XS
    }

    fn paint_heading(&self, ui: &Ui, caption: &Caption, right: f32) {
        let palette = Palette::of(ui);
        let chevron = if self.is_folded {
            Icon::ChevronRight
        } else {
            Icon::ChevronDown
        };
        self.icon(ui, self.chevron().center().x, chevron, palette.text);
        let mut job = LayoutJob::default();
        let title = TextFormat::simple(fonts::strong(TEXT_SIZE), palette.text);
        job.append(&widgets::readable(&caption.detail), 0.0, title);
        if self.is_folded {
            let hidden = format!("({})", count(self.row.steps().len() - 1, "step"));
            job.append(&hidden, space::S, self.format(palette.weak));
        }
        self.paint_text(
            ui,
            job,
            pos2(self.left() + MARK_WIDTH, self.middle()),
            right,
        );
    }

    /// The title, then the detail, then the glyph if it has one.
    fn paint_words(&self, ui: &Ui, caption: &Caption, right: f32) {
        let mut job = self.title(ui, caption);
        let detail = self.format(Palette::of(ui).weak);
        job.append(&widgets::readable(&caption.detail), space::S, detail);
        let words = self.paint_text(ui, job, pos2(self.left(), self.middle()), right);
        let corner = pos2(words.right() + space::S, self.middle() - 8.0);
        if let Some(glyph) = caption.glyph
            && right - corner.x > MARK_WIDTH
        {
            Inks::of_text(ui).paint(ui, corner, &Drawing::from(glyph), 2.0, 0.0);
        }
    }

    /// Thumbnails are never cut, and are aligned at the right so that they form a column.
    fn paint_screen(&self, ui: &Ui, mut caption: Caption, display: &Emulator, right: f32) {
        if self.step().kind.screen_name().is_none() {
            // The detail would repeat the rows that the thumbnail shows.
            caption.detail.clear();
        }
        let size = Inks::thumbnail_size(display.device());
        let corner = if self.has_thumbnail_under_words() {
            self.paint_words(ui, &caption, right);
            self.rect.right_top() + vec2(-space::M - size.x, ROW)
        } else {
            self.paint_stacked_words(ui, &caption, right - size.x - space::S);
            pos2(right - size.x, self.middle() - size.y / 2.0)
        };
        Inks::of(self.app).thumbnail(ui, Rect::from_min_size(corner, size), display);
    }

    fn paint_stacked_words(&self, ui: &Ui, caption: &Caption, right: f32) {
        let mut start = pos2(self.left(), self.middle());
        if !caption.detail.is_empty() {
            let format = self.format(Palette::of(ui).weak);
            let detail = LayoutJob::single_section(widgets::readable(&caption.detail), format);
            self.paint_text(ui, detail, start + vec2(0.0, LINE_HEIGHT / 2.0), right);
            start.y -= LINE_HEIGHT / 2.0;
        }
        self.paint_text(ui, self.title(ui, caption), start, right);
    }

    fn title(&self, ui: &Ui, caption: &Caption) -> LayoutJob {
        let palette = Palette::of(ui);
        let colour = if self.step().skipped {
            palette.weak
        } else {
            palette.text
        };
        LayoutJob::single_section(caption.title.to_owned(), self.format(colour))
    }

    fn format(&self, color: Color32) -> TextFormat {
        let mut format = TextFormat::simple(FontId::proportional(TEXT_SIZE), color);
        if self.step().skipped {
            format.strikethrough = Stroke::new(1.0, color);
        }
        format
    }

    /// `start` is the middle of the text's left edge.
    fn paint_text(&self, ui: &Ui, mut job: LayoutJob, start: Pos2, right: f32) -> Rect {
        job.wrap = TextWrapping::truncate_at_width((right - start.x).max(0.0));
        let galley = ui.painter().layout_job(job);
        let rect = Align2::LEFT_CENTER.anchor_size(start, galley.size());
        let display = self
            .app
            .workspace()
            .analysis()
            .display_after(self.step().id);
        widgets::paint_with_glyphs(ui, rect.min, galley, display);
        rect
    }
}
