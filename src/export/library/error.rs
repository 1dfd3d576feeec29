//! Why a script can't become a library.

use crate::layout::Fault;

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum LibraryError {
    #[error(
        "The script has no named screens, and a library is made of those. Add one under `screens`, \
         or export the steps as C."
    )]
    NoScreens,
    #[error("Screen {screen:?}: {fault}")]
    Screen { screen: String, fault: Fault },
    #[error(
        "Screen {screen:?} shows the variable {variable:?} with no field, so firmware can't know how much room \
         it takes. Add a field such as {variable:?}: Text(width: 8) under `fields`."
    )]
    BareVariable { screen: String, variable: String },

    #[error(
        "Screen {screen:?} prints glyph slot {slot} by its number, and a library runs no steps that could define \
         it. Draw it under `glyphs`, and write ${{name}} in its place."
    )]
    SlotByNumber { screen: String, slot: u8 },
    #[error(
        "The variable {variable:?} is shown as {} by the field {:?} and as {} by {:?}, and its setter can take \
         only one kind. Give one of them a variable of its own.", kinds[0], fields[0], kinds[1], fields[1]
    )]
    TwoKinds {
        variable: String,
        fields: [String; 2],
        kinds: [&'static str; 2],
    },
    #[error(
        "The variable {variable:?} is shown or declared with {decimals} decimals, and then {number} does not fit \
         the 32 bits that firmware keeps it in. Use fewer decimals, or a larger unit."
    )]
    OutOfRange {
        variable: String,
        decimals: u32,
        number: String,
    },
    #[error("{first:?} and {second:?} would both be called {function} in C. Rename one of them.")]
    Clash {
        first: String,
        second: String,
        function: String,
    },
    #[error(
        "A library is two files, NAME.h and NAME.c, and {0:?} gives no NAME that C can include. \
         Choose one such as \"screens\", with no quotes or backslashes."
    )]
    FileName(String),
}
