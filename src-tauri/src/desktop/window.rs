//! The window itself.

use tauri::{App, AppHandle, Theme, Url, WebviewWindow, WebviewWindowBuilder};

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
