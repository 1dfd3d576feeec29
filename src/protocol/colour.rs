//! The display types, and the colours in which they are sold, read from `assets/colours.ron`.

use std::sync::LazyLock;

use serde::Deserialize;

static COLOURS: LazyLock<Vec<Colour>> = LazyLock::new(|| {
    ron::from_str(include_str!("../../assets/colours.ron"))
        .expect("the embedded colours are checked by a test")
});

#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Eq)]
pub enum DisplayType {
    Lcd,
    Vfd,
    Oled,
}

impl DisplayType {
    pub fn name(self) -> &'static str {
        match self {
            Self::Lcd => "LCD",
            Self::Vfd => "VFD",
            Self::Oled => "OLED",
        }
    }
}

#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Eq, Hash)]
pub struct Rgb(pub u8, pub u8, pub u8);

impl Rgb {
    pub const BLACK: Self = Self(0, 0, 0);

    /// This colour moved `amount` (0 to 1) of the way to `other`.
    pub fn towards(self, other: Self, amount: f32) -> Self {
        let mix = |from: u8, to: u8| {
            (f32::from(from) + (f32::from(to) - f32::from(from)) * amount).round() as u8
        };
        Self(
            mix(self.0, other.0),
            mix(self.1, other.1),
            mix(self.2, other.2),
        )
    }

    pub fn lightness(self) -> u32 {
        2 * u32::from(self.0) + 5 * u32::from(self.1) + u32::from(self.2)
    }
}

#[derive(Debug, Deserialize, PartialEq)]
#[serde(deny_unknown_fields)]
pub struct Colour {
    pub code: String,
    pub name: String,
    display_type: DisplayType,
    pub background: Rgb,
    pub ink: Rgb,
}

impl Colour {
    pub fn all_for(display_type: DisplayType) -> impl Iterator<Item = &'static Self> {
        COLOURS
            .iter()
            .filter(move |colour| colour.display_type == display_type)
    }

    pub fn find(code: &str, display_type: DisplayType) -> Option<&'static Self> {
        Self::all_for(display_type).find(|colour| colour.code.eq_ignore_ascii_case(code))
    }

    pub fn default_for(display_type: DisplayType) -> &'static Self {
        Self::all_for(display_type).next().unwrap_or(&COLOURS[0])
    }
}
