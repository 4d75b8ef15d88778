use std::fs;

use crate::support::repository;

#[test]
fn the_published_schemas_are_those_of_the_types() {
    for (name, schema) in sarledger_app::schema::all() {
        let (path, generated) =
            (repository("schema").join(name), serde_json::to_string_pretty(&schema).unwrap() + "\n");
        if std::env::var_os("SARLEDGER_UPDATE_SCHEMAS").is_some() {
            fs::write(&path, &generated).unwrap();
        }
        assert!(
            fs::read_to_string(&path).is_ok_and(|published| published == generated),
            "schema/{name} is out of date. Run: SARLEDGER_UPDATE_SCHEMAS=1 cargo test --test product schemas"
        );
    }
}
