//! One file for each subcommand.

pub(super) mod bridge;
pub(super) mod check;
pub(super) mod detect;
pub(super) mod emulate;
pub(super) mod explain;
pub(super) mod export;
pub(super) mod headless;
pub(super) mod import;
pub(super) mod inspection;
pub(super) mod lists;
pub(super) mod preview;
pub(super) mod recover;
pub(super) mod report;
pub(super) mod run;
pub(super) mod send;
pub(super) mod shell;
pub(super) mod show;
pub(super) mod station;
pub(super) mod test;
pub(super) mod texts;
