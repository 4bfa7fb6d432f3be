//! A bake on a worker thread.

use std::sync::mpsc::{self, Receiver, TryRecvError};
use std::sync::{Arc, Mutex, PoisonError};
use std::thread::{self, JoinHandle};

use clamber_core::holds::{Bake, BakeError, BakeInput, Progress, bake};
use godot::global::Error;

/// Every worker that may still run. Dropping a job does not wait for its worker, which would
/// stall the frame that unloads a chunk.
static WORKERS: Mutex<Vec<(Arc<Progress>, JoinHandle<()>)>> = Mutex::new(Vec::new());

/// Stops all workers. The library must not be unloaded under one.
pub fn wait_for_workers() {
    let workers = std::mem::take(&mut *WORKERS.lock().unwrap_or_else(PoisonError::into_inner));
    workers.iter().for_each(|(progress, _)| progress.cancel());
    for (_, worker) in workers {
        // A worker's panic was printed when it happened.
        let _ = worker.join();
    }
}

fn spawn(progress: Arc<Progress>, work: impl FnOnce() + Send + 'static) -> std::io::Result<()> {
    let worker = thread::Builder::new().name("clamber-bake".into()).spawn(work)?;
    let mut workers = WORKERS.lock().unwrap_or_else(PoisonError::into_inner);
    workers.retain(|(_, worker)| !worker.is_finished());
    workers.push((progress, worker));
    Ok(())
}

/// Frees what has thousands of allocations without stalling the frame.
pub fn discard(large: impl Send + 'static) {
    // Where no thread can start, it is freed here.
    let _ = spawn(Arc::default(), move || drop(large));
}

/// Why a bake gave no holds.
pub struct Failure {
    pub code: Error,
    /// `None` where the user asked for it.
    pub message: Option<String>,
}

impl Failure {
    pub fn new(code: Error, message: impl ToString) -> Self {
        Self { code, message: Some(message.to_string()) }
    }

    pub fn no_source() -> Self {
        let message = "There is nothing to bake. Set `source`, or put this node under the level.";
        Self::new(Error::ERR_UNCONFIGURED, message)
    }
}

impl From<BakeError> for Failure {
    fn from(error: BakeError) -> Self {
        match error {
            BakeError::Cancelled => Self { code: Error::ERR_SKIP, message: None },
            BakeError::TooManyTriangles(_) | BakeError::TooManyHolds => {
                Self::new(Error::ERR_OUT_OF_MEMORY, error)
            }
        }
    }
}

/// Dropping it cancels the bake.
pub struct Job {
    progress: Arc<Progress>,
    result: Receiver<Result<Bake, Failure>>,
}

impl Job {
    pub fn start(input: BakeInput) -> Self {
        let (progress, (sender, result)) = (Arc::<Progress>::default(), mpsc::channel());
        let shared = progress.clone();
        // Sending fails only where the job was dropped, and then nobody wants the result.
        let work = move || drop(sender.send(bake(&input, &shared).map_err(Failure::from)));
        match spawn(progress.clone(), work) {
            Ok(()) => Self { progress, result },
            Err(why) => {
                let message = format!("No thread could start ({why}). Use `bake()`.");
                Self::failed(Failure::new(Error::ERR_CANT_CREATE, message))
            }
        }
    }

    /// A job that has already failed, so that every end is told in the same way.
    pub fn failed(failure: Failure) -> Self {
        let (sender, result) = mpsc::channel();
        drop(sender.send(Err(failure)));
        Self { progress: Arc::default(), result }
    }

    pub fn fraction(&self) -> f32 {
        self.progress.fraction()
    }

    /// `None` while it runs.
    pub fn outcome(&self) -> Option<Result<Bake, Failure>> {
        match self.result.try_recv() {
            Ok(result) => Some(result),
            Err(TryRecvError::Empty) => None,
            Err(TryRecvError::Disconnected) => Some(Err(Failure::new(
                Error::ERR_BUG,
                "The bake stopped on a fault in Clamber. Please report it.",
            ))),
        }
    }
}

impl Drop for Job {
    fn drop(&mut self) {
        self.progress.cancel();
    }
}
