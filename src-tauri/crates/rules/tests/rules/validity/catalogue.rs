//! docs/rule-catalogue.md is written from the rules themselves.

use std::collections::BTreeSet;
use std::path::Path;
use std::{env, fs};

use sarledger_domain::State;
use sarledger_rules::validity::TissueTargets;
use sarledger_rules::{Basis, Rule};

const INTRODUCTION: &str = "\
# Rule catalogue

Every rule that SAR Ledger applies, with its source and how far that source was checked. SAR levels are for
1-g SAR. For a 10-g extremity they are 2.5 times as high. The Rules view and `sarledger rules PROJECT` show
which of them a plan used; see [Valid measurements](validity.md#rules-and-their-basis).

This page is generated from `src-tauri/crates/rules`. After changing a rule, run
`SARLEDGER_UPDATE_DOCS=1 cargo test -p sarledger-rules catalogue`.
";

fn table(header: &[&str], rows: impl Iterator<Item = Vec<String>>) -> String {
    let line = |cells: &[String]| format!("| {} |\n", cells.join(" | "));
    let head = [header.iter().map(ToString::to_string).collect(), vec!["---".to_owned(); header.len()]];
    head.into_iter().chain(rows).map(|row| line(&row)).collect()
}

fn page() -> String {
    let count = |basis| Rule::ALL.iter().filter(|rule| rule.basis() == basis).count().to_string();
    let bases =
        Basis::ALL.iter().map(|&basis| vec![basis.to_string(), basis.meaning().to_owned(), count(basis)]);
    let mut page = format!("{INTRODUCTION}\n{}", table(&["Basis", "Meaning", "Rules"], bases));
    let mut seen = BTreeSet::new();
    for document in Rule::ALL.iter().map(|rule| rule.document()).filter(|document| seen.insert(document.name))
    {
        let rules = Rule::ALL.iter().filter(|rule| rule.document() == document);
        let rows =
            rules.map(|rule| vec![format!("`{rule}`"), rule.basis().to_string(), rule.summary().to_owned()]);
        page += &format!("\n## {document}\n\n{}", table(&["Rule", "Basis", "What it says"], rows));
    }
    let targets = TissueTargets::of(&State::default());
    let rows = targets.points().iter().map(|row| {
        let (permittivity, conductivity) =
            (format!("{:.1}", row.permittivity), format!("{:.2}", row.conductivity.0));
        vec![
            row.tissue.to_string(),
            row.frequency.0.to_string(),
            permittivity,
            conductivity,
            row.basis.to_string(),
        ]
    });
    let header = ["Tissue", "Frequency (MHz)", "Permittivity", "Conductivity (S/m)", "Basis"];
    page + "\n## Built-in tissue targets\n\n" + &table(&header, rows)
}

#[test]
fn the_catalogue_in_the_docs_is_current() {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../../docs/rule-catalogue.md");
    if env::var_os("SARLEDGER_UPDATE_DOCS").is_some() {
        fs::write(&path, page()).unwrap();
    }
    let written = fs::read_to_string(&path).unwrap_or_default().replace("\r\n", "\n");
    assert!(written == page(), "Run SARLEDGER_UPDATE_DOCS=1 cargo test -p sarledger-rules catalogue");
}

#[test]
fn every_rule_is_found_by_its_own_name() {
    for &rule in Rule::ALL {
        assert_eq!(rule.as_str().parse(), Ok(rule));
    }
}
