//! The order of each command's help, and what `-h` leaves to `--help`.

use clap::{Arg, ArgAction, Command, Parser};
use std::ffi::OsString;

/// The heading of the options for a user's own code.
pub(crate) const OWN_CODE: &str = "Your own code, as FILE.rs::function or FOLDER::module::function";
/// The heading of the options which name none.
const USUAL: &str = "Options";
const ORDER: [&str; 6] = [OWN_CODE, USUAL, "Algorithms and inputs", "Output", "Files", "Limits"];

/// The command line, or else the process ends with the help or an error.
pub(crate) fn parse<T: Parser>(words: impl IntoIterator<Item = OsString>) -> T {
    let matches = T::command().mut_subcommands(arranged).get_matches_from(words);
    T::from_arg_matches(&matches).unwrap_or_else(|error| error.exit())
}

/// Headings come in the order of their first options, and changing an option moves it to the end.
fn arranged(command: Command) -> Command {
    let help = Arg::new("help").short('h').long("help").action(ArgAction::Help).help_heading(USUAL);
    let help =
        help.help("Print help; --help has every option").long_help("Print help; -h is shorter");
    let command = match command.get_name() {
        "report" => command.mut_arg("format", |format| {
            format.help("The format [default: from --output's extension, or else html]")
        }),
        _ => command,
    };
    let command = command.disable_help_flag(true).arg(help);
    let heading = |option: &Arg| {
        ORDER.iter().position(|it| *it == option.get_help_heading().unwrap_or(USUAL))
    };
    let options = command.get_arguments().filter(|argument| !argument.is_positional());
    let mut options =
        Vec::from_iter(options.filter_map(|it| Some((heading(it)?, it.get_id().clone()))));
    options.sort_by_key(|(heading, _)| *heading);
    let reads_files = command.get_name() == "run";
    options.into_iter().fold(command, |command, (at, id)| {
        let is_rare = ORDER[at] == "Limits" || ORDER[at] == "Files" && !reads_files;
        command.mut_arg(id, |option| {
            let is_rare = is_rare || option.is_hide_short_help_set();
            option.help_heading(ORDER[at]).hide_short_help(is_rare)
        })
    })
}
