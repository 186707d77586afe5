//! Running a job of the library while Python goes on.

use std::ops::ControlFlow;
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::sync::{Arc, Weak};
use std::time::Duration;

use pyo3::exceptions::{PyRuntimeError, PyValueError};
use pyo3::prelude::*;
use u1anomaly::{Error, Watcher};

/// How long a Ctrl-C may wait.
const POLL: Duration = Duration::from_millis(50);
/// What the command's main thread has. The readers' limits on nesting count on it.
const STACK_BYTES: usize = 8 << 20;

/// Bad input, with the command's message.
pub fn refused(error: impl ToString) -> PyErr {
    PyValueError::new_err(error.to_string())
}

/// Runs `job` without the GIL. On Ctrl-C this returns at once, and the job ends at its next report.
pub fn run<T: Send + 'static>(
    py: Python,
    job: impl FnOnce(Watcher) -> Result<T, Error> + Send + 'static,
) -> PyResult<T> {
    // Threads of a lasting pool would be missing after a fork, and `multiprocessing` would hang.
    let pool = rayon::ThreadPoolBuilder::new().stack_size(STACK_BYTES).panic_handler(drop).build();
    let pool = pool.map_err(|error| PyRuntimeError::new_err(error.to_string()))?;
    let (waiting, (sender, mut receiver)) = (Arc::new(()), channel());
    let is_awaited: Weak<()> = Arc::downgrade(&waiting);
    pool.spawn(move || {
        let result = job(&|_| match is_awaited.strong_count() {
            0 => ControlFlow::Break(()),
            _ => ControlFlow::Continue(()),
        });
        _ = sender.send(result);
    });
    loop {
        let receiver = &mut receiver;
        match py.detach(move || receiver.recv_timeout(POLL)) {
            Ok(result) => return result.map_err(refused),
            Err(RecvTimeoutError::Timeout) => py.check_signals()?,
            Err(RecvTimeoutError::Disconnected) => {
                return Err(PyRuntimeError::new_err("u1anomaly failed; please report the input"));
            }
        }
    }
}
