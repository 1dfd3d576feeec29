//! `App`: holds the owners, and hands each request to its owner.

use std::path::PathBuf;
use std::time::Duration;

use super::main_display::MainDisplay;
use super::menu;
use super::opening::{self, StartupNotice};
use super::watching::Watcher;
use crate::app::Action;
use crate::app::bench::{Bench, UnitId};
use crate::app::common::{Outbox, Tasks, TypingTarget};
use crate::app::designer::LineState;
use crate::app::dialogs::{Dialogs, Suggestion};
use crate::app::request::{DocumentId, Request, Target};
use crate::app::storage::WindowSettings;
use crate::app::studio::{Studio, StudioContext};
use crate::app::workspace::{Workspace, WorkspaceContext};
use crate::app::{Capture, Environment, Loaded, Page, Requests, Storage, View, WorkspaceRequest};
use crate::emulator::{Emulator, Position};
use crate::job::Wake;
use crate::protocol::Device;
use crate::request::WindowRequest;

pub struct App {
    bench: Bench,
    workspace: Workspace,
    studio: Studio,
    storage: Storage,
    dialogs: Dialogs,
    tasks: Tasks,
    watcher: Watcher,
    lifecycle: Lifecycle,
    /// The unit that the last run's verdict is about.
    unit: Option<UnitId>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Lifecycle {
    Open,
    /// The user has saved the script, or has chosen not to.
    Quitting,
    /// The user was not asked, so unsaved work is kept for the next start.
    Terminating,
}

impl App {
    pub fn new(
        request: WindowRequest,
        environment: Environment,
        loaded: Loaded,
        wake: Wake,
    ) -> Self {
        let mut storage = loaded.storage;
        let mut notice = StartupNotice::new(&loaded.problems, environment.crash_note.as_deref());
        let opened = opening::first_script(&request, &mut storage, &mut notice);
        let setup = opening::first_setup(&request, &storage, &opened.script);
        let tasks = Tasks::new(wake);
        let mut app = Self {
            watcher: Watcher::start(environment.hardware.clone(), tasks.mailbox()),
            bench: Bench::new(environment.hardware, setup),
            workspace: Workspace::new(DocumentId::default(), opened),
            studio: Studio::new(loaded.drawing),
            storage,
            dialogs: Dialogs::new(environment.has_system_dialogs),
            tasks,
            lifecycle: Lifecycle::Open,
            unit: None,
        };
        app.start(request, notice);
        app
    }

    fn start(&mut self, request: WindowRequest, notice: StartupNotice) {
        let mut requests = self.requests();
        opening::first_requests(&request, self.bench.setup(), &mut requests);
        self.apply_all(requests);

        let device = self.device();
        let target = self.target();
        let mut out = Outbox::new(&self.tasks, &mut self.dialogs, target);
        self.workspace.announce(&mut out);
        self.workspace
            .give_values(request.values.into_iter().collect(), device, &mut out);
        notice.show(&mut out);
        let follow_ups = out.into_requests();
        self.apply_each(follow_ups);
    }

    pub fn bench(&self) -> &Bench {
        &self.bench
    }

    pub fn workspace(&self) -> &Workspace {
        &self.workspace
    }

    pub fn studio(&self) -> &Studio {
        &self.studio
    }

    pub fn storage(&self) -> &Storage {
        &self.storage
    }

    pub fn dialogs(&self) -> &Dialogs {
        &self.dialogs
    }

    pub fn settings(&self) -> &WindowSettings {
        self.storage.settings()
    }

    /// The model and ROM that the user has chosen.
    pub fn device(&self) -> Device {
        self.bench.device()
    }

    /// The display after all queued bytes have been sent.
    pub fn expected(&self) -> &Emulator {
        self.bench.unit().expected()
    }

    /// The screen that is being designed, while the display shows it.
    pub fn design(&self) -> Option<&View> {
        self.main_display().design()
    }

    /// The screen that is being designed, whatever the display shows.
    pub fn screen_in_hand(&self) -> Option<&View> {
        self.main_display().screen_in_hand()
    }

    /// What the main display shows.
    pub fn shown_display(&self) -> &Emulator {
        self.main_display().display()
    }

    /// The capture whose bytes drew what the display shows.
    pub fn capture_in_view(&self) -> Option<&Capture> {
        self.main_display().capture()
    }

    /// Where clicks and keys on the display go, if anywhere.
    pub fn typing_target(&self) -> Option<TypingTarget> {
        self.main_display().typing_target()
    }

    /// The cell for the next letter typed on the display, if that is known.
    pub fn caret(&self) -> Option<Position> {
        self.main_display().caret()
    }

    pub fn output_name(&self, number: u32) -> String {
        self.workspace
            .output_name(number, &self.settings().output_names)
    }

    pub fn station_log(&self) -> PathBuf {
        self.settings().station_log(self.workspace.path())
    }

    pub fn can_send(&self) -> bool {
        self.bench.can_send()
    }

    pub fn can_edit(&self) -> bool {
        !self.bench.is_running()
    }

    pub fn is_enabled(&self, action: Action) -> bool {
        menu::is_enabled(action, &self.bench, &self.workspace)
    }

    pub fn may_close(&self) -> bool {
        self.lifecycle != Lifecycle::Open
    }

    /// An empty list of requests for the current document and connection.
    pub fn requests(&self) -> Requests {
        Requests::new(self.target())
    }

    /// A function for another thread to call when the system ends the program.
    pub fn terminator(&self) -> impl Fn() + Send + Sync + 'static {
        let mailbox = self.tasks.mailbox();
        move || mailbox.post(Request::Terminate)
    }

    pub fn take_text_to_copy(&mut self) -> Option<String> {
        self.dialogs.take_text_to_copy()
    }

    /// Applies the results of other threads. Called before each frame.
    pub fn catch_up(&mut self) {
        while let Some(request) = self.tasks.next_posted() {
            self.apply(request);
        }
        let target = self.target();
        let mut out = Outbox::new(&self.tasks, &mut self.dialogs, target);
        self.bench.catch_up(&mut out);
        let follow_ups = out.into_requests();
        self.apply_each(follow_ups);
        if self.settings().page == Page::Glyphs {
            self.studio.follow_slot(self.bench.unit().expected());
        }
        self.follow_design();
    }

    /// Applies the requests of one frame, and starts the background work that they make necessary.
    pub fn apply_all(&mut self, requests: Requests) {
        self.apply_each(requests.into_list());
        self.follow_design();
        let device = self.device();
        let target = self.target();
        let mut out = Outbox::new(&self.tasks, &mut self.dialogs, target);
        self.workspace
            .follow_up(device, self.storage.settings().wiring, &mut out);
        self.watcher.follow(target.document, self.workspace.path());
    }

    /// Saves the settings and a copy of unsaved work, where they have changed.
    pub fn keep_files(&mut self) {
        let unsaved = match self.lifecycle {
            Lifecycle::Quitting => None,
            Lifecycle::Open | Lifecycle::Terminating => self.workspace.unsaved_work(),
        };
        let setup = self.bench.setup().stored();
        self.storage.keep(
            &setup,
            self.studio.drawing_for_slots(),
            unsaved,
            &self.tasks,
        );
    }

    /// Shuts down, however the window was closed: finishes the current command and pulse, turns Remember off, and waits
    /// for the last saves. Each wait has a timeout.
    pub fn finish(&mut self) {
        let target = self.target();
        let mut out = Outbox::new(&self.tasks, &mut self.dialogs, target);
        let release = self.bench.finish(&mut out);
        // The next save can't start while a save is in progress.
        self.tasks.finish_disk_work();
        self.catch_up();
        self.keep_files();
        self.tasks.finish_disk_work();
        release.wait();
    }

    fn main_display(&self) -> MainDisplay<'_> {
        MainDisplay {
            bench: &self.bench,
            workspace: &self.workspace,
            studio: &self.studio,
            page: self.settings().page,
        }
    }

    fn follow_design(&mut self) {
        self.studio.follow_script(self.workspace.script());
        if !self.main_display().is_designing() {
            self.workspace.put_design_away();
            return;
        }
        let device = *self.expected().device();
        let line = LineState::of(&self.bench);
        let target = self.target();
        let mut out = Outbox::new(&self.tasks, &mut self.dialogs, target);
        self.workspace.follow_design(device, line, &mut out);
        let follow_ups = out.into_requests();
        self.apply_each(follow_ups);
    }

    fn target(&self) -> Target {
        Target {
            document: self.workspace.id(),
            connection: self.bench.id(),
        }
    }

    fn apply_each(&mut self, requests: Vec<Request>) {
        self.dialogs.prune(self.target());
        for request in requests {
            self.apply(request);
        }
        let unit = Some(self.bench.unit().id());
        if std::mem::replace(&mut self.unit, unit) != unit {
            self.workspace.forget_last_run();
        }
    }

    /// Requests that an owner adds are applied before the next request.
    fn apply(&mut self, request: Request) {
        let follow_ups = match request {
            Request::Action(action) => self.perform(action),
            Request::Dialogs(request) => {
                let recent = self.settings().recent_files.first().map(AsRef::as_ref);
                let suggestion =
                    Suggestion::new(&self.workspace.name(), self.workspace.path().or(recent));
                Vec::from_iter(self.dialogs.apply(request, suggestion, &self.tasks))
            }
            request => self.hand_to_owner(request),
        };
        self.apply_each(follow_ups);
    }

    fn perform(&self, action: Action) -> Vec<Request> {
        let mut requests = self.requests();
        menu::perform(action, self.main_display(), &mut requests);
        requests.into_list()
    }

    fn hand_to_owner(&mut self, request: Request) -> Vec<Request> {
        if matches!(request, Request::Workspace(WorkspaceRequest::Quit)) {
            self.dialogs.cancel_all();
        }
        let now = self.target();

        let context = WorkspaceContext {
            output_names: &self.storage.settings().output_names,
            device: self.device(),
            wiring: self.settings().wiring,
            write_time: Duration::from_millis(self.bench.setup().options.write_ms.into()),
            is_running: self.bench.is_running(),
        };
        let mut out = Outbox::new(&self.tasks, &mut self.dialogs, now);
        match request {
            Request::Bench(request) => self.bench.apply(request, &mut out),
            Request::Connection(id, request) if id == now.connection => {
                let script_slots = self.workspace.analysis().own_slots();
                self.bench
                    .apply_to_connection(request, script_slots, &mut out);
            }
            Request::Workspace(request) => self.workspace.apply(request, context, &mut out),
            Request::Document(id, request) if id == now.document => {
                self.workspace.apply_to_document(request, context, &mut out);
            }
            Request::Studio(request) => {
                let context = StudioContext {
                    display: self.bench.unit().expected(),
                    can_send: self.bench.can_send(),
                    script: self.workspace.script(),
                };
                self.studio.apply(request, context, &mut out);
            }
            Request::Storage(request) => self.storage.apply(request, &mut out),
            Request::Close => self.lifecycle = Lifecycle::Quitting,
            Request::Terminate if self.lifecycle == Lifecycle::Open => {
                self.lifecycle = Lifecycle::Terminating
            }
            // The request's document or connection has been closed.
            _ => {}
        }
        out.into_requests()
    }
}
