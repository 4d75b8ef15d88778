//! Endpoints by name, with their types erased to JSON.

use std::collections::BTreeMap;
use std::sync::Arc;

use schemars::generate::SchemaSettings;
use schemars::{JsonSchema, Schema, SchemaGenerator};
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::value::{RawValue, to_raw_value};
use serde_json::{Value, json};

use super::settings::Settings;
use super::{Progress, Session, SessionStatus, internal_error};
use crate::{Error, ErrorCode, Result, Snapshot};

/// What is left of a call once it no longer needs the session.
type Rest = Box<dyn FnOnce() -> Result<Box<RawValue>>>;
type Handler = Box<dyn Fn(&mut Session, Value) -> Result<Rest> + Send + Sync>;

/// What an endpoint gets that runs beside the others.
pub(super) struct Background {
    /// As of the event in view.
    pub snapshot: Arc<Snapshot>,
    pub settings: Settings,
    pub progress: Progress,
}

struct Endpoint {
    handler: Handler,
    args: fn(&mut SchemaGenerator) -> Schema,
    result: fn(&mut SchemaGenerator) -> Schema,
}

#[derive(Default)]
pub(super) struct Table(BTreeMap<&'static str, Endpoint>);

impl Table {
    pub fn add<A, R>(&mut self, name: &'static str, endpoint: fn(&mut Session, A) -> Result<R>)
    where
        A: DeserializeOwned + JsonSchema + 'static,
        R: Serialize + JsonSchema + 'static,
    {
        let handler: Handler = Box::new(move |session, args| {
            let answer = to_raw_value(&endpoint(session, read(args)?)?).map_err(internal_error);
            Ok(Box::new(|| answer))
        });
        self.insert::<A, R>(name, handler);
    }

    /// For slow work on a snapshot, which should not hold up other calls.
    pub fn add_background<A, R>(&mut self, name: &'static str, endpoint: fn(&Background, A) -> Result<R>)
    where
        A: DeserializeOwned + JsonSchema + 'static,
        R: Serialize + JsonSchema + 'static,
    {
        let handler: Handler = Box::new(move |session, args| {
            let (settings, progress) = (session.settings.clone(), session.progress.clone());
            let (given, args) =
                (Background { snapshot: session.snapshot()?, settings, progress }, read(args)?);
            Ok(Box::new(move || to_raw_value(&endpoint(&given, args)?).map_err(internal_error)))
        });
        self.insert::<A, R>(name, handler);
    }

    fn insert<A: JsonSchema, R: JsonSchema>(&mut self, name: &'static str, handler: Handler) {
        let (args, result) = (SchemaGenerator::subschema_for::<A>, SchemaGenerator::subschema_for::<R>);
        let earlier = self.0.insert(name, Endpoint { handler, args, result });
        assert!(earlier.is_none(), "two endpoints are named {name}");
    }

    pub fn call(&self, name: &str, session: &mut Session, args: Value) -> Result<Rest> {
        let endpoint = self.0.get(name).ok_or_else(|| internal_error(format!("no endpoint {name}")))?;
        (endpoint.handler)(session, args)
    }

    /// A type can be read differently than it is written, so each direction has its own definitions.
    pub fn schema(&self) -> Value {
        let mut inputs = SchemaSettings::draft07().for_deserialize().into_generator();
        let mut outputs = SchemaSettings::draft07().for_serialize().into_generator();
        outputs.subschema_for::<ApiError>();
        outputs.subschema_for::<SessionStatus>();
        let mut endpoints = BTreeMap::new();
        for (name, Endpoint { args, result, .. }) in &self.0 {
            endpoints.insert(name, json!({ "args": args(&mut inputs), "result": result(&mut outputs) }));
        }
        let (inputs, outputs) = (inputs.take_definitions(true), outputs.take_definitions(true));
        json!({ "endpoints": endpoints, "inputs": inputs, "outputs": outputs })
    }
}

/// Named so that it does not hide TypeScript's own `Error`.
#[derive(JsonSchema)]
#[allow(dead_code, reason = "only its schema is used")]
struct ApiError {
    #[serde(flatten)]
    error: Error,
}

fn read<A: DeserializeOwned>(args: Value) -> Result<A> {
    serde_path_to_error::deserialize(args).map_err(unreadable)
}

fn unreadable(error: serde_path_to_error::Error<serde_json::Error>) -> Error {
    let problem = error.inner().to_string();
    let message = if problem.starts_with("invalid type: null") {
        "A value is needed here.".to_owned()
    } else {
        format!("This cannot be read: {problem}.")
    };
    Error::new(ErrorCode::Invalid, message).with_field(error.path().to_string())
}
