//! The rules with their sources, which of them a plan used, and which the lab has checked.

use chrono::{DateTime, Utc};
use sarledger_domain::{Fact, Name, RecordKey, RuleCheck, Seq, State, same_word};
use sarledger_rules::{Basis, Rule, reliance};
use schemars::JsonSchema;
use serde::Serialize;

use crate::{Error, ErrorCode, Project, Result, RuleView};

/// What `sarledger rules --json` prints for each rule.
#[derive(Debug, Clone, PartialEq, Serialize, JsonSchema)]
pub struct CatalogueEntry {
    #[serde(flatten)]
    pub rule: RuleView,
    /// How the plan used it, such as "decides 24 tests". Empty if it did not.
    pub uses: Vec<String>,
    pub check: Option<RuleChecked>,
}

/// A lab's word that it has held a rule against its own copy of the source.
#[derive(Debug, Clone, PartialEq, Serialize, JsonSchema)]
pub struct RuleChecked {
    pub event: Seq,
    pub person: Name,
    pub time: DateTime<Utc>,
    pub source: String,
    pub note: Option<String>,
}

impl CatalogueEntry {
    /// Every rule, apart from any project.
    pub fn all() -> Vec<Self> {
        Rule::ALL
            .iter()
            .map(|&rule| Self { rule: RuleView::of(rule), uses: Vec::new(), check: None })
            .collect()
    }

    /// Whether it is an unverified rule that the plan used.
    pub fn is_leaned_on(&self) -> bool {
        self.rule.basis == Basis::Unverified && !self.uses.is_empty()
    }
}

impl Project {
    /// Every rule, with how the plan used it, now or as of event `at`.
    pub fn rules(&self, at: Option<Seq>) -> Result<Vec<CatalogueEntry>> {
        let snapshot = self.as_of(at)?;
        let mut uses = reliance(&snapshot.state, &snapshot.plan);
        let mut entries = CatalogueEntry::all();
        for entry in &mut entries {
            entry.uses = uses.remove(&entry.rule.id).unwrap_or_default();
            entry.check = self.check_of(entry.rule.id, &snapshot.state)?;
        }
        Ok(entries)
    }

    pub(crate) fn check_of(&self, rule: Rule, state: &State) -> Result<Option<RuleChecked>> {
        let Some(check) = state.get::<RuleCheck>(RecordKey::Words(vec![rule.to_string()])) else {
            return Ok(None);
        };
        let event = self.event_in(check.seq, state)?;
        let (source, note) = (check.source.clone(), check.note.clone());
        Ok(Some(RuleChecked { event: check.seq, person: event.person, time: event.time, source, note }))
    }
}

/// The fact that a rule was checked against `source`. The rule is named in full, or by what follows its slash.
pub fn rule_check(rule: &str, source: &str, note: &str) -> Result<Fact> {
    let refusal = |code, message: String| Err(Error::new(code, message).with_field("rule"));
    let is_short_for =
        |known: &&Rule| known.as_str().split_once('/').is_some_and(|(_, name)| same_word(name, rule));
    let found: Vec<Rule> = rule
        .parse()
        .map_or_else(|_| Rule::ALL.iter().filter(is_short_for).copied().collect(), |rule| vec![rule]);
    match found[..] {
        [] => refusal(
            ErrorCode::NotFound,
            format!("There is no rule \"{rule}\". Copy its name from the list of rules."),
        ),
        [found] if found.basis() == Basis::Project => refusal(
            ErrorCode::Invalid,
            format!("\"{found}\" is the project's own bookkeeping, and has no source to check."),
        ),
        [found] => {
            let note = Some(note.trim().to_owned()).filter(|note| !note.is_empty());
            Ok(Fact::recorded(RuleCheck { rule: found.to_string(), source: source.trim().to_owned(), note }))
        }
        _ => {
            let names = sarledger_domain::list(found.iter().map(|rule| format!("\"{rule}\"")), "or");
            refusal(ErrorCode::Invalid, format!("Several rules are called \"{rule}\". Use {names}."))
        }
    }
}
