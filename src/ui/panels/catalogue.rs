//! The list of all panels: each one's group, name, height and drawing function.

use eframe::egui::Ui;
use lucide_icons::Icon;

use super::{
    bars, check, contrast, cursor, find_by_eye, glyphs, inputs, listen, memory, outputs, recover,
    screens, startup, station, text,
};
use crate::app::{App, Page, Requests};

pub struct PanelListing {
    pub job: &'static str,
    pub page: Page,
    pub mark: Icon,
    pub name: &'static str,
    /// In points. The display shrinks to leave this much room.
    height: f32,
}

const fn listing(
    job: &'static str,
    page: Page,
    mark: Icon,
    name: &'static str,
    height: f32,
) -> PanelListing {
    PanelListing {
        job,
        page,
        mark,
        name,
        height,
    }
}

pub const PANELS: &[PanelListing] = &[
    listing("TUNE", Page::Text, Icon::Type, "Text", 300.0),
    listing("TUNE", Page::Cursor, Icon::TextCursor, "Cursor", 300.0),
    listing("TUNE", Page::Contrast, Icon::Contrast, "Contrast", 300.0),
    listing(
        "TUNE",
        Page::Bars,
        Icon::ChartNoAxesColumn,
        "Bars, digits",
        300.0,
    ),
    listing("TUNE", Page::Outputs, Icon::ToggleRight, "Outputs", 300.0),
    listing("TUNE", Page::Inputs, Icon::Keyboard, "Inputs", 300.0),
    listing("DESIGN", Page::Glyphs, Icon::Grid3X3, "Glyphs", 396.0),
    listing(
        "DESIGN",
        Page::Screens,
        Icon::LayoutTemplate,
        "Screens",
        352.0,
    ),
    listing("STORE", Page::Startup, Icon::Sunrise, "Start-up", 340.0),
    listing("STORE", Page::Memory, Icon::Microchip, "Memory", 385.0),
    listing("STORE", Page::Station, Icon::Factory, "Station", 340.0),
    listing("DIAGNOSE", Page::Listen, Icon::Ear, "Listen", 300.0),
    listing(
        "DIAGNOSE",
        Page::FindByEye,
        Icon::ScanEye,
        "Find by eye",
        300.0,
    ),
    listing("DIAGNOSE", Page::Recover, Icon::LifeBuoy, "Recover", 352.0),
    listing(
        "DIAGNOSE",
        Page::Check,
        Icon::ClipboardCheck,
        "Check",
        340.0,
    ),
];

pub fn height(page: Page) -> f32 {
    let listing = PANELS.iter().find(|listing| listing.page == page);
    listing.map_or(0.0, |listing| listing.height)
}

#[derive(Default)]
pub struct Panels {
    text: text::TextPanel,
    contrast: contrast::ContrastPanel,
    bars: bars::BarsPanel,
    outputs: outputs::OutputsPanel,
    inputs: inputs::InputsPanel,
    glyphs: glyphs::GlyphsPanel,
    screens: screens::ScreensPanel,
    startup: startup::StartupPanel,
    memory: memory::MemoryPanel,
    listen: listen::ListenPanel,
    station: station::StationPanel,
    recover: recover::RecoverPanel,
}

impl Panels {
    pub fn show(&mut self, ui: &mut Ui, app: &App, requests: &mut Requests) {
        match app.settings().page {
            Page::Text => self.text.show(ui, app, requests),
            Page::Cursor => cursor::show(ui, app, requests),
            Page::Contrast => self.contrast.show(ui, app, requests),
            Page::Bars => self.bars.show(ui, app, requests),
            Page::Outputs => self.outputs.show(ui, app, requests),
            Page::Inputs => self.inputs.show(ui, app, requests),
            Page::Glyphs => self.glyphs.show(ui, app, requests),
            Page::Screens => self.screens.show(ui, app, requests),
            Page::Startup => self.startup.show(ui, app, requests),
            Page::Memory => self.memory.show(ui, app, requests),
            Page::Listen => self.listen.show(ui, app, requests),
            Page::FindByEye => find_by_eye::show(ui, app, requests),
            Page::Station => self.station.show(ui, app, requests),
            Page::Check => check::show(ui, app, requests),
            Page::Recover => self.recover.show(ui, app, requests),
        }
    }
}
