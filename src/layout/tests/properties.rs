use std::collections::HashSet;

use super::random::{Dice, Sample, value};
use crate::emulator::Emulator;
use crate::layout::*;
use crate::protocol::{Command, Device, DisplayType, Glyph};

pub fn shown_dots(display: &Emulator) -> Vec<Glyph> {
    let dots = |position| display.cell_dots(position).unwrap();
    display.screen.positions().map(dots).collect()
}

fn as_shown(glyph: Glyph, device: &Device) -> Glyph {
    let mut rows = glyph.rows();
    if device.model.display_type == DisplayType::Vfd {
        rows[7] = 0;
    }
    Glyph::new(rows)
}

/// Each tile's own dots, or its fallback's once the slots have gone to those that come before it.
pub fn wanted(tiles: &[Tile], free: usize, device: &Device) -> Vec<Glyph> {
    let mut granted = HashSet::new();
    for rank in [
        Rank::Picture,
        Rank::LetterWithoutPlainForm,
        Rank::LetterWithPlainForm,
        Rank::LetterWithCapital,
    ] {
        for (dots, its_rank) in tiles.iter().filter_map(|tile| tile.claim()) {
            if its_rank == rank && granted.len() < free {
                granted.insert(dots);
            }
        }
    }
    let dots = |tile: &Tile| match tile.claim() {
        Some((dots, _)) if granted.contains(&dots) => dots,
        _ => device.rom.dots(tile.fallback()),
    };
    tiles
        .iter()
        .map(|tile| as_shown(dots(tile), device))
        .collect()
}

/// A display as another program left it: any settings, with glyphs all over it.
pub fn used_display(device: Device, dice: &mut Dice) -> Emulator {
    let mut display = Emulator::new(device);
    let mut commands = vec![
        Command::LineWrap(dice.one_in(2)),
        Command::AutoScroll(dice.one_in(2)),
    ];
    commands.extend((0..8).map(|slot| {
        let rows = dice.glyph();
        Command::DefineGlyph { slot, rows }
    }));
    for command in commands {
        display.feed(&command.encode(&device).unwrap_or_default());
    }
    for _ in 0..dice.below(200) {
        display.feed(&[dice.pick(b"\0\x01\x02\x03\x04\x05\x06\x07ab ")]);
    }
    display
}

/// Feeds the bytes one by one, and holds every cell to its old picture, its new one or a blank.
fn watch(display: &mut Emulator, bytes: &[u8], new: &[Glyph], seed: u64) {
    let old = shown_dots(display);
    for &byte in bytes {
        display.feed(&[byte]);
        for (cell, shown) in shown_dots(display).into_iter().enumerate() {
            let is_fine = [old[cell], new[cell], Glyph::BLANK].contains(&shown);
            assert!(is_fine, "seed {seed}, cell {cell}");
        }
    }
    assert!(shown_dots(display) == new, "seed {seed}");
}

#[test]
fn any_scene_ends_on_its_dots_and_nothing_wrong_shows_on_the_way() {
    for seed in 0..120 {
        let dice = &mut Dice::new(seed);
        let (device, mut sample) = (dice.device(), Sample::new(dice));
        let design = sample.design();
        let own = OwnSlots {
            live: (0..dice.below(4)).map(|_| dice.below(8) as u8).collect(),
            ..OwnSlots::default()
        };
        let mut display = used_display(device, dice);
        let own_glyphs = |display: &Emulator| -> Vec<_> {
            own.live.iter().map(|slot| display.glyph(slot)).collect()
        };
        let before = own_glyphs(&display);
        let mut painter = Painter::new(Emulator::unknown(device), own);
        let (mut rows, mut clock) = (sample.rows(dice, &device), ScreenClock::default());
        for _ in 0..10 {
            if dice.one_in(3) {
                rows = sample.rows(dice, &device);
            } else if dice.one_in(5) {
                let stray = dice.pick(&[&b"xy"[..], b"\n", b"\xFE\x48", b"\xFE\x51"]);
                painter.feed(stray);
                display.feed(stray);
            }
            for (name, held) in &mut sample.values {
                *held = value(name, dice);
            }
            clock.now += dice.below(500) as u64;
            let composer = Composer {
                design: &design,
                values: &sample.values,
                device,
            };
            let scene = composer.scene(Rows::Named(&rows), &mut clock);
            let clearing = dice.pick(&[Clearing::IfShorter, Clearing::Never]);
            let bytes = painter.show(&scene, clearing).bytes;
            let new = wanted(&scene.tiles, 8 - own.live.count(), &device);
            watch(&mut display, &bytes, &new, seed);
            assert!(clearing == Clearing::IfShorter || !bytes.starts_with(b"\xFE\x58"));
            assert_eq!(painter.show(&scene, clearing).bytes, b"", "seed {seed}");
        }
        assert_eq!(own_glyphs(&display), before);
    }
}

#[test]
fn text_changes_no_cell_but_its_own() {
    for seed in 0..100 {
        let dice = &mut Dice::new(seed);
        let (device, design, values) = (dice.device(), Design::default(), Values::new());
        let composer = Composer {
            design: &design,
            values: &values,
            device,
        };
        let mut display = used_display(device, dice);
        let mut painter = Painter::new(Emulator::unknown(device), OwnSlots::default());
        let mut lead_in = b"\xFE\x52\xFE\x58".to_vec();
        for _ in 0..12 {
            let printed = composer.printed(&dice.word(device.columns.min(12) as usize));
            let column = dice.below(device.columns as usize - printed.cells() + 1);
            let column = column.min(device.columns as usize - 1);
            let row = dice.below(device.rows.min(2) as usize);
            lead_in.extend([0xFE, 0x47, column as u8 + 1, row as u8 + 1]);
            painter.feed(&lead_in);
            display.feed(&std::mem::take(&mut lead_in));

            let painted = painter.print(&printed);
            let codes = &painted.bytes[painted.bytes.len() - printed.cells()..];
            let mut new = shown_dots(&display);
            let cells = &mut new[row * device.columns as usize + column..];
            for ((cell, tile), &code) in cells.iter_mut().zip(printed.tiles()).zip(codes) {
                let dots = match tile.claim() {
                    Some((dots, _)) if code < 8 || painted.faults.is_empty() => dots,
                    _ => device.rom.dots(tile.fallback()),
                };
                *cell = as_shown(dots, &device);
            }
            watch(&mut display, &painted.bytes, &new, seed);
        }
    }
}

#[test]
fn no_moment_needs_more_than_the_budget_and_none_changes_before_its_time() {
    for seed in 0..200 {
        let dice = &mut Dice::new(seed);
        let (device, sample) = (dice.device(), Sample::new(dice));
        let composer = Composer {
            design: &sample.design(),
            values: &sample.values,
            device,
        };
        let rows = sample.rows(dice, &device);
        let budget = composer.budget(Rows::Named(&rows), usize::MAX);
        let mut clock = ScreenClock::default();
        for _ in 0..8 {
            let scene = composer.scene(Rows::Named(&rows), &mut clock);
            let claims = scene.tiles.iter().filter_map(|tile| tile.claim());
            let needed: HashSet<Glyph> = claims.map(|(dots, _)| dots).collect();
            let overlaps = |fault: &Fault| matches!(fault, Fault::Overlap { .. });
            if !scene.faults.iter().any(overlaps) {
                assert!(needed.len() <= budget.holders.len(), "seed {seed}");
            }
            clock.now = scene.next_change.unwrap_or(u64::MAX) - 1;
            let later = composer.scene(Rows::Named(&rows), &mut clock);
            assert!(later.tiles == scene.tiles, "seed {seed}");
            clock.now += 1;
        }
    }
}
