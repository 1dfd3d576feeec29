//! The steps that wait for a person: a question, keys and a power cycle.

use std::time::Duration;

use super::{Halt, Inspection, KeyTest, Link, LinkError, Operator, OperatorQuestion, Reply};

/// The poll interval while waiting for the operator or for a port.
pub(super) const OPERATOR_POLL_INTERVAL: Duration = Duration::from_millis(20);
/// A key pressed up to this long before `WaitForKey` still counts.
const TYPE_AHEAD: Duration = Duration::from_millis(100);
/// The timeout for a power cycle when there is nobody to ask.
const UNATTENDED_WAIT: Duration = Duration::from_secs(15);

pub(super) fn ask(
    link: &mut Link,
    operator: &mut dyn Operator,
    question: String,
) -> Result<(), Halt> {
    match ask_and_wait(link, operator, OperatorQuestion::YesOrNo(question.clone()))?.0 {
        Reply::Yes => Ok(()),
        Reply::No => Err(LinkError::AnsweredNo(question).into()),
        Reply::Nobody => Err(LinkError::NobodyAnswered(question).into()),
    }
}

pub(super) fn inspect(
    link: &mut Link,
    operator: &mut dyn Operator,
    question: String,
) -> Result<Inspection, Halt> {
    match ask_and_wait(link, operator, OperatorQuestion::Inspect(question.clone()))? {
        (Reply::Nobody, _) => Err(LinkError::NobodyAnswered(question).into()),
        (reply, note) => Ok(Inspection::Answer {
            question,
            is_yes: reply == Reply::Yes,
            note,
        }),
    }
}

pub(super) fn ask_and_wait(
    link: &mut Link,
    operator: &mut dyn Operator,
    question: OperatorQuestion,
) -> Result<(Reply, String), Halt> {
    link.settle()?;
    operator.ask(Some(question));
    let reply = loop {
        match operator.reply() {
            Some(reply) => break reply,
            None => link.pause(OPERATOR_POLL_INTERVAL)?,
        }
    };
    operator.ask(None);
    Ok(reply)
}

pub(super) fn test_keys(
    link: &mut Link,
    operator: &mut dyn Operator,
    wanted: Vec<u8>,
    limit: Duration,
) -> Result<Inspection, Halt> {
    let deadline = begin_waiting_for_keys(link, limit);
    let mut test = KeyTest {
        missing: wanted.clone(),
        wanted,
    };
    operator.ask(Some(OperatorQuestion::Keys(test.clone())));
    loop {
        link.look_fetching(1)?;
        let missed_before = test.missing.len();
        for (_, key) in link.unasked.drain(..) {
            test.missing.retain(|&missing| missing != key);
        }
        let is_over = test.missing.is_empty() || link.looked_at >= deadline;
        if is_over || matches!(operator.reply(), Some((Reply::No, _))) {
            operator.ask(None);
            return Ok(Inspection::Keys(test));
        }
        if test.missing.len() < missed_before {
            operator.ask(Some(OperatorQuestion::Keys(test.clone())));
        }
        link.pause(OPERATOR_POLL_INTERVAL / 2)?;
    }
}

/// Drops the keys that are too old, and returns the deadline.
fn begin_waiting_for_keys(link: &mut Link, limit: Duration) -> Duration {
    let start = link.now();
    link.unasked.retain(|&(time, _)| time + TYPE_AHEAD >= start);
    link.driver.line_free_at().max(start).saturating_add(limit)
}

pub(super) fn wait_for_key(
    link: &mut Link,
    wanted: Option<u8>,
    limit: Duration,
) -> Result<u8, Halt> {
    let deadline = begin_waiting_for_keys(link, limit);
    loop {
        link.look_fetching(1)?;
        while let Some((_, key)) = link.unasked.pop_front() {
            if wanted.is_none_or(|wanted| wanted == key) {
                return Ok(key);
            }
        }
        if link.looked_at >= deadline {
            break;
        }
        link.pause(OPERATOR_POLL_INTERVAL / 2)?;
    }
    let remedy = if link.is_i2c() {
        "Over I2C, keys come only after ReplyProtocol(I2c)."
    } else {
        "Check the keypad, and that key auto-transmit is on."
    };
    Err(Halt::Failed(LinkError::NoKey {
        wanted,
        limit,
        remedy,
    }))
}

pub(super) fn power_cycle(link: &mut Link, operator: &mut dyn Operator) -> Result<(), Halt> {
    link.settle()?;
    if !link.is_virtual() {
        operator.ask(Some(OperatorQuestion::PowerCycle));
        wait_for_power_cycle(link, operator)?;
        operator.ask(None);
        link.pause(link.device().model.start_time())?;
    }
    link.power_cycled();
    Ok(())
}

/// Returns when the port has gone and come back. If the port stays while the display is off, the operator must confirm.
fn wait_for_power_cycle(link: &mut Link, operator: &mut dyn Operator) -> Result<(), Halt> {
    let mut reply = None;
    let mut unattended_since = link.now();
    loop {
        link.check_stop()?;
        if reply.is_none() {
            reply = operator.reply().map(|(reply, _)| reply);
            unattended_since = link.now();
        }
        if reply == Some(Reply::No) {
            return Err(LinkError::PowerCycleCalledOff.into());
        }
        let is_late = link.now() > unattended_since + UNATTENDED_WAIT;
        if link.is_lost() {
            match link.reconnect() {
                Err(Halt::Fault(_)) if !is_late => link.sleep(5 * OPERATOR_POLL_INTERVAL),
                done => return done,
            }
        } else if link.pause(OPERATOR_POLL_INTERVAL).is_ok() {
            if reply == Some(Reply::Yes) {
                return Ok(());
            }
            if is_late {
                return Err(LinkError::NoPowerCycle.into());
            }
        }
    }
}
