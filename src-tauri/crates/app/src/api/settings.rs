//! What is remembered about a person between runs. None of it bears on a plan.

use std::fs;
use std::path::{Path, PathBuf};

use chrono::{DateTime, Utc};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::{Session, Table};
use crate::domain::{TestKind, require_text};
use crate::{Error, ErrorCode, Result};

const FILE: &str = "settings.json";
const MOST_RECENT: usize = 10;
const MINUTES_A_DAY: f64 = 1440.0;

pub(super) fn register(table: &mut Table) {
    table.add("change_settings", change_settings);
}

#[derive(Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
pub(super) struct Settings {
    /// The name under which events are recorded.
    pub user: String,
    pub theme: Theme,
    /// Latest first.
    pub recent: Vec<RecentProject>,
    pub bench_minutes: BenchMinutes,
}

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub(super) enum Theme {
    System,
    Light,
    Dark,
}

#[derive(Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
pub(super) struct RecentProject {
    pub path: String,
    pub device: String,
    pub opened: DateTime<Utc>,
}

/// How long one test takes at this lab.
#[derive(Clone, Copy, PartialEq, Serialize, Deserialize, JsonSchema)]
pub(super) struct BenchMinutes {
    power: f64,
    area_scan: f64,
    /// An area scan with its zoom scan, and any other test on the phantom.
    sar: f64,
}

impl BenchMinutes {
    pub fn of(self, kind: TestKind) -> f64 {
        match kind {
            TestKind::Power => self.power,
            TestKind::AreaScan => self.area_scan,
            _ => self.sar,
        }
    }

    fn check(self) -> Result<()> {
        let all = [("power", self.power), ("area_scan", self.area_scan), ("sar", self.sar)];
        match all.iter().find(|(_, minutes)| !(0.0..=MINUTES_A_DAY).contains(minutes)) {
            Some((kind, _)) => Err(Error::new(ErrorCode::Invalid, "Give between 0 and 1440 minutes.")
                .with_field(format!("bench_minutes.{kind}"))),
            None => Ok(()),
        }
    }
}

impl Default for Settings {
    fn default() -> Self {
        let named = |variable| std::env::var(variable).ok().filter(|name| !name.trim().is_empty());
        let user = ["SARLEDGER_USER", "USER", "USERNAME"].into_iter().find_map(named);
        Self {
            user: user.unwrap_or_else(|| "Test engineer".to_owned()),
            theme: Theme::System,
            recent: Vec::new(),
            bench_minutes: BenchMinutes { power: 3.0, area_scan: 12.0, sar: 35.0 },
        }
    }
}

impl Settings {
    /// Settings that are missing or unreadable never keep the app from starting.
    pub fn load(folder: &Path) -> Self {
        let stored = fs::read(folder.join(FILE)).ok();
        stored.and_then(|bytes| serde_json::from_slice(&bytes).ok()).unwrap_or_default()
    }

    pub fn save(&self, folder: &Path) -> std::io::Result<()> {
        let draft: PathBuf = folder.join(format!("{FILE}.{}", std::process::id()));
        fs::create_dir_all(folder)?;
        fs::write(&draft, serde_json::to_vec_pretty(self)?)?;
        fs::rename(draft, folder.join(FILE))
    }

    pub fn remember(&mut self, path: &Path, device: &str) {
        let path = path.display().to_string();
        self.recent.retain(|recent| recent.path != path);
        self.recent.insert(0, RecentProject { path, device: device.to_owned(), opened: Utc::now() });
        self.recent.truncate(MOST_RECENT);
    }
}

/// What is left out stays as it is.
#[derive(Deserialize, JsonSchema)]
struct SettingsChange {
    user: Option<String>,
    theme: Option<Theme>,
    bench_minutes: Option<BenchMinutes>,
    /// A path to take off the list of recent projects.
    forget: Option<String>,
}

fn change_settings(session: &mut Session, change: SettingsChange) -> Result<()> {
    let mut settings = session.settings.clone();
    if let Some(user) = change.user {
        require_text(&user, "name").map_err(|invalid| invalid.at("user"))?;
        user.trim().clone_into(&mut settings.user);
    }
    settings.theme = change.theme.unwrap_or(settings.theme);
    settings.bench_minutes = change.bench_minutes.unwrap_or(settings.bench_minutes);
    settings.bench_minutes.check()?;
    settings.recent.retain(|recent| Some(&recent.path) != change.forget.as_ref());

    session.settings = settings;
    session.settings.save(&session.settings_dir).map_err(|cause| {
        let folder = session.settings_dir.display();
        Error::new(
            ErrorCode::Io,
            format!("The settings apply now, but could not be saved in {folder}: {cause}."),
        )
    })
}
