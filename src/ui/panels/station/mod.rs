//! The Station panel: the form that opens a station, and the controls of an open station.

mod banner;
mod form;
mod lists;
mod panel;
mod scan;

pub use lists::inspection_line;
pub use panel::StationPanel;
