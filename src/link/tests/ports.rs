use serialport::{SerialPortInfo, SerialPortType};

use crate::link::port::list::{Adapter, mark_bluetooth, tidy};
use crate::link::{Address, PortInfo};

fn listed(names: &[&str]) -> Vec<PortInfo> {
    tidy(
        names
            .iter()
            .map(|name| SerialPortInfo {
                port_name: (*name).to_owned(),
                port_type: SerialPortType::Unknown,
            })
            .collect(),
    )
}

#[test]
fn ports_are_listed_once_and_by_number() {
    let ports = listed(&[
        "COM10",
        "COM2",
        "/dev/tty.usb1",
        "/dev/cu.usb1",
        "/dev/cu.Bluetooth-Incoming-Port",
    ]);
    let seen: Vec<_> = ports
        .iter()
        .map(|port| (port.name.as_str(), port.bluetooth))
        .collect();
    assert_eq!(
        seen,
        [
            ("/dev/cu.Bluetooth-Incoming-Port", true),
            ("/dev/cu.usb1", false),
            ("COM2", false),
            ("COM10", false)
        ]
    );
}

#[test]
fn on_windows_a_bluetooth_port_is_known_by_its_device() {
    let devices = [
        (r"\Device\Serial0", "COM1"),
        (r"\Device\BthModem0", "COM5"),
        (r"\Device\VCP0", "COM7"),
    ];
    let mut ports = devices.map(|(_, name)| SerialPortInfo {
        port_name: name.to_owned(),
        port_type: SerialPortType::Unknown,
    });
    mark_bluetooth(
        &mut ports,
        &devices.map(|(device, name)| (device.to_owned(), name.to_owned())),
    );
    assert_eq!(
        Vec::from_iter(tidy(ports.into()).iter().map(|port| port.bluetooth)),
        [false, true, false]
    );
}

#[cfg(unix)]
#[test]
fn a_pseudo_terminal_of_macos_is_known_through_a_link() {
    let folder = tempfile::tempdir().unwrap();
    for (device, is_terminal) in [
        ("ttys003", true),
        ("cu.usbserial-A1", false),
        ("tty.serial1", false),
    ] {
        let link = folder.path().join(format!("to-{device}"));
        std::fs::write(folder.path().join(device), "").unwrap();
        std::os::unix::fs::symlink(device, &link).unwrap();
        assert_eq!(
            crate::link::port::serial::is_macos_terminal(&link),
            is_terminal
        );
    }
}

/// Each with its name, its product id and its serial number.
fn adapters(ports: &[(&str, u16, &str)]) -> Vec<PortInfo> {
    let adapter = |&(name, product, number): &(&str, u16, &str)| PortInfo {
        serial_number: Some(number.to_owned()),
        usb_ids: Some((0x0403, product)),
        ..listed(&[name]).remove(0)
    };
    ports.iter().map(adapter).collect()
}

#[test]
fn an_adapter_is_followed_only_where_it_can_be_told_from_every_other() {
    let ours = ("COM3", 1, "A1B2");
    let alike = ("COM4", 1, "A1B2");
    // The ports as COM3 is opened, as it goes, and now.
    let cases: [(&[_], &[_], &[_], _); 9] = [
        (&[ours], &[], &[ours], Some("COM3")),
        (&[ours], &[], &[alike], Some("COM4")),
        (&[ours], &[], &[("COM3", 1, "ZZZZ")], None),
        (&[ours], &[], &[("COM3", 2, "A1B2")], None),
        (&[ours], &[alike], &[alike], None),
        (&[ours, alike], &[], &[("COM5", 1, "A1B2")], None),
        (&[ours, alike], &[alike], &[alike, ours], Some("COM3")),
        (&[("COM3", 1, "6")], &[], &[("COM4", 1, "6")], None),
        (&[("COM3", 1, "6")], &[], &[("COM3", 1, "7")], Some("COM3")),
    ];
    for (opened, lost, now, found) in cases {
        let mut adapter = Adapter::at("COM3", &adapters(opened)).unwrap();
        adapter.rule_out(&adapters(lost));
        assert_eq!(
            adapter.find_again(&adapters(now)).as_deref(),
            found,
            "{opened:?} {lost:?} {now:?}"
        );
    }
}

#[test]
fn each_kind_of_port_has_its_spelling() {
    assert_eq!("Virtual".parse(), Ok(Address::Virtual));
    assert_eq!(
        "tcp://bench:7000".parse(),
        Ok(Address::Tcp("bench:7000".into()))
    );
    assert_eq!(
        "i2c:1@80".parse(),
        Ok(Address::I2c {
            device: "/dev/i2c-1".into(),
            address: 0x50
        })
    );
    assert!(
        ["tcp://bench", "i2c:/dev/i2c-1", "i2c:1@0x29", " "]
            .iter()
            .all(|name| name.parse::<Address>().is_err())
    );
}

#[test]
fn a_server_on_every_address_is_the_one_on_loopback() {
    let server = |name: &str| Address::Tcp(name.to_owned());
    assert!(server("0.0.0.0:7000").is_same_device(&server("127.0.0.1:7000")));
    assert!(!server("0.0.0.0:7000").is_same_device(&server("127.0.0.1:7001")));
}

#[cfg(unix)]
#[test]
fn a_denied_port_names_its_group_and_how_to_join_it() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let denied = serialport::Error::new(
        serialport::ErrorKind::Io(std::io::ErrorKind::PermissionDenied),
        "",
    );
    let message =
        crate::link::port::serial::explain(file.path().to_str().unwrap(), &denied).to_string();
    let group = std::os::unix::fs::MetadataExt::gid(&file.path().metadata().unwrap());
    let remedy = nix::unistd::Group::from_gid(group.into())
        .unwrap()
        .map_or("Ask for".to_owned(), |group| {
            format!("usermod -aG {}", group.name)
        });
    assert!(
        message.contains("denied") && message.contains(&remedy),
        "{message}"
    );
}
