//! The Rules view: the catalogue, and a lab's checks of it.

use schemars::JsonSchema;
use serde::Deserialize;

use super::{NoArgs, Session, Table};
use crate::{CatalogueEntry, Result, rule_check};

pub(super) fn register(table: &mut Table) {
    table.add("rules", rules);
    table.add("check_rule", check_rule);
}

fn rules(session: &mut Session, _: NoArgs) -> Result<Vec<CatalogueEntry>> {
    let at = session.as_of();
    session.project()?.rules(at)
}

#[derive(Deserialize, JsonSchema)]
struct CheckRuleArgs {
    rule: String,
    source: String,
    note: String,
}

fn check_rule(session: &mut Session, args: CheckRuleArgs) -> Result<()> {
    session.commit(vec![rule_check(&args.rule, &args.source, &args.note)?]).map(drop)
}
