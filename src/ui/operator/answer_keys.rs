//! The Y and N keys as answers. A barcode scanner types letters too, so only a single key press counts.

use std::time::Duration;

use eframe::egui::{Context, Event, Id, Key};

use crate::link::Reply;

/// In seconds. A scanner's characters are closer together than this, and a person's answers are further apart.
pub const QUIET: f64 = 0.1;

#[derive(Clone, Copy)]
struct LastKey {
    time: f64,
    /// The key's answer, if the key was pressed alone.
    reply: Option<Reply>,
}

fn last_key_id() -> Id {
    Id::unique("last key at a question")
}

/// Must be called in every frame while a question is showing.
pub fn take(context: &Context) -> Option<Reply> {
    let now = context.time();
    let mut last: Option<LastKey> = context.data(|data| data.get_temp(last_key_id()));
    for key in pressed(context) {
        let is_alone = last.is_none_or(|last| now - last.time >= QUIET);
        let reply = match key {
            Key::Y if is_alone => Some(Reply::Yes),
            Key::N if is_alone => Some(Reply::No),
            _ => None,
        };
        last = Some(LastKey { time: now, reply });
    }
    let mut last = last?;
    let waited = now - last.time;
    let reply = if waited >= QUIET {
        last.reply.take()
    } else {
        None
    };
    if last.reply.is_some() {
        context.request_repaint_after(Duration::from_secs_f64(QUIET - waited));
    }
    context.data_mut(|data| data.insert_temp(last_key_id(), last));
    reply
}

/// Forgets the last key, so that a key meant for one question can't answer the next.
pub fn forget(context: &Context) {
    context.data_mut(|data| data.remove::<LastKey>(last_key_id()));
}

/// A key that is held down counts once.
fn pressed(context: &Context) -> Vec<Key> {
    let of_event = |event: &Event| match event {
        Event::Key {
            key,
            pressed: true,
            repeat: false,
            modifiers,
            ..
        } if !modifiers.command => Some(*key),
        _ => None,
    };
    let is_shift = |key: &Key| matches!(key, Key::ShiftLeft | Key::ShiftRight);
    context.input(|input| {
        input
            .events
            .iter()
            .filter_map(of_event)
            .filter(|key| !is_shift(key))
            .collect()
    })
}
