mod chain;
mod files;
mod writing;

use std::path::PathBuf;

use sarledger_ledger::{Error, Head, Ledger, NewEvent};
use tempfile::TempDir;

fn note(payload: &str) -> NewEvent<'_> {
    NewEvent { time: chrono::Utc::now(), person: "Test engineer 测试", kind: "note", version: 1, payload }
}

fn write(ledger: &mut Ledger, payloads: &[&str]) -> Result<Head, Error> {
    let mut command = ledger.begin(&Head::start(), |_| Ok::<_, Error>(()))?;
    for payload in payloads {
        command.append(note(payload))?;
    }
    command.commit()
}

fn payloads(ledger: &Ledger) -> Result<Vec<String>, Error> {
    let mut payloads = Vec::new();
    ledger.read(&Head::start(), |event| {
        payloads.push(event.payload.to_owned());
        Ok::<_, Error>(())
    })?;
    Ok(payloads)
}

/// A file with the events 1 to 5, in two commands.
fn five_events() -> (TempDir, PathBuf) {
    let folder = TempDir::new().unwrap();
    let path = folder.path().join("test.sarledger");
    let mut ledger = Ledger::in_memory().unwrap();
    write(&mut ledger, &["1", "2"]).unwrap();
    ledger.save_copy(&path).unwrap();
    write(&mut Ledger::open(&path).unwrap(), &["3", "4", "5"]).unwrap();
    (folder, path)
}
