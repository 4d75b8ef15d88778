use rusqlite::Connection;
use sarledger_ledger::{Break, Error, Head, Ledger, sha256_hex};

use crate::{five_events, payloads, write};

const UNGUARD: &str = "DROP TRIGGER events_no_update; DROP TRIGGER events_no_delete;
    DROP TRIGGER events_append_only; DROP TRIGGER attachments_no_update;";

fn break_after(sql: &str) -> (u64, Break) {
    let (_folder, path) = five_events();
    Connection::open(&path).unwrap().execute_batch(&format!("{UNGUARD} {sql}")).unwrap();
    match payloads(&Ledger::open(&path).unwrap()) {
        Err(Error::BrokenChain { seq, how, .. }) => (seq, how),
        other => panic!("{sql} gave {other:?}"),
    }
}

#[test]
fn the_hash_follows_the_documented_recipe() {
    let (_folder, path) = five_events();
    let db = Connection::open(path).unwrap();
    let mut previous = "0".repeat(64);
    for seq in 1..=5 {
        let column = |name: &str| -> String {
            let sql = format!("SELECT CAST({name} AS TEXT) FROM events WHERE seq = {seq}");
            db.query_row(&sql, [], |row| row.get(0)).unwrap()
        };
        let fields = ["seq", "id", "time", "person", "command", "type", "version", "payload"].map(column);
        let text: String =
            [&previous].into_iter().chain(&fields).map(|field| format!("{}:{field}", field.len())).collect();
        previous = sha256_hex(text.as_bytes());
        assert_eq!(previous, column("hash"));
    }
}

#[test]
fn an_edit_of_any_column_breaks_the_chain_at_that_event() {
    for column in ["id", "time", "person", "command", "type", "version", "payload", "hash"] {
        let edit = format!("UPDATE events SET {column} = 9 WHERE seq = 3");
        assert_eq!(break_after(&edit), (3, Break::Altered), "{column}");
    }
}

#[test]
fn a_removed_event_is_missing() {
    assert_eq!(break_after("DELETE FROM events WHERE seq = 2"), (2, Break::Missing));
    assert_eq!(break_after("DELETE FROM events WHERE seq = 1"), (1, Break::Missing));
}

#[test]
fn swapped_events_break_the_chain_at_the_first() {
    let swap = "UPDATE events SET seq = 9 WHERE seq = 2; UPDATE events SET seq = 2 WHERE seq = 4;
        UPDATE events SET seq = 4 WHERE seq = 9";
    assert_eq!(break_after(swap), (2, Break::Altered));
}

#[test]
fn a_row_before_the_first_event_is_seen() {
    let insert = "INSERT INTO events VALUES (0, '', '', '', 0, 'note', 1, '0', '')";
    assert_eq!(break_after(insert), (1, Break::Altered));
}

#[test]
fn history_rewritten_under_an_open_ledger_is_noticed() {
    let (_folder, path) = five_events();
    let mut ledger = Ledger::open(&path).unwrap();
    let known = ledger.head_at(5).unwrap().unwrap();
    Connection::open(&path)
        .unwrap()
        .execute_batch(&format!("{UNGUARD} DELETE FROM events WHERE seq = 5"))
        .unwrap();
    write(&mut ledger, &["other"]).unwrap();
    let read = ledger.read(&known, |_| Ok::<_, Error>(()));
    assert!(matches!(read, Err(Error::BrokenChain { seq: 5, how: Break::Rewritten, .. })));
}

#[test]
fn triggers_refuse_every_way_to_change_history() {
    let (_folder, path) = five_events();
    let mut ledger = Ledger::open(&path).unwrap();
    let mut command = ledger.begin(&Head::start(), |_| Ok::<_, Error>(())).unwrap();
    let sha256 = command.attach(b"table").unwrap();
    command.commit().unwrap();
    let db = Connection::open(&path).unwrap();
    for sql in [
        "UPDATE events SET payload = '0'",
        "DELETE FROM events",
        "INSERT OR REPLACE INTO events SELECT * FROM events WHERE seq = 5",
        "INSERT INTO events VALUES (7, '', '', '', 7, 'note', 1, '7', '')",
        "UPDATE attachments SET content = x'00'",
        "DELETE FROM attachments",
        "REPLACE INTO attachments SELECT sha256, x'00' FROM attachments",
        "REPLACE INTO attachments (rowid, sha256, content) VALUES (1, 'other', x'00')",
    ] {
        let refusal = db.execute_batch(sql).unwrap_err();
        assert_eq!(
            refusal.sqlite_error().unwrap().extended_code,
            rusqlite::ffi::SQLITE_CONSTRAINT_TRIGGER,
            "{sql}"
        );
    }
    assert_eq!(ledger.attachment(&sha256).unwrap().unwrap(), b"table");

    db.execute_batch(&format!("{UNGUARD} UPDATE attachments SET content = x'00'")).unwrap();
    assert!(matches!(ledger.attachment(&sha256), Err(Error::Damaged { .. })));
}

#[test]
fn a_range_is_read_with_its_commands() {
    let (_folder, path) = five_events();
    let ledger = Ledger::open_read_only(&path).unwrap();
    let mut seen = Vec::new();
    let read = ledger.read_range(2..=4, |event| {
        seen.push((event.seq, event.command));
        Ok::<_, Error>(())
    });
    read.unwrap();
    assert_eq!(seen, [(2, 1), (3, 3), (4, 3)]);
    let beyond = ledger.read_range(5..=6, |_| Ok::<_, Error>(()));
    assert!(matches!(beyond, Err(Error::BrokenChain { seq: 6, how: Break::Missing, .. })));
}
