//! The Languages panel: the table of texts, with a column for each language.

use eframe::egui::{
    Event, FontId, Id, Key, Label, Popup, RichText, ScrollArea, StrokeKind, Ui, ViewportCommand,
};
use lucide_icons::Icon;

use crate::app::{App, DesignRequest, DocumentRequest, LanguageEdit, Requests, ScreenEdit, View};
use crate::layout::{LANGUAGE, Section};
use crate::script::Script;
use crate::ui::keys;
use crate::ui::theme::{Palette, RADIUS, ROW, space};
use crate::ui::widgets::{self, placeholder};

const NAME_WIDTH: f32 = 92.0;
const ROOM_WIDTH: f32 = 36.0;
const LEFT_WIDTH: f32 = 20.0;
const MIN_TABLE_HEIGHT: f32 = 5.0 * ROW;

#[rustfmt::skip]
const COMMON_LANGUAGES: [(&str, &str); 24] = [
    ("en", "English"), ("de", "Deutsch"), ("fr", "Français"), ("es", "Español"), ("it", "Italiano"), ("pt", "Português"),
    ("nl", "Nederlands"), ("pl", "Polski"), ("cs", "Čeština"), ("sk", "Slovenčina"), ("hu", "Magyar"), ("ro", "Română"),
    ("hr", "Hrvatski"), ("sv", "Svenska"), ("da", "Dansk"), ("no", "Norsk"), ("fi", "Suomi"), ("tr", "Türkçe"),
    ("el", "Ελληνικά"), ("ru", "Русский"), ("uk", "Українська"), ("bg", "Български"), ("sr", "Српски"), ("vi", "Tiếng Việt"),
];

/// A row and a column of the table. Row 0 has the names of the languages.
type Cell = (usize, usize);

#[derive(Default)]
pub struct LanguagesPanel {
    /// The cell that takes the focus once it is drawn.
    next_focus: Option<Cell>,
    other_code: String,
}

impl LanguagesPanel {
    pub fn show(&mut self, ui: &mut Ui, app: &App, requests: &mut Requests) {
        let Some(view) = app.workspace().designer().view() else {
            return;
        };
        if !app.can_edit() {
            ui.disable();
        }
        let script = app.workspace().script();
        ui.horizontal(|ui| self.tools(ui, script, requests));
        if script.languages.is_empty() {
            widgets::hint(
                ui,
                "The script has no languages yet. Type its words in Screens and press Translate there, or add a language here.",
            );
        } else {
            self.table(ui, script, view, requests);
        }
        if keys::are_for_panel(ui.ctx())
            && let Some(table) = keys::pasted(ui.ctx())
        {
            requests.add(LanguageEdit::Table(table.into_bytes()));
        }
    }

    fn tools(&mut self, ui: &mut Ui, script: &Script, requests: &mut Requests) {
        let add = ui
            .add(widgets::labelled(Icon::Plus, "Language"))
            .accessible_name("Add a language");
        widgets::popup(&add, |ui| self.choose_language(ui, script, requests));
        if ui
            .add(widgets::labelled(Icon::Plus, "Text"))
            .accessible_name("Add a text")
            .clicked()
        {
            requests.add(LanguageEdit::AddText);
            self.next_focus = Some((script.texts.len() + 1, 0));
        }
        widgets::at_right(ui, |ui| {
            if widgets::icon_button(ui, Icon::ClipboardPaste, "Paste a table, with its headings")
                .clicked()
            {
                ui.ctx().send_viewport_cmd(ViewportCommand::RequestPaste);
            }
            if ui
                .button("Import…")
                .accessible_name("Import the texts")
                .clicked()
            {
                requests.add(DocumentRequest::ImportTexts(None));
            }
            ui.add_enabled_ui(!script.languages.is_empty(), |ui| {
                let export = ui.button("Export…").accessible_name("Export the texts");
                if export
                    .on_hover_text("A CSV file for a translator, with the room that each text has.")
                    .clicked()
                {
                    requests.add(DocumentRequest::ExportTexts);
                }
            });
        });
    }

    fn choose_language(&mut self, ui: &mut Ui, script: &Script, requests: &mut Requests) {
        ui.set_width(220.0);
        let mut chosen = None;
        ScrollArea::vertical().max_height(240.0).show(ui, |ui| {
            for (code, name) in COMMON_LANGUAGES
                .into_iter()
                .filter(|(code, _)| script.languages.get(code).is_none())
            {
                if widgets::list_item(ui, false, name, code).clicked() {
                    chosen = Some((code.to_owned(), name.to_owned()));
                }
            }
        });
        let other = widgets::field(&mut self.other_code, f32::INFINITY)
            .hint_text(placeholder("Another code, such as pt-BR"));
        if widgets::entered(&ui.add(other).accessible_name("Another language's code")) {
            let code = std::mem::take(&mut self.other_code).trim().to_owned();
            chosen = Some((code.clone(), code));
        }
        if let Some((code, name)) = chosen {
            requests.add(LanguageEdit::Add { code, name });
            self.next_focus = Some((script.texts.len().min(1), script.languages.len()));
            ui.close();
        }
    }

    /// Only the rows in view are drawn.
    fn table(&mut self, ui: &mut Ui, script: &Script, view: &View, requests: &mut Requests) {
        ui.spacing_mut().item_spacing = [space::XS, 2.0].into();
        let (columns, rows) = (script.languages.len(), script.texts.len() + 1);
        let share = (ui.available_width() - NAME_WIDTH - ROOM_WIDTH - ROW - 6.0 * space::XS)
            / columns as f32;
        let width = (share - LEFT_WIDTH - 2.0 * space::XS).clamp(96.0, 200.0);
        let height = (ui.clip_rect().bottom() - ui.cursor().top() - ROW - 2.0 * space::M)
            .max(MIN_TABLE_HEIGHT);
        ScrollArea::horizontal()
            .auto_shrink([false, true])
            .show(ui, |ui| {
                ui.horizontal(|ui| headings(ui, script, width, requests));
                let mut area = ScrollArea::vertical()
                    .max_height(height)
                    .auto_shrink([true, true])
                    .animated(false);
                if let Some((row, _)) = self.next_focus {
                    area = area
                        .vertical_scroll_offset((row as f32 * (ROW + 2.0) - height / 2.0).max(0.0));
                }
                area.show_rows(ui, ROW, rows, |ui, shown| {
                    let names = [LANGUAGE].into_iter().chain(script.texts.names());
                    for (row, name) in names.enumerate().skip(shown.start).take(shown.len()) {
                        let line = TableRow {
                            script,
                            view,
                            row,
                            name,
                            width,
                        };
                        ui.scope_builder(
                            eframe::egui::UiBuilder::new().scope_id(Id::unique(("text row", row))),
                            |ui| ui.horizontal(|ui| line.show(ui, &mut self.next_focus, requests)),
                        );
                    }
                });
            });
    }
}

fn headings(ui: &mut Ui, script: &Script, width: f32, requests: &mut Requests) {
    widgets::row_label(ui, "Name", NAME_WIDTH);
    widgets::row_label(ui, "Room", ROOM_WIDTH);
    for (place, code) in script.languages.names().enumerate() {
        let end = ui.cursor().left() + width + LEFT_WIDTH + space::XS;
        if let Some(new) = widgets::name_field(ui, &format!("Code {code}"), code, 56.0) {
            requests.add(ScreenEdit::Rename(Section::Languages, code.to_owned(), new));
        }
        let more = widgets::icon_button(ui, Icon::Ellipsis, &format!("More for {code}"));
        widgets::row_label(
            ui,
            if place == 0 { "first" } else { "" },
            end - ui.cursor().left(),
        );
        Popup::menu(&more).show(|ui| {
            if ui
                .add_enabled(place > 0, widgets::quiet("Start in this language"))
                .clicked()
            {
                requests.add(LanguageEdit::MakeFirst(code.to_owned()));
            }
            let can_go = script.languages.len() > 1 || script.texts.is_empty();
            if ui
                .add_enabled(can_go, widgets::quiet("Remove the language"))
                .clicked()
            {
                requests.add(LanguageEdit::Remove(code.to_owned()));
            }
        });
    }
}

struct TableRow<'a> {
    script: &'a Script,
    view: &'a View,
    row: usize,
    name: &'a str,
    /// Of a language's text box.
    width: f32,
}

impl TableRow<'_> {
    fn show(&self, ui: &mut Ui, next_focus: &mut Option<Cell>, requests: &mut Requests) {
        let name = self.name;
        if self.row == 0 {
            widgets::row_label(ui, "Language name", NAME_WIDTH);
        } else if let Some(new) =
            widgets::name_field(ui, &format!("Name of {name}"), name, NAME_WIDTH)
        {
            requests.add(ScreenEdit::Rename(Section::Texts, name.to_owned(), new));
        }
        let room = self.view.room_of(name);
        widgets::row_label(
            ui,
            &room.map_or("–".to_owned(), |room| room.to_string()),
            ROOM_WIDTH,
        );
        for (column, code) in self.script.languages.names().enumerate() {
            self.cell(ui, column, code, next_focus, requests);
        }
        if self.row > 0
            && widgets::icon_button(ui, Icon::Trash2, &format!("Remove {name}")).clicked()
        {
            requests.add(LanguageEdit::RemoveText(name.to_owned()));
        }
    }

    fn cell(
        &self,
        ui: &mut Ui,
        column: usize,
        code: &str,
        next_focus: &mut Option<Cell>,
        requests: &mut Requests,
    ) {
        let (text, id) = (
            self.name.to_owned(),
            Id::unique(("text cell", self.row, column)),
        );
        // Several cells from a spreadsheet fill the cells from here on.
        let is_block = |event: &mut Event| matches!(event, Event::Paste(cells) if cells.contains(['\t', '\n']));
        if ui.memory(|memory| memory.has_focus(id))
            && let Some(Event::Paste(cells)) =
                ui.input_mut(|input| input.events.extract_if(.., is_block).last())
        {
            requests.add(LanguageEdit::PasteAt {
                text: text.clone(),
                code: code.to_owned(),
                cells,
            });
        }
        let mut words = self
            .script
            .translations(self.name)
            .and_then(|texts| texts.get(code))
            .cloned()
            .unwrap_or_default();
        let field = widgets::display_field(ui, &mut words, self.width, |field| {
            field
                .id(id)
                .font(FontId::monospace(12.5))
                .hint_text(placeholder("Missing"))
        });
        let field = field.accessible_name(format!("{} in {code}", self.name));
        if next_focus
            .take_if(|cell| *cell == (self.row, column))
            .is_some()
        {
            field.request_focus();
            field.scroll_to_me(None);
        }
        widgets::select_all_on_focus(&field, &words);
        if field.gained_focus() {
            requests.add(DesignRequest::TryText(text.clone(), code.to_owned()));
        }
        if field.changed() {
            requests.add(LanguageEdit::Set {
                text,
                code: code.to_owned(),
                words,
            });
        }
        // As in a spreadsheet, Enter goes down. After the last row it goes to the top of the next column.
        if field.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter)) {
            let below = Some((self.row + 1, column)).filter(|_| self.row < self.script.texts.len());
            *next_focus = below.or(Some((self.row.min(1), column + 1))
                .filter(|_| column + 1 < self.script.languages.len()));
        }
        self.mark(ui, column, &field);
    }

    /// The cells that are left, and a red edge if the text can't be shown.
    fn mark(&self, ui: &mut Ui, column: usize, field: &eframe::egui::Response) {
        let palette = Palette::of(ui);
        let fit = self.view.fit_of(self.name, column);
        let left = RichText::new(
            fit.cells_left
                .map_or(String::new(), |left| left.to_string()),
        );
        let left = if fit.problem.is_some() {
            left.color(palette.error)
        } else {
            left.weak()
        };
        let label = ui.add_sized([LEFT_WIDTH, ROW], Label::new(left.size(11.0)).truncate());
        let tip = fit.problem.as_deref().unwrap_or("The cells that are left.");
        label.on_hover_text(tip).accessible_name(format!(
            "{} in {}: {tip}",
            self.name,
            self.script
                .languages
                .names()
                .nth(column)
                .unwrap_or_default()
        ));
        if let Some(problem) = &fit.problem {
            ui.painter()
                .rect_stroke(field.rect, RADIUS, (1.5, palette.error), StrokeKind::Inside);
            field.clone().on_hover_text(problem);
        }
    }
}
