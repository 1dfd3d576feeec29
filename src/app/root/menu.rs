//! The actions of the menus, the toolbar and the shortcuts: when each is enabled, and which request it makes.

use super::main_display::MainDisplay;
use crate::app::bench::Bench;
use crate::app::request::{AfterSave, FileRequest, Scope};
use crate::app::workspace::{Opened, Workspace};
use crate::app::{
    Action, BenchRequest, ConnectionRequest, Departure, DialogRequest, DocumentRequest, Edit,
    FilePurpose, History, Pick, Requests, WorkspaceRequest, recipes,
};
use crate::job::Pace;
use crate::station::inspection::inspection;

pub fn is_enabled(action: Action, bench: &Bench, workspace: &Workspace) -> bool {
    let document = workspace.document();
    let has_steps = !document.script().steps.is_empty();
    let has_selection = !document.selection().is_empty();
    let is_free = !bench.is_running();
    match action {
        Action::Save | Action::SaveAs | Action::SaveByPath | Action::Quit => true,
        Action::New
        | Action::NewInspection
        | Action::Open
        | Action::OpenByPath
        | Action::Import
        | Action::Record
        | Action::AddScreen
        | Action::Detect => is_free,
        Action::Undo => is_free && document.next_in_history(History::Undo).is_some(),
        Action::Redo => is_free && document.next_in_history(History::Redo).is_some(),
        Action::Copy | Action::Breakpoint => has_selection,
        Action::Cut
        | Action::Duplicate
        | Action::Delete
        | Action::MoveUp
        | Action::MoveDown
        | Action::PutInRepeat
        | Action::Skip
        | Action::RunSelection
        | Action::RunFromHere => has_selection && is_free,
        Action::SelectAll => has_steps,
        Action::Step => has_steps && bench.station().is_none(),
        Action::Run => bench.is_paused() || (has_steps && is_free),
        Action::Stop => bench.can_stop(),
        Action::Connect => bench.status().is_none() && is_free,
        Action::Disconnect => bench.status().is_some() && !bench.setup().is_virtual(),
        Action::MakeVisible => bench.can_send(),
    }
}

/// A disabled action does nothing.
pub fn perform(action: Action, shown: MainDisplay, requests: &mut Requests) {
    let MainDisplay {
        bench, workspace, ..
    } = shown;
    if !is_enabled(action, bench, workspace) {
        return;
    }
    let document = workspace.document();
    let save_as = || FilePurpose::SaveScript(workspace.id(), AfterSave::Stay);
    match action {
        Action::New => requests.add(WorkspaceRequest::Replace(Opened::default())),
        Action::NewInspection => {
            let script = inspection(bench.device());
            requests.add(WorkspaceRequest::Replace(Opened::without_file(script)));
        }
        Action::Open => requests.add(DialogRequest::Pick(FilePurpose::OpenScript, Pick::Browse)),
        Action::OpenByPath => {
            requests.add(DialogRequest::Pick(FilePurpose::OpenScript, Pick::Type))
        }
        Action::Save => requests.add(FileRequest::Save(AfterSave::Stay)),
        Action::SaveAs => requests.add(DialogRequest::Pick(save_as(), Pick::Browse)),
        Action::SaveByPath => requests.add(DialogRequest::Pick(save_as(), Pick::Type)),
        Action::Import => requests.add(DialogRequest::Pick(FilePurpose::ImportBytes, Pick::Browse)),
        Action::Quit => requests.add(WorkspaceRequest::Quit),
        Action::Undo => requests.add(DocumentRequest::UndoOrRedo(History::Undo)),
        Action::Redo => requests.add(DocumentRequest::UndoOrRedo(History::Redo)),
        Action::Copy => requests.add(DocumentRequest::Copy),
        Action::Cut => requests.add(Edit::Cut),
        Action::Duplicate => requests.add(Edit::Duplicate),
        Action::Delete => requests.add(Edit::Delete),
        Action::MoveUp => requests.add(Edit::MoveUp),
        Action::MoveDown => requests.add(Edit::MoveDown),
        Action::PutInRepeat => requests.add(Edit::PutInRepeat),
        Action::Skip => requests.add(Edit::Skip),
        Action::SelectAll => {
            let all = (0..document.script().steps.len()).collect();
            requests.add(DocumentRequest::Select(all, document.current().or(Some(0))));
        }
        Action::Record => requests.add(DocumentRequest::ToggleRecording),
        Action::Run => run(Scope::All, Pace::Free, bench, requests),
        Action::Step => run(Scope::All, Pace::OneStep, bench, requests),
        Action::RunSelection => run(Scope::Selection, Pace::Free, bench, requests),
        Action::RunFromHere => run(Scope::FromHere, Pace::Free, bench, requests),
        Action::Stop => requests.add(BenchRequest::Stop),
        Action::Breakpoint => {
            if let Some(step) = document.current_step() {
                requests.add(DocumentRequest::ToggleBreakpoint(step.id));
            }
        }
        Action::Connect => requests.add(BenchRequest::Connect),
        Action::Disconnect => requests.add(BenchRequest::Leave(Departure::Disconnect)),
        Action::Detect => requests.add(BenchRequest::Leave(Departure::Detect)),
        Action::MakeVisible => {
            requests.send(recipes::make_visible(
                &bench.device(),
                bench.unit().may_remember(),
            ));
        }
        Action::AddScreen => requests.add(Edit::Add(recipes::redraw(shown.display()), None)),
    }
}

fn run(scope: Scope, pace: Pace, bench: &Bench, requests: &mut Requests) {
    if bench.is_running() {
        requests.add(ConnectionRequest::Resume(pace));
    } else if let Some(obstacle) = bench.obstacle() {
        // Report this now, before the user types in the values.
        requests.add(DialogRequest::Complain(obstacle.to_string()));
    } else {
        requests.add(DocumentRequest::Run(scope, pace));
    }
}
