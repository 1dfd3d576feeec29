//! Opens the real window, or says why it can't.

use eframe::egui::ViewportBuilder;

use super::Window;
use crate::app::{Environment, Storage};
use crate::base::process;
use crate::request::WindowRequest;

const MIN_SIZE: [f32; 2] = [1024.0, 640.0];

#[derive(Debug, thiserror::Error)]
#[error(
    "The window needs a desktop with OpenGL 2.0 or later, and can't be opened here ({}).",
    without_source_place(&.0.to_string())
)]
pub struct NoWindow(eframe::Error);

pub fn launch(request: WindowRequest) -> Result<(), NoWindow> {
    let environment = Environment::of_user();
    let loaded = Storage::load(environment.folder.as_deref());
    let (width, height) = loaded.storage.settings().window_size;
    let icon = eframe::icon_data::from_png_bytes(include_bytes!("../../assets/icon.png"));
    let viewport = ViewportBuilder::default()
        .with_title("lcdtune")
        .with_app_id("lcdtune")
        .with_inner_size([
            MIN_SIZE[0].max(width as f32),
            MIN_SIZE[1].max(height as f32),
        ])
        .with_min_inner_size(MIN_SIZE)
        .with_icon(icon.unwrap_or_default());
    let options = eframe::NativeOptions {
        viewport,
        ..Default::default()
    };
    let create: eframe::AppCreator = Box::new(|creation| {
        let window = Window::new(&creation.egui_ctx, request, environment, loaded);
        process::on_termination(window.app().terminator());
        Ok(Box::new(window))
    });
    // lcdtune is a console program, so that a shell waits for a subcommand and gets its exit status. The window
    // detaches from the console. If a double click created that console, it closes.
    #[cfg(windows)]
    let _ = winsafe::FreeConsole();
    let result = eframe::run_native("lcdtune", options, create).map_err(NoWindow);
    #[cfg(windows)]
    if let Err(reason) = &result
        && winsafe::AttachConsole(winsafe::PidParent::Parent).is_err()
    {
        let remedy = "The command line needs no window: run `lcdtune --help` in a terminal.";
        rfd::MessageDialog::new()
            .set_title("lcdtune")
            .set_level(rfd::MessageLevel::Error)
            .set_description(format!("{reason} {remedy}"))
            .show();
    }
    result
}

/// winit starts its errors with the file and line of its own source.
fn without_source_place(error: &str) -> &str {
    error
        .split_once(".rs:")
        .and_then(|(_, rest)| rest.split_once(": "))
        .map_or(error, |(_, cause)| cause)
        .trim_end_matches('.')
}
