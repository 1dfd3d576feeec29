//! Starting other programs on loopback and on our own pseudo-terminals.

use std::net::{TcpListener, TcpStream};
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};
use std::process::Command;

use super::{Running, eventually, optional, project_file, try_start};

pub fn peer_file(name: &str) -> Vec<u8> {
    std::fs::read(project_file("tests/files/peers").join(name)).unwrap()
}

pub fn free_port() -> u16 {
    TcpListener::bind("127.0.0.1:0")
        .unwrap()
        .local_addr()
        .unwrap()
        .port()
}

/// Writes a program's configuration, with its marks filled in.
pub fn configure(folder: &Path, name: &str, values: &[(&str, &str)]) -> PathBuf {
    let template = String::from_utf8(peer_file(name)).unwrap();
    let path = folder.join(name);
    std::fs::write(
        &path,
        values
            .iter()
            .fold(template, |text, (mark, value)| text.replace(mark, value)),
    )
    .unwrap();
    // lcd4linux refuses a file that others can read.
    std::fs::set_permissions(&path, PermissionsExt::from_mode(0o600)).unwrap();
    path
}

pub fn connect(port: u16) -> TcpStream {
    let mut stream = None;
    eventually("the server listened", || {
        stream = TcpStream::connect(("127.0.0.1", port)).ok();
        stream.is_some()
    });
    stream.unwrap()
}

/// LCDd driving a 20x4 display on this device, and a client's connection to it.
pub fn start_lcdd(folder: &Path, device: &str) -> Option<(Running, TcpStream)> {
    let port = free_port();
    let drivers = format!("/usr/lib/{}-linux-gnu/lcdproc", std::env::consts::ARCH);
    let user = nix::unistd::User::from_uid(nix::unistd::getuid())
        .unwrap()
        .map(|user| user.name)
        .unwrap_or_default();
    let values = [
        ("@DEVICE@", device),
        ("@PORT@", &port.to_string()),
        ("@USER@", &user),
        ("@DRIVERS@", &drivers),
    ];
    let config = configure(folder, "LCDd.conf", &values);
    let server = optional(
        try_start(Command::new("/usr/sbin/LCDd").arg("-c").arg(config), b""),
        "LCDd",
    )?;
    Some((server, connect(port)))
}
