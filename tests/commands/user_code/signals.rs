//! A command that is stopped from outside.
#![cfg(target_os = "linux")]

use crate::Desk;
use std::process::{Child, Command, Stdio};

/// Whether something comes true within a minute.
fn soon(test: impl Fn() -> bool) -> bool {
    (0..6000).any(|_| {
        std::thread::sleep(std::time::Duration::from_millis(10));
        test()
    })
}

fn send(signal: &str, to: &Child) {
    let kill = format!("kill -{signal} {}", to.id());
    assert!(Command::new("sh").args(["-c", &kill]).status().unwrap().success());
}

#[test]
fn no_child_outlives_the_command() {
    // SIGINT ends it in the same way, but a job in the background ignores that.
    for signal in ["TERM", "KILL"] {
        let desk = Desk::new();
        let command =
            "table --command \"sh -c 'sleep 600 & echo $! >pid; wait' {n}\" --timeout 600";
        let mut opcount = desk.command(command).spawn().unwrap();
        let read = |name| std::fs::read_to_string(desk.path(name));
        assert!(soon(|| read("pid").is_ok_and(|pid| pid.ends_with('\n'))));
        send(signal, &opcount);
        assert!(!opcount.wait().unwrap().success());
        let state = format!("/proc/{}/stat", desk.read("pid").trim());
        assert!(soon(|| !read(&state).is_ok_and(|state| !state.contains(") Z"))), "{signal}");
    }
}

#[test]
fn a_hangup_is_ignored_under_nohup() {
    let desk = Desk::new();
    desk.write("p.sh", "touch started; until [ -e go ]; do sleep 0.05; done; echo '{\"cmp\": 7}'");
    let mut nohup = Command::new("nohup");
    nohup.arg(&desk.1).args(["table", "--command", "sh p.sh {n}", "--sizes=1", "--timeout=600"]);
    let opcount = nohup.current_dir(&desk.0).stdout(Stdio::piped()).spawn().unwrap();
    assert!(soon(|| desk.path("started").exists()));
    send("HUP", &opcount);
    desk.write("go", "");
    let output = opcount.wait_with_output().unwrap();
    assert!(output.status.success() && output.stdout.contains(&b'7'), "{output:?}");
}

#[test]
fn a_build_that_asks_on_the_terminal_is_an_error_and_no_hang() {
    let desk = Desk::new();
    // This is the signal with which the system stops a group that reads from the terminal.
    let script = r#"fn main() { std::process::Command::new("sh").args(["-c", "kill -TTIN 0"]).status().unwrap(); }"#;
    desk.package("p", "").write("p/src/lib.rs", super::SUM).write("p/build.rs", script);
    desk.says("table p::sum", 2, &["asked for something on the terminal"]);
}
