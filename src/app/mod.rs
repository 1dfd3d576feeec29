//! The window's state, and what requests do to it. This module does not use egui or wait for I/O.
//!
//! Each owner's fields are private. A panel reads them through `App` and asks for changes with requests. Owners also
//! use requests to ask each other.

mod bench;
mod common;
mod designer;
mod dialogs;
pub mod recipes;
mod request;
mod root;
mod storage;
mod studio;
mod workspace;

pub use bench::{Batch, Candidate, Capture, Listening, Obstacle, Readings, Search, Station};
pub use common::{DisplayInput, Environment, Gesture, PanelTask, SendMode};
pub use designer::{Area, Dial, Element, Following, Scale, View};
pub use dialogs::{Level, Notice, Question, QuestionForm};
pub use request::{
    Action, Addition, BenchRequest, CaptureRequest, Centre, ConnectionRequest, Departure,
    DesignRequest, DetectRequest, DialogAnswer, DialogRequest, DocumentRequest, Edit, ExportOrder,
    ExportTarget, FilePurpose, History, LanguageEdit, MenuEdit, OfferedGlyph, Pick, Purpose,
    Requests, ScreenEdit, StationOrder, StationRequest, StorageRequest, StudioRequest, Timed,
    TrafficRequest, UnitEvent, WorkspaceRequest,
};
pub use root::App;
pub use storage::{
    Library, Loaded, NamedDrawing, Page, Preference, StationSetting, Storage, Theme,
};
pub use workspace::{EXAMPLES, RunMark, RunOutcome, RunVerdict};

#[cfg(test)]
mod tests;
