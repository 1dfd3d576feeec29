//! Asks the user to confirm steps that can lock them out, or can't be undone.

use std::io::IsTerminal;

use super::loaded::LoadedScript;
use super::{Failed, console};
use crate::job::Concern;

#[derive(clap::Args)]
pub struct Consent {
    /// Confirm the steps that can lock you out or can't be undone. This does not answer Ask steps
    #[arg(long, short)]
    pub yes: bool,
}

impl Consent {
    pub fn to_send(&self, source: &LoadedScript, concerns: &[Concern]) -> Result<(), Failed> {
        self.ask(source, concerns, "Send these steps?", "Nothing was sent")
    }

    pub fn to_export(&self, source: &LoadedScript, concerns: &[Concern]) -> Result<(), Failed> {
        self.ask(
            source,
            concerns,
            "Export these steps?",
            "Nothing was written",
        )
    }

    /// Fails unless the user confirms the concerns, now or with `--yes`.
    fn ask(
        &self,
        source: &LoadedScript,
        concerns: &[Concern],
        question: &str,
        refusal: &str,
    ) -> Result<(), Failed> {
        if self.yes || concerns.is_empty() {
            return Ok(());
        }
        for concern in concerns {
            let place = source.place_or_name(concern.step());
            console::say(format_args!("{place}: {concern}"));
        }
        if !std::io::stdin().is_terminal() {
            return Err(Failed::Because(format!(
                "{refusal}: these steps must be confirmed, and there is no terminal to ask on. Add --yes."
            )));
        }
        console::say(format_args!("{question} [y/N]"));
        let mut reply = String::new();
        match std::io::stdin().read_line(&mut reply) {
            Ok(_) if matches!(reply.trim().to_lowercase().as_str(), "y" | "yes") => Ok(()),
            _ => Err(format!("{refusal}.").into()),
        }
    }
}
