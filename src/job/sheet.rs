//! Every screen and menu in every language, as one picture.

use std::io::Write;

use crate::emulator::{Blink, Emulator, Look};
use crate::layout::{Clearing, Composer, Painter, Rows, ScreenClock, Tile, tiles};
use crate::protocol::{Colour, Glyph};
use crate::script::Program;

const MARGIN: usize = 12;
const CAPTION_PITCH: usize = 2;
const CAPTION_HEIGHT: usize = MARGIN + (Glyph::HEIGHT + 2) * CAPTION_PITCH;
/// Beyond this many pictures, each is smaller.
const MAX_LARGE_PICTURES: usize = 120;
const PAPER: u8 = 0xFF;

/// A PNG file, with a row for each screen and a column for each language. A menu takes as many rows as show all its items.
pub fn sheet(program: &Program, colour: &Colour) -> Result<Vec<u8>, png::EncodingError> {
    let program = program.for_screens();
    let (script, own) = (&program.script, program.own_slots());
    let mut screens = Vec::new();
    for name in script.screen_names() {
        match script.rows_named(name) {
            Ok(Rows::Menu(menu)) => {
                let rows = program.device.rows as usize;
                let scrolls = menu.each_scroll(rows);
                let pages = scrolls.filter(|page| {
                    page.top(rows) % rows == 0 || page.top(rows) + rows == menu.items.len()
                });
                screens.extend(pages.map(|page| (name, Rows::Menu(page))));
            }
            rows => screens.extend(rows.map(|rows| (name, rows))),
        }
    }
    let languages: Vec<_> = program
        .design
        .translations
        .values_in_each(&program.values)
        .collect();
    let pitch = if screens.len() * languages.len() <= MAX_LARGE_PICTURES {
        4
    } else {
        2
    };
    let blank = Emulator::new(program.device);
    let [width, height] = Look::new(&blank, colour).size().map(|dots| dots * pitch);
    let (band_width, band_height) = (
        MARGIN + languages.len() * (width + MARGIN),
        CAPTION_HEIGHT + height,
    );

    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(
        &mut file,
        band_width as u32,
        (screens.len() * band_height + MARGIN) as u32,
    );
    encoder.set_color(png::ColorType::Rgb);
    let mut writer = encoder.write_header()?;
    let mut stream = writer.stream_writer()?;
    // One row of pictures at a time, since 30 languages make a very large picture.
    for (name, rows) in screens {
        let mut band = vec![vec![PAPER; 3 * band_width]; band_height];
        for (place, (language, values)) in languages.iter().enumerate() {
            let left = MARGIN + place * (width + MARGIN);
            let scene = Composer {
                values,
                ..program.composer()
            }
            .scene(rows, &mut ScreenClock::default());
            let mut painter = Painter::new(blank.clone(), own);
            painter.show(&scene, Clearing::IfShorter);
            let (_, pixels) = Look::new(painter.display(), colour)
                .face(Blink::Off)
                .pixels(pitch);
            for (line, pixels) in band[CAPTION_HEIGHT..]
                .iter_mut()
                .zip(pixels.chunks(3 * width))
            {
                line[3 * left..][..pixels.len()].copy_from_slice(pixels);
            }
            let caption =
                language.map_or(name.to_owned(), |language| format!("{name}: {language}"));
            write_caption(&mut band[MARGIN..], left..left + width, &caption, &program);
        }
        band.iter().try_for_each(|line| stream.write_all(line))?;
    }
    stream.write_all(&vec![PAPER; 3 * band_width * MARGIN])?;
    stream.finish()?;
    writer.finish()?;
    Ok(file)
}

/// In the display's own letters, so that the command line needs no font.
fn write_caption(
    lines: &mut [Vec<u8>],
    room: std::ops::Range<usize>,
    caption: &str,
    program: &Program,
) {
    let advance = (Glyph::WIDTH + 1) * CAPTION_PITCH;
    let letters = tiles(caption, &program.device)
        .into_iter()
        .map(|tile| tile.unwrap_or(Tile::UNKNOWN));
    for (place, tile) in letters.take(room.len() / advance).enumerate() {
        let dots = tile
            .claim()
            .map_or(program.device.rom.dots(tile.fallback()), |(dots, _)| dots);
        for (y, line) in lines
            .iter_mut()
            .take(Glyph::HEIGHT * CAPTION_PITCH)
            .enumerate()
        {
            for x in (0..Glyph::WIDTH * CAPTION_PITCH)
                .filter(|x| dots.dot(x / CAPTION_PITCH, y / CAPTION_PITCH))
            {
                line[3 * (room.start + place * advance + x)..][..3].fill(0);
            }
        }
    }
}
