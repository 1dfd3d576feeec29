//! A request with its target, and the list to which panels add them.

use std::path::PathBuf;

use super::{
    BenchRequest, CaptureRequest, Centre, ConnectionId, ConnectionRequest, DesignRequest,
    DetectRequest, DialogRequest, DocumentId, DocumentRequest, Edit, FileRequest, LanguageEdit,
    MenuEdit, ScreenEdit, StationRequest, StorageRequest, StudioRequest, Target, TrafficRequest,
    WorkspaceRequest,
};
use crate::app::common::TypingTarget;
use crate::app::{Action, DisplayInput, Gesture, Page, Preference, SendMode};
use crate::layout::Section;
use crate::script::StepKind;

#[derive(Debug)]
pub enum Request {
    Action(Action),
    Bench(BenchRequest),
    Connection(ConnectionId, ConnectionRequest),
    Workspace(WorkspaceRequest),
    Document(DocumentId, DocumentRequest),
    Studio(StudioRequest),
    Storage(StorageRequest),
    Dialogs(DialogRequest),
    /// Every question about quitting has been answered.
    Close,
    /// The system is ending the program, so the user can't be asked.
    Terminate,
}

impl Request {
    /// Shows the error of a background task that has failed.
    pub fn complaint(problem: impl ToString) -> Self {
        Self::Dialogs(DialogRequest::Complain(problem.to_string()))
    }
}

/// One owner's request, which becomes a `Request` when it is given its target.
pub trait Addressed {
    fn addressed(self, target: Target) -> Request;
}

impl Addressed for Request {
    fn addressed(self, _: Target) -> Request {
        self
    }
}

impl Addressed for ConnectionRequest {
    fn addressed(self, target: Target) -> Request {
        Request::Connection(target.connection, self)
    }
}

impl Addressed for DocumentRequest {
    fn addressed(self, target: Target) -> Request {
        Request::Document(target.document, self)
    }
}

/// Implements `Addressed` for requests that are wrapped in another request.
macro_rules! wrapped_in {
    ($($request:ty => $wrap:path,)*) => {$(
        impl Addressed for $request {
            fn addressed(self, target: Target) -> Request {
                $wrap(self).addressed(target)
            }
        }
    )*};
}

wrapped_in! {
    LanguageEdit => ScreenEdit::Languages,
    MenuEdit => ScreenEdit::Menu,
    Action => Request::Action,
    BenchRequest => Request::Bench,
    CaptureRequest => BenchRequest::Capture,
    DetectRequest => BenchRequest::Detect,
    StationRequest => BenchRequest::Station,
    TrafficRequest => BenchRequest::Traffic,
    WorkspaceRequest => Request::Workspace,
    Edit => DocumentRequest::Edit,
    FileRequest => DocumentRequest::File,
    DesignRequest => DocumentRequest::Design,
    ScreenEdit => DesignRequest::Edit,
    StudioRequest => Request::Studio,
    StorageRequest => Request::Storage,
    Preference => StorageRequest::Prefer,
    DialogRequest => Request::Dialogs,
}

/// The requests of one frame. They apply to the document and connection that the frame showed.
#[derive(Debug)]
pub struct Requests {
    target: Target,
    list: Vec<Request>,
}

impl Requests {
    pub(in crate::app) fn new(target: Target) -> Self {
        Self {
            target,
            list: Vec::new(),
        }
    }

    pub(in crate::app) fn into_list(self) -> Vec<Request> {
        self.list
    }

    pub fn is_empty(&self) -> bool {
        self.list.is_empty()
    }

    pub fn add(&mut self, request: impl Addressed) {
        self.list.push(request.addressed(self.target));
    }

    pub fn send(&mut self, steps: impl IntoIterator<Item = impl Into<StepKind>>) {
        self.send_as(SendMode::Plain, steps);
    }

    pub fn send_latest(
        &mut self,
        gesture: Gesture,
        steps: impl IntoIterator<Item = impl Into<StepKind>>,
    ) {
        self.send_as(SendMode::Latest(gesture), steps);
    }

    pub fn send_as(
        &mut self,
        send_mode: SendMode,
        steps: impl IntoIterator<Item = impl Into<StepKind>>,
    ) {
        let steps = steps.into_iter().map(Into::into).collect();
        self.add(ConnectionRequest::Send(steps, send_mode));
    }

    /// A panel works on the live display, so choosing one ends a preview.
    pub fn show_page(&mut self, page: Page) {
        self.add(Preference::Page(page));
        self.add(DocumentRequest::Show(Centre::Panel));
    }

    /// Shows the line in Traffic that holds a byte of the capture.
    pub fn show_byte(&mut self, offset: u64) {
        self.add(Preference::TrafficIsOpen(true));
        self.add(CaptureRequest::ShowByte(offset));
    }

    pub fn edit_step(&mut self, index: usize) {
        self.add(DocumentRequest::Select([index].into(), Some(index)));
    }

    /// Opens the editor for something that the script declares.
    pub fn reveal(&mut self, section: Section, name: &str) {
        match section {
            Section::Languages | Section::Texts => {
                self.show_page(Page::Languages);
                self.add(DesignRequest::Reveal(section, name.to_owned()));
            }
            Section::Variables | Section::Outputs => {
                self.add(DocumentRequest::Show(Centre::Details))
            }
            Section::Glyphs => self.edit_glyph(name),
            Section::Fields | Section::Screens | Section::Menus | Section::Keys => {
                self.show_page(Page::Screens);
                self.add(DesignRequest::Reveal(section, name.to_owned()));
            }
        }
    }

    /// Opens the glyph in the studio, and shows a screen that uses it.
    pub fn edit_glyph(&mut self, name: &str) {
        self.add(StudioRequest::EditNamed(name.to_owned()));
    }

    pub fn type_on_display(&mut self, target: TypingTarget, input: DisplayInput) {
        match target {
            TypingTarget::Display => self.add(ConnectionRequest::Display(input)),
            TypingTarget::Step => self.add(DocumentRequest::Display(input)),
            TypingTarget::Screen => self.add(ScreenEdit::Display(input)),
        }
    }

    /// A picture opens in the glyph studio, a capture in Listen, and any other file as a script.
    pub fn open_dropped(&mut self, path: PathBuf) {
        let ending = path.extension().unwrap_or_default().to_ascii_lowercase();
        match ending.to_str() {
            Some("png") => {
                self.show_page(Page::Glyphs);
                self.add(StudioRequest::ImportPicture(path));
            }
            Some("log" | "bin" | "csv") => {
                self.show_page(Page::Listen);
                self.add(BenchRequest::OpenCapture(path));
            }
            _ => self.add(WorkspaceRequest::Open(path)),
        }
    }
}
