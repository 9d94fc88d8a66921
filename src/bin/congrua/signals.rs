//! SIGINT and SIGTERM.
//!
//! Until the work starts, a signal ends the process at once, since it may be waiting for input.
//! From then on it cancels the job, so that the output ends with a whole line and a message.

use congrua::Cancel;
use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::flag;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst};
use std::time::Duration;

pub struct Signals {
    at_once: Arc<AtomicBool>,
    cancelled: Arc<AtomicBool>,
    /// The exit status for the signal that came, or 0.
    status: Arc<AtomicUsize>,
    is_watched: bool,
}

impl Signals {
    pub fn install() -> Self {
        let at_once = Arc::new(AtomicBool::new(true));
        let (cancelled, status) = (Arc::default(), Arc::default());
        for signal in [SIGINT, SIGTERM] {
            // Without a handler the signal still ends the run, so a failure here is no loss.
            let _ = flag::register_conditional_shutdown(signal, 128 + signal, Arc::clone(&at_once))
                .and_then(|_| {
                    flag::register_usize(signal, Arc::clone(&status), 128 + signal as usize)
                })
                .and_then(|_| flag::register(signal, Arc::clone(&cancelled)));
        }
        Self { at_once, cancelled, status, is_watched: false }
    }

    /// The flag that signals set from now on.
    pub fn cancel(&self) -> Cancel {
        self.at_once.store(false, SeqCst);
        Arc::clone(&self.cancelled).into()
    }

    /// The exit status, if a signal has come.
    pub fn status(&self) -> Option<u8> {
        Some(self.status.load(SeqCst) as u8).filter(|&status| status > 0)
    }

    /// Makes sure that a signal ends the process even if it is stuck writing to a full pipe.
    /// That takes a thread, so a run calls this only once it has much to write.
    pub fn watch(&mut self) {
        const GRACE: Duration = Duration::from_millis(500);
        if std::mem::replace(&mut self.is_watched, true) {
            return;
        }
        let status = Arc::clone(&self.status);
        let _ = std::thread::Builder::new().spawn(move || {
            while status.load(SeqCst) == 0 {
                std::thread::sleep(GRACE);
            }
            std::thread::sleep(GRACE);
            signal_hook::low_level::exit(status.load(SeqCst) as i32)
        });
    }
}
