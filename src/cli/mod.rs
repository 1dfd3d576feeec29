//! The command line. Results go to standard output, and the rest to standard error.

mod capture;
mod commands;
mod consent;
mod console;
mod definition;
mod dispatch;
mod failed;
mod input;
mod junit;
mod keyboard;
mod loaded;
mod operator;
mod options;
mod output;
mod picture;

use failed::Failed;
use options::{PortArguments, Targets};

pub use dispatch::{Dispatched, execute, without_window};
