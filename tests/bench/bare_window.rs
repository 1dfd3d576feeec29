//! An empty eframe window of lcdtune's size: what `window.sh` measures lcdtune against.

use eframe::egui::ViewportBuilder;

fn main() -> eframe::Result {
    let options = eframe::NativeOptions {
        viewport: ViewportBuilder::default().with_inner_size([1280.0, 800.0]),
        ..Default::default()
    };
    eframe::run_ui_native("bare", options, |_, _| {})
}
