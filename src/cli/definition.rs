//! The subcommands, and the options that open the window.

use std::path::PathBuf;

use clap::{Args, Parser, Subcommand};

use super::commands::{
    bridge, check, detect, emulate, explain, export, import, inspection, lists, preview, recover,
    report, run, send, show, station, test, texts,
};
use super::options::{ListenOnly, assignment, baud};
use crate::link::Address;

/// Tune Matrix Orbital character displays, and replay what you did as a script.
///
/// With no command, it opens the window. There F5 runs the script, and Esc stops it.
#[derive(Parser)]
#[command(name = "lcdtune", version, args_conflicts_with_subcommands = true)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Option<CliCommand>,
    #[command(flatten)]
    pub window: WindowArguments,
}

#[derive(Args)]
pub struct WindowArguments {
    /// A script to open in the window
    pub file: Option<PathBuf>,
    /// Connect to this port: a device name, virtual, tcp://HOST:PORT or i2c:DEVICE@ADDRESS
    #[arg(long, short)]
    pub port: Option<Address>,
    /// The baud rate [default: the model's]
    #[arg(long, short, value_parser = baud)]
    pub baud: Option<u32>,
    /// The display's model; `lcdtune models` lists them
    #[arg(long, short)]
    pub model: Option<String>,
    /// Set a variable of the script
    #[arg(long, value_name = "NAME=VALUE", value_parser = assignment)]
    pub set: Vec<(String, String)>,
    #[command(flatten)]
    pub listen_only: ListenOnly,
}

#[derive(Subcommand)]
pub enum CliCommand {
    /// Run a script on one display or many, and print the answers to its queries
    Run(run::Arguments),
    /// Run steps or raw bytes that are given as arguments
    Send(send::Arguments),
    /// Draw a script's screens with live values from standard input, and print what the keys do
    Show(show::Arguments),
    /// Run a script on one unit after another, with a row in a log for each
    Station(station::Arguments),
    /// Write a printable page from a station's log: the batch's yield, or one unit's record
    Report(report::Arguments),
    /// Write a script that inspects a model's dots, light, outputs and keys
    Inspection(inspection::Arguments),
    /// List the problems of scripts, each with its line and remedy
    Check(check::Arguments),
    /// Show the screen that a script leaves on a display with factory settings
    Preview(preview::Arguments),
    /// Write a script's texts as a table for a translator, or read that table back
    Texts(texts::Arguments),
    /// Write a script as bytes or as code
    Export(export::Arguments),
    /// Write an Arduino sketch that gives a plain HD44780 or an MOI a serial port
    Bridge(bridge::Arguments),
    /// Turn captured or written bytes into a script
    Import(import::Arguments),
    /// Find displays on ports
    Detect(detect::Arguments),
    /// Find a locked or lost display, and unlock it
    Recover(recover::Arguments),
    /// List the serial ports
    Ports(lists::Arguments),
    /// List the models
    Models(lists::Arguments),
    /// Emulate a display for other programs and for firmware
    Emulate(emulate::Arguments),
    /// Show the screen that captured bytes draw, and say what looks wrong in them
    Explain(explain::Arguments),
    /// Start a program against a virtual display, and run a script as its test
    Test(test::Arguments),
    /// Print shell completions
    Completions { shell: clap_complete::Shell },
    /// Print the manual page, in roff
    #[command(hide = true)]
    Man,
}
