//! Child processes, none of which outlives the command.

use std::io::{self, Read, Write};
use std::process::{Child, Command, ExitStatus, Stdio};
use std::sync::{Arc, Mutex, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

/// Only the end of what a child prints is kept. The profile of a deep recursion must fit.
const KEPT_BYTES: usize = 64 << 20;

/// The children that are running.
static LIVE: Mutex<Vec<u32>> = Mutex::new(Vec::new());

/// What a child left behind.
pub(super) struct Ended {
    /// There is none if its time ran out.
    pub status: Option<ExitStatus>,
    pub stdout: String,
    pub stderr: String,
}

impl Ended {
    pub fn is_success(&self) -> bool {
        self.status.is_some_and(|status| status.success())
    }
}

/// Runs a child to its end, or to the end of its time, and then stops all that it started.
pub(super) fn run(command: &mut Command, input: &str, timeout: Duration) -> io::Result<Ended> {
    group::prepare(command);
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let live = || LIVE.lock().unwrap_or_else(PoisonError::into_inner);
    let mut child = {
        // A signal must not come between the start and the entry.
        let mut live = live();
        let child = command.spawn()?;
        live.push(child.id());
        child
    };
    let tails = [child.stdout.take().map(Tail::of), child.stderr.take().map(Tail::of)];
    if let Some(mut stdin) = child.stdin.take().filter(|_| !input.is_empty()) {
        let input = input.to_owned();
        thread::spawn(move || stdin.write_all(input.as_bytes()));
    }
    let status = wait(&mut child, timeout);
    group::kill(child.id());
    let _ = (child.kill(), child.wait());
    live().retain(|&id| id != child.id());
    let [stdout, stderr] = tails.map(|tail| tail.map(Tail::text).unwrap_or_default());
    Ok(Ended { status: status?, stdout, stderr })
}

fn wait(child: &mut Child, timeout: Duration) -> io::Result<Option<ExitStatus>> {
    let start = Instant::now();
    loop {
        let status = child.try_wait()?;
        if status.is_some() || start.elapsed() >= timeout {
            return Ok(status);
        }
        let pause = start.elapsed() / 20;
        thread::sleep(pause.clamp(Duration::from_micros(200), Duration::from_millis(10)));
    }
}

/// The end of a stream, as it is being read.
struct Tail {
    bytes: Arc<Mutex<Vec<u8>>>,
    end: std::sync::mpsc::Receiver<()>,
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
        Self { bytes, end }
    }

    fn text(self) -> String {
        // A process that left the child's group may keep the stream open for ever.
        let _ = self.end.recv_timeout(Duration::from_secs(2));
        String::from_utf8_lossy(&self.bytes.lock().unwrap_or_else(PoisonError::into_inner)).into()
    }
}

/// Each child leads a process group, so that its own children can be stopped with it.
#[cfg(unix)]
mod group {
    use rustix::process::{Pid, Resource, Rlimit, Signal, kill_process_group, setrlimit};
    use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM};
    use std::os::unix::process::CommandExt;

    pub fn prepare(command: &mut std::process::Command) {
        static ONCE: std::sync::Once = std::sync::Once::new();
        ONCE.call_once(|| {
            // A stack overflow would leave a core file in the user's folder.
            let _ = setrlimit(Resource::Core, Rlimit { current: Some(0), maximum: Some(0) });
            let signals = signal_hook::iterator::Signals::new([SIGHUP, SIGINT, SIGQUIT, SIGTERM]);
            let Ok(mut signals) = signals else { return };
            std::thread::spawn(move || {
                for signal in signals.forever() {
                    let live = super::LIVE.lock();
                    live.iter().flat_map(|live| live.iter()).for_each(|&id| kill(id));
                    let _ = signal_hook::low_level::emulate_default_handler(signal);
                }
            });
        });
        command.process_group(0);
    }

    pub fn kill(leader: u32) {
        if let Some(leader) = i32::try_from(leader).ok().and_then(Pid::from_raw) {
            let _ = kill_process_group(leader, Signal::KILL);
        }
    }
}

/// Here Ctrl-C reaches the children by itself.
#[cfg(not(unix))]
mod group {
    pub fn prepare(_: &mut std::process::Command) {}

    pub fn kill(_: u32) {}
}
