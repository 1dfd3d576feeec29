//! A printable page from a station's log: the whole batch, or one unit's record.

mod causes;
mod page;
mod units;

pub use page::summary_page;
