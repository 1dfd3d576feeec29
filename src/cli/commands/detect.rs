//! `lcdtune detect`.

use std::sync::mpsc;

use serde_json::json;

use super::lists;
use crate::cli::{Failed, PortArguments, console, options};
use crate::link::{Address, COMMON_BAUDS, Hardware, Identity, NO_PORTS_HINT, Verdict, detect};
use crate::protocol::{Model, version_text};

#[derive(clap::Args)]
pub struct Arguments {
    /// A port to try; repeat the option for more
    #[arg(long, short)]
    port: Vec<Address>,
    /// Try every port except Bluetooth ports. Other equipment on them receives a few bytes too
    #[arg(long)]
    all: bool,
    /// A baud rate to try, or all; repeat the option for more [default: 19200 and 9600]
    #[arg(long, short, value_parser = rates)]
    baud: Vec<Rates>,
    /// Print JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    settings: PortArguments,
}

#[derive(Clone)]
struct Rates(Vec<u32>);

fn rates(text: &str) -> Result<Rates, options::BadValue> {
    Ok(Rates(if text == "all" {
        Model::all_bauds()
    } else {
        vec![options::baud(text)?]
    }))
}

fn without_repeats<T: PartialEq>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut kept = Vec::new();
    for item in items {
        if !kept.contains(&item) {
            kept.push(item);
        }
    }
    kept
}

impl Arguments {
    fn ports(&self, hardware: &Hardware) -> Vec<Address> {
        let mut ports = self.port.clone();
        if self.all {
            let listed = hardware.list_ports().into_iter();
            let wired = listed.filter(|port| !port.bluetooth);
            ports.extend(wired.map(|port| Address::Serial(port.name)));
        }
        without_repeats(ports)
    }

    fn bauds(&self) -> Vec<u32> {
        if self.baud.is_empty() {
            COMMON_BAUDS.to_vec()
        } else {
            without_repeats(self.baud.iter().flat_map(|rates| rates.0.clone()))
        }
    }
}

pub fn execute(arguments: &Arguments) -> Result<(), Failed> {
    let hardware = Hardware::real();
    if arguments.port.is_empty() && !arguments.all {
        offer_ports(arguments, &hardware)?;
        return Err(Failed::AsReported);
    }
    let ports = arguments.ports(&hardware);
    if ports.is_empty() {
        console::say(NO_PORTS_HINT);
    }
    let stop = console::stop_on_interrupt();
    let (sender, receiver) = mpsc::channel();
    detect(
        &hardware,
        &ports,
        &arguments.bauds(),
        arguments.settings.options(),
        &stop,
        drop,
        move |index, verdict| drop(sender.send((index, verdict))),
    );
    let mut verdicts = vec![Verdict::Cancelled; ports.len()];
    for (index, verdict) in receiver {
        verdicts[index] = verdict;
    }
    if stop.is_set() {
        return Err(Failed::Interrupted);
    }
    report(arguments, &ports, &verdicts)
}

fn offer_ports(arguments: &Arguments, hardware: &Hardware) -> Result<(), Failed> {
    console::say(
        "Nothing was sent, since other equipment may be listening. \
         Name ports with --port, or try them all with --all.",
    );
    if !arguments.json {
        return lists::ports(&lists::Arguments { json: false });
    }
    for port in hardware.list_ports() {
        console::say(port.name);
    }
    Ok(console::print("[]")?)
}

fn report(arguments: &Arguments, ports: &[Address], verdicts: &[Verdict]) -> Result<(), Failed> {
    let mut displays = Vec::new();
    for (port, verdict) in ports.iter().zip(verdicts) {
        let line = format!("{port}: {verdict}");
        match verdict {
            Verdict::Display(identity) => {
                displays.push(describe(port, identity));
                if !arguments.json {
                    console::print(line)?;
                } else if Model::is_graphic_id(identity.id) {
                    // The JSON has no field for the warning that this may be a graphic display.
                    console::say(line);
                }
            }
            Verdict::Fault(fault) => console::say(fault),
            _ => console::say(line),
        }
    }
    if arguments.json {
        console::print_json(&displays)?;
    }
    if displays.is_empty() && verdicts.contains(&Verdict::Silent) {
        let rates = if arguments.bauds().len() < Model::all_bauds().len() {
            "Try every rate with --baud all. "
        } else {
            ""
        };
        console::say(format!(
            "{rates}If the display restarts when the port opens, give it time with --settle 2000."
        ));
    }
    if displays.is_empty() {
        Err(Failed::AsReported)
    } else {
        Ok(())
    }
}

fn describe(port: &Address, identity: &Identity) -> serde_json::Value {
    let models: Vec<_> = identity.models.iter().map(|model| &model.name).collect();
    json!({
        "port": port.to_string(),
        "baud": identity.baud,
        "id": identity.id,
        "version": identity.version.map(version_text),
        "models": models,
    })
}
