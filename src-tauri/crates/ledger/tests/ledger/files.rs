use std::fs;

use rusqlite::Connection;
use sarledger_ledger::{Error, Ledger};

use crate::{five_events, payloads, write};

#[test]
fn a_project_at_rest_is_one_file() {
    let (folder, _path) = five_events();
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
}

#[test]
fn a_copy_holds_everything_and_never_overwrites() {
    let (folder, path) = five_events();
    let ledger = Ledger::open_read_only(&path).unwrap();
    let copy = folder.path().join("copy.sarledger");
    ledger.save_copy(&copy).unwrap();
    assert_eq!(payloads(&Ledger::open(&copy).unwrap()).unwrap(), ["1", "2", "3", "4", "5"]);

    fs::write(&copy, "precious").unwrap();
    assert!(matches!(ledger.save_copy(&copy), Err(Error::AlreadyExists(_))));
    assert_eq!(fs::read(&copy).unwrap(), b"precious");
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 2);
}

#[test]
fn a_new_file_is_refused_beside_another_projects_journal() {
    let (folder, path) = five_events();
    fs::write(folder.path().join("new.sarledger-journal"), "left by a crash").unwrap();
    let saved = Ledger::open(&path).unwrap().save_copy(&folder.path().join("new.sarledger"));
    assert!(saved.unwrap_err().to_string().contains("new.sarledger-journal already exists"));
}

#[test]
fn reading_changes_no_byte_and_refuses_to_write() {
    let (_folder, path) = five_events();
    let before = fs::read(&path).unwrap();
    let mut ledger = Ledger::open_read_only(&path).unwrap();
    assert_eq!(payloads(&ledger).unwrap().len(), 5);
    ledger.check_pages().unwrap();
    assert!(matches!(write(&mut ledger, &["6"]), Err(Error::ReadOnly(_))));
    assert_eq!(fs::read(&path).unwrap(), before);
}

#[test]
fn a_missing_file_is_not_created() {
    let (folder, _path) = five_events();
    let absent = folder.path().join("absent.sarledger");
    assert!(matches!(Ledger::open(&absent), Err(Error::NotFound(_))));
    assert!(!absent.exists());
}

#[test]
fn a_foreign_file_is_not_a_project() {
    let (folder, path) = five_events();
    for text in ["Antenna,Band\n".to_owned(), "Antenna,Band\n".repeat(500)] {
        fs::write(&path, text).unwrap();
        assert!(matches!(Ledger::open(&path), Err(Error::NotAProject(_))));
    }
    let other = folder.path().join("other.db");
    Connection::open(&other).unwrap().execute_batch("CREATE TABLE events (seq)").unwrap();
    assert!(matches!(Ledger::open(&other), Err(Error::NotAProject(_))));
    assert!(matches!(Ledger::open(folder.path()), Err(Error::NotAProject(_))));
}

#[test]
fn a_newer_format_is_refused_at_opening_and_at_writing() {
    let (_folder, path) = five_events();
    let mut open = Ledger::open(&path).unwrap();
    Connection::open(&path).unwrap().execute_batch("PRAGMA user_version = 99").unwrap();
    assert!(matches!(Ledger::open(&path), Err(Error::NewerFormat { found: 99, .. })));
    assert!(matches!(write(&mut open, &["6"]), Err(Error::NewerFormat { found: 99, .. })));
}

#[test]
fn a_file_cut_anywhere_is_named_truncated_and_left_alone() {
    let (_folder, path) = five_events();
    let whole = fs::read(&path).unwrap();
    for length in [0, 1, 10, 60, 99, 100, 2000, 4096, 8192, whole.len() - 4096, whole.len() - 1] {
        fs::write(&path, &whole[..length]).unwrap();
        let refusal = Ledger::open(&path).unwrap_err().to_string();
        assert!(refusal.contains("truncated"), "{length}: {refusal}");
        assert_eq!(fs::read(&path).unwrap(), whole[..length]);
    }
}

#[test]
fn an_overwritten_header_or_page_is_named_damaged() {
    let (_folder, path) = five_events();
    let whole = fs::read(&path).unwrap();
    for range in [0..16, 4096..8192] {
        let mut bytes = whole.clone();
        bytes[range].fill(0xAA);
        fs::write(&path, bytes).unwrap();
        let read = Ledger::open(&path).and_then(|ledger| payloads(&ledger));
        assert!(matches!(read, Err(Error::Damaged { .. })), "{read:?}");
    }
}
