//! The panel for bars and big digits.

use eframe::egui::{Rect, Role, Sense, Ui, WidgetInfo, pos2, vec2};

use crate::app::recipes::{self, BigNumber};
use crate::app::{App, ConnectionRequest, DocumentRequest, Gesture, Level, Requests};
use crate::emulator::{GlyphSet, Trust};
use crate::protocol::{Command, Direction, Glyph};
use crate::ui::theme::{RADIUS, space};
use crate::ui::widgets::{
    self, Inks, LevelSlider, callout, callout_with_remedy, form, hint, note, placeholder, row,
    segmented,
};

const KINDS: [(GlyphSet, &str); 5] = [
    (GlyphSet::HorizontalBars, "Horizontal"),
    (GlyphSet::WideBars, "Vertical"),
    (GlyphSet::NarrowBars, "Narrow"),
    (GlyphSet::MediumDigits, "Medium digits"),
    (GlyphSet::LargeDigits, "Large digits"),
];

pub struct BarsPanel {
    set: GlyphSet,
    column: u32,
    row: u32,
    direction: Direction,
    number: String,
    drawn: Drawn,
}

/// What this panel has put on the screen.
struct Drawn {
    /// By row.
    lengths: [u32; 4],
    /// By column.
    heights: [u32; 40],
    /// How many columns the number took, so that a shorter one can blank the rest.
    width: u32,
}

const NOTHING_DRAWN: Drawn = Drawn {
    lengths: [0; 4],
    heights: [0; 40],
    width: 0,
};

impl Default for BarsPanel {
    fn default() -> Self {
        Self {
            set: GlyphSet::HorizontalBars,
            column: 1,
            row: 1,
            direction: Direction::Right,
            number: String::new(),
            drawn: NOTHING_DRAWN,
        }
    }
}

impl BarsPanel {
    pub fn show(&mut self, ui: &mut Ui, app: &App, requests: &mut Requests) {
        let display = app.expected();
        let device = display.device();
        let mut kinds = KINDS.to_vec();
        kinds.retain(|(set, _)| set.init().is_some_and(|init| device.has(&init)));
        let Some(&(first, _)) = kinds.first() else {
            let name = &device.model.name;
            hint(
                ui,
                format!(
                    "The {name} has no bars or big digits of its own. Use a Bar or Big field in the Screens panel."
                ),
            );
            return;
        };
        if kinds.iter().all(|(set, _)| *set != self.set) {
            self.set = first;
        }
        if let Some(set) = row(ui, "Kind", |ui| {
            segmented(ui, "Kind", Some(self.set), &kinds)
        }) {
            self.set = set;
        }
        self.column = self.column.min(device.columns);
        self.row = self.row.min(device.rows.saturating_sub(1).max(1));
        // The pieces of bars and digits have `Trust::Assumed`. If no cell has that, they have been cleared.
        let cells = display.screen.cells();
        if cells.iter().all(|cell| cell.trust != Trust::Assumed) {
            self.drawn = NOTHING_DRAWN;
        }

        let at_risk = self.glyphs_at_risk(app);
        ui.add_enabled_ui(at_risk.is_none() && app.can_send(), |ui| match self.set {
            GlyphSet::HorizontalBars => self.horizontal(ui, app, requests),
            GlyphSet::WideBars | GlyphSet::NarrowBars => self.vertical(ui, app, requests),
            _ => self.digits(ui, app, requests),
        });
        if let Some(held) = at_risk {
            self.offer_to_replace(ui, app, requests, held);
        }
    }

    fn offer_to_replace(&self, ui: &mut Ui, app: &App, requests: &mut Requests, held: GlyphSet) {
        let text = format!(
            "The pieces of {} take all eight glyph slots, which now hold {}.",
            self.set.name(),
            held.name()
        );
        let remedy = app.can_send().then_some("Replace them");
        if callout_with_remedy(ui, Level::Warning, &text, remedy) {
            requests.add(ConnectionRequest::LoadGlyphs(self.set));
        }
    }

    /// The set of glyphs in use that the pieces would replace.
    fn glyphs_at_risk(&self, app: &App) -> Option<GlyphSet> {
        let display = app.expected();
        let is_shown = |slot| {
            display
                .screen
                .cells()
                .iter()
                .any(|cell| usize::from(cell.code) == slot)
        };
        display.slots.iter().enumerate().find_map(|(slot, held)| {
            let held = held.known()?;
            let is_in_use =
                held.glyph != Glyph::BLANK && (held.set == GlyphSet::Own || is_shown(slot));
            (is_in_use && held.set != self.set).then_some(held.set)
        })
    }

    fn start_and_direction(&mut self, ui: &mut Ui, columns: u32) {
        form::number(ui, "From column", &mut self.column, 1..=columns);
        let directions = [
            (Direction::Right, "To the right"),
            (Direction::Left, "To the left"),
        ];
        if let Some(direction) = segmented(ui, "Direction", Some(self.direction), &directions)
            && direction != self.direction
        {
            self.direction = direction;
            self.column = columns + 1 - self.column;
        }
    }

    fn horizontal(&mut self, ui: &mut Ui, app: &App, requests: &mut Requests) {
        let device = app.expected().device();
        row(ui, "From column", |ui| {
            self.start_and_direction(ui, device.columns)
        });
        let (column, direction) = (self.column, self.direction);
        let longest = 5 * match direction {
            Direction::Right => device.columns + 1 - column,
            Direction::Left => column,
        };
        for (line, length) in (1..=device.rows).zip(&mut self.drawn.lengths) {
            let slider = LevelSlider {
                name: &format!("Bar {line}"),
                range: 0..=longest,
                step: 1,
                value: (*length).min(longest),
                is_known: true,
                mark: None,
                is_live: true,
            };
            let moved = row(ui, &format!("Row {line}"), |ui| slider.show(ui));
            let gesture = Gesture::HorizontalBar {
                column,
                row: line,
                direction,
            };
            if let Some(to) = moved.to {
                *length = to;
                requests.add(ConnectionRequest::LoadGlyphs(self.set));
                requests.send_latest(
                    gesture,
                    [Command::HorizontalBar {
                        column,
                        row: line,
                        direction,
                        length: to,
                    }],
                );
            }
            if moved.is_done {
                requests.add(DocumentRequest::EndGesture(gesture));
            }
        }
    }

    fn vertical(&mut self, ui: &mut Ui, app: &App, requests: &mut Requests) {
        let device = app.expected().device();
        let tallest = 8 * device.rows;
        let before = self.drawn.heights;
        row(ui, "Drag", |ui| self.columns_to_drag(ui, app, tallest));
        row(ui, "Or set", |ui| {
            ui.weak("Column");
            form::number(ui, "Bar column", &mut self.column, 1..=device.columns);
            ui.weak("Height");
            form::number(
                ui,
                "Bar height",
                &mut self.drawn.heights[self.column as usize - 1],
                0..=tallest,
            );
        });
        if self.drawn.heights == before {
            return;
        }
        // Send every bar, because these steps replace the earlier steps of the gesture.
        let mut bars = Vec::new();
        let mut erases = false;
        for (column, (height, was)) in
            (1..=device.columns).zip(self.drawn.heights.into_iter().zip(before))
        {
            if height > 0 || was > 0 {
                erases |= height == 0;
                bars.push(Command::VerticalBar {
                    column,
                    height: height.min(tallest),
                });
            }
        }
        requests.add(ConnectionRequest::LoadGlyphs(self.set));
        if erases {
            requests.send(bars);
        } else {
            requests.send_latest(Gesture::VerticalBars(self.set), bars);
        }
    }

    fn columns_to_drag(&mut self, ui: &mut Ui, app: &App, tallest: u32) {
        let columns = app.expected().device().columns;
        let size = vec2(ui.available_width().min(24.0 * columns as f32), 104.0);
        let (rect, response) = ui.allocate_exact_size(size, Sense::DRAG | Sense::CLICK);
        response.widget_info(|| WidgetInfo::labeled(Role::Canvas, ui.is_enabled(), "Bar heights"));
        let inside = rect.shrink(space::XS);
        let width = inside.width() / columns as f32;
        if let Some(pointer) = response.interact_pointer_pos() {
            self.column = (((pointer.x - inside.left()) / width) as u32 + 1).min(columns);
            let height = (inside.bottom() - pointer.y) / inside.height() * tallest as f32;
            self.drawn.heights[self.column as usize - 1] = (height.round() as u32).min(tallest);
        }
        let inks = Inks::of(app);
        ui.painter().rect_filled(rect, RADIUS, inks.background);
        for (column, &height) in self.drawn.heights[..columns as usize].iter().enumerate() {
            let corner = pos2(inside.left() + width * column as f32 + 1.0, inside.top());
            let track = Rect::from_min_size(corner, vec2(width - 2.0, inside.height()));
            let top = track.bottom() - track.height() * height.min(tallest) as f32 / tallest as f32;
            ui.painter().rect_filled(track, 0, inks.unlit);
            ui.painter().rect_filled(track.with_min_y(top), 0, inks.lit);
        }
    }

    fn digits(&mut self, ui: &mut Ui, app: &App, requests: &mut Requests) {
        let device = app.expected().device();
        row(ui, "Place", |ui| {
            ui.weak("Column");
            form::number(ui, "Digit column", &mut self.column, 1..=device.columns);
            if self.set == GlyphSet::MediumDigits {
                ui.weak("Row");
                form::number(ui, "Digit row", &mut self.row, 1..=device.rows - 1);
            }
        });
        let is_due = row(ui, "Number", |ui| {
            let field = widgets::display_field(ui, &mut self.number, 168.0, |field| {
                field.hint_text(placeholder("such as 12.5"))
            });
            let is_changed = field.accessible_name("Number").changed();
            ui.button("Draw it").clicked() || is_changed
        });
        note(
            ui,
            "It is drawn as you type. Anything but a digit is printed as text on the bottom line.",
        );
        let (set, column, row) = (self.set, self.column, self.row);
        match recipes::big_number(device, &self.number, set, [column, row], self.drawn.width) {
            Ok(BigNumber { commands, width }) if is_due => {
                self.drawn.width = self.drawn.width.max(width);
                requests.add(ConnectionRequest::LoadGlyphs(set));
                requests.send_latest(Gesture::Number { set, column, row }, commands);
            }
            Ok(_) => {}
            Err(problem) => callout(ui, Level::Error, &problem.to_string()),
        }
    }
}
