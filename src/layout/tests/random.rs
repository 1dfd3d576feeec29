//! Random designs, screens and values, the same for each seed.

use crate::layout::*;
use crate::protocol::{Device, Glyph, Model, Rom};

const LETTERS: &str = "abcxyz019    .:-%°äéèàçżółćęŚŽřЖдяПΠλΩ€₂✓’–~\\|";

pub struct Dice(u64);

impl Dice {
    pub fn new(seed: u64) -> Self {
        let mut dice = Self(seed);
        dice.roll();
        dice
    }

    pub fn roll(&mut self) -> u32 {
        self.0 = self
            .0
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 32) as u32
    }

    pub fn below(&mut self, sides: usize) -> usize {
        ((u64::from(self.roll()) * sides as u64) >> 32) as usize
    }

    pub fn one_in(&mut self, sides: usize) -> bool {
        self.below(sides) == 0
    }

    pub fn pick<T: Clone>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())].clone()
    }

    pub fn device(&mut self) -> Device {
        let model = &Model::all()[self.below(Model::all().len())];
        Device::new(model, self.pick(&Rom::ALL))
    }

    pub fn glyph(&mut self) -> Glyph {
        Glyph::new(std::array::from_fn(|_| self.below(32) as u8))
    }

    pub fn word(&mut self, longest: usize) -> String {
        let letters: Vec<char> = LETTERS.chars().collect();
        (0..self.below(longest + 1))
            .map(|_| self.pick(&letters))
            .collect()
    }
}

/// The variables `n0` and `n1` hold numbers, `pick` a choice, `t0` and `t1` text, and `time` what `Big` draws.
pub struct Sample {
    pub glyphs: Vec<(String, Drawing)>,
    pub fields: Vec<(String, ScreenField)>,
    pub values: Values,
}

impl Sample {
    pub fn new(dice: &mut Dice) -> Self {
        let mut glyphs: Vec<(String, Drawing)> = (0..12)
            .map(|number| (format!("g{number}"), dice.glyph().into()))
            .collect();
        let cells = vec![dice.glyph(), Glyph::FULL, Glyph::BLANK, dice.glyph()];
        glyphs.push(("logo".to_owned(), Drawing::new(2, cells).unwrap()));
        let mut sample = Self {
            glyphs,
            fields: (0..10)
                .map(|number| (format!("f{number}"), field(dice)))
                .collect(),
            values: Values::new(),
        };
        for name in ["n0", "n1", "pick", "t0", "t1", "time"] {
            sample.values.insert(name.to_owned(), value(name, dice));
        }
        sample
    }

    pub fn design(&self) -> Design {
        Design::new(
            self.glyphs.iter().map(|(name, each)| (name.as_str(), each)),
            self.fields.iter().map(|(name, each)| (name.as_str(), each)),
        )
    }

    /// A piece of a row.
    pub fn piece(&self, dice: &mut Dice) -> String {
        match dice.below(5) {
            0 | 1 => format!("${{{}}}", dice.pick(&self.fields).0),
            2 => format!("${{{}}}", dice.pick(&self.glyphs).0),
            _ => dice.word(5),
        }
    }

    /// They need not fit.
    pub fn rows(&self, dice: &mut Dice, device: &Device) -> Vec<String> {
        let mut row = |_| (0..dice.below(7)).map(|_| self.piece(dice)).collect();
        (0..device.rows).map(&mut row).collect()
    }
}

/// A value that every field of this variable can show.
pub fn value(variable: &str, dice: &mut Dice) -> String {
    match variable {
        _ if dice.one_in(12) => String::new(),
        "n0" => (dice.below(140) as i32 - 20).to_string(),
        "n1" => format!("{:.2}", dice.below(3000) as f64 / 100.0 - 10.0),
        "pick" => dice.below(2).to_string(),
        "time" => dice
            .pick(&["1:2", "8.5", "-7", "40", "3", " 6", "9"])
            .to_owned(),
        _ => dice.word(16),
    }
}

fn field(dice: &mut Dice) -> ScreenField {
    let of = |names: &[&str], dice: &mut Dice| Some(dice.pick(names).to_owned());
    let width = 1 + dice.below(8) as u32;
    let texts = |dice: &mut Dice| {
        let text = |_| match dice.below(12) {
            0 => "${logo}".to_owned(),
            1..5 => format!("${{g{}}}{}", dice.below(12), dice.word(2)),
            _ => dice.word(4),
        };
        (0..3).map(text).collect()
    };
    match dice.below(12) {
        0..3 => ScreenField::Text {
            of: of(&["t0", "t1"], dice),
            width,
            align: dice.pick(&Align::ALL),
            scroll_ms: dice.pick(&[None, Some(70), Some(300)]),
            length: dice.pick(&[None, Some(2), Some(12)]),
        },
        3..5 => ScreenField::Number {
            of: of(&["n0", "n1", "pick"], dice),
            width: dice.pick(&[width, 13]),
            decimals: dice.below(4) as u32,
            zeros: dice.one_in(2),
        },
        5..7 => ScreenField::Bar {
            of: of(&["n0", "n1"], dice),
            width,
            min: Bound::new(dice.pick(&[0.0, -7.5, -2e6])).unwrap(),
            max: dice.pick(&[10, 100, 2_000_000]).into(),
        },
        7..9 => {
            let decimals = dice.pick(&[None, None, Some(0), Some(1)]);
            ScreenField::Big {
                of: of(
                    if decimals.is_some() {
                        &["n0", "n1"]
                    } else {
                        &["time"]
                    },
                    dice,
                ),
                width: width + 6,
                height: dice.pick(&[2, 2, 4]),
                decimals,
            }
        }
        9..11 => ScreenField::Frames {
            texts: texts(dice),
            ms: dice.pick(&[1, 200, 450]),
        },
        _ => ScreenField::Choice {
            of: of(&["pick"], dice),
            texts: texts(dice),
        },
    }
}
