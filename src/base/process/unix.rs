//! The signals that ask a process to end.

use std::mem::MaybeUninit;
use std::{io, ptr, thread};

use nix::libc::{self, SIGHUP, SIGINT, SIGTERM};
use signal_hook::iterator::Signals;

pub fn watch(notify: fn()) -> io::Result<()> {
    let mut signals = Signals::new([SIGINT, SIGTERM])?;
    if !is_hangup_ignored() {
        signals.add_signal(SIGHUP)?;
    }
    thread::Builder::new()
        .name("signals".to_owned())
        .spawn(move || signals.forever().for_each(|_| notify()))?;
    Ok(())
}

/// Neither nix nor signal-hook can read a signal's action without replacing it, and macOS has no /proc to ask.
fn is_hangup_ignored() -> bool {
    let mut action = MaybeUninit::<libc::sigaction>::zeroed();
    // SAFETY: With no new action, the call only writes to `action`, which is valid even if it stays all zeros.
    let action = unsafe {
        libc::sigaction(SIGHUP, ptr::null(), action.as_mut_ptr());
        action.assume_init()
    };
    action.sa_sigaction == libc::SIG_IGN
}
