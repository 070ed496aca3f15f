//! A progress bar on a terminal, for work that takes over a second.

use indicatif::{ProgressBar, ProgressStyle};
use opcount_study::parallel::{DONE, TOTAL};
use std::io::IsTerminal;
use std::sync::Mutex;
use std::sync::atomic::Ordering::Relaxed;
use std::time::{Duration, Instant};

enum Bar {
    Waiting,
    Shown(ProgressBar),
    Stopped,
}

static BAR: Mutex<Bar> = Mutex::new(Bar::Waiting);

pub(super) fn start() {
    if !std::io::stderr().is_terminal() {
        return;
    }
    let start = Instant::now();
    let draw = move || {
        std::thread::sleep(Duration::from_secs(1));
        while let Ok(mut bar) = BAR.lock() {
            match &*bar {
                Bar::Stopped => return,
                Bar::Waiting => {
                    *bar = Bar::Shown(ProgressBar::new(0).with_elapsed(start.elapsed()))
                }
                Bar::Shown(shown) => {
                    let total = TOTAL.load(Relaxed) as u64;
                    // Of a single run, only the time can be told.
                    let runs = if total > 1 {
                        "[{bar:30}] {human_pos}/{human_len} runs so far"
                    } else {
                        "working"
                    };
                    let style =
                        ProgressStyle::with_template(&format!("{{spinner}} {{elapsed:>3}} {runs}"));
                    shown.set_style(style.expect("a valid template").progress_chars("=> "));
                    shown.set_length(total);
                    shown.set_position(DONE.load(Relaxed) as u64);
                    shown.tick();
                }
            }
            drop(bar);
            std::thread::sleep(Duration::from_millis(100));
        }
    };
    crate::__private::ours(|| std::thread::spawn(draw));
}

/// Hides the bar while a note is printed.
pub(super) fn aside(print: impl FnOnce()) {
    match BAR.lock().as_deref() {
        Ok(Bar::Shown(bar)) => bar.suspend(print),
        _ => print(),
    }
}

/// Clears the bar for good, before results are printed.
pub(super) fn stop() {
    if let Ok(Bar::Shown(bar)) =
        BAR.lock().map(|mut bar| std::mem::replace(&mut *bar, Bar::Stopped))
    {
        bar.finish_and_clear();
    }
}
