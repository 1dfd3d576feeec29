//! The whole window. Each frame applies the news, draws, and hands the requests to the app.

use std::sync::Arc;
use std::time::Duration;

use eframe::egui::{self, CentralPanel, Frame, Margin, Panel, Ui, ViewportCommand};

use super::dialogs::QuestionDialog;
use super::help::{self, Topic};
use super::notice::NoticeTimer;
use super::pane::{self, Pane};
use super::script::ScriptColumn;
use super::theme::{self, Palette, space};
use super::toolbar::Toolbar;
use super::workbench::Workbench;
use super::{detect, fonts, menus, operator, panels, shortcuts, widgets};
use crate::app::{Action, App, Environment, Loaded, Preference, Requests, Storage, Theme};
use crate::request::WindowRequest;

const NAVIGATION_WIDTH: f32 = 172.0;
const MIN_SCRIPT_WIDTH: f32 = 300.0;
const MIN_CENTRE_WIDTH: f32 = 552.0;

/// The whole window, as an eframe app.
pub struct Window {
    app: App,
    views: Views,
    title: String,
}

/// What the parts of the window remember for themselves, such as text that is being typed.
#[derive(Default)]
struct Views {
    toolbar: Toolbar,
    workbench: Workbench,
    script: ScriptColumn,
    pane: Pane,
    dialogs: QuestionDialog,
    notice: NoticeTimer,
    help: Option<Topic>,
    script_width: f32,
}

impl Window {
    pub(super) fn new(
        context: &egui::Context,
        request: WindowRequest,
        environment: Environment,
        loaded: Loaded,
    ) -> Self {
        fonts::install(context);
        theme::install(context);
        let waking = context.clone();
        let wake = move || waking.request_repaint_after(theme::REDRAW_DELAY);
        Self {
            app: App::new(request, environment, loaded, Arc::new(wake)),
            views: Views::default(),
            title: String::new(),
        }
    }

    /// A window with its files in `folder`, and no system dialogs.
    pub(crate) fn confined(
        context: &egui::Context,
        request: WindowRequest,
        folder: &std::path::Path,
    ) -> Self {
        let environment = Environment::confined(folder);
        Self::new(context, request, environment, Storage::load(Some(folder)))
    }

    pub(super) fn app(&self) -> &App {
        &self.app
    }

    fn update_title_and_clipboard(&mut self, context: &egui::Context) {
        let title = format!("{} – lcdtune", self.app.workspace().title());
        if title != self.title {
            context.send_viewport_cmd(ViewportCommand::Title(title.clone()));
            self.title = title;
        }
        if let Some(text) = self.app.take_text_to_copy() {
            context.copy_text(text);
        }
    }

    /// Treats a click on the window's close button like Quit.
    fn intercept_closing(&mut self, context: &egui::Context) {
        if context.input(|input| input.viewport().close_requested()) && !self.app.may_close() {
            let mut requests = self.app.requests();
            requests.add(Action::Quit);
            self.app.apply_all(requests);
            if !self.app.may_close() {
                context.send_viewport_cmd(ViewportCommand::CancelClose);
                context.send_viewport_cmd(ViewportCommand::Minimized(false));
            }
        }
    }
}

impl Views {
    fn show(&mut self, ui: &mut Ui, app: &App, requests: &mut Requests) {
        let context = ui.ctx().clone();
        let is_asking =
            app.dialogs().is_asking() || app.bench().detection().is_some() || self.help.is_some();
        widgets::show_glyphs_of(&context, app.shown_display());
        if !is_asking {
            shortcuts::take_first(&context, app, requests);
        }
        self.lay_out(ui, app, requests);
        detect::show(&context, app, requests);
        help::show(&context, &app.device(), &mut self.help);
        self.dialogs.show(&context, app, requests);
        operator::show_floating(&context, app, requests);
        self.notice.show(&context, app, requests);
        // This comes last, so that the focused control gets the keys first.
        if !is_asking {
            shortcuts::take_rest(&context, requests, &mut self.help);
        }
        widgets::focus_ring(ui);
        if let Some(path) =
            context.input(|input| Some(input.raw.dropped_files.first()?.path().to_owned()))
        {
            requests.open_dropped(path);
        }
    }

    fn lay_out(&mut self, ui: &mut Ui, app: &App, requests: &mut Requests) {
        let fill = Palette::of(ui).panel;
        let frame = |x: f32, y: f32| {
            Frame::new()
                .fill(fill)
                .inner_margin(Margin::symmetric(x as i8, y as i8))
        };
        Panel::top("top")
            .frame(frame(space::S, space::XS))
            .show(ui, |ui| {
                menus::show(ui, app, requests, &mut self.help);
                self.toolbar.show(ui, app, requests);
                ui.add_space(space::XS);
            });
        Panel::left("navigation")
            .resizable(false)
            .exact_size(NAVIGATION_WIDTH)
            .frame(frame(space::S, space::XS))
            .show(ui, |ui| panels::navigation(ui, app, requests));

        // The display is sized as if the pane were open, so that nothing moves when it opens.
        let height = ui.available_height() - pane::usual_height(ui, app);
        self.pane
            .show(ui, app, requests, frame(space::S, space::XS));

        // An open station's script can't be edited, so its space goes to the operator.
        if app.bench().station().is_none() {
            let widest = (ui.available_width() - MIN_CENTRE_WIDTH).max(MIN_SCRIPT_WIDTH);
            let script = Panel::right("script")
                .resizable(true)
                .default_size(app.settings().script_width as f32)
                .size_range(MIN_SCRIPT_WIDTH..=widest)
                .frame(frame(0.0, 0.0))
                .show(ui, |ui| self.script.show(ui, app, requests));
            self.note_sizes(ui.ctx(), script.response.rect.width(), app, requests);
        } else {
            ui.skip_ahead_auto_ids(1);
        }
        CentralPanel::no_frame()
            .frame(frame(0.0, 0.0))
            .show(ui, |ui| self.workbench.show(ui, app, requests, height));
    }

    fn note_sizes(
        &mut self,
        context: &egui::Context,
        script_width: f32,
        app: &App,
        requests: &mut Requests,
    ) {
        let size = context.content_rect().size() * context.zoom_factor();
        let size = (size.x as u32, size.y as u32);
        if size != app.settings().window_size {
            requests.add(Preference::WindowSize(size));
        }
        // Save the width only when the user drags the edge, because a small window also squeezes the column.
        if context.dragged_id().is_some() && script_width != self.script_width {
            requests.add(Preference::ScriptWidth(script_width as u32));
        }
        self.script_width = script_width;
    }
}

impl eframe::App for Window {
    /// Also called while the window is hidden.
    fn logic(&mut self, context: &egui::Context, _frame: &mut eframe::Frame) {
        self.app.catch_up();
        self.intercept_closing(context);
        if self.app.may_close() {
            context.send_viewport_cmd(ViewportCommand::Close);
        }
        context.set_theme(match self.app.settings().theme {
            Theme::System => egui::ThemePreference::System,
            Theme::Dark => egui::ThemePreference::Dark,
            Theme::Light => egui::ThemePreference::Light,
        });
    }

    fn ui(&mut self, ui: &mut Ui, _frame: &mut eframe::Frame) {
        let mut requests = self.app.requests();
        self.views.show(ui, &self.app, &mut requests);
        if !requests.is_empty() {
            ui.ctx().request_repaint_after(Duration::ZERO);
        }
        self.app.apply_all(requests);
        // Nothing is saved in the middle of a drag.
        if !ui.input(|input| input.pointer.any_down()) {
            self.app.keep_files();
        }
        self.update_title_and_clipboard(ui.ctx());
    }

    /// On macOS, ⌘Q comes straight here, with no request to close.
    fn on_exit(&mut self, _gl: Option<&eframe::glow::Context>) {
        self.app.finish();
    }
}
