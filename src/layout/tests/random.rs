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

pub const CODES: [&str; 3] = ["aa", "bb", "cc"];

/// The variables `n0` and `n1` hold numbers, `pick` a choice, `t0` and `t1` text, `time` what `Big` draws, and
/// `series` a graph's numbers.
pub struct Sample {
    pub glyphs: Vec<(String, Drawing)>,
    pub fields: Vec<(String, ScreenField)>,
    pub translations: Translations,
    /// For the screens `s0` to `s2`.
    pub menus: Vec<(&'static str, Vec<MenuItem>)>,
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
            fields: Vec::new(),
            translations: Translations::default(),
            menus: Vec::new(),
            values: Values::new(),
        };
        for name in ["n0", "n1", "pick", "t0", "t1", "time", "series"] {
            sample.values.insert(name.to_owned(), value(name, dice));
        }
        if !dice.one_in(4) {
            let names = CODES.map(|_| dice.word(3) + "L");
            sample.translations = Translations::new(CODES.into_iter().zip(&names));
            sample
                .values
                .insert(LANGUAGE.to_owned(), dice.pick(&CODES).to_owned());
            sample.add_text(DECIMAL_POINT, [".", ",", "é"].map(str::to_owned));
            sample.add_text("plain", CODES.map(|_| dice.word(11) + "x"));
        }
        // Each may hold what came before it.
        for number in 0..16 {
            if number % 4 == 3 && sample.has_languages() {
                let texts = CODES.map(|_| sample.inner_text(dice) + "x");
                sample.add_text(&format!("x{number}"), texts);
            }
            let field = sample.field(dice);
            sample.fields.push((format!("f{number}"), field));
        }
        sample
    }

    fn has_languages(&self) -> bool {
        !self.translations.languages().is_empty()
    }

    fn add_text(&mut self, name: &str, texts: [String; 3]) {
        self.translations.add(name, |code| {
            texts.get(CODES.iter().position(|each| *each == code)?)
        });
    }

    pub fn design(&self) -> Design {
        Design::new(
            self.glyphs.iter().map(|(name, each)| (name.as_str(), each)),
            self.fields.iter().map(|(name, each)| (name.as_str(), each)),
            self.translations.clone(),
            Menus::new(
                ["s0", "s1", "s2"],
                self.menus.iter().map(|(name, items)| (*name, items)),
            ),
        )
    }

    /// It need not be sound.
    #[cfg(unix)]
    pub fn item(&self, dice: &mut Dice) -> MenuItem {
        let label = self.inner_text(dice);
        let can_be_edited = |field: &ScreenField| {
            matches!(
                field,
                ScreenField::Number { .. } | ScreenField::Time { .. } | ScreenField::Choice { .. }
            )
        };
        let fields = self
            .fields
            .iter()
            .filter(|(_, field)| can_be_edited(field))
            .map(|(name, _)| name.as_str());
        let field = dice
            .pick(&Vec::from_iter(fields.chain([LANGUAGE])))
            .to_owned();
        let [min, max, step] = dice
            .pick(&[[0.0, 9.0, 2.0], [-1.5, 1.0, 0.25], [0.0, 2e6, 7e5]])
            .map(Bound::new);
        match dice.below(12) {
            0 => MenuItem::Action {
                label,
                name: dice.pick(&["a", "b"]).to_owned(),
                stay: dice.one_in(2),
            },
            1 => MenuItem::Close { label },
            2 | 3 => MenuItem::Open {
                label,
                screen: dice.pick(&["s0", "s2", "m1"]).to_owned(),
            },
            4..8 => MenuItem::Edit {
                label,
                field,
                min,
                max,
                step,
            },
            _ => MenuItem::Edit {
                label,
                field,
                min: None,
                max: None,
                step: None,
            },
        }
    }

    /// A field or a text.
    fn name(&self, dice: &mut Dice) -> String {
        let names: Vec<_> = self
            .fields
            .iter()
            .map(|(name, _)| name)
            .chain(self.translations.texts.keys())
            .collect();
        if names.is_empty() {
            String::new()
        } else {
            format!("${{{}}}", dice.pick(&names))
        }
    }

    /// A piece of a row.
    pub fn piece(&self, dice: &mut Dice) -> String {
        match dice.below(6) {
            0..3 => self.name(dice),
            3 => format!("${{{}}}", dice.pick(&self.glyphs).0),
            _ => dice.word(5),
        }
    }

    /// A text of a field, or a translation.
    fn inner_text(&self, dice: &mut Dice) -> String {
        match dice.below(16) {
            0 => "${logo}".to_owned(),
            1..4 => format!("${{g{}}}{}", dice.below(12), dice.word(2)),
            4..9 => dice.word(1) + &self.name(dice),
            _ => dice.word(4),
        }
    }

    #[rustfmt::skip]
    fn field(&self, dice: &mut Dice) -> ScreenField {
        let of = |names: &[&str], dice: &mut Dice| Some(dice.pick(names).to_owned());
        let (width, align) = (1 + dice.below(8) as u32, dice.pick(&Align::ALL));
        let texts = |dice: &mut Dice| (0..3).map(|_| self.inner_text(dice)).collect();
        let min = Bound::new(dice.pick(&[0.0, -7.5, -2e6])).unwrap();
        let max = dice.pick(&[10, 100, 2_000_000]).into();
        let format = dice.pick(&TimeFormat::ALL);
        match dice.below(18) {
            0..3 => ScreenField::Text {
                of: of(if self.has_languages() { &["t0", "t1", "plain"] } else { &["t0", "t1"] }, dice),
                width, align,
                scroll_ms: dice.pick(&[None, Some(70), Some(300)]),
                length: dice.pick(&[None, Some(2), Some(12)]),
            },
            3..6 => {
                let hex = dice.one_in(5);
                ScreenField::Number {
                    of: of(&["n0", "n1", "pick"], dice),
                    width: dice.pick(&[width, 13]),
                    decimals: if hex { 0 } else { dice.below(4) as u32 },
                    zeros: dice.one_in(2),
                    align, hex,
                    plus: !hex && dice.one_in(3),
                    unit: dice.pick(&["", "", "°C", "€"]).to_owned(),
                }
            }
            6 => ScreenField::Time { of: of(&["n0", "n1"], dice), width: width + 3, format },
            7..10 => ScreenField::Bar {
                of: of(&["n0", "n1"], dice), width, min, max,
                height: dice.pick(&[None, None, Some(1), Some(2), Some(4)]),
                from: dice.pick(&[None, None, Some(0.into()), Some(7.into()), Some(max)]),
            },
            10 => ScreenField::Graph { of: of(&["series"], dice), width, height: dice.pick(&[1, 1, 2]), min, max, levels: dice.pick(&[2, 4, 4, 8]) },
            11..13 => {
                let (decimals, format) = dice.pick(&[(None, None), (None, Some(format)), (Some(0), None), (Some(1), None)]);
                let width = if format.is_some() { dice.pick(&[13, 16, 20]) } else { width + 6 };
                let of = of(if decimals.is_some() || format.is_some() { &["n0", "n1"] } else { &["time"] }, dice);
                ScreenField::Big { of, width, height: dice.pick(&[2, 2, 4]), decimals, format }
            }
            13..16 => ScreenField::Frames { texts: texts(dice), ms: dice.pick(&[1, 200, 450]), width: dice.pick(&[None, None, Some(12)]), align },
            _ => ScreenField::Choice { of: of(&["pick"], dice), texts: texts(dice), width: dice.pick(&[None, None, Some(12)]), align },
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
        _ if dice.one_in(20) => NO_READING.to_owned(),
        "series" => Vec::from_iter((0..dice.below(12)).map(|_| value("n0", dice))).join(" "),
        "n0" => (dice.below(140) as i32 - 20).to_string(),
        "n1" => format!("{:.2}", dice.below(3000) as f64 / 100.0 - 10.0),
        "pick" => dice.below(2).to_string(),
        "time" => dice
            .pick(&["1:2", "8.5", "-7", "40", "3", " 6", "9"])
            .to_owned(),
        _ => dice.word(16),
    }
}
