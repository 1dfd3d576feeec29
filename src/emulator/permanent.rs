//! The display's permanent memory, which survives a power cycle.

use super::settings::Reach;
use super::{GlyphSet, Setting, Settings, Source};
use crate::protocol::{Command, Device, Glyph, Quirk, ReplyProtocol, SharedMemory};

#[derive(Clone, Debug, PartialEq)]
pub struct Permanent {
    pub settings: Settings,
    /// The code of each cell, row by row.
    pub startup_screen: Setting<Vec<u8>>,
    pub banks: [[Setting<Glyph>; Glyph::SLOTS]; 5],
    pub baud: Setting<u32>,
    pub i2c_address: Setting<u32>,
    pub reply_protocol: Setting<ReplyProtocol>,
    /// `None` until it is set.
    pub serial_number: Setting<Option<[u8; 2]>>,
    pub customer_data: Setting<Vec<u8>>,
    /// 25 codes for keys going down, then 25 for keys coming up.
    pub key_codes: Setting<Vec<u8>>,
}

impl Permanent {
    pub(super) fn factory(device: &Device, source: Source) -> Self {
        let traits = device.model.traits();
        let bank = |set: GlyphSet| {
            let glyphs = if traits.has_quirk(Quirk::NoFactoryGlyphs) {
                [Glyph::BLANK; Glyph::SLOTS]
            } else {
                set.glyphs()
            };
            glyphs.map(|glyph| Setting::new(glyph, source))
        };
        Self {
            settings: Settings::factory(device, source),
            startup_screen: Setting::new(factory_startup_screen(device), source),
            banks: GlyphSet::BANKS.map(bank),
            baud: Setting::new(device.model.default_baud(), source),
            i2c_address: Setting::new(traits.i2c_address.into(), source),
            reply_protocol: Setting::new(ReplyProtocol::Serial, source),
            serial_number: Setting::new(None, source),
            customer_data: Setting::new(vec![b' '; 16], source),
            key_codes: Setting::new((b'A'..=b'Y').chain(b'a'..=b'y').collect(), source),
        }
    }

    /// Saves a command's values, as far as `reach` allows. The values must be in range.
    pub(super) fn apply(
        &mut self,
        command: &Command,
        parameters: &[u8],
        device: &Device,
        reach: Reach,
    ) {
        if reach == Reach::Blocked {
            return;
        }
        match *command {
            Command::StartupScreen(_) => self.save_startup_screen(parameters, device, reach),
            Command::SaveStartupGlyph { slot, rows } => {
                self.banks[0][slot as usize].change(rows, reach)
            }
            Command::SaveBankGlyph { bank, slot, rows } => {
                self.banks[bank as usize][slot as usize].change(rows, reach);
                self.spoil_startup_screen(bank as usize * Glyph::SLOTS + slot as usize, device);
            }
            Command::StartupGpo { number, on } => {
                self.settings.outputs[number as usize - 1].change(on, reach)
            }
            Command::BaudRate(baud) | Command::CustomBaudRate(baud) => {
                self.baud.change(baud, reach)
            }
            Command::I2cAddress(address) => self.i2c_address.change(address, reach),
            Command::ReplyProtocol(protocol) => self.reply_protocol.change(protocol, reach),
            Command::WriteCustomerData(_) => self.customer_data.change(parameters.to_vec(), reach),
            Command::KeyCodes { .. } => self.key_codes.change(parameters.to_vec(), reach),
            // It works only once, so we learn nothing about a unit that may already have a number.
            Command::SetSerialNumber(_) if self.serial_number.known() == Some(None) => self
                .serial_number
                .change(Some([parameters[0], parameters[1]]), reach),
            _ => self.settings.apply(command, device.model.traits(), reach),
        }
    }

    fn save_startup_screen(&mut self, codes: &[u8], device: &Device, reach: Reach) {
        self.startup_screen.change(codes.to_vec(), reach);
        let Some(shared) = device.model.traits().shared_memory else {
            return;
        };
        for (cell, &code) in codes.iter().enumerate() {
            if let Some((number, row)) = glyph_row_under(cell, shared, device)
                && let Some(glyph) = self.banks.as_flattened_mut().get_mut(number)
            {
                let mut rows = glyph.value.rows();
                rows[row] = code;
                glyph.value = Glyph::new(rows);
            }
        }
    }

    /// Where glyph banks and the start-up screen share memory, saving a glyph overwrites part of the screen.
    fn spoil_startup_screen(&mut self, saved: usize, device: &Device) {
        let Some(shared) = device.model.traits().shared_memory else {
            return;
        };
        // The factory's screen is part of the firmware.
        if self.startup_screen.value == factory_startup_screen(device) {
            return;
        }
        let rows = self.banks.as_flattened()[saved].value.rows();
        for (cell, code) in self.startup_screen.value.iter_mut().enumerate() {
            if let Some((number, row)) = glyph_row_under(cell, shared, device)
                && number == saved
            {
                *code = rows[row];
            }
        }
    }
}

/// The glyph (counted through all banks) and its row that share an address with this cell.
fn glyph_row_under(cell: usize, shared: SharedMemory, device: &Device) -> Option<(usize, usize)> {
    let width = device.columns as usize;
    let address = shared.screen_start + shared.column_stride * (cell % width) + cell / width;
    let offset = address.checked_sub(shared.banks_start)?;
    Some((offset / Glyph::HEIGHT, offset % Glyph::HEIGHT))
}

fn factory_startup_screen(device: &Device) -> Vec<u8> {
    let traits = device.model.traits();
    let width = device.columns as usize;
    let rows = match &traits.splash {
        Some(splash) => splash.factory_rows.clone(),
        None if traits.blank_at_startup => Vec::new(),
        None => {
            let mut rows = vec![String::new(); (device.rows as usize).saturating_sub(2) / 2];
            rows.extend(
                ["Matrix Orbital", device.model.product()].map(|text| format!("{text:^width$}")),
            );
            rows
        }
    };
    let padded = rows
        .iter()
        .flat_map(|row| format!("{row:width$.width$}").into_bytes());
    padded
        .chain(std::iter::repeat(b' '))
        .take(device.cells())
        .collect()
}
