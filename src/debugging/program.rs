//! The program under test. It is never left running.

use std::collections::VecDeque;
use std::ffi::OsString;
use std::io::{self, PipeReader, Read};
use std::process::{Child, Command, ExitStatus, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

use super::descendants::Descendants;
use crate::link::{ListenPlan, PseudoTerminal};

const PORT: &str = "{port}";
const TCP: &str = "{tcp}";
/// How many bytes are kept from the end of the program's output.
const KEPT_OUTPUT: usize = 2048;

/// A program and its arguments, in which `{port}` and `{tcp}` stand for the display.
pub struct Invocation {
    pub program: OsString,
    pub arguments: Vec<OsString>,
}

impl Invocation {
    pub fn names_the_display(&self) -> bool {
        self.mentions(PORT) || self.mentions(TCP)
    }

    pub(super) fn plan(&self) -> ListenPlan {
        let wants_terminal = self.mentions(PORT);
        ListenPlan {
            tcp: (self.mentions(TCP) || !wants_terminal).then(|| "0".to_owned()),
            terminal: if wants_terminal {
                PseudoTerminal::Unlinked
            } else {
                PseudoTerminal::IfNeeded
            },
            ..ListenPlan::default()
        }
    }

    fn mentions(&self, placeholder: &str) -> bool {
        let mut texts = self
            .arguments
            .iter()
            .filter_map(|argument| argument.to_str());
        texts.any(|text| text.contains(placeholder))
    }

    fn filled(&self, endpoints: &[String]) -> impl Iterator<Item = OsString> {
        let fill = |text: String, endpoint: &String| match endpoint.strip_prefix("tcp://") {
            Some(server) => text.replace(TCP, server),
            None => text.replace(PORT, endpoint),
        };
        self.arguments
            .iter()
            .map(move |argument| match argument.to_str() {
                Some(text) => endpoints.iter().fold(text.to_owned(), fill).into(),
                None => argument.clone(),
            })
    }
}

pub(super) struct ProgramUnderTest {
    child: Child,
    /// `None` once the processes have been ended.
    descendants: Option<Descendants>,
    output: Arc<Mutex<VecDeque<u8>>>,
    /// Disconnects when the output has been read to its end.
    output_ended: Receiver<()>,
}

impl ProgramUnderTest {
    pub fn start(invocation: &Invocation, endpoints: &[String]) -> io::Result<Self> {
        let (reader, writer) = io::pipe()?;
        let mut command = Command::new(&invocation.program);
        command.args(invocation.filled(endpoints));
        command
            .stdin(Stdio::null())
            .stdout(writer.try_clone()?)
            .stderr(writer);
        let (child, descendants) = Descendants::spawn(&mut command)?;
        let output = Arc::<Mutex<VecDeque<u8>>>::default();
        let (reading, output_ended) = mpsc::channel();
        let kept = output.clone();
        std::thread::spawn(move || {
            keep_end_of(reader, &kept);
            drop(reading);
        });
        Ok(Self {
            child,
            descendants: Some(descendants),
            output,
            output_ended,
        })
    }

    /// The exit status, if the program has failed.
    pub fn crash(&mut self) -> Option<ExitStatus> {
        self.child
            .try_wait()
            .ok()?
            .filter(|status| !status.success())
    }

    /// Whether the program has exited, and left no process that could still send.
    pub fn has_ended(&mut self) -> bool {
        let has_exited = matches!(self.child.try_wait(), Ok(Some(_)));
        has_exited && self.descendants.as_ref().is_none_or(Descendants::are_gone)
    }

    /// Ends the program, and returns the end of its output.
    pub fn finish(mut self) -> String {
        self.end();
        let _ = self.output_ended.recv_timeout(Duration::from_millis(200));
        let mut output = self.output.lock().unwrap_or_else(PoisonError::into_inner);
        String::from_utf8_lossy(output.make_contiguous()).into_owned()
    }

    fn end(&mut self) {
        if let Some(descendants) = self.descendants.take() {
            descendants.end(&mut self.child);
        }
    }
}

impl Drop for ProgramUnderTest {
    fn drop(&mut self) {
        self.end();
    }
}

fn keep_end_of(mut pipe: PipeReader, kept: &Mutex<VecDeque<u8>>) {
    let mut buffer = [0; 8192];
    while let Ok(length @ 1..) = pipe.read(&mut buffer) {
        let mut kept = kept.lock().unwrap_or_else(PoisonError::into_inner);
        kept.extend(&buffer[..length]);
        let surplus = kept.len().saturating_sub(KEPT_OUTPUT);
        kept.drain(..surplus);
    }
}
