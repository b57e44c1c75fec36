//! Starting programs. Every process of Sheaf's starts here, and nothing here knows what a program is for.

mod capture;
mod command;
mod locale;
mod run;
mod watch;

pub use capture::Capture;
pub use command::{java_tool, program, shell};
pub use locale::fit_locale;
pub use run::{Dialogue, output, run, run_attached};
pub use watch::{End, watch};
