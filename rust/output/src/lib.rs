//! The only code that replaces, moves or removes files. It follows one rule: nothing of the user's is lost.
//!
//! - Paths are compared after links are resolved.
//! - An output is replaced whole or not at all, and never if it is one of the inputs ([`Staged`]).
//! - A file is deleted only inside the build folder. Any other is moved there, and a message says so ([`BuildFolder`]).

mod build_folder;
mod changes;
mod lock;
mod patience;
mod replace;
mod temporary;

pub use build_folder::{BuildFolder, Kept, missing_folders, remove_empty_folders};
pub use changes::{note_change, record_changes};
pub use lock::Lock;
pub use replace::{
    Staged, append_bytes, make_folder, move_written, open_redirect, refuse_input, replace_bytes, replace_file,
    replace_files, stage_file,
};
pub use temporary::remove_temporary_files;
