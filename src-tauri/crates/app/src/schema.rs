//! The JSON Schemas that `schema/` publishes.

use sarledger_domain::{Device, Fact};
use schemars::generate::SchemaSettings;
use schemars::{JsonSchema, Schema, schema_for};

use crate::PlanView;
use crate::event::{self, Adoption, Decisions};

/// The `payload` of a row of `events`. Its `type` says which: `decisions`, `adoption`, or else a fact.
#[derive(JsonSchema)]
#[serde(untagged)]
#[expect(dead_code, reason = "only its schema is used")]
enum EventPayload {
    Fact(Box<Fact>),
    Decisions(Decisions<'static>),
    Adoption(Adoption),
}

/// Each schema, with the name of its file.
pub fn all() -> [(&'static str, Schema); 3] {
    let output = SchemaSettings::default().for_serialize().into_generator();
    [
        ("events.schema.json", schema_for!(EventPayload)),
        ("device.schema.json", schema_for!(Device)),
        ("plan.schema.json", output.into_root_schema_for::<PlanView>()),
    ]
}

/// Every value of the `type` column of `events`.
pub fn event_types() -> Vec<&'static str> {
    event::event_types().collect()
}
