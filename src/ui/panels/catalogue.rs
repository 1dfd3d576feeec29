//! Every panel: its name in the sidebar, and what draws it.

use eframe::egui::Ui;
use lucide_icons::Icon;

use super::{
    bars, bridge, check, contrast, cursor, glyphs, identity, inputs, languages, listen, lock,
    outputs, recover, save, screens, startup, station, text,
};
use crate::app::{App, Page, Requests};

pub type Listing = (Page, Icon, &'static str);

/// The sidebar's groups. Check my display is in the Help menu only.
pub const GROUPS: [(&str, &[Listing]); 4] = [
    (
        "TUNE",
        &[
            (Page::Text, Icon::Type, "Text"),
            (Page::Cursor, Icon::TextCursor, "Cursor"),
            (Page::Contrast, Icon::Contrast, "Contrast, light"),
            (Page::Bars, Icon::ChartNoAxesColumn, "Bars, digits"),
            (Page::Outputs, Icon::ToggleRight, "Outputs (GPO)"),
            (Page::Inputs, Icon::Keyboard, "Keys, probes"),
        ],
    ),
    (
        "DESIGN",
        &[
            (Page::Glyphs, Icon::Grid3X3, "Characters"),
            (Page::Screens, Icon::LayoutTemplate, "Screens"),
            (Page::Languages, Icon::Languages, "Languages"),
        ],
    ),
    (
        "STORE",
        &[
            (Page::Save, Icon::Microchip, "Save settings"),
            (Page::Lock, Icon::Lock, "Remember and lock"),
            (Page::Startup, Icon::Sunrise, "Start-up screen"),
            (Page::Identity, Icon::IdCard, "Identity, baud rate"),
            (Page::Station, Icon::Factory, "Station"),
        ],
    ),
    (
        "DIAGNOSE",
        &[
            (Page::Listen, Icon::Ear, "Listen"),
            (Page::Bridge, Icon::Cable, "Arduino bridge"),
            (Page::Recover, Icon::LifeBuoy, "Recover"),
        ],
    ),
];

#[derive(Default)]
pub struct Panels {
    text: text::TextPanel,
    contrast: contrast::ContrastPanel,
    bars: bars::BarsPanel,
    outputs: outputs::OutputsPanel,
    inputs: inputs::InputsPanel,
    glyphs: glyphs::GlyphsPanel,
    languages: languages::LanguagesPanel,
    startup: startup::StartupPanel,
    save: save::SavePanel,
    lock: lock::LockPanel,
    identity: identity::IdentityPanel,
    listen: listen::ListenPanel,
    station: station::StationPanel,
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
            Page::Screens => screens::show(ui, app, requests),
            Page::Languages => self.languages.show(ui, app, requests),
            Page::Startup => self.startup.show(ui, app, requests),
            Page::Save => self.save.show(ui, app, requests),
            Page::Lock => self.lock.show(ui, app, requests),
            Page::Identity => self.identity.show(ui, app, requests),
            Page::Listen => self.listen.show(ui, app, requests),
            Page::Bridge => bridge::show(ui, app, requests),

            Page::Station => self.station.show(ui, app, requests),
            Page::Check => check::show(ui, app, requests),
            Page::Recover => recover::show(ui, app, requests),
        }
    }
}
