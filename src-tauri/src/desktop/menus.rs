//! The native menu bar. The page says what is in it, and is told what was chosen.

use serde::Deserialize;
use tauri::{
    AppHandle, Emitter,
    menu::{Menu, MenuEvent, MenuItem, MenuItemKind, PredefinedMenuItem, Submenu},
};

#[derive(Deserialize)]
pub struct Heading {
    label: String,
    /// `None` is a separator.
    entries: Vec<Option<Entry>>,
}

#[derive(Deserialize)]
struct Entry {
    id: String,
    label: String,
    shortcut: Option<String>,
    enabled: bool,
}

#[tauri::command]
pub fn set_menus(app: AppHandle, menus: Vec<Heading>) -> tauri::Result<()> {
    // A bar that is replaced makes the page jump, so only what hangs from it is.
    let Some(bar) = app.menu() else {
        let bar = Menu::new(&app)?;
        for heading in &menus {
            let submenu = Submenu::new(&app, &heading.label, true)?;
            fill(&app, &submenu, &heading.entries)?;
            bar.append(&submenu)?;
        }
        return app.set_menu(bar).map(drop);
    };
    for (item, heading) in bar.items()?.iter().zip(&menus) {
        if let MenuItemKind::Submenu(submenu) = item {
            fill(&app, submenu, &heading.entries)?;
        }
    }
    Ok(())
}

fn fill(app: &AppHandle, submenu: &Submenu<tauri::Wry>, entries: &[Option<Entry>]) -> tauri::Result<()> {
    while submenu.remove_at(0)?.is_some() {}
    for entry in entries {
        match entry {
            Some(Entry { id, label, shortcut, enabled }) => {
                submenu.append(&MenuItem::with_id(app, id, label, *enabled, shortcut.as_ref())?)?;
            }
            None => submenu.append(&PredefinedMenuItem::separator(app)?)?,
        }
    }
    Ok(())
}

pub fn forward(app: &AppHandle, event: MenuEvent) {
    // This fails only when the page is gone.
    let _ = app.emit("menu", event.id().as_ref());
}
