//! Standard error: messages, and one line of progress when it is a terminal.

use std::fmt::Display;
use std::io::{self, IsTerminal, Write};
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError, Weak};
use std::thread;
use std::time::{Duration, Instant};

/// Work that ends sooner shows nothing.
const PATIENCE: Duration = Duration::from_secs(1);
const REFRESH: Duration = Duration::from_millis(200);

/// The width of the progress line now on the terminal.
static SHOWN: Mutex<usize> = Mutex::new(0);

/// Erases the progress line, which stays away while the guard lives.
pub(crate) fn hide() -> MutexGuard<'static, usize> {
    let mut shown = SHOWN.lock().unwrap_or_else(PoisonError::into_inner);
    if *shown > 0 {
        let _ = write!(io::stderr(), "\r{}\r", " ".repeat(*shown));
        *shown = 0;
    }
    shown
}

/// Prints a line on standard error. If that fails there is nowhere left to complain.
pub(crate) fn say(line: impl Display) {
    let text = format!("{line}\n");
    let _hidden = hide();
    let _ = io::stderr().write_all(text.as_bytes());
}

/// Shows a line such as `grounding: 120000 rules (3 s)` until it is dropped.
pub(crate) struct Progress {
    count: Option<Arc<AtomicU64>>,
}

impl Progress {
    /// The count and its `unit` appear once the count is above 0.
    pub(crate) fn start(activity: &'static str, unit: &'static str) -> Self {
        let count = io::stderr().is_terminal().then(Arc::default);
        if let Some(count) = count.as_ref().map(Arc::downgrade) {
            thread::spawn(move || draw(activity, unit, &count));
        }
        Self { count }
    }

    /// Cheap enough for inner loops.
    #[inline]
    pub(crate) fn set(&self, value: u64) {
        if let Some(count) = &self.count {
            count.store(value, Relaxed);
        }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        let _hidden = hide();
        self.count = None;
    }
}

fn draw(activity: &str, unit: &str, count: &Weak<AtomicU64>) {
    let start = Instant::now();
    thread::sleep(PATIENCE);
    loop {
        let mut shown = hide();
        let seconds = start.elapsed().as_secs();
        let line = match count.upgrade().map(|count| count.load(Relaxed)) {
            None => return,
            Some(0) => format!("{activity} ({seconds} s)"),
            Some(count) => format!("{activity}: {count} {unit} ({seconds} s)"),
        };
        let _ = io::stderr().write_all(line.as_bytes());
        *shown = line.chars().count();
        drop(shown);
        thread::sleep(REFRESH);
    }
}
