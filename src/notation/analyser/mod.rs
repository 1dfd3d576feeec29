//! A logic analyser's table of serial or I2C bytes, as Saleae Logic 1 and 2 export it.

mod spelling;
mod table;

pub(super) use table::AnalyserTable;
