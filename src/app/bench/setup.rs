//! The port, baud rate and model that the user has chosen.

use crate::app::storage::StoredSetup;
use crate::link::{Address, PortOptions, Proof};
use crate::protocol::{Colour, Device, Model, Rom};

#[derive(Clone, Debug)]
pub struct Setup {
    pub address: Address,
    pub baud: u32,
    pub device: Device,
    /// The model was chosen or detected for this port, and is not just left over from another.
    pub is_model_known: bool,
    pub options: PortOptions,
    /// Never stored, so that "Listen only" can't be left on by mistake.
    pub proof: Proof,
    /// The code of the display's colour. It is kept even if the chosen model lacks that colour.
    colour: String,
}

impl Setup {
    pub fn is_virtual(&self) -> bool {
        self.address == Address::Virtual
    }

    pub fn colour(&self) -> &'static Colour {
        let display_type = self.device.model.display_type;
        Colour::find(&self.colour, display_type).unwrap_or(Colour::default_for(display_type))
    }

    pub(in crate::app) fn restored(stored: StoredSetup) -> Self {
        let model = Model::find(&stored.model).unwrap_or(Model::first());
        Self {
            address: stored.port.parse().unwrap_or(Address::Virtual),
            baud: stored.baud,
            device: Device::new(model, stored.rom),
            is_model_known: true,
            options: stored.port_options,
            proof: Proof::Required,
            colour: stored.colour,
        }
    }

    pub(in crate::app) fn stored(&self) -> StoredSetup {
        StoredSetup {
            port: self.address.to_string(),
            baud: self.baud,
            model: self.device.model.name.clone(),
            rom: self.device.rom,
            colour: self.colour.clone(),
            port_options: self.options,
        }
    }

    pub(super) fn choose_colour(&mut self, colour: &Colour) {
        self.colour.clone_from(&colour.code);
    }

    /// Takes a model name or a part number. An unknown name changes nothing.
    pub(in crate::app) fn choose_device(&mut self, name: &str, rom: Rom) {
        let Ok((model, colour)) = Model::find_with_colour(name) else {
            return;
        };
        let was_at_default = self.baud == self.device.model.default_baud();
        let has_rate = model.bauds().any(|baud| baud == self.baud);
        if was_at_default && (self.is_virtual() || !has_rate) {
            self.baud = model.default_baud();
        }
        self.device = Device::new(model, rom);
        if let Some(colour) = colour {
            self.choose_colour(colour);
        }
    }
}
