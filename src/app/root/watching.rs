//! Polls the list of ports, and the open file for changes by other programs.

use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError, Weak};
use std::time::Duration;

use crate::app::common::Mailbox;
use crate::app::request::{DocumentId, FileRequest, Request};
use crate::app::workspace::Stamp;
use crate::app::{BenchRequest, DocumentRequest};
use crate::link::Hardware;

const POLL_INTERVAL: Duration = Duration::from_millis(500);
/// Listing ports costs more than checking a file, so it is done only once in this many polls.
const POLLS_PER_PORT_LISTING: u64 = 3;

type WatchedFile = Mutex<Option<(DocumentId, PathBuf)>>;

/// The watching thread ends when this is dropped.
pub struct Watcher(Arc<WatchedFile>);

impl Watcher {
    pub fn start(hardware: Hardware, mailbox: Mailbox) -> Self {
        let file = Arc::default();
        let theirs = Arc::downgrade(&file);
        std::thread::spawn(move || watch(&theirs, &hardware, &mailbox));
        Self(file)
    }

    pub fn follow(&self, document: DocumentId, path: Option<&Path>) {
        let mut file = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        *file = path.map(|path| (document, path.to_owned()));
    }
}

fn watch(file: &Weak<WatchedFile>, hardware: &Hardware, mailbox: &Mailbox) {
    let mut known_ports = Vec::new();
    let mut last_seen = None;
    for poll in 0.. {
        let Some(file) = file.upgrade() else { return };
        let watched = file.lock().unwrap_or_else(PoisonError::into_inner).clone();
        drop(file);

        let seen = watched.map(|(document, path)| (document, Stamp::of(&path), path));
        if seen != last_seen
            && let Some((document, ..)) = seen
        {
            let look = DocumentRequest::File(FileRequest::Look);
            mailbox.post(Request::Document(document, look));
        }
        last_seen = seen;

        if poll % POLLS_PER_PORT_LISTING == 0 {
            let ports = hardware.list_ports();
            if ports != known_ports {
                known_ports.clone_from(&ports);
                mailbox.post(Request::Bench(BenchRequest::PortsListed(ports)));
            }
        }
        std::thread::sleep(POLL_INTERVAL);
    }
}
