//! The command line: one file for each subcommand. Results go to standard output, and the rest to standard error.

mod check;
mod consent;
mod console;
mod definition;
mod delivery;
mod detect;
mod dispatch;
mod emulate;
mod explain;
mod export;
mod failed;
mod headless;
mod import;
mod input;
mod inspection;
mod keyboard;
mod lists;
mod loaded;
mod operator;
mod options;
mod output;
mod picture;
mod preview;
mod printer;
mod recording;
mod recover;
mod run;
mod send;
mod shell;
mod show;
mod station;
mod targets;
mod test;

pub use dispatch::{Dispatched, execute, without_window};
use failed::Failed;
use options::{PortArguments, baud, rom};
