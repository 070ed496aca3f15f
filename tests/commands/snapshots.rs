//! Whole outputs of commands, so that a change shows all that it alters.
//!
//! Each file in `tests/snapshots/` is a transcript. `SNAPSHOTS=overwrite` records it anew.

use crate::Desk;
use std::path::Path;

const PROMPT: &str = "$ opcount ";

fn replay(name: &str) {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("tests/snapshots/{name}.txt"));
    let (desk, expected) = (Desk::new(), std::fs::read_to_string(&path).unwrap());
    desk.write("edge.rs", include_str!("../snapshots/edge.rs"));
    let transcript = |arguments: &str| {
        let ran = desk.run(arguments);
        // Whether something must be built first depends on the other tests.
        let said = ran.stderr.lines().filter(|line| !line.starts_with("note: building"));
        let said = String::from_iter(said.map(|line| format!("! {line}\n")));
        format!("{PROMPT}{arguments}\n{}{said}status {}\n\n", ran.stdout, ran.status)
    };
    let commands = expected.lines().filter_map(|line| line.strip_prefix(PROMPT));
    let actual = String::from_iter(commands.map(transcript));
    snapbox::assert_data_eq!(actual, snapbox::Data::read_from(&path, None).raw());
}

macro_rules! transcripts {
    ($($name:ident)*) => {$(
        #[test]
        #[ignore = "needs a release build; CI runs it"]
        fn $name() {
            replay(stringify!($name));
        }
    )*};
}

transcripts!(catalogue inputs);
// These show `work`, which only Linux counts.
#[cfg(target_os = "linux")]
transcripts!(fits verdicts);
