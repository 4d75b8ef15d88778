//! Views that several commands print.

use clap::builder::styling::Style;
use sarledger_app::domain::{Seq, counted, list};
use sarledger_app::rules::Verdict;
use sarledger_app::{
    Change, Committed, Effect, EventView, FindingView, Project, Result, Ruling, Summary, Tests,
};

use crate::output::{BAD, GOOD, OPEN, Output};

/// How many changes a writing command spells out; `diff` has them all.
const CHANGES_AFTER_A_WRITE: usize = 8;

/// "event 3", "events 3 to 7".
pub fn span(first: Seq, last: Seq) -> String {
    if first == last { format!("event {first}") } else { format!("events {first} to {last}") }
}

pub fn time(time: &chrono::DateTime<chrono::Utc>) -> String {
    time.format("%Y-%m-%d %H:%M UTC").to_string()
}

pub fn verdict_word(verdict: Verdict) -> (&'static str, Style) {
    match verdict {
        Verdict::Compliant => ("Compliant", GOOD),
        Verdict::Incomplete => ("Incomplete", OPEN),
        Verdict::ExceedsLimit => ("Exceeds the limit", BAD),
    }
}

/// The verdict, with what keeps the plan open.
pub fn verdict(out: &mut Output, summary: &Summary) {
    let (word, style) = verdict_word(summary.verdict);
    let open = [
        (summary.counts.required > 0)
            .then(|| format!("{} required", counted(summary.counts.required, "test"))),
        (summary.counts.waiting > 0).then(|| format!("{} waiting", summary.counts.waiting)),
        (summary.open_errors > 0).then(|| counted(summary.open_errors, "open error")),
        (summary.counts.waived > 0).then(|| format!("{} waived", summary.counts.waived)),
    ];
    let open: Vec<String> = open.into_iter().flatten().collect();
    let detail = if open.is_empty() { "no test is left".to_owned() } else { open.join(", ") };
    out.styled(style, format_args!("{word}: {detail}."));
}

pub fn highest(out: &mut Output, summary: &Summary) {
    let Some(highest) = &summary.highest else { return };
    let at_least = if highest.scaled { "" } else { "at least " };
    let (sar, limit, mass) =
        (highest.reported_sar.beside(highest.limit), highest.limit, highest.mass.label());
    let place = highest.test.label.split_once(": ").map_or("", |(_, place)| place);
    out.hanging(
        "",
        format_args!("Highest reported SAR: {at_least}{sar} ({mass} limit {limit}), on {place}."),
    );
}

pub fn event(out: &mut Output, event: &EventView) {
    let later = event.superseded_by.map(|seq| format!(" [superseded by event {seq}]")).unwrap_or_default();
    out.hanging(format_args!("{:>6}  ", event.seq), format_args!("{}{later}", event.sentence));
}

/// One test by its id, and several by their number.
pub fn tests(tests: &Tests) -> String {
    let which = match tests.tests.as_slice() {
        [only] => only.id.clone(),
        several => counted(several.len(), "test"),
    };
    format!("{}: {} ({which})", tests.scope, tests.detail)
}

pub fn ruling(ruling: &Ruling) -> String {
    format!("[{}] {}", ruling.clause, ruling.reason)
}

pub fn change(out: &mut Output, indent: &str, change: &Change) {
    let (old, new) = (change.old.as_ref(), change.new.as_ref());
    let transition = match (old.map(|old| old.status), new.map(|new| new.status)) {
        (Some(old), Some(new)) if old == new => format!("still {new}"),
        (Some(old), Some(new)) => format!("{old} → {new}"),
        (None, Some(new)) => new.to_string(),
        (_, None) => "left the plan".to_owned(),
    };
    out.hanging(format_args!("{indent}{transition}: "), tests(&change.tests));
    for (word, decision) in [("was", old), ("now", new)] {
        if let Some(decision) = decision {
            out.hanging(format_args!("{indent}    {word} "), ruling(decision));
        }
    }
}

pub fn finding(out: &mut Output, indent: &str, FindingView { finding, clause, .. }: &FindingView) {
    let events = match finding.evidence.len() {
        0 => String::new(),
        1 => format!(" (event {})", finding.evidence[0]),
        2..=6 => format!(" (events {})", list(&finding.evidence, "and")),
        many => format!(" ({many} events)"),
    };
    let next = match &finding.answer {
        Some(answer) => format!("Answered in event {}: {}", answer.seq, answer.reason),
        None => finding.mend.clone(),
    };
    let lead = format!("{indent}{:<8}", finding.severity);
    out.hanging(lead, format_args!("[{clause}] {}{events} {next}", finding.message));
}

/// The first `limit` changes and findings. Returns whether any were left out.
pub fn effect(out: &mut Output, effect: &Effect, limit: usize) -> bool {
    if !effect.changes.is_empty() {
        out.heading("Changes to the plan");
        effect.changes.iter().take(limit).for_each(|each| change(out, "  ", each));
    }
    for (title, findings) in
        [("New findings", &effect.findings_raised), ("Findings cleared", &effect.findings_cleared)]
    {
        if !findings.is_empty() {
            out.heading(title);
            findings.iter().take(limit).for_each(|each| finding(out, "  ", each));
        }
    }
    effect.changes.len().max(effect.findings_raised.len()).max(effect.findings_cleared.len()) > limit
}

/// What a write did to the plan, and where the plan stands now.
pub fn consequences(out: &mut Output, project: &Project, committed: &Committed) {
    if let Some(seq) = committed.adoption {
        out.line(format_args!("The project first adopted this version's rule set, as event {seq}."));
    }
    let caused = committed.effect();
    if effect(out, &caused, CHANGES_AFTER_A_WRITE)
        && let Some(first) = committed.events.first()
    {
        out.line(format_args!("There is more: sarledger diff {} {}", quoted(project.path()), first - 1));
    }
    out.blank();
    verdict(out, &caused.after);
}

/// Each recorded fact, then its [`consequences`].
pub fn committed(out: &mut Output, project: &Project, committed: &Committed) -> Result<()> {
    for &seq in &committed.events {
        out.hanging(format_args!("Event {seq}: "), project.event(seq)?.sentence);
    }
    consequences(out, project, committed);
    Ok(())
}

/// A path as it can be typed in a command that we suggest.
pub fn quoted(path: &std::path::Path) -> String {
    let path = path.display().to_string();
    let is_plain = path.chars().all(|c| c.is_alphanumeric() || "._-/\\:".contains(c));
    if is_plain { path } else { format!("\"{path}\"") }
}
