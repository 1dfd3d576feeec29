//! Requests: plain data, nested by owner. One whose document or connection is gone is dropped.

mod bench;
mod capture;
mod design;
mod dialogs;
mod queue;
mod station;
mod storage;
mod studio;
mod target;
mod workspace;

pub use bench::{
    BenchRequest, ConnectionRequest, Delivery, Departure, DetectRequest, RunOrder, TrafficRequest,
    UnitEvent, Unlocking,
};
pub use capture::{CaptureRequest, Examined, Timed};
pub use design::{DesignRequest, OfferedGlyph, ScreenEdit};
pub use dialogs::{DialogAnswer, DialogRequest, FilePurpose, Pick};
pub use queue::{Addressed, Request, Requests};
pub use station::{StationOrder, StationRequest};
pub use storage::StorageRequest;
pub use studio::StudioRequest;
pub use target::{ConnectionId, DocumentId, History, Target};
pub use workspace::{
    AfterSave, Analysed, Centre, Checked, DocumentRequest, Edit, ExportOrder, ExportTarget,
    FileRequest, Purpose, RunEnd, Scope, WorkspaceRequest,
};
