-- A SAR Ledger project, format 1. docs/file-format.md explains it.

PRAGMA application_id = 1396789836; -- "SARL"
PRAGMA user_version = 1;

CREATE TABLE events (
    seq     INTEGER PRIMARY KEY, -- 1, 2, 3, ... without gaps
    id      TEXT    NOT NULL,    -- a random UUID
    time    TEXT    NOT NULL,    -- UTC, RFC 3339, by the clock of the computer that wrote it
    person  TEXT    NOT NULL,    -- as typed
    command INTEGER NOT NULL,    -- seq of the first event that was written together with this one
    type    TEXT    NOT NULL,
    version INTEGER NOT NULL,    -- of this type's payload
    payload TEXT    NOT NULL,    -- JSON
    hash    TEXT    NOT NULL     -- SHA-256 of the previous hash and the columns above, in hexadecimal
) STRICT;

CREATE TABLE attachments (
    sha256  TEXT PRIMARY KEY,    -- of the content; events name an attachment by it
    content BLOB NOT NULL
) STRICT;

-- The triggers stop accidents. The hashes are what shows a deliberate change.
-- INSERT OR REPLACE deletes without firing a delete trigger, so inserts are guarded too.

CREATE TRIGGER events_append_only BEFORE INSERT ON events
WHEN NEW.seq IS NOT (SELECT coalesce(max(seq), 0) + 1 FROM events)
BEGIN SELECT RAISE(ABORT, 'an event can only be added after the last one'); END;

CREATE TRIGGER events_no_update BEFORE UPDATE ON events
BEGIN SELECT RAISE(ABORT, 'an event is never changed: record a correction'); END;

CREATE TRIGGER events_no_delete BEFORE DELETE ON events
BEGIN SELECT RAISE(ABORT, 'an event is never deleted: record a withdrawal'); END;

CREATE TRIGGER attachments_no_replace BEFORE INSERT ON attachments
WHEN EXISTS (SELECT 1 FROM attachments WHERE sha256 = NEW.sha256 OR rowid = NEW.rowid)
BEGIN SELECT RAISE(ABORT, 'an attachment is never replaced'); END;

CREATE TRIGGER attachments_no_update BEFORE UPDATE ON attachments
BEGIN SELECT RAISE(ABORT, 'an attachment is never changed'); END;

CREATE TRIGGER attachments_no_delete BEFORE DELETE ON attachments
BEGIN SELECT RAISE(ABORT, 'an attachment is never deleted'); END;
