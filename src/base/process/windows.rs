//! The ways in which Windows asks a process to end.
//!
//! Except for Ctrl-C, Windows ends the process as soon as the callback returns. The ctrlc crate's callback returns at
//! once, which leaves no time to turn Remember off, so we have our own.

use std::ptr::{null, null_mut};
use std::sync::OnceLock;
use std::{io, thread};

use windows_sys::Win32::Foundation::{FALSE, HWND, LPARAM, LRESULT, TRUE, WPARAM};
use windows_sys::Win32::System::Console::{CTRL_BREAK_EVENT, CTRL_C_EVENT, SetConsoleCtrlHandler};
use windows_sys::Win32::UI::WindowsAndMessaging::{
    CreateWindowExW, DefWindowProcW, DispatchMessageW, GetMessageW, MSG, RegisterClassW, WM_CLOSE,
    WM_ENDSESSION, WNDCLASSW,
};
use windows_sys::core::{BOOL, w};

static NOTIFY: OnceLock<fn()> = OnceLock::new();

pub fn watch(notify: fn()) -> io::Result<()> {
    NOTIFY.get_or_init(|| notify);
    thread::Builder::new()
        .name("session".to_owned())
        .spawn(run_hidden_window)?;
    // SAFETY: The callback is a plain function, which may run on any thread.
    if unsafe { SetConsoleCtrlHandler(Some(on_console_event), TRUE) } == FALSE {
        return Err(io::Error::last_os_error());
    }
    Ok(())
}

fn notify() {
    if let Some(notify) = NOTIFY.get() {
        notify();
    }
}

/// The process ends when `main` returns, or when Windows has waited long enough.
fn notify_and_wait_for_the_end() -> ! {
    notify();
    loop {
        thread::park();
    }
}

extern "system" fn on_console_event(event: u32) -> BOOL {
    match event {
        CTRL_C_EVENT | CTRL_BREAK_EVENT => notify(),
        _ => notify_and_wait_for_the_end(),
    }
    TRUE
}

/// A program that has loaded user32.dll hears of a log-off or a shutdown only through a window,
/// and winit does not pass that message on.
fn run_hidden_window() {
    let name = w!("lcdtune session");
    let class = WNDCLASSW {
        lpfnWndProc: Some(on_window_message),
        lpszClassName: name,
        ..WNDCLASSW::default()
    };
    let mut message = MSG::default();
    // SAFETY: The name is static, `class` and `message` outlive the calls, and each null is allowed where it stands.
    unsafe {
        RegisterClassW(&class);
        let none = null_mut();
        if CreateWindowExW(0, name, null(), 0, 0, 0, 0, 0, none, none, none, null()).is_null() {
            log::warn!(
                "A log-off will go unnoticed: {}",
                io::Error::last_os_error()
            );
            return;
        }
        while GetMessageW(&mut message, none, 0, 0) > 0 {
            DispatchMessageW(&message);
        }
    }
}

unsafe extern "system" fn on_window_message(
    window: HWND,
    message: u32,
    word: WPARAM,
    long: LPARAM,
) -> LRESULT {
    match message {
        // A `word` of 0 means that the log-off was cancelled.
        WM_ENDSESSION if word != 0 => notify_and_wait_for_the_end(),
        // What `taskkill` sends.
        WM_CLOSE => {
            notify();
            0
        }
        // SAFETY: These are the arguments that Windows gave.
        _ => unsafe { DefWindowProcW(window, message, word, long) },
    }
}
