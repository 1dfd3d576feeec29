//! The app: its owners, and the one place where a request reaches them.

use std::path::{Path, PathBuf};
use std::time::Duration;

use super::action::Action;
use super::bench::{Bench, Capture};
use super::design::View;
use super::dialogs::{Dialogs, Suggestion};
use super::environment::Environment;
use super::menu;
use super::opening::{self, StartupNotice};
use super::outbox::Outbox;
use super::request::{
    BenchRequest, Centre, Departure, DocumentId, Request, Requests, Target, WorkspaceRequest,
};
use super::sending::TypingTarget;
use super::settings::{Page, Preference, WindowSettings};
use super::storage::{Loaded, Storage};
use super::studio::{Studio, StudioContext};
use super::tasks::Tasks;
use super::watching::Watcher;
use super::workspace::{LineState, Workspace, WorkspaceContext};
use crate::emulator::{Emulator, Position, Trust};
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
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Lifecycle {
    Open,
    /// The user has saved the script, or has chosen not to.
    Quitting,
    /// Nobody was asked, so unsaved work is kept for the next start.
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
        let mut notice = StartupNotice::default();
        for problem in loaded.problems {
            notice.complain(problem);
        }
        if let Some(note) = &environment.crash_note {
            notice.warn(format!(
                "lcdtune crashed last time. Please send us {}.",
                note.display()
            ));
        }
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
        };
        app.start(request, notice);
        app
    }

    fn start(&mut self, request: WindowRequest, notice: StartupNotice) {
        let mut requests = self.requests();
        if let Some(plan) = request.listen {
            requests.add(Preference::Page(Page::Listen));
            requests.add(BenchRequest::Leave(Departure::Listen(plan)));
        } else if request.port.is_some() || self.bench.setup().is_virtual() {
            requests.add(BenchRequest::Connect);
        }
        self.apply_all(requests);

        let (device, target) = (self.device(), self.target());
        let mut out = Outbox::new(&self.tasks, &mut self.dialogs, target);
        self.workspace.announce(&mut out);
        self.workspace
            .give_values(request.values.into_iter().collect(), device, &mut out);
        if let Some((level, text)) = notice.notice() {
            out.notify(level, text);
        }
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

    /// The display once all that the panels have sent has arrived.
    pub fn expected(&self) -> &Emulator {
        self.bench.unit().expected()
    }

    /// The screen that is being designed, while the glass shows it.
    pub fn design(&self) -> Option<&View> {
        if self.bench.is_running() {
            return None;
        }
        self.workspace.designer().view()
    }

    /// What the big display shows: a screen in the making, the preview at a step, a moment of a capture,
    /// or else the display as it is.
    pub fn glass(&self) -> &Emulator {
        if let Some(view) = self.design() {
            return view.display();
        }
        let moment = self.capture_in_view().and_then(Capture::display);
        match self.workspace.preview() {
            Some((_, Ok(preview))) => &preview.display,
            _ => moment.unwrap_or(self.bench.unit().display()),
        }
    }

    /// The capture whose bytes drew what the glass shows.
    pub fn capture_in_view(&self) -> Option<&Capture> {
        if self.settings().page != Page::Listen || self.workspace.centre() != Centre::Panel {
            return None;
        }
        self.bench.capture()
    }

    /// Where clicks and keys on the glass go, if anywhere.
    pub fn typing_target(&self) -> Option<TypingTarget> {
        if self.design().is_some() {
            Some(TypingTarget::Screen)
        } else if self.workspace.centre() == Centre::Step {
            self.workspace.takes_typing().then_some(TypingTarget::Step)
        } else {
            let is_live = self.capture_in_view().is_none();
            (is_live && self.can_send()).then_some(TypingTarget::Display)
        }
    }

    /// The cell in which the next letter that is typed on the glass lands, if that is known.
    pub fn caret(&self) -> Option<Position> {
        if self.design().is_some() {
            let Position { column, row } = self.workspace.designer().caret().cell;
            let device = self.glass().device();
            let column = column.min(device.columns as usize - 1);
            return (row < device.rows as usize).then_some(Position { column, row });
        }
        if self.typing_target()? == TypingTarget::Step
            && let Some(caret) = self.workspace.caret()
        {
            return Some(caret);
        }
        let screen = &self.glass().screen;
        let is_known =
            screen.cursor_trust > Trust::Unknown && screen.index(screen.cursor).is_some();
        is_known.then_some(screen.cursor)
    }

    /// The script's name for an output. The bench's names stand in while the script has none.
    pub fn output_name(&self, number: u32) -> String {
        let in_script = &self.workspace.script().outputs;
        let name = if in_script.is_empty() {
            self.settings().output_names.get(number as usize - 1)
        } else {
            in_script.get(&number)
        };
        name.cloned().unwrap_or_default()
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

    /// An empty list, about the document and the connection that are there now.
    pub fn requests(&self) -> Requests {
        Requests::new(self.target())
    }

    /// For another thread to call when the system wants the program to end.
    pub fn terminator(&self) -> impl Fn() + Send + Sync + 'static {
        let mailbox = self.tasks.mailbox();
        move || mailbox.post(Request::Terminate)
    }

    pub fn take_text_to_copy(&mut self) -> Option<String> {
        self.dialogs.take_text_to_copy()
    }

    /// Takes in what the other threads have done. Called before each frame.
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

    /// Sees to what was asked for in a frame, and starts the background work that this makes necessary.
    pub fn apply_all(&mut self, requests: Requests) {
        self.apply_each(requests.into_list());
        self.follow_design();
        let (device, target) = (self.device(), self.target());
        let mut out = Outbox::new(&self.tasks, &mut self.dialogs, target);
        self.workspace.follow_up(device, &mut out);
        self.watcher.follow(target.document, self.workspace.path());
    }

    /// Saves the settings and a copy of unsaved work, where they have changed.
    pub fn keep_files(&mut self) {
        let unsaved = match self.lifecycle {
            Lifecycle::Quitting => None,
            Lifecycle::Open | Lifecycle::Terminating => self.workspace.unsaved_work(),
        };
        let setup = self.bench.setup().stored();
        self.storage
            .keep(&setup, self.studio.drawing(), unsaved, &self.tasks);
    }

    /// However the window has ended: finishes the command and the pulse, turns Remember off, and
    /// lets the last saves end, all within a limit.
    pub fn finish(&mut self) {
        let target = self.target();
        let mut out = Outbox::new(&self.tasks, &mut self.dialogs, target);
        let release = self.bench.finish(&mut out);
        // A save that is under way holds back the next.
        self.tasks.finish_disk_work();
        self.catch_up();
        self.keep_files();
        self.tasks.finish_disk_work();
        release.wait();
    }

    /// Whether the panel that is up works on a screen, or on a glyph that screens show.
    fn is_designing(&self) -> bool {
        let is_its_panel = match self.settings().page {
            Page::Screens => true,
            Page::Glyphs => {
                self.studio.named().is_some() && !self.workspace.script().screens.is_empty()
            }
            _ => false,
        };
        is_its_panel && self.workspace.centre() == Centre::Panel
    }

    fn follow_design(&mut self) {
        self.studio.follow_script(self.workspace.script());
        if !self.is_designing() {
            self.workspace.put_design_away();
            return;
        }
        let (unit, target) = (self.bench.unit(), self.target());
        let line = if !self.bench.can_send() || !unit.pending().is_empty() {
            LineState::Closed
        } else if self.bench.is_busy() {
            LineState::Busy
        } else {
            LineState::Free(unit.expected())
        };
        let mut out = Outbox::new(&self.tasks, &mut self.dialogs, target);
        self.workspace
            .follow_design(*unit.expected().device(), line, &mut out);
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
    }

    /// What an owner asks for in turn is seen to before the next request.
    fn apply(&mut self, request: Request) {
        let follow_ups = match request {
            Request::Action(action) => self.perform(action),
            Request::Dialogs(request) => {
                let suggestion = self.suggestion();
                Vec::from_iter(self.dialogs.apply(request, suggestion, &self.tasks))
            }
            request => self.hand_to_owner(request),
        };
        self.apply_each(follow_ups);
    }

    fn perform(&self, action: Action) -> Vec<Request> {
        let mut requests = self.requests();
        if self.is_enabled(action) {
            menu::perform(
                action,
                &self.bench,
                &self.workspace,
                self.glass(),
                &mut requests,
            );
        }
        requests.into_list()
    }

    fn hand_to_owner(&mut self, request: Request) -> Vec<Request> {
        if matches!(request, Request::Workspace(WorkspaceRequest::Quit)) {
            self.dialogs.cancel_all();
        }
        let now = self.target();
        let output_names = self.settings().output_names.clone();
        let context = WorkspaceContext {
            output_names: &output_names,
            device: self.device(),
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
            // Its document or its connection is gone.
            _ => {}
        }
        out.into_requests()
    }

    fn suggestion(&self) -> Suggestion {
        let recent = self.settings().recent_files.first().map(PathBuf::as_path);
        let folder = self.workspace.path().or(recent).and_then(Path::parent);
        let name = self.workspace.name().to_lowercase();
        let is_unfit = |character: char| !character.is_alphanumeric() && character != '_';
        Suggestion {
            folder: folder.map_or_else(
                || std::env::current_dir().unwrap_or_default(),
                Path::to_owned,
            ),
            stem: name.trim_end_matches(".ron").replace(is_unfit, "-"),
        }
    }
}
