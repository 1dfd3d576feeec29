//! Lists of steps for the things that the panels do with one click.

mod bytes;
mod digits;
mod holdings;
mod outputs;
mod patterns;
mod printing;
mod rescue;
mod saving;
mod screen;
mod startup;
mod typing;

pub use bytes::{bytes_of, refusal};
pub use digits::{BigNumber, big_number};
pub use holdings::{Held, Holding, holdings};
pub use outputs::{all_outputs_off, pulse};
pub use patterns::TestPattern;
pub use printing::{bring_into_view, print_drawing};
pub use rescue::{contrast_sweep, make_visible, ruler};
pub use saving::{Storing, Tuned, closing_lock, saving_steps, tuned};
pub use screen::{Redraw, known_rows, redraw, rows_problem, show_rows, slots_in, text_problem};
pub use startup::{follow_glyphs, next_boot, store_picture, store_startup};
pub use typing::{at_cursor, typing};
