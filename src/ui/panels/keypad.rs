//! The keypad. A count on each key reveals dead and bouncing keys.

use eframe::egui::{Button, RichText, Sense, Ui, vec2};

use crate::app::{App, BenchRequest, Requests};
use crate::emulator::Keypad;
use crate::link::Touch;
use crate::ui::theme::{Palette, space};
use crate::ui::widgets::{KEYS_IN_A_ROW, hint, key_grid, readable, strong};

pub fn show(ui: &mut Ui, app: &App, requests: &mut Requests) {
    let codes = &app.expected().permanent.key_codes.value[..Keypad::KEYS];
    ui.horizontal_top(|ui| {
        key_grid(ui, "keypad", space::XS, codes, |ui, place, code| {
            key(ui, app, requests, place, code);
        });
        ui.add_space(space::S);
        ui.vertical(|ui| findings(ui, app, requests, codes));
    });
}

fn key(ui: &mut Ui, app: &App, requests: &mut Requests, place: usize, code: u8) {
    let palette = Palette::of(ui);
    let inputs = app.bench().unit().inputs();
    let hits = inputs.hits.get(&code).copied().unwrap_or_default();
    let name = readable(&app.device().rom.decode_data(&[code]));
    let tally = match (hits.count.min(99), hits.bounces) {
        (0, _) => RichText::new("–").weak(),
        (count, 0) => RichText::new(count.to_string()).color(palette.good),
        (count, _) => RichText::new(format!("{count}!")).color(palette.warning),
    };
    let button = Button::new((strong(&name), tally.small()))
        .selected(inputs.last_key == Some(code))
        .min_size(vec2(52.0, 36.0))
        .sense(if app.bench().is_emulated() {
            Sense::click()
        } else {
            Sense::hover()
        })
        .gap(3.0);
    let (row, column) = (place / KEYS_IN_A_ROW + 1, place % KEYS_IN_A_ROW + 1);
    let tip = format!(
        "Row {row}, column {column}: {} hits, {} bounces",
        hits.count, hits.bounces
    );
    if ui
        .add(button)
        .accessible_name(format!("Key {name}"))
        .on_hover_text(tip)
        .clicked()
    {
        requests.add(BenchRequest::Touch(Touch::Key(place)));
    }
}

fn findings(ui: &mut Ui, app: &App, requests: &mut Requests, codes: &[u8]) {
    let hits = &app.bench().unit().inputs().hits;
    if ui
        .add_enabled(!hits.is_empty(), Button::new("Reset the counts"))
        .clicked()
    {
        requests.add(BenchRequest::ResetKeyCounts);
    }
    let listed = |codes: &mut dyn Iterator<Item = &u8>| {
        let names: Vec<_> = codes
            .map(|&code| app.device().rom.decode_data(&[code]))
            .collect();
        readable(&names.join(" "))
    };
    let unseen = listed(&mut codes.iter().filter(|code| !hits.contains_key(code)));
    if hits.is_empty() && app.bench().is_emulated() {
        hint(ui, "Click a key to press it.");
    } else if hits.is_empty() {
        hint(ui, "Press every key once. One that stays at – is dead.");
    } else if unseen.is_empty() {
        ui.label("Every key has been seen.");
    } else {
        ui.label(format!("Not seen yet: {unseen}"));
    }
    let bouncing = listed(&mut hits.keys().filter(|code| hits[code].bounces > 0));
    if !bouncing.is_empty() {
        ui.colored_label(
            Palette::of(ui).warning,
            format!("Bouncing: {bouncing}. Try a longer debounce."),
        );
    }
    let others = listed(&mut hits.keys().filter(|code| !codes.contains(code)));
    if !others.is_empty() {
        hint(ui, format!("Other codes: {others}"));
    }
}
