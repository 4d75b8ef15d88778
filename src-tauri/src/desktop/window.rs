//! The window itself.

use std::sync::atomic::{AtomicBool, Ordering};

use tauri::{
    App, AppHandle, Emitter, Manager, State, Theme, Url, WebviewWindow, WebviewWindowBuilder, Window,
    WindowEvent,
};

/// Whether the page holds something typed that closing would lose.
#[derive(Default)]
pub struct CloseGuard(AtomicBool);

pub fn open(app: &App) -> tauri::Result<()> {
    for config in &app.config().app.windows {
        WebviewWindowBuilder::from_config(app, config)?
            .enable_clipboard_access()
            .on_navigation(is_own_page)
            .build()?;
    }
    Ok(())
}

fn is_own_page(url: &Url) -> bool {
    url.scheme() == "tauri" || url.host_str() == Some("tauri.localhost")
}

/// A `theme` of `None` follows the system.
#[tauri::command]
pub fn set_window(window: WebviewWindow, title: String, theme: Option<Theme>) -> tauri::Result<()> {
    window.set_title(&title)?;
    window.set_theme(theme)
}

#[tauri::command]
pub fn quit(app: AppHandle) {
    app.exit(0);
}

#[tauri::command]
pub fn guard_close(guard: State<CloseGuard>, on: bool) {
    guard.0.store(on, Ordering::Relaxed);
}

/// The guard serves once and the page sets it again, so a page that hangs cannot keep the window open.
pub fn ask_before_closing(window: &Window, event: &WindowEvent) {
    if let WindowEvent::CloseRequested { api, .. } = event
        && window.state::<CloseGuard>().0.swap(false, Ordering::Relaxed)
        && window.emit("close-requested", ()).is_ok()
    {
        api.prevent_close();
    }
}
