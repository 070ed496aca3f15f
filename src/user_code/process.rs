//! Child processes, each with a limit on its time.

use super::confinement::Sandbox;
use super::guard::{self, Group};
use crate::Error;
use std::ffi::OsStr;
use std::io::{self, Read, Write};
use std::process::{Child, Command, ExitStatus, Stdio};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

/// Only the end of what a child prints is kept. The profile of a deep recursion must fit.
const KEPT_BYTES: usize = 64 << 20;

static SHOW: OnceLock<fn(&str)> = OnceLock::new();

/// From now on, `show` gets each command before it runs.
pub(crate) fn show_commands(show: fn(&str)) {
    SHOW.get_or_init(|| show);
}

/// A command as one would type it in a shell.
fn as_typed(command: &Command) -> String {
    let quoted = |word: &OsStr| {
        let word = word.to_string_lossy().replace(char::is_control, " ");
        shlex::try_quote(&word).unwrap_or_default().into_owned()
    };
    let folder = command.get_current_dir().map(|at| format!("cd {} &&", quoted(at.as_os_str())));
    let set = |(name, value): (&OsStr, _)| Some(format!("{}={}", name.display(), quoted(value?)));
    let words = std::iter::once(command.get_program()).chain(command.get_args()).map(quoted);
    Vec::from_iter(folder.into_iter().chain(command.get_envs().filter_map(set)).chain(words))
        .join(" ")
}

/// What a child left behind.
pub(super) struct Ended {
    /// There is none if it had to be stopped.
    pub status: Option<ExitStatus>,
    pub stdout: String,
    pub stderr: String,
}

impl Ended {
    pub fn is_success(&self) -> bool {
        self.status.is_some_and(|status| status.success())
    }
}

/// The failure of a child that has asked on the terminal. Its process group is not the terminal's, so the
/// system has stopped it, and it would wait for ever.
const ASKS_ON_TERMINAL: io::ErrorKind = io::ErrorKind::Deadlock;

/// The error of a program that could not be run to its end. `remedy` is for one that could not start.
pub(super) fn failure(program: &str, why: &io::Error, problem: String, remedy: &str) -> Error {
    if why.kind() != ASKS_ON_TERMINAL {
        return Error::new(format!("{problem}: {why}"), remedy);
    }
    Error::new(
        format!("`{program}` asked for something on the terminal, where it cannot be answered"),
        "run it once yourself, as with `cargo fetch`, or give any password through an agent or a file",
    )
}

/// Runs a child to its end, or to the end of its time, and then stops all that it started.
pub(super) fn run(
    command: &mut Command,
    sandbox: &Sandbox,
    input: &str,
    timeout: Duration,
) -> io::Result<Ended> {
    run_until(command, sandbox, input, timeout, None)
}

/// The same, but it also stops a child that prints a line that `is_last`.
pub(super) fn run_until(
    command: &mut Command,
    sandbox: &Sandbox,
    input: &str,
    timeout: Duration,
    is_last: Option<fn(&str) -> bool>,
) -> io::Result<Ended> {
    if let Some(show) = SHOW.get() {
        show(&as_typed(command));
    }
    Group::prepare(command);
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = sandbox.spawn(command)?;
    let group = Group::of(child.id());
    let mut tails = [child.stdout.take().map(Tail::of), child.stderr.take().map(Tail::of)];
    if let Some(mut stdin) = child.stdin.take().filter(|_| !input.is_empty()) {
        let input = input.to_owned();
        thread::spawn(move || stdin.write_all(input.as_bytes()));
    }
    let mut is_over = || {
        is_last.is_some_and(|test| tails.iter_mut().flatten().any(|tail| tail.has_new_line(test)))
    };
    let status = wait(&mut child, timeout, &mut is_over);
    drop(group);
    let _ = (child.kill(), child.wait());
    let [stdout, stderr] = tails.map(|tail| tail.map(Tail::text).unwrap_or_default());
    Ok(Ended { status: status?, stdout, stderr })
}

fn wait(
    child: &mut Child,
    timeout: Duration,
    is_over: &mut dyn FnMut() -> bool,
) -> io::Result<Option<ExitStatus>> {
    let start = Instant::now();
    loop {
        let status = child.try_wait()?;
        if status.is_none() && guard::waits_for_terminal(child) {
            return Err(ASKS_ON_TERMINAL.into());
        }
        let is_late = || start.elapsed() >= timeout && own_time(child, start.elapsed()) >= timeout;
        if status.is_some() || is_late() || is_over() {
            return Ok(status);
        }
        let pause = start.elapsed() / 20;
        thread::sleep(pause.clamp(Duration::from_micros(200), Duration::from_millis(10)));
    }
}

/// About how long a child would have run so far on an idle machine. Linux says how long each of its
/// threads has run, and how long it has waited for a core.
fn own_time(child: &Child, elapsed: Duration) -> Duration {
    let threads =
        std::fs::read_dir(format!("/proc/{}/task", child.id())).into_iter().flatten().flatten();
    let (mut running, mut waiting) = (Duration::ZERO, Duration::ZERO);
    for text in threads.filter_map(|it| std::fs::read_to_string(it.path().join("schedstat")).ok()) {
        let mut times = text.split(' ').map(|word| Duration::from_nanos(word.parse().unwrap_or(0)));
        running += times.next().unwrap_or_default();
        waiting = waiting.max(times.next().unwrap_or_default());
    }
    // A child's threads may also wait for each other, if it has more than there are cores.
    let cores = thread::available_parallelism().map_or(1, |cores| cores.get() as u32);
    elapsed.saturating_sub(waiting).max(running / cores)
}

/// The end of a stream, as it is being read.
struct Tail {
    bytes: Arc<Mutex<Vec<u8>>>,
    end: std::sync::mpsc::Receiver<()>,
    /// How many of the bytes have been tested.
    tested: usize,
}

impl Tail {
    fn of(mut stream: impl Read + Send + 'static) -> Self {
        let (bytes, (ended, end)) = (Arc::new(Mutex::new(Vec::new())), std::sync::mpsc::channel());
        let shared = Arc::clone(&bytes);
        thread::spawn(move || {
            let mut buffer = [0; 1 << 16];
            while let Ok(length @ 1..) = stream.read(&mut buffer) {
                let mut bytes = shared.lock().unwrap_or_else(PoisonError::into_inner);
                if bytes.len() > 2 * KEPT_BYTES {
                    bytes.drain(..KEPT_BYTES);
                }
                bytes.extend_from_slice(&buffer[..length]);
            }
            ended.send(())
        });
        Self { bytes, end, tested: 0 }
    }

    /// Whether a line that has come whole since the last time passes the test.
    fn has_new_line(&mut self, test: fn(&str) -> bool) -> bool {
        let bytes = self.bytes.lock().unwrap_or_else(PoisonError::into_inner);
        self.tested = self.tested.min(bytes.len());
        let new = &bytes[self.tested..];
        let whole = new.iter().rposition(|&byte| byte == b'\n').map_or(0, |end| end + 1);
        self.tested += whole;
        String::from_utf8_lossy(&new[..whole]).lines().any(test)
    }

    fn text(self) -> String {
        // A process that left the child's group may keep the stream open for ever.
        let _ = self.end.recv_timeout(Duration::from_secs(2));
        String::from_utf8_lossy(&self.bytes.lock().unwrap_or_else(PoisonError::into_inner)).into()
    }
}
