//! Runs `sarledger` on a project in a temporary folder.

use std::ffi::OsStr;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use sarledger_app::sha256_hex;
use serde_json::Value;
use tempfile::TempDir;

pub const PROGRAM: &str = env!("CARGO_BIN_EXE_sarledger");
pub const SAR_HEADER: &str =
    "Antenna,Band,Mode,Bandwidth (MHz),Channel,Exposure,Position,Duty (%),SAR 1g (W/kg)";

/// A path inside the repository.
pub fn repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

pub fn case(name: &str) -> PathBuf {
    repository("tests/cases").join(name)
}

pub fn sarledger(args: impl IntoIterator<Item = impl AsRef<OsStr>>) -> Command {
    let mut command = Command::new(PROGRAM);
    command.args(args).env("SARLEDGER_USER", "Test engineer").env("NO_COLOR", "1");
    command
}

/// A finished run of a program.
#[derive(Debug)]
#[must_use]
pub struct Run {
    pub code: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl Run {
    pub fn of(command: &mut Command) -> Self {
        let Output { status, stdout, stderr } = command.output().expect("the program starts");
        let text = |bytes| String::from_utf8(bytes).expect("output is UTF-8");
        Self { code: status.code(), stdout: text(stdout), stderr: text(stderr) }
    }

    /// Standard output of a run that must have succeeded.
    #[track_caller]
    pub fn ok(self) -> String {
        assert_eq!(self.code, Some(0), "{}{}", self.stdout, self.stderr);
        self.stdout
    }

    /// Standard error of a run that must have exited with 1.
    #[track_caller]
    pub fn refused(self) -> String {
        assert_eq!(self.code, Some(1), "{}{}", self.stdout, self.stderr);
        self.stderr
    }

    #[track_caller]
    pub fn json(self) -> Value {
        serde_json::from_str(&self.ok()).expect("output is JSON")
    }
}

#[track_caller]
pub fn assert_has(text: &str, parts: &[&str]) {
    for part in parts {
        assert!(text.contains(part), "{part:?} is not in:\n{text}");
    }
}

pub fn array(value: &Value) -> &[Value] {
    value.as_array().expect("a JSON array")
}

pub fn text(value: &Value) -> &str {
    value.as_str().expect("a JSON string")
}

/// The one test of a plan with that kind, mode and channel, for a device with one antenna and position.
#[track_caller]
pub fn find<'a>(plan: &'a Value, kind: &str, mode: &str, channel: u16) -> &'a Value {
    let is_it = |test: &&Value| test["kind"] == kind && test["mode"] == mode && test["channel"] == channel;
    let found: Vec<&Value> = array(&plan["tests"]).iter().filter(is_it).collect();
    assert_eq!(found.len(), 1, "{kind} {mode} on channel {channel}");
    found[0]
}

/// The event that holds a test's own result, as an argument.
pub fn record_of(test: &Value) -> String {
    test["evidence"][0].to_string()
}

/// A project's file in a folder of its own, where commands also run.
pub struct Lab {
    folder: TempDir,
    pub path: PathBuf,
}

impl Lab {
    /// The folder, with no project in it yet.
    pub fn empty() -> Self {
        let folder = TempDir::new().unwrap();
        Self { path: folder.path().join("test.sarledger"), folder }
    }

    /// A case's device and tune-up table, with nothing measured.
    pub fn started(name: &str) -> Self {
        let lab = Self::empty();
        Run::of(lab.command("new", &["--device"]).arg(case(name).join("device.toml"))).ok();
        lab.import(&[case(name).join("tuneup.csv")]).ok();
        lab
    }

    /// A case with all its measurements, imported in one command.
    pub fn finished(name: &str) -> Self {
        let lab = Self::started(name);
        let tables = ["power.csv", "area.csv", "sar.csv"].map(|table| case(name).join(table));
        lab.import(&tables.into_iter().filter(|table| table.exists()).collect::<Vec<_>>()).ok();
        lab
    }

    /// Another lab with a byte-for-byte copy of a project.
    pub fn copy_of(project: &Path) -> Self {
        let lab = Self::empty();
        fs::write(&lab.path, fs::read(project).unwrap()).unwrap();
        lab
    }

    pub fn folder(&self) -> &Path {
        self.folder.path()
    }

    /// Writes a file beside the project.
    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) -> PathBuf {
        let path = self.folder().join(name);
        fs::write(&path, content).unwrap();
        path
    }

    pub fn bytes(&self) -> Vec<u8> {
        fs::read(&self.path).unwrap()
    }

    /// `sarledger COMMAND PROJECT ARGS…`, not yet started.
    pub fn command(&self, command: &str, args: &[&str]) -> Command {
        let mut program = sarledger([command]);
        program.arg(&self.path).args(args).current_dir(self.folder());
        program
    }

    pub fn run(&self, command: &str, args: &[&str]) -> Run {
        Run::of(&mut self.command(command, args))
    }

    pub fn import(&self, files: &[PathBuf]) -> Run {
        Run::of(self.command("import", &[]).args(files))
    }

    pub fn correct(&self, seq: &str, set: &str) -> Run {
        self.run("correct", &[seq, "--set", set, "--reason", "Misread from the plot"])
    }

    #[track_caller]
    pub fn plan(&self) -> Value {
        self.run("plan", &["--json"]).json()
    }

    /// The number of the last event.
    pub fn head(&self) -> u64 {
        self.sqlite("SELECT max(seq) FROM events").parse().unwrap()
    }

    /// Runs SQL with the `sqlite3` program, as a reviewer or a forger would.
    #[track_caller]
    pub fn sqlite(&self, sql: &str) -> String {
        Run::of(Command::new("sqlite3").arg("-bail").arg(&self.path).arg(sql)).ok().trim_end().to_owned()
    }

    /// Drops the triggers, then runs SQL.
    #[track_caller]
    pub fn tamper(&self, sql: &str) {
        let drops =
            self.sqlite("SELECT 'DROP TRIGGER ' || name || ';' FROM sqlite_schema WHERE type = 'trigger'");
        self.sqlite(&format!("{drops} {sql}"));
    }

    /// Recomputes every hash by the documented recipe, as a forger who has read it would.
    pub fn rechain(&self) {
        let db = rusqlite::Connection::open(&self.path).unwrap();
        let fields = ["seq", "id", "time", "person", "command", "type", "version", "payload"]
            .map(|column| format!("length(CAST({column} AS BLOB)) || ':' || {column}"));
        let mut query =
            db.prepare(&format!("SELECT seq, {} FROM events ORDER BY seq", fields.join(" || "))).unwrap();
        let rows: Vec<(u64, String)> =
            query.query_map([], |row| Ok((row.get(0)?, row.get(1)?))).unwrap().map(Result::unwrap).collect();
        let (transaction, mut hash) = (db.unchecked_transaction().unwrap(), "0".repeat(64));
        for (seq, fields) in rows {
            hash = sha256_hex(format!("64:{hash}{fields}").as_bytes());
            transaction.execute("UPDATE events SET hash = ?1 WHERE seq = ?2", (&hash, seq)).unwrap();
        }
        transaction.commit().unwrap();
    }
}
