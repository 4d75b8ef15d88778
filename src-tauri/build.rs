//! Builds the UI for the desktop app. Without the `desktop` feature there is nothing to do.

fn main() {
    println!("cargo:rerun-if-changed=src-tauri/build.rs");
    #[cfg(feature = "desktop")]
    {
        ui::build_if_stale();
        tauri_build::build();
    }
}

#[cfg(feature = "desktop")]
mod ui {
    use std::{fs, path::Path, process::Command, time::SystemTime};

    const LOCK_FILE: &str = "ui/package-lock.json";
    const INSTALLED: &str = "ui/node_modules/.package-lock.json";
    const BUILT: &str = "ui/dist/index.html";
    const SOURCES: [&str; 4] = ["ui/src", "ui/index.html", "ui/vite.config.js", LOCK_FILE];

    pub fn build_if_stale() {
        for source in SOURCES {
            println!("cargo:rerun-if-changed={source}");
        }
        if SOURCES.iter().map(last_change).max().flatten() <= last_change(BUILT) {
            return;
        }
        if last_change(INSTALLED) < last_change(LOCK_FILE) {
            npm(&["ci", "--include=dev", "--ignore-scripts", "--no-audit", "--no-fund"]);
        }
        npm(&["run", "build"]);
    }

    /// When a file, or anything in a folder, last changed. `None` if it does not exist.
    fn last_change(path: impl AsRef<Path>) -> Option<SystemTime> {
        let own = fs::metadata(&path).and_then(|file| file.modified()).ok();
        let entries = fs::read_dir(&path).into_iter().flatten().flatten();
        entries.map(|entry| last_change(entry.path())).fold(own, Option::max)
    }

    fn npm(args: &[&str]) {
        let program = if cfg!(windows) { "npm.cmd" } else { "npm" };
        match Command::new(program).args(args).current_dir("ui").status() {
            Ok(status) if status.success() => {}
            Ok(_) => panic!("`npm {}` failed in ui/; its output is above", args.join(" ")),
            Err(error) => panic!(
                "cannot run npm ({error}). The desktop app needs Node.js 18 or later with npm; \
                 `--no-default-features` builds the command line alone"
            ),
        }
    }
}
