//! What the window starts with: the command line first, then unsaved work, then the last script and settings.

use std::path::Path;

use crate::app::bench::Setup;
use crate::app::common::Outbox;
use crate::app::storage::StoreError;
use crate::app::workspace::{Opened, script_file};
use crate::app::{BenchRequest, Departure, Level, Page, Preference, Requests, Storage};
use crate::request::WindowRequest;
use crate::script::Script;

/// Start-up messages, which are all shown in one notice.
pub struct StartupNotice {
    sentences: Vec<String>,
    level: Level,
}

impl StartupNotice {
    pub fn new(problems: &[StoreError], crash_note: Option<&Path>) -> Self {
        let mut notice = Self {
            sentences: Vec::new(),
            level: Level::Warning,
        };
        for problem in problems {
            notice.complain(problem);
        }
        if let Some(note) = crash_note {
            let note = note.display();
            notice.warn(format!("lcdtune crashed last time. Please send us {note}."));
        }
        notice
    }

    pub fn show(self, out: &mut Outbox) {
        if !self.sentences.is_empty() {
            out.notify(self.level, self.sentences.join(" "));
        }
    }

    fn warn(&mut self, sentence: impl ToString) {
        self.sentences.push(sentence.to_string());
    }

    fn complain(&mut self, problem: impl ToString) {
        self.warn(problem);
        self.level = Level::Error;
    }
}

/// Reads the script on this thread, because there is no window yet that could freeze.
pub fn first_script(
    request: &WindowRequest,
    storage: &mut Storage,
    notice: &mut StartupNotice,
) -> Opened {
    let leftovers = storage.look_for_leftovers(request.file.as_deref());
    for problem in leftovers.problems {
        notice.complain(problem);
    }
    if leftovers.has_other_work {
        notice.warn(
            "There is unsaved work from a crash. Start lcdtune without a file to get it back.",
        );
    }
    if let Some(work) = leftovers.taken {
        notice.warn("lcdtune ended before your script was saved. Your unsaved work is back.");
        return work;
    }
    match request.file.as_deref().map(script_file::read) {
        Some(Ok(opened)) => opened,
        Some(Err(problem)) => {
            notice.complain(problem);
            Opened::default()
        }
        // Don't start with an error only because the last script has been moved or is broken.
        None if request.listen.is_none() => {
            let last = storage.settings().last_script();
            last.and_then(|path| script_file::read(path).ok())
                .unwrap_or_default()
        }
        None => Opened::default(),
    }
}

/// A real display keeps the model that was chosen for it, unless the command line names a model or a script.
pub fn first_setup(request: &WindowRequest, storage: &Storage, script: &Script) -> Setup {
    let mut setup = Setup::restored(storage.settings().setup());
    let follows_script = request.file.is_some() || setup.is_virtual();
    let scripts_model = if follows_script {
        script.model.as_deref()
    } else {
        None
    };
    if let Some(name) = request.model.as_deref().or(scripts_model) {
        let scripts_rom = match scripts_model {
            Some(_) => Some(script.rom.unwrap_or_default()),
            None => script.rom,
        };
        setup.choose_device(
            name,
            request.rom.or(scripts_rom).unwrap_or(setup.device.rom),
        );
    }
    if let Some(port) = &request.port {
        setup.is_model_known =
            request.model.is_some() || scripts_model.is_some() || *port == setup.address;
        setup.address = port.clone();
        setup.baud = setup.device.model.default_baud();
    }
    if let Some(baud) = request.baud {
        setup.baud = baud;
    }
    setup.proof = request.proof;
    setup
}

/// A real port is opened only if the command line names it.
pub fn first_requests(request: &WindowRequest, setup: &Setup, requests: &mut Requests) {
    if let Some(plan) = &request.listen {
        requests.add(Preference::Page(Page::Listen));
        requests.add(BenchRequest::Leave(Departure::Listen(plan.clone())));
    } else if request.port.is_some() || setup.is_virtual() {
        requests.add(BenchRequest::Connect);
    }
}
