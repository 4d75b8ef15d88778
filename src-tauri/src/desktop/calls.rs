//! The one command through which the page reaches every endpoint.

use std::{
    collections::HashMap,
    sync::{Mutex, MutexGuard, PoisonError},
};

use sarledger_app::Result;
use sarledger_app::api::{Api, Progress, internal_error};
use serde_json::{Value, json};
use tauri::{AppHandle, Emitter, Manager, State, ipc::Response};

/// The calls under way, by the page's number for each.
#[derive(Default)]
pub struct Running(Mutex<HashMap<u32, Progress>>);

impl Running {
    fn calls(&self) -> MutexGuard<'_, HashMap<u32, Progress>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

#[tauri::command]
pub async fn call(app: AppHandle, id: u32, name: String, args: Value, seen: u64) -> Result<Response> {
    let page = app.clone();
    let progress = Progress::new(move |done, total| {
        // A lost report only leaves the bar behind.
        let _ = page.emit("progress", json!({ "id": id, "done": done, "total": total }));
    });
    app.state::<Running>().calls().insert(id, progress.clone());

    let host = app.clone();
    let work = move || host.state::<Api>().call(&name, args, seen, progress);
    let outcome = tauri::async_runtime::spawn_blocking(work).await;

    app.state::<Running>().calls().remove(&id);
    outcome.map_err(internal_error)?.map(Response::new)
}

#[tauri::command]
pub fn cancel(running: State<Running>, id: u32) {
    if let Some(progress) = running.calls().get(&id) {
        progress.cancel();
    }
}
