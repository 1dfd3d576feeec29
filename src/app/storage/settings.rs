//! What the window restores at its next start.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::stored::Stored;
use crate::link::{Address, PORT_BAUDS, PortOptions};
use crate::protocol::{Model, Rom, Wiring};

#[derive(Clone, Copy, Debug, Default, Deserialize, Serialize, PartialEq, Eq)]
pub enum Theme {
    #[default]
    System,
    Dark,
    Light,
}

/// The panel that shows under the display.
#[derive(Clone, Copy, Debug, Default, Deserialize, Serialize, PartialEq, Eq, Hash)]
pub enum Page {
    #[default]
    Text,
    Cursor,
    Contrast,
    Glyphs,
    Screens,
    Languages,
    Bars,
    Outputs,
    Startup,
    // The aliases are panels that stored settings may name.
    #[serde(alias = "Memory")]
    Save,
    Lock,
    Identity,
    Inputs,
    #[serde(alias = "FindByEye")]
    Recover,
    Listen,
    Bridge,
    Station,
    Check,
}

/// One change that the user has made to the settings.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Preference {
    Theme(Theme),
    Page(Page),
    Wiring(Wiring),
    WindowSize((u32, u32)),
    ScriptWidth(u32),
    TrafficHeight(u32),
    TrafficIsOpen(bool),
    /// Outputs count from 1.
    OutputName(u32, String),
    RecentFile(PathBuf),
    NoFileOpen,
    RawLine(String),
    Station(StationSetting, String),
}

#[derive(Clone, Copy, Debug, Deserialize, Serialize, PartialEq, Eq, PartialOrd, Ord)]
pub enum StationSetting {
    Log,
    FirstNumber,
    Operator,
}

/// The connection as it is stored. The bench owns it while the window is open.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct StoredSetup {
    pub port: String,
    pub baud: u32,
    pub model: String,
    pub rom: Rom,
    /// The code of the display's colour.
    pub colour: String,
    pub port_options: PortOptions,
}

#[derive(Clone, Debug, Deserialize, Serialize, PartialEq)]
#[serde(default, rename = "Settings")]
pub struct WindowSettings {
    version: u32,
    port: String,
    baud: u32,
    model: String,
    rom: Rom,
    colour: String,
    port_options: PortOptions,
    pub wiring: Wiring,
    pub theme: Theme,
    pub page: Page,
    pub window_size: (u32, u32),
    pub script_width: u32,
    pub traffic_height: u32,
    pub traffic_is_open: bool,
    pub output_names: Vec<String>,
    /// The newest first, like `raw_history`.
    pub recent_files: Vec<PathBuf>,
    pub raw_history: Vec<String>,
    /// The station form's texts, as typed.
    station: BTreeMap<StationSetting, String>,
    /// The last open script had no file, so there is nothing to reopen.
    starts_empty: bool,
}

impl Stored for WindowSettings {
    const VERSION: u32 = 1;
}

impl Default for WindowSettings {
    fn default() -> Self {
        Self {
            version: Self::VERSION,
            port: Address::Virtual.to_string(),
            baud: Model::first().default_baud(),
            model: Model::first().name.clone(),
            rom: Rom::default(),
            colour: String::new(),
            port_options: PortOptions::default(),
            wiring: Wiring::default(),
            theme: Theme::default(),
            page: Page::default(),
            window_size: (1280, 800),
            script_width: 340,
            traffic_height: 132,
            traffic_is_open: true,
            output_names: Vec::new(),
            recent_files: Vec::new(),
            raw_history: Vec::new(),
            station: BTreeMap::new(),
            starts_empty: false,
        }
    }
}

const MAX_RECENT_FILES: usize = 10;
const MAX_RAW_LINES: usize = 50;
const MAX_WINDOW_SIDE: u32 = 8192;
const MAX_WRITE_MS: u32 = 1000;

/// Puts an item first in a list of the most recent ones.
fn put_first<T: PartialEq>(list: &mut Vec<T>, item: T, most: usize) {
    list.retain(|other| *other != item);
    list.insert(0, item);
    list.truncate(most);
}

impl WindowSettings {
    pub fn station(&self, setting: StationSetting) -> &str {
        self.station.get(&setting).map_or("", String::as_str)
    }

    /// A relative path starts in the script's folder.
    pub(in crate::app) fn station_log(&self, script: Option<&Path>) -> PathBuf {
        let typed = self.station(StationSetting::Log).trim();
        let name = if typed.is_empty() { "units.csv" } else { typed };
        let beside_script = script.and_then(Path::parent).map(Path::to_owned);
        let folder = beside_script.or_else(std::env::home_dir);
        folder.unwrap_or_default().join(name)
    }

    pub(super) fn prefer(&mut self, preference: Preference) {
        match preference {
            Preference::Theme(theme) => self.theme = theme,
            Preference::Wiring(wiring) => self.wiring = wiring,
            Preference::Page(page) => self.page = page,
            Preference::WindowSize(size) => self.window_size = size,
            Preference::ScriptWidth(width) => self.script_width = width,
            Preference::TrafficHeight(height) => self.traffic_height = height,
            Preference::TrafficIsOpen(is_open) => self.traffic_is_open = is_open,
            Preference::OutputName(number, name) => {
                let length = self.output_names.len().max(number as usize);
                self.output_names.resize(length, String::new());
                self.output_names[number as usize - 1] = name;
            }
            // The file can't hold a path that is not Unicode.
            Preference::RecentFile(path) if path.to_str().is_none() => {}
            Preference::RecentFile(path) => {
                put_first(&mut self.recent_files, path, MAX_RECENT_FILES);
                self.starts_empty = false;
            }
            Preference::Station(setting, text) => {
                self.station.insert(setting, text);
            }
            Preference::NoFileOpen => self.starts_empty = true,
            Preference::RawLine(line) => put_first(&mut self.raw_history, line, MAX_RAW_LINES),
        }
    }

    pub(in crate::app) fn last_script(&self) -> Option<&PathBuf> {
        if self.starts_empty {
            None
        } else {
            self.recent_files.first()
        }
    }

    pub(in crate::app) fn setup(&self) -> StoredSetup {
        StoredSetup {
            port: self.port.clone(),
            baud: self.baud,
            model: self.model.clone(),
            rom: self.rom,
            colour: self.colour.clone(),
            port_options: self.port_options,
        }
    }

    pub(super) fn store_setup(&mut self, setup: StoredSetup) {
        self.port = setup.port;
        self.baud = setup.baud;
        self.model = setup.model;
        self.rom = setup.rom;
        self.colour = setup.colour;
        self.port_options = setup.port_options;
    }

    /// Brings numbers that were edited by hand back into range.
    pub(super) fn clamped(mut self) -> Self {
        self.baud = self.baud.clamp(*PORT_BAUDS.start(), *PORT_BAUDS.end());
        self.port_options.write_ms = self.port_options.write_ms.min(MAX_WRITE_MS);
        let (width, height) = self.window_size;
        self.window_size = (width.min(MAX_WINDOW_SIDE), height.min(MAX_WINDOW_SIDE));
        self
    }
}
