//! A capture that is written as it comes, so that a crash loses none of it.

use std::fs::File;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use super::notice::ListenNotice;
use super::traffic::TrafficLine;
use crate::notation::capture_header;
use crate::protocol::Device;

pub(super) struct CaptureFile {
    path: PathBuf,
    file: File,
}

impl CaptureFile {
    pub fn create(path: &Path, device: &Device) -> io::Result<Self> {
        let mut file = File::create(path)?;
        file.write_all(capture_header(device).as_bytes())?;
        Ok(Self {
            path: path.to_owned(),
            file,
        })
    }

    pub fn append(&mut self, lines: &[TrafficLine]) -> Result<(), ListenNotice> {
        let text: String = lines.iter().map(|line| format!("{line}\n")).collect();
        self.file
            .write_all(text.as_bytes())
            .map_err(|error| ListenNotice::CaptureFailed {
                path: self.path.clone(),
                reason: error.to_string(),
            })
    }
}
