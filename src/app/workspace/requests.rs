//! What a request does to the workspace.

use super::recording::StepRecorder;
use super::state::WorkspaceContext;
use super::{Opened, Workspace, editing, exchange, firmware, typing};
use crate::app::common::Outbox;
use crate::app::designer::LineState;
use crate::app::dialogs::DialogChoice;
use crate::app::request::{AfterSave, CSV_FILE, FileRequest, Request};
use crate::app::{
    BenchRequest, Centre, Departure, DesignRequest, DialogRequest, DisplayInput, DocumentRequest,
    Edit, FilePurpose, History, Level, Pick, Preference, Purpose, Question, QuestionForm, SendMode,
    WorkspaceRequest,
};
use crate::emulator::Emulator;
use crate::protocol::{Device, Model, Wiring};
use crate::script::{Program, Script, Selection, StepKind};

impl Workspace {
    pub(in crate::app) fn apply(
        &mut self,
        request: WorkspaceRequest,
        context: WorkspaceContext,
        out: &mut Outbox,
    ) {
        match request {
            WorkspaceRequest::Open(path) => exchange::open(path, out),
            WorkspaceRequest::OpenExample(source) => match Script::parse(source) {
                Ok(script) => self.once_saved(AfterSave::Open(Opened::without_file(script)), out),
                Err(problem) => out.notify(Level::Error, problem),
            },
            WorkspaceRequest::ImportFile(path) => exchange::import_file(path, context.device, out),
            WorkspaceRequest::Replace(opened) => self.once_saved(AfterSave::Open(opened), out),
            WorkspaceRequest::Quit => self.once_saved(AfterSave::Quit, out),
        }
    }

    pub(in crate::app) fn apply_to_document(
        &mut self,
        request: DocumentRequest,
        context: WorkspaceContext,
        out: &mut Outbox,
    ) {
        match request {
            DocumentRequest::Show(_)
            | DocumentRequest::Edit(_)
            | DocumentRequest::UndoOrRedo(_)
            | DocumentRequest::Display(_)
                if context.is_running => {}
            DocumentRequest::Select(selection, current) => self.select(selection, current, context),
            DocumentRequest::Show(centre) => self.centre = centre,
            DocumentRequest::Edit(edit) => self.edit(edit, context, out),
            DocumentRequest::UndoOrRedo(way) => self.undo_or_redo(way),
            DocumentRequest::Display(input) => self.type_on_display(input, context, out),
            DocumentRequest::Design(request) => self.design(request, context, out),
            DocumentRequest::StepsInView(steps) => self.analysis.set_steps_in_view(steps),
            DocumentRequest::Copy => self.copy(out),
            DocumentRequest::ToggleBreakpoint(step) => self.toggle_breakpoint(step, out),
            DocumentRequest::ToggleRecording => self.toggle_recording(),
            DocumentRequest::Record(steps, send_mode, live) => {
                self.record(steps, send_mode, &live, context, out);
            }
            DocumentRequest::EndGesture(gesture) => {
                if let Some(recorder) = &mut self.recording {
                    recorder.end_gesture(gesture);
                }
            }
            DocumentRequest::EndMerging => self.document.end_merging(),
            DocumentRequest::Run(scope, pace) => {
                self.begin(Purpose::Run(scope, pace), context, out);
            }
            DocumentRequest::Export(order) => self.begin(Purpose::Export(order), context, out),
            DocumentRequest::ExportLibrary => {
                let program = Program::new(self.script().clone(), context.device);
                let wiring = context.wiring;
                out.tasks.spawn(move || firmware::offer(program, wiring));
            }
            DocumentRequest::ExportTexts => {
                let program = Program::new(self.script().clone(), context.device);
                out.tasks.spawn(move || {
                    Request::Dialogs(DialogRequest::save_bytes(
                        CSV_FILE,
                        program.text_table_file().into_bytes(),
                    ))
                });
            }
            DocumentRequest::ImportTexts(None) => out.add(DialogRequest::Pick(
                FilePurpose::ImportTexts(self.id),
                Pick::Browse,
            )),
            DocumentRequest::ImportTexts(Some(path)) => exchange::import_texts(path, out),
            DocumentRequest::Filled(purpose, values) => self.fill_in(purpose, values, context, out),
            DocumentRequest::Exported(order, Ok(export)) => exchange::deliver(order, export, out),
            DocumentRequest::Exported(order, Err(problem)) => self.point_at(&order, &problem, out),
            DocumentRequest::RunStarted => self.start_run(),
            DocumentRequest::StepPassed(step) => self.last_run.note_passed(step),
            DocumentRequest::StepFailed(step) => self.last_run.note_failed(step),
            DocumentRequest::RunEnded(end) => self.end_run(end),
            DocumentRequest::Analysed(analysed) => self.analysis.take(*analysed),
            DocumentRequest::File(request) => {
                let then = self.file.apply(request, &mut self.document, out);
                self.proceed(then, out);
            }
        }
    }

    /// Starts the check and the preview, if the last frame has made that necessary.
    pub(in crate::app) fn follow_up(&mut self, device: Device, wiring: Wiring, out: &mut Outbox) {
        self.analysis
            .follow(self.program(device), wiring, self.edited_step(), out);
    }

    /// Updates the screen that is being designed, and the connected display.
    pub(in crate::app) fn follow_design(
        &mut self,
        device: Device,
        line: LineState,
        out: &mut Outbox,
    ) {
        self.designer.follow(&self.document, device, line, out);
    }

    pub(in crate::app) fn put_design_away(&mut self) {
        self.designer.put_away();
    }

    fn select(&mut self, selection: Selection, current: Option<usize>, context: WorkspaceContext) {
        self.document.select(selection, current);
        self.document.end_merging();
        if !context.is_running {
            self.centre = match current {
                Some(_) => Centre::Step,
                None => Centre::Panel,
            };
        }
    }

    fn undo_or_redo(&mut self, way: History) {
        if let Some(place) = self.document.undo_or_redo(way) {
            self.designer.return_to(place, self.document.script());
        }
    }

    fn toggle_recording(&mut self) {
        self.recording = match self.recording {
            Some(_) => None,
            None => Some(StepRecorder::default()),
        };
        self.designer.reset_values();
        self.centre = Centre::Panel;
    }

    /// Whatever a panel sends ends a preview, recorded or not.
    fn record(
        &mut self,
        steps: Vec<StepKind>,
        send_mode: SendMode,
        live: &Emulator,
        context: WorkspaceContext,
        out: &mut Outbox,
    ) {
        self.centre = Centre::Panel;
        let Some(recorder) = &mut self.recording else {
            return;
        };
        let added = recorder.add(
            &mut self.document,
            steps,
            send_mode,
            live,
            context.output_names,
        );
        if let Err(problem) = added {
            out.notify(Level::Error, problem);
        }
    }

    fn design(&mut self, request: DesignRequest, context: WorkspaceContext, out: &mut Outbox) {
        let WorkspaceContext {
            device, is_running, ..
        } = context;
        let left = match request {
            DesignRequest::Edit(_)
            | DesignRequest::SetValue(..)
            | DesignRequest::KeepValues
            | DesignRequest::Keypad(_)
                if is_running =>
            {
                None
            }
            request if self.is_recording() => {
                self.designer.record(request, &self.document, device, out)
            }
            request => Some(request),
        };
        if let Some(request) = left {
            self.designer
                .apply(request, &mut self.document, device, out);
        }
    }

    fn edit(&mut self, edit: Edit, context: WorkspaceContext, out: &mut Outbox) {
        match edit {
            Edit::Cut => self.copy(out),
            Edit::Add(..) | Edit::Paste(_) => self.centre = Centre::Step,
            _ => {}
        }
        if let Err(problem) = editing::apply(
            &mut self.document,
            edit,
            context.device,
            context.output_names,
        ) {
            out.notify(Level::Error, problem);
        }
    }

    fn type_on_display(
        &mut self,
        input: DisplayInput,
        context: WorkspaceContext,
        out: &mut Outbox,
    ) {
        let Some(step) = self.document.current_step() else {
            return;
        };
        let mut kind = step.kind.clone();
        match typing::apply(&mut kind, &mut self.caret, input, &context.device) {
            Ok(()) => self.edit(Edit::Replace(step.id, kind), context, out),
            Err(problem) => out.notify(Level::Warning, problem),
        }
    }

    fn copy(&self, out: &mut Outbox) {
        out.add(DialogRequest::Copy(self.document.clipboard()));
    }

    /// Carries out `then`, but first asks about unsaved work if there is any.
    fn once_saved(&mut self, then: AfterSave, out: &mut Outbox) {
        if !self.file.has_unsaved_changes(&self.document) {
            self.proceed(then, out);
            return;
        }
        let choices = vec![
            DialogChoice::new("Save", out.address(FileRequest::Save(then.clone()))),
            DialogChoice::new("Don't save", out.address(FileRequest::Abandon(then))),
        ];
        let question = Question::new(
            format!("Save {}?", self.name()),
            QuestionForm::Choose(choices),
        );
        out.ask(question.saying(["Its changes are lost if you don't."]));
    }

    fn proceed(&mut self, then: AfterSave, out: &mut Outbox) {
        match then {
            AfterSave::Stay => {}
            AfterSave::Quit => out.add(BenchRequest::Leave(Departure::Quit)),
            AfterSave::Open(mut opened) => {
                out.clear_notice();
                if let Some(remark) = opened.remark.take() {
                    out.notify(Level::Info, remark);
                }
                *self = Self::new(self.id.next(), opened);
                out.add(BenchRequest::Stop);
                self.announce(out);
                if let Some(model) = self.script().model.clone() {
                    let rom = self.script().rom.unwrap_or_default();
                    out.add(BenchRequest::SuggestDevice(model, rom));
                }
            }
        }
    }

    /// Updates the recent files after a script is opened, and warns if its model is unknown.
    pub(in crate::app) fn announce(&self, out: &mut Outbox) {
        out.add(match self.path() {
            Some(path) => Preference::RecentFile(path.to_owned()),
            None => Preference::NoFileOpen,
        });
        if let Some(Err(problem)) = self.script().model.as_deref().map(Model::find) {
            out.notify(Level::Warning, problem);
        }
    }
}
