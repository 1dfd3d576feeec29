//! `lcdtune recover`.

use crate::cli::{Failed, PortArguments, console, input, options};
use crate::link::{
    Address, Halt, Hardware, Identity, Link, Recovery, Sought, Unlock, Verdict,
    always_saves_unlock, has_lock,
};
use crate::protocol::{Answers, Device, Model, Rom};

#[derive(clap::Args)]
pub struct Arguments {
    /// A device name, virtual, tcp://HOST:PORT or i2c:DEVICE@ADDRESS
    #[arg(long, short)]
    port: Address,
    /// The display's model, if you know it. The search is then quicker
    #[arg(long, short)]
    model: Option<String>,
    /// A baud rate to try first, such as a custom one
    #[arg(long, short, value_parser = options::baud)]
    baud: Option<u32>,
    /// Unlock it permanently, with one write to its memory
    #[arg(long)]
    keep: bool,
    #[command(flatten)]
    settings: PortArguments,
}

pub fn execute(arguments: &Arguments) -> Result<(), Failed> {
    let model = input::model(arguments.model.as_deref())?;
    if let Some(model) = model
        && model.traits().answers == Answers::Never
    {
        return Err(Failed::Because(format!(
            "The {} can't be searched for, so nothing was sent. {}",
            model.name,
            model.traits().rescue
        )));
    }
    match search(arguments, model) {
        Ok(Recovery::Found(identity, unlock)) => report(arguments, &identity, unlock),
        Ok(Recovery::NotFound(Verdict::Silent)) => Err(Failed::WithAdvice(
            format!(
                "Nothing answers on {}. Check the cable, the power and the signal levels.",
                arguments.port
            ),
            jumper_steps(model),
        )),
        Ok(Recovery::NotFound(other)) => Err(Failed::Because(format!(
            "On {} there is {other}. Check that it is the right port.",
            arguments.port
        ))),
        Err(Halt::Stopped) => Err(Failed::Interrupted),
        Err(halt) => Err(halt.into()),
    }
}

fn search(arguments: &Arguments, model: Option<&'static Model>) -> Result<Recovery, Halt> {
    let (sought, model) = match model {
        Some(model) => (Sought::ChosenModel, model),
        None => (Sought::AnyModel, Model::first()),
    };
    let mut link = Link::open(
        &Hardware::real(),
        arguments.port.clone(),
        Device::new(model, Rom::default()),
        arguments.baud.unwrap_or(model.default_baud()),
        arguments.settings.options(),
        console::stop_on_interrupt(),
    )?;
    console::say(format_args!(
        "Searching {}, which can take a quarter of a minute.",
        arguments.port
    ));
    let recovery = link.search(sought)?;
    if arguments.keep
        && matches!(
            recovery,
            Recovery::Found(_, Unlock::WasNeeded | Unlock::WasSent)
        )
    {
        link.save_unlock()?;
    }
    Ok(recovery)
}

fn report(arguments: &Arguments, identity: &Identity, unlock: Unlock) -> Result<(), Failed> {
    console::print(format_args!("{}: {identity}", arguments.port))?;
    let before = match unlock {
        Unlock::WasNeeded => "Its commands were locked.",
        Unlock::WasSent => "Its commands were not locked, and no other lock can be read back.",
        Unlock::HasNoLock => {
            return Ok(console::print("It has no data lock, so none was lifted.")?);
        }
        Unlock::Unsure => {
            return Err(Failed::Because(
                "Its answers don't tell whether it has a data lock, so no unlock was sent. \
                 Name it with --model."
                    .to_owned(),
            ));
        }
    };
    let is_saved = identity
        .models
        .first()
        .copied()
        .is_some_and(always_saves_unlock);
    let now = if arguments.keep || is_saved {
        "It is now unlocked permanently."
    } else {
        "It is now unlocked until it is switched off. Add --keep to unlock it permanently."
    };
    Ok(console::print(format_args!("{before} {now}"))?)
}

/// The manual recovery steps for the model. Without a model, the steps for each family that has a data lock.
fn jumper_steps(model: Option<&'static Model>) -> Vec<String> {
    if let Some(model) = model {
        return vec![model.traits().rescue.clone()];
    }
    let mut lockable: Vec<_> = Model::all()
        .iter()
        .filter(|model| has_lock(model))
        .collect();
    lockable.sort_by_key(|model| model.family);
    lockable.dedup_by_key(|model| model.family);
    let steps = lockable.iter().map(|model| {
        let traits = model.traits();
        format!("{} models: {}", traits.name, traits.rescue)
    });
    let others = "For any other model, give --model to get its steps.";
    steps.chain([others.to_owned()]).collect()
}
