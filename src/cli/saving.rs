//! `--save-input`.

use super::sources::Sources;
use crate::harness::{files, output};
use crate::{Error, Result};
use clap::Args;
use opcount_rust::Keeper;
use std::path::PathBuf;
use std::sync::Arc;

#[derive(Args, Default)]
#[command(next_help_heading = "Output")]
pub(super) struct Saving {
    /// Save the largest input that your function got, such as the worst found, for `run --input`
    #[arg(long, value_name = "FILE", conflicts_with_all = ["amortised", "exhaustive"], hide_short_help = true)]
    save_input: Option<PathBuf>,
}

impl Saving {
    /// Runs a command on a user's code, and then saves an input if that was asked for.
    pub fn around(
        &self,
        sources: &Sources,
        run: impl FnOnce(&Sources) -> Result<bool>,
    ) -> Result<bool> {
        let Some(path) = &self.save_input else { return run(sources) };
        files::writes("--save-input", Some(path))?;
        let keeper = Arc::new(Keeper::default());
        let has_passed =
            run(&sources.with_options(|options| options.keeper = Some(Arc::clone(&keeper))))?;
        let wants_json = path.extension().is_some_and(|it| it.eq_ignore_ascii_case("json"));
        let (size, text, is_json) = keeper.text(wants_json).ok_or_else(|| {
            Error::new(
                "no input was saved, since none was run",
                "name a FILE.rs::function that runs",
            )
        })?;
        files::save(path, &text)?;
        let form = if is_json && !wants_json {
            " as JSON, since it is more than one list of numbers,"
        } else {
            ""
        };
        output::notes(&[format!("saved the input of {size}{form} in {}", path.display())]);
        Ok(has_passed)
    }
}
