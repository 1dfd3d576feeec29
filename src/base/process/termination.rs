//! Requests from outside that the process should end.

use std::io::{self, Write};
use std::sync::{Mutex, MutexGuard, Once, PoisonError};

#[cfg(unix)]
use super::unix::watch;
#[cfg(windows)]
use super::windows::watch;

type Handler = Box<dyn Fn() + Send + Sync>;

/// Calls `handler`, on another thread, at each request to end: SIGINT, SIGTERM and SIGHUP, or on Windows Ctrl-C, a
/// closed console, a log-off and a shutdown. These no longer end the process, so the handler must make `main` return.
/// Windows allows about 5 s after a closed console, a log-off or a shutdown.
///
/// Each call adds a handler. If the process started with SIGHUP ignored, as under `nohup`, it stays ignored.
pub fn on_termination(handler: impl Fn() + Send + Sync + 'static) {
    static WATCHING: Once = Once::new();
    handlers().push(Box::new(handler));
    WATCHING.call_once(|| {
        if let Err(error) = watch(call_handlers) {
            let _ = writeln!(
                io::stderr(),
                "warning: Ctrl-C may cut a command short: {error}"
            );
        }
    });
}

fn handlers() -> MutexGuard<'static, Vec<Handler>> {
    static HANDLERS: Mutex<Vec<Handler>> = Mutex::new(Vec::new());
    HANDLERS.lock().unwrap_or_else(PoisonError::into_inner)
}

fn call_handlers() {
    log::info!("Asked to end");
    for handler in handlers().iter() {
        handler();
    }
}
