//! Child processes, each with a limit on its time.

use super::confinement::Sandbox;
use super::guard::{self, Group};
use opcount_laws::{Error, ErrorKind};
use std::ffi::OsStr;
use std::io::{self, Read, Write};
use std::process::{Child, Command, ExitStatus, Stdio};
use std::sync::mpsc::{Receiver, RecvTimeoutError, SyncSender, sync_channel};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

/// Only the end of what a child prints is kept. The profile of a deep recursion must fit.
const KEPT_BYTES: usize = 64 << 20;

/// Every system's pipe takes so much without anyone reading it.
const PIPE_BYTES: usize = 4096;

/// The pauses between two looks at a child that prints nothing.
const SHORTEST_PAUSE: Duration = Duration::from_micros(500);
const LONGEST_PAUSE: Duration = Duration::from_millis(10);

static SHOW: OnceLock<fn(&str)> = OnceLock::new();

/// From now on, `show` gets each command before it runs.
pub fn show_commands(show: fn(&str)) {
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
pub struct Ended {
    /// The exit status, unless the child had to be stopped.
    pub status: Option<ExitStatus>,
    /// The end of what it wrote on standard output.
    pub stdout: String,
    /// The end of what it wrote on standard error.
    pub stderr: String,
}

impl Ended {
    /// Whether it ended by itself, with status 0.
    pub fn is_success(&self) -> bool {
        self.status.is_some_and(|status| status.success())
    }
}

/// The failure of a child that has asked on the terminal. Its process group is not the terminal's, so the
/// system has stopped it, and it would wait for ever.
const ASKS_ON_TERMINAL: io::ErrorKind = io::ErrorKind::Deadlock;

/// The error of a program that could not be run to its end. `remedy` is for one that could not start.
pub fn failure(program: &str, why: &io::Error, problem: String, remedy: &str) -> Error {
    if why.kind() != ASKS_ON_TERMINAL {
        return Error::new(format!("{problem}: {why}"), remedy);
    }
    Error::new(
        format!("`{program}` asked for something on the terminal, where it cannot be answered"),
        "run it once yourself, as with `cargo fetch`, or give any password through an agent or a file",
    )
}

/// Runs a child to its end, or to the end of its time, and then stops all that it started.
///
/// # Errors
/// If the process cannot be started.
pub fn run(
    command: &mut Command,
    sandbox: &Sandbox,
    input: &str,
    timeout: Duration,
) -> io::Result<Ended> {
    run_until(command, sandbox, input, timeout, None)
}

/// Runs a child as [`run`] does, but also stops one that prints a line that `is_last`.
///
/// # Errors
/// If the process cannot be started.
pub fn run_until(
    command: &mut Command,
    sandbox: &Sandbox,
    input: &str,
    timeout: Duration,
    is_last: Option<fn(&str) -> bool>,
) -> io::Result<Ended> {
    let mut running = Running::start(command, sandbox, timeout)?;
    if let Some(mut stdin) = running.child.stdin.take() {
        let (is_short, input) = (input.len() <= PIPE_BYTES, input.to_owned());
        let mut write = move || _ = stdin.write_all(input.as_bytes());
        if is_short { write() } else { _ = thread::spawn(write) }
    }
    let status = running.wait(&mut |running| {
        let mut tails = [&mut running.stdout, &mut running.stderr].into_iter().flatten();
        is_last.is_some_and(|test| tails.any(|tail| tail.has_new_line(test)))
    })?;
    Ok(running.end(status))
}

/// A child that has been started. Dropping it stops all that is left of it.
pub struct Running {
    child: Child,
    group: Option<Group>,
    stdout: Option<Tail>,
    stderr: Option<Tail>,
    /// Says that one of those has grown, or has ended.
    news: Receiver<()>,
    start: Instant,
    timeout: Duration,
}

impl Running {
    /// Starts the command in the sandbox. Each wait for it may take `timeout`.
    ///
    /// # Errors
    /// If the process cannot be started.
    pub fn start(command: &mut Command, sandbox: &Sandbox, timeout: Duration) -> io::Result<Self> {
        if let Some(show) = SHOW.get() {
            show(&as_typed(command));
        }
        Group::prepare(command);
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        let mut child = sandbox.spawn(command)?;
        let (group, (tell, news)) = (Some(Group::of(child.id())), sync_channel(1));
        let stdout = child.stdout.take().map(|stream| Tail::of(stream, tell.clone()));
        let stderr = child.stderr.take().map(|stream| Tail::of(stream, tell));
        Ok(Self { child, group, stdout, stderr, news, start: Instant::now(), timeout })
    }

    /// Sends a message to a child that stays alive, and waits until `read` finds a reply in what it has
    /// written to standard error since the last one. If the child ends first, or its time does, it
    /// gives what that left behind.
    ///
    /// # Errors
    /// If the process ends or times out before it answers.
    pub fn ask<T>(
        &mut self,
        message: &str,
        read: fn(&str) -> Option<T>,
    ) -> io::Result<Result<T, Ended>> {
        // A child that cannot be written to has died, and its status says how.
        self.child.stdin.iter_mut().for_each(|stdin| _ = stdin.write_all(message.as_bytes()));
        let mut reply = None;
        let status = self.wait(&mut |running| {
            reply = running.stderr.as_ref().and_then(|tail| tail.take_if(read));
            reply.is_some()
        })?;
        Ok(reply.ok_or_else(|| self.end(status)))
    }

    /// Gives no status if the child is still running when its time is up, or when it `is_done`.
    fn wait(
        &mut self,
        is_done: &mut dyn FnMut(&mut Self) -> bool,
    ) -> io::Result<Option<ExitStatus>> {
        loop {
            let (status, elapsed) = (self.child.try_wait()?, self.start.elapsed());
            if status.is_none() && guard::waits_for_terminal(&self.child) {
                return Err(ASKS_ON_TERMINAL.into());
            }
            let is_overdue =
                elapsed >= self.timeout && own_time(&self.child, elapsed) >= self.timeout;
            if status.is_some() || is_overdue || is_done(self) {
                return Ok(status);
            }
            let pause = (elapsed / 20).clamp(SHORTEST_PAUSE, LONGEST_PAUSE);
            // A child that has closed both its streams is mostly about to end.
            if self.news.recv_timeout(pause) == Err(RecvTimeoutError::Disconnected) {
                thread::sleep(pause / 10);
            }
        }
    }

    fn stop(&mut self) {
        self.group = None;
        let _ = (self.child.kill(), self.child.wait());
    }

    fn end(&mut self, status: Option<ExitStatus>) -> Ended {
        self.stop();
        let [stdout, stderr] = [self.stdout.take(), self.stderr.take()]
            .map(|tail| tail.map(Tail::text).unwrap_or_default());
        Ended { status, stdout, stderr }
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        self.stop();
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
    end: Receiver<()>,
    /// How many of the bytes have been tested.
    tested: usize,
}

impl Tail {
    fn of(mut stream: impl Read + Send + 'static, news: SyncSender<()>) -> Self {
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
                drop(bytes);
                let _ = news.try_send(());
            }
            ended.send(())
        });
        Self { bytes, end, tested: 0 }
    }

    /// What `read` makes of the bytes so far, if anything. They are then forgotten.
    fn take_if<T>(&self, read: fn(&str) -> Option<T>) -> Option<T> {
        let mut bytes = self.bytes.lock().unwrap_or_else(PoisonError::into_inner);
        read(&String::from_utf8_lossy(&bytes)).inspect(|_| bytes.clear())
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

/// The error for a run of `name` that reached its time limit. `at` says on which input.
pub fn timeout(name: &str, at: &str, limit: Duration) -> Error {
    let problem = format!("{name} timed out {at}, after {} s", limit.as_secs_f64());
    Error::new(problem, "look for an endless loop, or raise --timeout").because(ErrorKind::Timeout)
}
