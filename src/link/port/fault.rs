//! What can go wrong with a port, each with its remedy.

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum PortFault {
    #[error(
        "There is no port {0}. Check the cable and the name; `lcdtune ports` lists the ports that are there."
    )]
    Missing(String),
    #[error(
        "{0} is busy: another program has it open. \
         Close that one; LCDd, lcd4linux and ModemManager often hold a display's port."
    )]
    Busy(String),
    #[error("Permission to open {port} was denied. {remedy}")]
    Denied { port: String, remedy: String },
    #[error("{port} can't be opened: {reason}. {remedy}")]
    Unusable {
        port: String,
        reason: String,
        remedy: &'static str,
    },
    #[error("{0} was unplugged, or closed at the other end. Check the cable.")]
    Unplugged(String),
    #[error(
        "{0} is stuck: it has taken no bytes for 2 s. Unplug the adapter and plug it in again."
    )]
    Stuck(String),
    #[error(
        "No display acknowledges on {0}. Check the address, the wiring and the pull-up resistors."
    )]
    NotAcknowledged(String),
    #[error(
        "{0} is no backpack's address. Give the 7 bits that i2cdetect shows: 0x20 to 0x27, or 0x38 to 0x3F."
    )]
    NoBackpackAddress(String),
    #[error(
        "{0} has an odd address. For a backpack, choose an HD44780 model. For any other display, give the even \
         8-bit address, which is twice what i2cdetect shows."
    )]
    OddAddress(String),
}

impl PortFault {
    /// Names the group that owns the device, because it differs between systems.
    pub(super) fn denied(port: &str) -> Self {
        let remedy = match owning_group(port) {
            Some(group) => {
                format!(
                    "It belongs to the group {group}: run `sudo usermod -aG {group} $USER`, then log out and in again."
                )
            }
            None => "Ask for read and write access to the device.".to_owned(),
        };
        Self::Denied {
            port: port.to_owned(),
            remedy,
        }
    }
}

#[cfg(unix)]
fn owning_group(path: &str) -> Option<String> {
    use std::os::unix::fs::MetadataExt;
    let group = std::fs::metadata(path).ok()?.gid();
    nix::unistd::Group::from_gid(group.into())
        .ok()?
        .map(|group| group.name)
}

#[cfg(not(unix))]
fn owning_group(_path: &str) -> Option<String> {
    None
}
