//! Requests: plain data, nested by owner. A request is dropped if its document or connection has been closed.

mod action;
mod bench;
mod design;
mod dialogs;
mod queue;
mod storage;
mod studio;
mod target;
mod workspace;

pub use action::Action;
pub use bench::{
    BenchRequest, CaptureRequest, ConnectionRequest, Delivery, Departure, DetectRequest, Examined,
    RunOrder, StationOrder, StationRequest, Timed, TrafficRequest, UnitEvent, Unlocking,
};
pub use design::{Addition, DesignRequest, LanguageEdit, MenuEdit, OfferedGlyph, ScreenEdit};
pub use dialogs::{CSV_FILE, DialogAnswer, DialogRequest, FilePurpose, Pick};
pub use queue::{Addressed, Request, Requests};
pub use storage::StorageRequest;
pub use studio::StudioRequest;
pub use target::{ConnectionId, DocumentId, History, Target};
pub use workspace::{
    AfterSave, Analysed, Centre, Checked, DocumentRequest, Edit, ExportOrder, ExportTarget,
    FileRequest, Purpose, RunEnd, Scope, WorkspaceRequest,
};
