//! The rate of our pseudo-terminal, as the program that opens it finds it.

use std::fs::File;
use std::os::fd::AsRawFd;
use std::os::unix::fs::OpenOptionsExt;

use nix::fcntl::OFlag;
use nix::sys::termios::{BaudRate, SetArg, cfgetospeed, cfsetspeed, tcgetattr, tcsetattr};

use crate::link::listen::terminal::Terminal;
use crate::link::port::Transport;

fn open(terminal: &Terminal) -> File {
    let mut options = File::options();
    options.read(true).custom_flags(OFlag::O_NOCTTY.bits());
    options.open(terminal.name()).unwrap()
}

/// By the POSIX calls, which know only the standard rates.
fn standard_rate(port: &File) -> BaudRate {
    cfgetospeed(&tcgetattr(port.as_raw_fd()).unwrap())
}

#[test]
fn a_standard_rate_is_set_as_one_so_that_any_program_can_read_it() {
    for (baud, standard) in [
        (1200, BaudRate::B1200),
        (2400, BaudRate::B2400),
        (4800, BaudRate::B4800),
        (9600, BaudRate::B9600),
        (19200, BaudRate::B19200),
        (38400, BaudRate::B38400),
        (57600, BaudRate::B57600),
        (115_200, BaudRate::B115200),
    ] {
        let terminal = Terminal::new(baud).unwrap();
        assert_eq!(standard_rate(&open(&terminal)), standard);
        assert_eq!(terminal.senders_baud(), Some(baud));
    }
}

#[test]
fn a_custom_rate_is_kept_and_gives_way_to_a_standard_one() {
    let mut terminal = Terminal::new(28800).unwrap();
    assert_eq!(terminal.senders_baud(), Some(28800));
    terminal.replace_preset(9600);
    assert_eq!(standard_rate(&open(&terminal)), BaudRate::B9600);
    assert_eq!(terminal.senders_baud(), Some(9600));
}

#[test]
fn a_rate_that_the_sender_has_set_is_left_alone() {
    let mut terminal = Terminal::new(19200).unwrap();
    let port = open(&terminal);
    let mut settings = tcgetattr(port.as_raw_fd()).unwrap();
    cfsetspeed(&mut settings, BaudRate::B57600).unwrap();
    tcsetattr(port.as_raw_fd(), SetArg::TCSANOW, &settings).unwrap();
    terminal.replace_preset(9600);
    assert_eq!(terminal.senders_baud(), Some(57600));
}
