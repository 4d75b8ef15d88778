use sarledger_ledger::{Error, Head, Ledger, sha256_hex};

use crate::{five_events, note, payloads, write};

#[test]
fn a_dropped_command_leaves_neither_events_nor_attachments() {
    let (_folder, path) = five_events();
    let mut ledger = Ledger::open(&path).unwrap();
    let mut command = ledger.begin(&Head::start(), |_| Ok::<_, Error>(())).unwrap();
    command.append(note("6")).unwrap();
    command.attach(b"table").unwrap();
    drop(command);
    assert_eq!(payloads(&ledger).unwrap().len(), 5);
    assert!(ledger.attachments().unwrap().is_empty());
}

#[test]
fn the_same_file_is_stored_once() {
    let mut ledger = Ledger::in_memory().unwrap();
    let mut command = ledger.begin(&Head::start(), |_| Ok::<_, Error>(())).unwrap();
    command.attach(b"table").unwrap();
    command.attach(b"table").unwrap();
    command.commit().unwrap();
    assert_eq!(ledger.attachments().unwrap(), [sha256_hex(b"table")]);
}

#[test]
fn a_writer_first_sees_what_others_wrote() {
    let (_folder, path) = five_events();
    let mut ledger = Ledger::open(&path).unwrap();
    let known = ledger.head_at(5).unwrap().unwrap();
    write(&mut Ledger::open(&path).unwrap(), &["6", "7"]).unwrap();
    let mut seen = Vec::new();
    let catch_up = |event: sarledger_ledger::Event| {
        seen.push(event.seq);
        Ok::<_, Error>(())
    };
    let mut command = ledger.begin(&known, catch_up).unwrap();
    assert_eq!(command.append(note("8")).unwrap().seq, 8);
    command.commit().unwrap();
    assert_eq!(seen, [6, 7]);
    assert_eq!(payloads(&ledger).unwrap().len(), 8);
}
