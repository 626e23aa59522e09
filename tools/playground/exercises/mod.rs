//! The built-in tasks, and the judging of what has been typed.

pub mod assessment;
pub mod marking;
pub mod tasks;

use indexed_gl::app::Result;

use crate::options::Options;
use crate::outcome::Outcome;
use crate::saved_line;
use crate::sheet::Sheet;
use assessment::Assessment;

/// For `--check`: marks the answer that the flags give.
pub fn check(options: &Options) -> Result<Option<Outcome>> {
    if !options.check {
        return Ok(None);
    }
    let sheet = Sheet::from_options(&saved_line::restored(options)?)?;
    Ok(Some(Assessment::of(&sheet).outcome(&sheet)))
}
