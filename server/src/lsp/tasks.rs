//! Work off the message loop. It is boxed, since each type of task would compile the runtime's machinery again.

use std::any::Any;
use std::pin::Pin;
use std::sync::{Mutex, MutexGuard, PoisonError};

use kleene::Monitor;
use tower_lsp_server::jsonrpc::{Error, Result};

type Erased = Box<dyn Any + Send>;

/// Cancelling a request only drops its future, so dropping this tells the computation.
struct CancelOnDrop(Monitor);

impl Drop for CancelOnDrop {
    fn drop(&mut self) {
        self.0.cancel();
    }
}

/// Runs `work` off the message loop. A panic becomes an error of this request alone.
pub(super) async fn blocking<T: Send + 'static>(
    work: impl FnOnce(&Monitor) -> T + Send + 'static,
) -> Result<T> {
    let result = run(Box::new(move |monitor| Box::new(work(monitor)))).await?;
    result.downcast().map(|result| *result).map_err(|_| Error::internal_error())
}

async fn run(work: Box<dyn FnOnce(&Monitor) -> Erased + Send>) -> Result<Erased> {
    let guard = CancelOnDrop(Monitor::default());
    let monitor = guard.0.clone();
    tokio::task::spawn_blocking(move || work(&monitor)).await.map_err(|_| Error::internal_error())
}

/// Starts a task that nothing waits for.
pub(super) fn spawn(task: impl Future<Output: Send> + Send + 'static) {
    let task: Pin<Box<dyn Future<Output = ()> + Send>> = Box::pin(async move { _ = task.await });
    tokio::spawn(task);
}

/// A request that panicked must not take the next ones with it.
pub(super) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use super::*;

    #[test]
    fn a_panic_fails_one_request_and_leaves_locks_usable() {
        let (runtime, shared) =
            (tokio::runtime::Builder::new_current_thread().build().unwrap(), Arc::new(Mutex::new(1)));
        let held = shared.clone();
        let failed = runtime.block_on(blocking(move |_| {
            let _guard = lock(&held);
            panic!("a fault in a feature");
        }));
        assert_eq!(failed.err(), Some(Error::internal_error()));
        assert_eq!(runtime.block_on(blocking(move |_| *lock(&shared))), Ok(1));
    }
}
