//! Notices ports that come and go, and changes to the open file from outside.

use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError, Weak};
use std::time::Duration;

use crate::app::common::Mailbox;
use crate::app::request::{DocumentId, FileRequest, Request};
use crate::app::workspace::Stamp;
use crate::app::{BenchRequest, DocumentRequest};
use crate::link::Hardware;

const FILE_EVERY: Duration = Duration::from_millis(500);
/// Listing ports costs more than looking at a file, so it happens every so many looks.
const PORTS_EVERY: u64 = 3;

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
    for look in 0.. {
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

        if look % PORTS_EVERY == 0 {
            let ports = hardware.list_ports();
            if ports != known_ports {
                known_ports.clone_from(&ports);
                mailbox.post(Request::Bench(BenchRequest::PortsListed(ports)));
            }
        }
        std::thread::sleep(FILE_EVERY);
    }
}
