//! A capture that is written as the bytes arrive, so that a crash loses none of it.

use std::fs::File;
use std::io::Write;
use std::path::PathBuf;

use super::ListenNotice;
use crate::base::disk::DiskError;
use crate::base::output::{Output, OutputError};
use crate::link::TrafficLine;
use crate::notation::capture_header;
use crate::protocol::Device;

pub(super) struct CaptureFile {
    path: PathBuf,
    file: File,
}

impl CaptureFile {
    pub fn create(output: &Output, device: &Device) -> Result<Self, OutputError> {
        let mut file = output.create()?;
        file.write_all(capture_header(device).as_bytes())
            .map_err(|error| DiskError::of_writing(error).in_file(&output.path))?;
        Ok(Self {
            path: output.path.clone(),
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
