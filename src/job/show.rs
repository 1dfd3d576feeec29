//! Keeps a script's screens up to date with live values. It runs none of the script's steps.

use std::time::Duration;

use super::feed::Feed;
use super::gate::Approved;
use super::perform::recorded;
use super::record::Record;
use crate::link::{Failure, Halt, Hardware, Link, Operator};
use crate::script::{Program, Stage};

/// How often it looks for new values while there is nothing to send.
const LOOK: Duration = Duration::from_millis(4);

/// Takes what the gate has made of `Program::showing`, and ends when the feed has.
pub fn show(
    link: &mut Link,
    approved: &Approved,
    feed: &Feed,
    hardware: &Hardware,
    operator: &mut dyn Operator,
) -> Record {
    recorded(link, approved, operator, |link, operator| {
        follow(link, approved.program(), feed, hardware, operator)
            .map_err(|halt| Failure { step: None, halt })
    })
}

/// A picture is begun only when the one before has left the wire, so nothing stale ever waits in a queue.
fn follow(
    link: &mut Link,
    program: &Program,
    feed: &Feed,
    hardware: &Hardware,
    operator: &mut dyn Operator,
) -> Result<(), Halt> {
    let mut stage = Stage::new(program);
    let first = program.script.steps.first();
    let mut wanted = first
        .and_then(|step| step.kind.screen_name())
        .map(str::to_owned);
    let mut shown = None;
    let mut drawn_at = 0;
    loop {
        let latest = feed.take();
        for (name, value) in &latest.values {
            // The feed passes on only the names that the script has.
            stage.set(name, value).ok();
        }
        wanted = latest.screen.or(wanted);
        let now = hardware.now().as_millis() as u64;
        let passed = now - drawn_at;
        let has_moved = stage.next_change().is_some_and(|ms| ms <= passed);
        let picture = match &wanted {
            Some(name) if wanted != shown => stage.show(name).ok(),
            _ if has_moved || !latest.values.is_empty() => Some(stage.advance(passed)),
            _ => None,
        };
        if let Some(bytes) = &picture {
            shown.clone_from(&wanted);
            drawn_at = now;
            link.draw(bytes, operator)?;
        }
        if latest.has_ended {
            return Ok(());
        }
        if picture.is_none_or(|bytes| bytes.is_empty()) {
            link.pause(LOOK)?;
        }
    }
}
