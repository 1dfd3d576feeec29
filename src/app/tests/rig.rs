//! An app as a window would drive it.

use std::path::PathBuf;
use std::sync::Arc;
use std::time::{Duration, Instant};

use tempfile::TempDir;

use crate::app::request::Addressed;
use crate::app::{
    Action, App, BenchRequest, DialogAnswer, DialogRequest, DocumentRequest, Environment,
    QuestionForm, RunOutcome, SendMode, Storage, WorkspaceRequest,
};
use crate::job::Status;
use crate::link::tests::bench::Bench;
use crate::request::WindowRequest;
use crate::script::{Script, StepKind};

pub const MODEL: &str = "DevDevil-204";

pub struct Rig {
    pub app: App,
    pub bench: Bench,
    pub folder: Arc<TempDir>,
}

pub fn steps(source: &str) -> Vec<StepKind> {
    let script = Script::parse_steps(source).unwrap();
    script.steps.iter().map(|step| step.kind.clone()).collect()
}

impl Rig {
    /// On the virtual display.
    pub fn new() -> Self {
        Self::in_folder(Arc::new(tempfile::tempdir().unwrap()))
    }

    pub fn in_folder(folder: Arc<TempDir>) -> Self {
        let bench = Bench::new(MODEL);
        let own = folder.path().join("own");
        let environment = Environment {
            hardware: bench.hardware(),
            ..Environment::confined(&own)
        };
        let app = App::new(
            WindowRequest::default(),
            environment,
            Storage::load(Some(&own)),
            Arc::new(|| {}),
        );
        Self { app, bench, folder }
    }

    /// On the bench's display.
    pub fn connected() -> Self {
        let mut rig = Self::new();
        rig.add(BenchRequest::ChoosePort("COM9".into()))
            .add(Action::Connect)
            .answering();
        rig
    }

    pub fn add(&mut self, request: impl Addressed) -> &mut Self {
        let mut requests = self.app.requests();
        requests.add(request);
        self.app.apply_all(requests);
        self
    }

    pub fn send_as(
        &mut self,
        send_mode: SendMode,
        steps: impl IntoIterator<Item = StepKind>,
    ) -> &mut Self {
        let mut requests = self.app.requests();
        requests.send_as(send_mode, steps);
        self.app.apply_all(requests);
        self
    }

    pub fn send(&mut self, source: &str) -> &mut Self {
        self.send_as(SendMode::Plain, steps(source))
    }

    /// Runs frames until something has happened. The limit only keeps a failure from hanging.
    #[track_caller]
    pub fn until(&mut self, what: &str, has_happened: impl Fn(&Self) -> bool) -> &mut Self {
        let start = Instant::now();
        loop {
            self.app.catch_up();
            self.app.apply_all(self.app.requests());
            self.app.keep_files();
            if has_happened(self) {
                return self;
            }
            let notice = self.app.dialogs().notice();
            assert!(
                start.elapsed() < Duration::from_secs(60),
                "this never happened: {what}; {notice:?}"
            );
            std::thread::sleep(Duration::from_micros(200));
        }
    }

    #[track_caller]
    pub fn answering(&mut self) -> &mut Self {
        self.until("the display answered", |rig| {
            matches!(rig.app.bench().status(), Some(Status::Answering(_)))
        })
    }

    #[track_caller]
    pub fn idle(&mut self) -> &mut Self {
        self.until("all was sent", |rig| {
            !rig.app.bench().is_busy() && !rig.app.bench().is_running()
        })
    }

    #[track_caller]
    pub fn wire_ends_with(&mut self, bytes: &[u8]) -> &mut Self {
        self.until(&format!("{bytes:02X?} was sent"), |rig| {
            rig.bench.wire().sent.ends_with(bytes)
        })
    }

    /// Time stands still from a second hence, so that a longer wait lasts until it is stopped.
    pub fn hold_time(&mut self) -> &mut Self {
        let now = self.bench.wire().now;
        self.bench.hold_at(now.as_millis() as u64 + 1000);
        self
    }

    pub fn question(&self) -> Option<&str> {
        self.app
            .dialogs()
            .question()
            .map(|(_, question)| &*question.title)
    }

    #[track_caller]
    pub fn asked(&mut self, title: &str) -> &mut Self {
        self.until(title, |rig| rig.question() == Some(title))
    }

    pub fn answer(&mut self, answer: DialogAnswer) -> &mut Self {
        let (number, _) = self.app.dialogs().question().unwrap();
        self.add(DialogRequest::Answer(*number, answer))
    }

    #[track_caller]
    pub fn choose(&mut self, label: &str) -> &mut Self {
        self.until(label, |rig| rig.question().is_some());
        let choices = match &self.app.dialogs().question().unwrap().1.form {
            QuestionForm::Choose(choices) | QuestionForm::Decide(choices) => &choices[..],
            QuestionForm::Confirm(choice) => std::slice::from_ref(choice),
            other => panic!("{other:?}"),
        };
        let index = choices
            .iter()
            .position(|choice| choice.label == label)
            .unwrap();
        self.answer(DialogAnswer::Choice(index))
    }

    pub fn write(&self, name: &str, source: &str) -> PathBuf {
        let path = self.folder.path().join(name);
        std::fs::write(&path, source).unwrap();
        path
    }

    #[track_caller]
    pub fn open(&mut self, name: &str, source: &str) -> &mut Self {
        self.add(WorkspaceRequest::Open(self.write(name, source)))
            .until("the script was opened", |rig| {
                rig.app.workspace().name() == name
            })
    }

    pub fn open_steps(&mut self, steps: &str) -> &mut Self {
        self.open(
            "a.ron",
            &format!("Script(model: \"{MODEL}\", steps: [{steps}])"),
        )
    }

    #[track_caller]
    pub fn ended(&mut self, outcome: RunOutcome) -> &mut Self {
        self.until("the run ended", |rig| {
            rig.app.workspace().verdict().is_some()
        });
        let verdict = self.app.workspace().verdict().unwrap();
        assert_eq!(verdict.outcome, outcome, "{verdict:?}");
        self
    }

    /// The open script's steps, on one line.
    pub fn script(&self) -> String {
        self.app
            .workspace()
            .script()
            .steps_to_ron()
            .lines()
            .map(str::trim)
            .collect::<Vec<_>>()
            .join(" ")
    }

    pub fn select(&mut self, index: usize) -> &mut Self {
        self.add(DocumentRequest::Select([index].into(), Some(index)))
    }

    pub fn previews(&mut self, row: &str) -> &mut Self {
        self.until(row, |rig| {
            rig.app.workspace().preview().is_some() && rig.first_row() == row
        })
    }

    pub fn notice(&self) -> Option<&str> {
        self.app.dialogs().notice().map(|notice| &*notice.text)
    }

    pub fn first_row(&self) -> String {
        self.app.shown_display().text()[0].trim_end().to_owned()
    }
}
