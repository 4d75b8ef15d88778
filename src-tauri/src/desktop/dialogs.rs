//! Native file dialogs. They are opened here, so that the page needs no permission for them.

use std::path::PathBuf;

use serde::Deserialize;
use tauri::WebviewWindow;
use tauri_plugin_dialog::DialogExt;

#[derive(Deserialize)]
pub struct Request {
    mode: Mode,
    title: String,
    filters: Vec<Filter>,
    name: Option<String>,
}

#[derive(Deserialize, PartialEq)]
#[serde(rename_all = "snake_case")]
enum Mode {
    One,
    Many,
    Save,
}

#[derive(Deserialize)]
struct Filter {
    name: String,
    extensions: Vec<String>,
}

/// The chosen files: none if the dialog was cancelled.
#[tauri::command(async)]
pub fn pick(window: WebviewWindow, request: Request) -> Vec<PathBuf> {
    let mut dialog = window.dialog().file().set_parent(&window).set_title(&request.title);
    for filter in &request.filters {
        // GTK's filters tell capitals apart, and instruments often write names in them.
        let capitals = filter.extensions.iter().map(|ending| ending.to_uppercase());
        let endings: Vec<String> = match cfg!(target_os = "linux") {
            true => filter.extensions.iter().cloned().chain(capitals).collect(),
            false => filter.extensions.clone(),
        };
        dialog = dialog.add_filter(&filter.name, &endings.iter().map(String::as_str).collect::<Vec<_>>());
    }
    if let Some(name) = &request.name {
        dialog = dialog.set_file_name(name);
    }
    let chosen = match request.mode {
        Mode::One => dialog.blocking_pick_file().into_iter().collect(),
        Mode::Many => dialog.blocking_pick_files().unwrap_or_default(),
        Mode::Save => dialog.blocking_save_file().into_iter().collect(),
    };
    let paths = chosen.into_iter().filter_map(|file| file.into_path().ok());
    paths
        .map(|path| if request.mode == Mode::Save { with_ending(path, &request.filters) } else { path })
        .collect()
}

/// Adds the usual ending where none was typed, unless that names a file which the dialog did not ask about replacing.
fn with_ending(path: PathBuf, filters: &[Filter]) -> PathBuf {
    let mut endings = filters.iter().flat_map(|filter| &filter.extensions).peekable();
    let Some(usual) = endings.peek().copied() else { return path };
    if endings.any(|ending| path.extension().is_some_and(|typed| typed.eq_ignore_ascii_case(ending))) {
        return path;
    }
    let completed = path.with_added_extension(usual);
    if completed.exists() { path } else { completed }
}
