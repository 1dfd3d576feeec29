//! Process start-up, and the log, which is off unless `LCDTUNE_LOG` is set.

use std::env;
use std::fs::File;
use std::io::{self, Write};
use std::time::Instant;

use env_logger::{Builder, Target};
use log::LevelFilter;

use super::crash;

/// Starts the log if it is asked for, and makes a panic leave a note.
pub fn start() {
    start_log();
    crash::leave_note_on_panic();
    log::info!("{}", crash::version_and_system());
}

fn start_log() {
    let filter = env::var("LCDTUNE_LOG").unwrap_or_default();
    // In cmd.exe, `set LCDTUNE_LOG=debug && lcdtune` leaves a space at the end.
    let filter = filter.trim();
    if filter.is_empty() {
        return;
    }
    let mut logger = Builder::new();
    match filter.parse::<LevelFilter>() {
        // The GUI libraries would log far more lines than we do.
        Ok(level) => logger
            .filter_level(level.min(LevelFilter::Warn))
            .filter_module("lcdtune", level),
        Err(_) => logger.parse_filters(filter),
    };
    let started = Instant::now();
    logger.target(target()).format(move |line, record| {
        let seconds = started.elapsed().as_secs_f64();
        writeln!(
            line,
            "{seconds:9.3} {:5} {}: {}",
            record.level(),
            record.target(),
            record.args()
        )
    });
    // A program that calls `lcdtune::main` may have a logger already, and keeps it.
    let _ = logger.try_init();
}

/// A file is the only way to see the log of the window on Windows, which has no console.
fn target() -> Target {
    let Some(path) = env::var_os("LCDTUNE_LOG_FILE") else {
        return Target::Stderr;
    };
    match File::options().create(true).append(true).open(&path) {
        Ok(file) => Target::Pipe(Box::new(file)),
        Err(error) => {
            let _ = writeln!(
                io::stderr(),
                "warning: The log goes here, because {} can't be written: {error}.",
                path.display()
            );
            Target::Stderr
        }
    }
}
