//! The system's serial ports, listed without opening any.

use std::path::Path;

use serde::Serialize;
use serialport::{SerialPortInfo, SerialPortType};

pub const NO_PORTS_HINT: &str = if cfg!(target_os = "linux") {
    "No serial ports were found. Check the cable. \
     If a USB adapter appears and vanishes again, brltty has taken it: uninstall that."
} else {
    "No serial ports were found. Check the cable, and that the adapter's driver is installed."
};

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct PortInfo {
    #[serde(rename = "port")]
    pub name: String,
    /// The device's description of itself. May be empty.
    pub description: String,
    pub serial_number: Option<String>,
    /// Vendor and product.
    #[serde(skip)]
    pub usb_ids: Option<(u16, u16)>,
    /// The USB ids belong to a maker of displays. This is only a hint.
    pub likely_display: bool,
    /// Opening a Bluetooth port can hang, so a scan skips them.
    pub bluetooth: bool,
}

pub(super) fn list_ports() -> Vec<PortInfo> {
    // Without libudev, serialport panics where this folder is absent.
    if cfg!(target_os = "linux") && !Path::new("/sys/class/tty").is_dir() {
        return Vec::new();
    }
    let mut ports = serialport::available_ports().unwrap_or_default();
    mark_bluetooth(&mut ports, &windows_devices().unwrap_or_default());
    tidy(ports)
}

/// Each device, such as `\Device\BthModem0`, with its port.
#[cfg(windows)]
fn windows_devices() -> Option<Vec<(String, String)>> {
    let key = windows_registry::LOCAL_MACHINE
        .open(r"HARDWARE\DEVICEMAP\SERIALCOMM")
        .ok()?;
    Some(
        key.values()
            .ok()?
            .filter_map(|(device, port)| Some((device, port.try_into().ok()?)))
            .collect(),
    )
}

#[cfg(not(windows))]
fn windows_devices() -> Option<Vec<(String, String)>> {
    None
}

/// On Windows, serialport never reports Bluetooth. But its drivers name their devices `BthModem` or `BtPort`.
pub(in crate::link) fn mark_bluetooth(ports: &mut [SerialPortInfo], devices: &[(String, String)]) {
    for (_, name) in devices
        .iter()
        .filter(|(device, _)| device.to_lowercase().starts_with(r"\device\bt"))
    {
        for port in ports
            .iter_mut()
            .filter(|port| port.port_name.eq_ignore_ascii_case(name))
        {
            port.port_type = SerialPortType::BluetoothPort;
        }
    }
}

pub(in crate::link) fn tidy(ports: Vec<SerialPortInfo>) -> Vec<PortInfo> {
    // macOS lists each port twice, and the tty.* device waits for a carrier.
    let callout_ports = ports
        .into_iter()
        .filter(|port| !port.port_name.starts_with("/dev/tty."));
    let mut ports: Vec<_> = callout_ports.map(describe).collect();
    ports.sort_by_cached_key(|port| {
        let stem = port
            .name
            .trim_end_matches(|character: char| character.is_ascii_digit());
        (stem.to_owned(), port.name[stem.len()..].parse::<u64>().ok())
    });
    ports
}

fn describe(
    SerialPortInfo {
        port_name: name,
        port_type,
    }: SerialPortInfo,
) -> PortInfo {
    let bluetooth = port_type == SerialPortType::BluetoothPort || name.contains("Bluetooth");
    let SerialPortType::UsbPort(usb) = port_type else {
        let description = if bluetooth { "Bluetooth" } else { "" }.to_owned();
        return PortInfo {
            name,
            description,
            serial_number: None,
            usb_ids: None,
            likely_display: false,
            bluetooth,
        };
    };
    let maker = match (usb.vid, usb.pid) {
        (0x0403, 0xFA00..=0xFA06) | (0x1B3D, _) => Some("Matrix Orbital"),
        (0x239A, _) => Some("Adafruit"),
        _ => None,
    };
    let description = usb
        .product
        .or(maker.map(str::to_owned))
        .or(usb.manufacturer)
        .unwrap_or_else(|| "USB".to_owned());
    PortInfo {
        name,
        description,
        serial_number: usb.serial_number,
        usb_ids: Some((usb.vid, usb.pid)),
        likely_display: maker.is_some(),
        bluetooth,
    }
}

impl PortInfo {
    /// The USB ids and serial number. On Windows, serialport invents a short number for an adapter that has none.
    fn identity(&self) -> (Option<(u16, u16)>, Option<&str>) {
        let number = self.serial_number.as_deref();
        (
            self.usb_ids,
            number.filter(|number| number.chars().count() > 2),
        )
    }
}

/// A USB adapter that has been opened, so that it can be found again after an unplug.
#[derive(Clone, Debug)]
pub(in crate::link) struct Adapter {
    port: PortInfo,
    /// The adapter has a serial number that no other port had.
    is_unique: bool,
    /// The ports of other adapters with the same identity.
    ruled_out: Vec<String>,
}

impl Adapter {
    /// `None` if the port is not a USB adapter.
    pub fn at(name: &str, ports: &[PortInfo]) -> Option<Self> {
        let port = ports
            .iter()
            .find(|port| port.name.eq_ignore_ascii_case(name) && port.usb_ids.is_some())?;
        let mut adapter = Self {
            port: port.clone(),
            is_unique: false,
            ruled_out: Vec::new(),
        };
        adapter.is_unique = port.identity().1.is_some() && adapter.alike(ports).count() == 1;
        Some(adapter)
    }

    fn alike<'a>(&self, ports: &'a [PortInfo]) -> impl Iterator<Item = &'a String> {
        let alike = ports
            .iter()
            .filter(|port| port.identity() == self.port.identity());
        alike.map(|port| &port.name)
    }

    pub fn rule_out(&mut self, ports: &[PortInfo]) {
        self.ruled_out = self.alike(ports).cloned().collect();
    }

    /// Returns the adapter's current port. Only a unique adapter is followed to a new name.
    pub fn find_again(&self, ports: &[PortInfo]) -> Option<String> {
        let may_have_moved_to = |name: &&String| self.is_unique && !self.ruled_out.contains(name);
        let unmoved = self.alike(ports).find(|name| **name == self.port.name);
        unmoved
            .or_else(|| self.alike(ports).find(may_have_moved_to))
            .cloned()
    }
}
