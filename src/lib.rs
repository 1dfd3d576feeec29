//! A desktop tuner and script runner for Matrix Orbital character displays.
//!
//! Most people want the `lcdtune` program. The library offers its scripts and its virtual display:
//!
//! ```
//! use lcdtune::{Script, VirtualDisplay};
//!
//! let script = Script::parse(r#"Script(model: "LCD0821", steps: [Clear, Text("41°C")])"#)?;
//! let bytes = script.to_bytes(None)?;
//! assert_eq!(bytes, b"\xFE\x5841\xDFC");
//!
//! let mut display = VirtualDisplay::new("LCD0821")?;
//! display.feed(&bytes);
//! assert_eq!(display.text(), ["41°C    ", "        "]);
//! # Ok::<(), lcdtune::Error>(())
//! ```

#![warn(missing_docs)]
// The lower modules hold some items that only the window uses.
#![cfg_attr(not(feature = "gui"), allow(dead_code, unused_imports))]

mod api;
#[cfg(feature = "gui")]
mod app;
mod base;
mod cli;
mod debugging;
mod emulator;
mod export;
mod job;
mod layout;
mod link;
mod lint;
mod notation;
mod protocol;
mod request;
mod script;
mod station;
#[cfg(feature = "gui")]
mod ui;

use std::process::ExitCode;

pub use api::{Error, Script, VirtualDisplay, parse_bytes};
/// For the project's own tests. It changes with eframe, and is not part of the stable interface.
#[cfg(feature = "gui")]
#[doc(hidden)]
pub use ui::Window;

/// Runs the `lcdtune` program on this process's arguments.
pub fn main() -> ExitCode {
    base::process::start();
    match cli::execute(std::env::args_os()) {
        cli::Dispatched::Done(status) => status,
        #[cfg(feature = "gui")]
        cli::Dispatched::Window(request) => match ui::launch(*request) {
            Ok(()) => ExitCode::SUCCESS,
            Err(reason) => cli::without_window(&reason.to_string()),
        },
        #[cfg(not(feature = "gui"))]
        cli::Dispatched::Window(_) => {
            cli::without_window("This lcdtune was built without its window.")
        }
    }
}

#[cfg(feature = "gui")]
impl Window {
    /// The window as this command line opens it, but with its files in `folder` and no system dialogs.
    ///
    /// # Panics
    ///
    /// If the command line opens no window.
    pub fn for_test(context: &ui::Context, arguments: &[&str], folder: &std::path::Path) -> Self {
        match cli::execute(["lcdtune"].iter().chain(arguments)) {
            cli::Dispatched::Window(request) => Self::confined(context, *request, folder),
            cli::Dispatched::Done(_) => panic!("no window was asked for"),
        }
    }
}
