//! A second process, which cleans up when the command ends in any way, SIGKILL included.
//!
//! Each child leads a process group, so that its own children can be stopped with it. The guard
//! reads from a pipe which groups are running, and stops them when the pipe closes. So the command
//! handles no signal, and one that `nohup` ignores stays ignored.

use rustix::process::{
    Pid, Resource, Rlimit, Signal, WaitId, WaitIdOptions, kill_process_group, setrlimit, waitid,
};
use std::collections::BTreeSet;
use std::io::{self, Write};
use std::os::unix::process::{CommandExt, parent_id};
use std::process::{Child, ChildStdin, Command, Stdio};
use std::sync::LazyLock;
use std::time::Duration;

/// The first argument of a guard. The second is the number of the process that it guards.
const ARGUMENT: &str = "--guard-of";

static PIPE: LazyLock<Option<ChildStdin>> = LazyLock::new(|| {
    // A stack overflow would leave a core file in the user's folder.
    let _ = setrlimit(Resource::Core, Rlimit { current: Some(0), maximum: Some(0) });
    let mut guard = Command::new(std::env::current_exe().ok()?);
    guard.args([ARGUMENT, &std::process::id().to_string()]).process_group(0);
    // It keeps standard error, so whoever reads that to its end has waited for the cleaning too.
    guard.stdin(Stdio::piped()).stdout(Stdio::null()).spawn().ok()?.stdin
});

/// A child's process group. Dropping it stops all that is left of it.
pub(super) struct Group(i32);

impl Group {
    pub fn prepare(command: &mut Command) {
        LazyLock::force(&PIPE);
        command.process_group(0);
    }

    pub fn of(leader: u32) -> Self {
        tell(leader.cast_signed());
        Self(leader.cast_signed())
    }
}

impl Drop for Group {
    fn drop(&mut self) {
        kill(self.0);
        tell(-self.0);
    }
}

/// Whether the system has stopped a child's group for using the terminal from the background.
pub(super) fn waits_for_terminal(child: &Child) -> bool {
    let options = WaitIdOptions::STOPPED | WaitIdOptions::NOHANG | WaitIdOptions::NOWAIT;
    let status = waitid(WaitId::Pid(Pid::from_child(child)), options).ok().flatten();
    let signal = status.and_then(|status| status.stopping_signal());
    signal.is_some_and(|signal| [Signal::TTIN, Signal::TTOU].map(Signal::as_raw).contains(&signal))
}

/// A group's number says that it has started, and its negative that it has ended.
fn tell(news: i32) {
    if let Some(mut pipe) = PIPE.as_ref() {
        let _ = pipe.write_all(format!("{news}\n").as_bytes());
    }
}

fn kill(leader: i32) {
    if let Some(leader) = Pid::from_raw(leader) {
        let _ = kill_process_group(leader, Signal::KILL);
    }
}

/// If this process is a guard, outlasts its command, stops what that left running, and says so.
pub(super) fn serve() -> bool {
    let words = Vec::from_iter(std::env::args_os().skip(1));
    let [first, command] = &words[..] else { return false };
    if first != ARGUMENT {
        return false;
    }
    let mut running = BTreeSet::new();
    for news in io::stdin().lines().map_while(|line| line.ok()?.parse::<i32>().ok()) {
        _ = if news > 1 { running.insert(news) } else { running.remove(&news.wrapping_neg()) };
    }
    running.into_iter().for_each(kill);
    // Its locks on the cache may last a moment longer than its pipe.
    for _ in (0..1000).take_while(|_| *command == *parent_id().to_string()) {
        std::thread::sleep(Duration::from_millis(1));
    }
    true
}
