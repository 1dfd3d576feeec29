//! The emulator's state, and the methods that read it.

use std::time::Duration;

use super::{
    Controller, Flaws, GlyphSet, Keypad, Permanent, Position, Screen, Setting, Settings, Source,
    Trust, VirtualProbe,
};
use crate::protocol::backpack::Pins;
use crate::protocol::{Decoder, Device, DisplayType, Glyph, ReplyProtocol, Rom, Traits};

/// Replies that nobody collects are dropped beyond this.
const REPLY_BACKLOG: usize = 4096;

/// One of the eight live glyphs, and where it came from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Slot {
    pub glyph: Glyph,
    pub set: GlyphSet,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum EmulatorRole {
    Virtual,
    /// Tracks a real display, whose state can't be read.
    Prediction,
}

#[derive(Clone, Debug)]
pub struct Emulator {
    pub(super) role: EmulatorRole,
    pub(super) decoder: Decoder,
    pub(super) controller: Option<Box<Controller>>,
    pub screen: Screen,
    pub slots: [Setting<Slot>; Glyph::SLOTS],
    pub settings: Settings,
    /// The current baud rate. With the override jumper on, it differs from the saved rate.
    pub live_baud: Setting<u32>,
    pub permanent: Permanent,
    /// Commands that wrote permanent memory, since this emulator was made.
    pub memory_writes: u64,
    /// How many bytes were sent to the display, including while it was off.
    pub(super) received: u64,
    pub keypad: Keypad,
    pub probe: VirtualProbe,
    pub flaws: Flaws,
    pub(super) powered: bool,
    /// The display has answered since power-up, which it never does under the command lock.
    pub(super) has_answered: bool,
    /// The next serial number in an answer is only an echo of the one that was sent.
    pub(super) echo_is_due: bool,
    /// How much longer a timed backlight stays on.
    pub(super) backlight_left: Option<Duration>,
    /// How much longer a temporary start-up screen shows.
    pub(super) splash_left: Option<Duration>,
    pub(super) replies: Vec<u8>,
}

impl Emulator {
    /// A real display, of which nothing is known until it has been set.
    pub fn unknown(device: Device) -> Self {
        Self::from_factory(device, EmulatorRole::Prediction)
    }

    pub(super) fn from_factory(device: Device, role: EmulatorRole) -> Self {
        let source = match role {
            EmulatorRole::Virtual => Source::Certain,
            EmulatorRole::Prediction => Source::Unknown,
        };
        let permanent = Permanent::factory(&device, source);
        let blank = Slot {
            glyph: Glyph::BLANK,
            set: GlyphSet::Startup,
        };
        Self {
            role,
            decoder: Decoder::new(device),
            controller: None,
            screen: Screen::new(&device),
            slots: [Setting::new(blank, source); Glyph::SLOTS],
            settings: permanent.settings.clone(),
            live_baud: permanent.baud,
            permanent,
            memory_writes: 0,
            received: 0,
            keypad: Keypad::default(),
            probe: VirtualProbe::default(),
            flaws: Flaws::default(),
            powered: true,
            has_answered: false,
            echo_is_due: false,
            backlight_left: None,
            splash_left: None,
            replies: Vec::new(),
        }
    }

    pub(super) fn traits(&self) -> &'static Traits {
        self.device().model.traits()
    }

    pub fn device(&self) -> &Device {
        self.decoder.device()
    }

    /// The same cells and memory, shown with other characters.
    pub fn change_rom(&mut self, rom: Rom) {
        self.decoder.change_rom(rom);
    }

    pub fn pins(&self) -> &Pins {
        self.decoder.pins()
    }

    pub fn received(&self) -> u64 {
        self.received
    }

    /// The start of a command whose end has not come yet.
    pub fn pending(&self) -> &[u8] {
        self.decoder.pending()
    }

    /// The offset at which the pending command began.
    pub fn pending_offset(&self) -> Option<u64> {
        let length = self.pending().len() as u64;
        (length > 0).then(|| self.received - length)
    }

    pub fn is_powered(&self) -> bool {
        self.powered
    }

    pub fn take_replies(&mut self) -> Vec<u8> {
        std::mem::take(&mut self.replies)
    }

    pub(super) fn reply(&mut self, bytes: &[u8]) {
        if self.permanent.reply_protocol.value == ReplyProtocol::Serial
            && self.replies.len() < REPLY_BACKLOG
        {
            self.replies.extend(bytes);
        }
    }

    /// The dots of a code, if they are known.
    pub fn glyph(&self, code: u8) -> Option<Glyph> {
        let glyph = match self.slots.get(usize::from(code)) {
            Some(slot) => slot.known()?.glyph,
            None => self.device().rom.dots(code),
        };
        Some(self.as_shown(glyph))
    }

    /// A VFD has only seven rows.
    pub fn as_shown(&self, glyph: Glyph) -> Glyph {
        let mut rows = glyph.rows();
        if self.device().model.display_type == DisplayType::Vfd {
            rows[7] = 0;
        }
        Glyph::new(rows)
    }

    /// The dots of a cell without the cursor, if they are known.
    pub fn cell_dots(&self, position: Position) -> Option<Glyph> {
        let cell = self
            .screen
            .cell(position)
            .filter(|cell| cell.trust > Trust::Unknown)?;
        let mut glyph = self.glyph(cell.code)?;
        if cell.mirrored {
            glyph = glyph.mirrored();
        }
        Some(self.flaws.spoil(glyph, position, self.device()))
    }

    /// Each row as text. The glyph slots are U+0000 to U+0007.
    pub fn text(&self) -> Vec<String> {
        let rom = self.device().rom;
        self.screen
            .codes()
            .iter()
            .map(|row| row.iter().map(|&code| rom.character(code)).collect())
            .collect()
    }

    /// Eight strings for each row, with five characters for each column.
    pub fn dots(&self) -> Vec<String> {
        let mut lines = vec![String::new(); self.device().rows as usize * Glyph::HEIGHT];
        for position in self.screen.positions() {
            let picture = self.cell_dots(position).unwrap_or_default().picture();
            for (line, dots) in lines[position.row * Glyph::HEIGHT..]
                .iter_mut()
                .zip(picture)
            {
                line.push_str(&dots);
            }
        }
        lines
    }
}
