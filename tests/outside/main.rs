//! Drives the library, the binary and the window from outside. One crate, so that it links once.

#[path = "../support/mod.rs"]
mod support;

#[cfg(unix)]
mod agreement;
mod command_line;
mod documents;
#[cfg(unix)]
mod emulating;
mod examples;
mod explaining;
mod exports;
mod firmware;
mod folders;
#[cfg(unix)]
mod languages;
#[cfg(unix)]
mod manuals;
mod menus;
mod outputs;
#[cfg(unix)]
mod peers;
mod plain_modules;
#[cfg(unix)]
mod ports;
mod process;
#[cfg(unix)]
mod recovery;
mod reports;
mod sketches;
#[cfg(unix)]
mod station;
mod stored_files;
#[cfg(unix)]
mod testing;
#[cfg(feature = "gui")]
mod window;
