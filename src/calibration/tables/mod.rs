//! What can be done with finished lens tables, with no camera.

mod c_header;
mod compare;
mod compare_focus;
mod merge;
mod model_file;
mod opencv;
mod table;

pub use c_header::{Prefix, c_header};
pub use compare::{Correction, compare};
pub use compare_focus::FocusComparison;
pub use merge::merge;
pub use model_file::model_file;
pub use opencv::opencv_yaml;
pub use table::{LAST_POSITION, Table};

/// Makes text safe as a name in any file format: at most 64 letters, digits and underscores.
fn plain_name(text: &str) -> String {
    let plain = |c: char| if c.is_ascii_alphanumeric() { c } else { '_' };
    text.chars().take(64).map(plain).collect()
}
