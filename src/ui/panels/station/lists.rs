//! The lists under the banner: the table of units, or the checklist of the current unit.

use eframe::egui::{Align, Label, Layout, RichText, ScrollArea, Ui, vec2};
use lucide_icons::Icon;

use crate::app::{Batch, Station};
use crate::link::Inspection;
use crate::script::{Step, StepKind};
use crate::station::{ActiveUnit, Outcome, Row};
use crate::ui::theme::{Palette, space};
use crate::ui::widgets::{icon, readable, strong};

const LINE: f32 = 18.0;

/// Fills the rest of the panel, so that the panel itself never scrolls.
fn list(ui: &Ui, name: &str) -> ScrollArea {
    let room = ui.clip_rect().bottom() - ui.cursor().top() - space::M - space::XS;
    let area = ScrollArea::vertical().id_salt(name).auto_shrink(false);
    area.max_height(room.max(2.0 * LINE))
        .min_scrolled_height(0.0)
}

fn cell(ui: &mut Ui, width: f32, text: RichText) {
    ui.allocate_ui_with_layout(
        vec2(width, LINE),
        Layout::left_to_right(Align::Center),
        |ui| {
            ui.set_min_width(width);
            if !text.is_empty() {
                ui.add(Label::new(text).truncate());
            }
        },
    );
}

pub fn units(ui: &mut Ui, station: &Station, batch: &Batch) {
    let rows = batch.rows();
    ui.spacing_mut().interact_size.y = LINE;
    ui.spacing_mut().item_spacing.y = 2.0;
    ui.horizontal(|ui| {
        ui.label(strong(format!(
            "{} passed, {} failed",
            batch.passed(),
            rows.len() - batch.passed()
        )));
        let log = format!("Logged in {}", station.plan().log.display());
        ui.add(Label::new(RichText::new(log).weak()).truncate());
    });
    list(ui, "units").show_rows(ui, LINE, rows.len(), |ui, shown| {
        // The newest comes first.
        for row in rows.iter().rev().skip(shown.start).take(shown.len()) {
            ui.horizontal(|ui| unit(ui, station, row));
        }
    });
}

fn unit(ui: &mut Ui, station: &Station, row: &Row) {
    let palette = Palette::of(ui);
    let colour = if row.outcome == Outcome::Pass {
        palette.good
    } else {
        palette.error
    };
    cell(
        ui,
        56.0,
        RichText::new(row.time.format("%H:%M:%S").to_string()).weak(),
    );
    cell(ui, 52.0, strong(row.outcome.word()).color(colour));
    if let Some(number) = &row.number {
        cell(ui, 88.0, number.into());
    }
    if station.plan().ports.len() > 1 {
        cell(ui, 96.0, (&row.port).into());
    }
    cell(ui, ui.available_width(), readable(&row.remark()).into());
}

fn item(step: &Step) -> Option<&str> {
    match &step.kind {
        _ if step.skipped => None,
        StepKind::Inspect(question) => Some(question),
        StepKind::TestKeys { .. } => Some("Keys"),
        _ => None,
    }
}

pub fn has_checklist(station: &Station) -> bool {
    station
        .plan()
        .program
        .script
        .steps
        .iter()
        .any(|step| item(step).is_some())
}

pub fn checklist(ui: &mut Ui, station: &Station, unit: &ActiveUnit) {
    ui.spacing_mut().interact_size.y = LINE;
    ui.spacing_mut().item_spacing.y = 2.0;
    let name = unit.number.as_deref().unwrap_or("The unit");
    ui.label(strong(format!("{name} on {}", unit.port)));
    list(ui, "checklist").show(ui, |ui| {
        for inspection in &unit.inspections {
            inspection_line(ui, inspection);
        }
        let id = ui.unique_id().with("answers shown");
        if ui.data(|data| data.get_temp(id)) != Some(unit.inspections.len()) {
            ui.data_mut(|data| data.insert_temp(id, unit.inspections.len()));
            ui.scroll_to_cursor(Some(Align::Center));
        }
        let steps = station.plan().program.script.steps.iter();
        for text in steps
            .skip(unit.step.unwrap_or(0))
            .filter_map(|step| item(step))
        {
            ui.horizontal(|ui| {
                ui.label(icon(Icon::Circle).weak()).accessible_name("To do");
                ui.add(Label::new(RichText::new(readable(text)).weak()).truncate());
            });
        }
    });
}

/// One line of a checklist.
pub fn inspection_line(ui: &mut Ui, inspection: &Inspection) {
    let palette = Palette::of(ui);
    let (mark, name) = if inspection.has_passed() {
        (icon(Icon::Check).color(palette.good), "Good")
    } else {
        (icon(Icon::X).color(palette.error), "Not good")
    };
    ui.horizontal(|ui| {
        ui.label(mark).accessible_name(name);
        ui.add(Label::new(readable(&inspection.to_string())).truncate());
    });
}
