//! The binary, as a user runs it. `OPCOUNT_BINARY` may name another build of it.

mod answers;
mod errors;
mod harness;
mod laws;
mod manual;
mod page;
mod released;
mod results;
mod several;
mod snapshots;
mod textbook;
mod user_code;
mod verdicts;

use serde_json::Value;
use std::path::{Path, PathBuf};
use std::process::Command;

/// A folder with copies of the fixtures and the course, and the program that runs in it.
struct Desk(tempfile::TempDir, PathBuf);

struct Ran {
    status: i32,
    stdout: String,
    stderr: String,
}

impl Desk {
    fn new() -> Self {
        let binary = std::env::var_os("OPCOUNT_BINARY");
        Self::of(binary.unwrap_or(env!("CARGO_BIN_EXE_opcount").into()).into())
    }

    fn of(program: PathBuf) -> Self {
        let desk = Self(tempfile::tempdir().unwrap(), program);
        for (from, to) in [("tests/fixtures", ""), ("course", "course")] {
            std::fs::create_dir_all(desk.path(to)).unwrap();
            for file in
                Path::new(env!("CARGO_MANIFEST_DIR")).join(from).read_dir().unwrap().flatten()
            {
                std::fs::copy(file.path(), desk.path(to).join(file.file_name())).unwrap();
            }
        }
        desk
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, text: &str) -> &Self {
        std::fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        std::fs::write(self.path(name), text).unwrap();
        self
    }

    fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(&self.1);
        command.args(shlex::split(arguments).unwrap()).current_dir(&self.0).env_remove("COLUMNS");
        command.env("OPCOUNT_CACHE", env!("CARGO_TARGET_TMPDIR"));
        command
    }

    fn run(&self, arguments: &str) -> Ran {
        let output = self.command(arguments).output().unwrap();
        let [stdout, stderr] =
            [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        Ran { status: output.status.code().unwrap(), stdout, stderr }
    }

    /// Asserts the status, and that all these words were printed somewhere.
    #[track_caller]
    fn says(&self, arguments: &str, status: i32, expected: &[&str]) {
        let ran = self.run(arguments);
        let printed = ran.stderr + &ran.stdout;
        assert_eq!(ran.status, status, "{arguments}: {printed}");
        for words in expected {
            assert!(printed.contains(words), "{arguments} does not say `{words}` in\n{printed}");
        }
    }

    fn json(&self, arguments: &str, status: i32) -> Value {
        let ran = self.run(&format!("{arguments} --format json"));
        assert_eq!(ran.status, status, "{arguments}: {}", ran.stderr);
        let json: Value = serde_json::from_str(&ran.stdout).unwrap();
        assert_eq!(json["schema"], 1);
        json
    }
}
