//! Ctrl-C and time limits, turned into an [`Interrupt`].

use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::sync::{OnceLock, mpsc};
use std::time::Duration;
use std::{process, thread};

use satlab_interrupt::Interrupt;

use crate::failure::Failure;
use crate::progress;

/// Why the run was asked to stop.
static CAUSE: OnceLock<String> = OnceLock::new();
/// Set during work that cannot poll the interrupt and has nothing to lose.
static ABORTABLE: AtomicBool = AtomicBool::new(false);

/// How long a run has to wind up before one more Ctrl-C ends it by force.
const GRACE: Duration = Duration::from_millis(500);

/// The interrupt of the whole run.
pub(crate) fn watch(time_limit: Option<Duration>) -> Interrupt {
    let interrupt = Interrupt::new();
    let on_signal = interrupt.clone();
    // Without a handler, Ctrl-C still ends the process.
    let _ = ctrlc::set_handler(move || {
        if on_signal.is_raised() {
            thread::sleep(GRACE);
            abort();
        }
        request(&on_signal, "interrupted".to_owned());
    });
    if let Some(limit) = time_limit {
        let on_time = interrupt.clone();
        thread::spawn(move || {
            thread::sleep(limit);
            request(&on_time, format!("the time limit of {} s is reached", limit.as_secs_f64()));
        });
    }
    interrupt
}

fn request(interrupt: &Interrupt, cause: String) {
    CAUSE.get_or_init(|| cause);
    interrupt.raise();
    if ABORTABLE.load(SeqCst) {
        abort();
    }
}

fn abort() -> ! {
    progress::say(format_args!("error: {}", cause().unwrap_or_default()));
    process::exit(Failure::UNFINISHED.into())
}

/// Why the whole run was asked to stop, if it was.
pub(crate) fn cause() -> Option<&'static str> {
    CAUSE.get().map(String::as_str)
}

/// Runs work that cannot poll, such as waiting for standard input. A stop ends the process.
pub(crate) fn abortable<T>(work: impl FnOnce() -> T) -> T {
    ABORTABLE.store(true, SeqCst);
    if cause().is_some() {
        abort();
    }
    let result = work();
    ABORTABLE.store(false, SeqCst);
    result
}

/// Raises an interrupt after a time, unless it is dropped before.
pub(crate) struct Timer {
    _cancel: mpsc::Sender<()>,
}

impl Timer {
    pub(crate) fn start(limit: Duration, interrupt: Interrupt) -> Self {
        let (cancel, cancelled) = mpsc::channel();
        thread::spawn(move || {
            if cancelled.recv_timeout(limit) == Err(mpsc::RecvTimeoutError::Timeout) {
                interrupt.raise();
            }
        });
        Self { _cancel: cancel }
    }
}

/// Reads a flag's value as seconds.
pub(crate) fn parse_seconds(text: &str) -> Result<Duration, String> {
    let seconds = text.strip_suffix('s').unwrap_or(text).parse().ok();
    seconds
        .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok())
        .ok_or_else(|| "expected a number of seconds, such as 10 or 0.5".to_owned())
}
