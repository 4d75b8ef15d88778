//! The desktop host: a window around `sarledger_app::api`.

#![cfg_attr(not(debug_assertions), windows_subsystem = "windows")]

#[cfg(debug_assertions)]
mod assets;
mod calls;
mod dialogs;
mod menus;
mod window;

use std::{path::PathBuf, process::ExitCode, sync::Mutex};

use clap::Parser;
use sarledger_app::api::{self, Api};
use serde::Serialize;
use tauri::{Manager, State};

/// Plans, records and explains Wi-Fi SAR tests under FCC KDB 248227.
#[derive(Parser, Serialize, Default)]
#[command(name = "sarledger-desktop", version)]
struct Launch {
    /// A project to open
    file: Option<PathBuf>,
    /// Open a copy of an example, such as appendix-c
    #[arg(long, value_name = "NAME", conflicts_with = "file")]
    example: Option<String>,
    /// Print the JSON Schemas from which the UI's types are generated
    #[arg(long, hide = true)]
    #[serde(skip)]
    api_schema: bool,
}

/// The page opens what the command line named, so that a failure shows in the window.
#[tauri::command]
fn take_launch(launch: State<Mutex<Launch>>) -> Launch {
    launch.lock().map(|mut launch| std::mem::take(&mut *launch)).unwrap_or_default()
}

fn main() -> ExitCode {
    let launch = Launch::parse();
    if launch.api_schema {
        println!("{}", api::schema());
        return ExitCode::SUCCESS;
    }
    if !has_display() {
        eprintln!("There is no display to open a window on. `sarledger` does the same work in a terminal.");
        return ExitCode::FAILURE;
    }
    match run(launch) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("Cannot open the window: {error}");
            ExitCode::FAILURE
        }
    }
}

fn has_display() -> bool {
    let is_set = |name| std::env::var_os(name).is_some_and(|value| !value.is_empty());
    !cfg!(target_os = "linux") || ["DISPLAY", "WAYLAND_DISPLAY"].into_iter().any(is_set)
}

fn run(launch: Launch) -> tauri::Result<()> {
    #[cfg(debug_assertions)]
    let context = tauri::generate_context!(assets = assets::OnDisk);
    #[cfg(not(debug_assertions))]
    let context = tauri::generate_context!();

    let file = launch.file.clone();
    tauri::Builder::default()
        .plugin(tauri_plugin_dialog::init())
        .plugin(tauri_plugin_window_state::Builder::default().build())
        .manage(Mutex::new(launch))
        .manage(calls::Running::default())
        .manage(window::CloseGuard::default())
        .setup(|app| {
            let api = Api::new(app.path().app_config_dir()?);
            if let Some(file) = file {
                api.read_ahead(file);
            }
            app.manage(api);
            Ok(window::open(app)?)
        })
        .on_menu_event(menus::forward)
        .on_window_event(window::ask_before_closing)
        .invoke_handler(tauri::generate_handler![
            take_launch,
            calls::call,
            calls::cancel,
            dialogs::pick,
            menus::set_menus,
            window::set_window,
            window::guard_close,
            window::quit,
        ])
        .run(context)
}
