//! How a long call tells the window how far it is, and learns that it should stop.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use super::internal_error;
use crate::{Error, ErrorCode, Result};

const REPORT_EVERY: Duration = Duration::from_millis(100);

/// Its clones share one call's state.
#[derive(Clone)]
pub struct Progress(Arc<Shared>);

struct Shared {
    report: Box<dyn Fn(u64, u64) + Send + Sync>,
    last_report: Mutex<Option<Instant>>,
    cancelled: AtomicBool,
}

impl Progress {
    /// `report` gets the steps done and their total, at most ten times a second.
    pub fn new(report: impl Fn(u64, u64) + Send + Sync + 'static) -> Self {
        let report = Box::new(report);
        Self(Arc::new(Shared { report, last_report: Mutex::default(), cancelled: AtomicBool::default() }))
    }

    /// Makes the call's next step fail.
    pub fn cancel(&self) {
        self.0.cancelled.store(true, Ordering::Relaxed);
    }

    /// Reports progress, and fails if the person has cancelled. A `total` of 0 means that it is unknown.
    pub fn step(&self, done: u64, total: u64) -> Result<()> {
        self.unless_cancelled()?;
        let mut last = self.0.last_report.lock().unwrap_or_else(PoisonError::into_inner);
        if last.is_none_or(|last| last.elapsed() >= REPORT_EVERY) {
            *last = Some(Instant::now());
            (self.0.report)(done, total);
        }
        Ok(())
    }

    /// For work that has no steps, or may be waiting for another program's lock. On cancelling it is left
    /// to end by itself, so it must change nothing.
    pub(super) fn wait_for<T: Send + 'static>(
        &self,
        work: impl FnOnce() -> Result<T> + Send + 'static,
    ) -> Result<T> {
        let (sender, receiver) = mpsc::channel();
        std::thread::Builder::new().spawn(move || sender.send(work()).is_ok()).map_err(internal_error)?;
        loop {
            match receiver.recv_timeout(REPORT_EVERY) {
                Ok(outcome) => return self.unless_cancelled().and(outcome),
                Err(RecvTimeoutError::Timeout) => self.step(0, 0)?,
                Err(gone) => return Err(internal_error(gone)),
            }
        }
    }

    fn unless_cancelled(&self) -> Result<()> {
        if self.0.cancelled.load(Ordering::Relaxed) {
            return Err(Error::new(ErrorCode::Cancelled, "Cancelled. Nothing was changed."));
        }
        Ok(())
    }
}

impl Default for Progress {
    /// Reports to nobody.
    fn default() -> Self {
        Self::new(|_, _| {})
    }
}
