//! One model of tables and charts, and its exporters. It knows nothing of algorithms.
//!
//! ```
//! # use opcount_reports::{Format, Report, Table, row};
//! let mut table = Table::new("Products", ["n", "mul"]);
//! table.push(row![16, 4096]);
//! assert_eq!(Report::from(table).render(Format::Csv), "n,mul\n16,4096\n");
//! ```

mod chart;
mod export;
mod json;
#[cfg(feature = "plot")]
mod plot;
mod report;
mod save;
mod table;
mod tree;

pub use chart::{Chart, Scale, Series};
pub use export::{Format, Terminal};
pub use json::Json;
pub use report::{Control, Report};
pub use save::write_atomically;
pub use table::{Cell, Table};
pub use tree::Tree;
