//! The window's state, and what requests do to it. No egui, and no waiting on I/O.
//!
//! Each owner keeps its fields to itself. A panel reads them through `App` and adds requests, and
//! owners ask things of each other in the same way.

mod action;
mod bench;
mod design;
mod dialogs;
mod drawing_error;
mod environment;
mod examples;
mod firmware;
mod library;
mod menu;
mod on_glass;
mod opening;
mod outbox;
pub mod recipes;
mod request;
mod script_file;
mod sending;
mod settings;
mod state;
mod storage;
mod stored;
mod studio;
mod tasks;
mod watching;
mod workspace;

pub use action::Action;
pub use bench::{Batch, Candidate, Capture, Listening, Obstacle, Readings, Search, Station};
pub use design::{Area, Dial, Element, Scale, View};
pub use dialogs::{Level, Notice, Question, QuestionForm};
pub use environment::Environment;
pub use examples::EXAMPLES;
pub use library::{Library, NamedDrawing};
pub use request::{
    BenchRequest, CaptureRequest, Centre, ConnectionRequest, Departure, DesignRequest,
    DetectRequest, DialogAnswer, DialogRequest, DocumentRequest, Edit, ExportOrder, ExportTarget,
    FilePurpose, History, OfferedGlyph, Pick, Purpose, Requests, ScreenEdit, StationOrder,
    StationRequest, StorageRequest, StudioRequest, Timed, TrafficRequest, UnitEvent,
    WorkspaceRequest,
};
pub use sending::{Errand, Gesture, GlassInput, Manner};
pub use settings::{Page, Preference, StationSetting, Theme};
pub use state::App;
pub use storage::{Loaded, Storage};
pub use workspace::{Following, RunMark, RunOutcome, RunVerdict};

#[cfg(test)]
mod tests;
