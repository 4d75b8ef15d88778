//! Splits a printout into its plots, and a plot into its tests.

use std::ops::Range;

use super::figures::{FREQUENCY, SYSTEM, grid_points, read_scan, read_setup};
use super::page::Page;
use super::printout::{Part, Printout};
use crate::mapping::PartId;
use crate::{Problem, text};

/// More text than this above a plot is the report around it.
const LONGEST_HEAD: usize = 1500;
/// Each plot is matched against the whole tune-up table.
const MOST_PLOTS: usize = 20_000;

pub(crate) fn is_plot_text(text: &str) -> bool {
    // A table can be long, and a report's first plot is not far in.
    let start = text.char_indices().nth(200_000).map_or(text, |(end, _)| &text[..end]);
    let mut compact = text::fold(start);
    compact.retain(|c| c != ' ');
    compact.contains(SYSTEM) || (compact.contains("sar(1g)=") && compact.contains("zoomscan"))
}

/// `is_paged`: form feeds in the text are the file's page breaks.
pub(crate) fn pages(file: &str, text: &str, is_paged: bool) -> Result<Vec<Page>, Problem> {
    let printout = Printout::new(text);
    let whole = printout.whole();
    let anchors = anchors(whole);
    if anchors.len() > MOST_PLOTS {
        return Err(Problem::in_file(file, "The file has more than the limit of 20,000 plots.", "Split it."));
    }
    if anchors.is_empty() || whole.until(anchors[0]).has("sar(1g)=") {
        let message = "No line with the frequency and the duty cycle stands above the results, as on a DASY4 or DASY5 plot page.";
        return Err(Problem::in_file(file, message, "Copy whole pages, or import the results as a table."));
    }
    let previous = std::iter::once(None).chain(anchors.iter().copied().map(Some));
    let starts: Vec<usize> =
        previous.zip(&anchors).map(|(previous, anchor)| head_start(whole, previous, *anchor)).collect();

    let (mut pages, mut paper) = (Vec::new(), 1);
    for (index, &anchor) in anchors.iter().enumerate() {
        let since = whole.from(if index == 0 { 0 } else { anchors[index - 1] }).until(anchor);
        paper += since.text().matches('\u{c}').count();
        let part = whole.from(starts[index]).until(starts.get(index + 1).copied().unwrap_or(whole.end));
        let number = if is_paged { paper } else { index + 1 };
        pages.extend(tests_on(part, anchor).into_iter().map(|page| Page { number, ..page }));
    }
    Ok(pages)
}

/// Where each plot's set-up begins: at its communication system, or at its frequency if a lab leaves that out.
fn anchors(whole: Part) -> Vec<usize> {
    // Other frequencies may stand between the two.
    let has_duty = |found: &Range<usize>| {
        let rest = whole.from(found.end);
        rest.until(whole.text().ceil_char_boundary(found.end + 200)).has("dutycycle:")
    };
    let mut marks: Vec<(usize, &str)> = [SYSTEM, "sar(1g)=", "maximumvalueofsar"]
        .into_iter()
        .flat_map(|key| whole.find_all(key).map(move |found| (found.start, key)))
        .chain(whole.find_all(FREQUENCY).filter(has_duty).map(|found| (found.start, FREQUENCY)))
        .collect();
    marks.sort_unstable();
    let (mut anchors, mut begun_by) = (Vec::new(), None);
    for (start, key) in marks {
        match (key, begun_by) {
            (SYSTEM, None | Some(SYSTEM)) | (FREQUENCY, None) => {
                anchors.push(start);
                begun_by = Some(key);
            }
            (SYSTEM | FREQUENCY, _) => {}
            _ => begun_by = None,
        }
    }
    anchors
}

/// A plot begins after the last figure of the one before it, or on a new sheet of paper.
fn head_start(whole: Part, previous: Option<usize>, anchor: usize) -> usize {
    let between = whole.from(previous.unwrap_or(0)).until(anchor);
    let figures = ["w/kg", "mw/g", "dutycycle:"].into_iter().flat_map(|key| between.find_all(key));
    let head = between.from(figures.map(|found| found.end).max().filter(|_| previous.is_some()).unwrap_or(0));
    let start = head.start + head.text().rfind('\u{c}').unwrap_or(0);
    let earliest = whole.text().ceil_char_boundary(anchor.saturating_sub(LONGEST_HEAD));
    start.max(earliest).max(previous.map_or(0, |previous| previous + 1)).min(anchor)
}

/// One for each name that the page's scans have, since cubes of different tests must not be compared.
fn tests_on(part: Part, anchor: usize) -> Vec<Page> {
    let body = part.from(anchor);
    let mut scans: Vec<(usize, bool)> = Vec::new();
    for (key, is_zoom) in [("areascan", false), ("zoomscan", true)] {
        // Not "Area Scan setting - …".
        let has_grid = |end: usize| grid_points(body.from(end).phrase()).is_some();
        scans.extend(
            body.find_all(key).filter(|found| has_grid(found.end)).map(|found| (found.start, is_zoom)),
        );
    }
    scans.sort_unstable();
    let setup = body.until(scans.first().map_or(body.end, |(start, _)| *start));
    let common = read_setup(part.until(anchor), setup, body);

    let mut tests: Vec<(String, Page)> = Vec::new();
    for (index, &(start, is_zoom)) in scans.iter().enumerate() {
        let since = if index == 0 { anchor } else { scans[index - 1].0 };
        let name = scan_name(body.from(since).until(start).text());
        // On a page that is all one line, the first scan's name has the end of the set-up before it.
        let is_same_test = |(last, page): &(String, Page)| {
            *last == name || (page.zoom.is_none() && !name.is_empty() && last.ends_with(&name))
        };
        if !tests.last().is_some_and(is_same_test) {
            let title = format!("{}\n{name}", common.title);
            tests.push((name, Page { title, ..common.clone() }));
        }
        let section = body.from(start).until(scans.get(index + 1).map_or(body.end, |(next, _)| *next));
        if let Some((_, page)) = tests.last_mut() {
            read_scan(page, section, is_zoom);
        }
    }
    if tests.is_empty() {
        tests.push((String::new(), common));
    }
    let mut content = PartId::new();
    part.text().split_whitespace().for_each(|word| content.add(word));
    let identify = |(name, page): (String, Page)| {
        let mut id = content;
        id.add(&name);
        Page { id: id.finish(), ..page }
    };
    tests.into_iter().map(identify).collect()
}

/// The `802.11b/Back/M-ch` of `802.11b/Back/M-ch/Area Scan`.
fn scan_name(before: &str) -> String {
    let Some(line) = before.trim_end().strip_suffix('/').and_then(|text| text.rsplit(['\n', ';']).next())
    else {
        return String::new();
    };
    let after_figures =
        ["w/kg", "mw/g", " db "].iter().filter_map(|unit| Some(line.rfind(unit)? + unit.len())).max();
    line[after_figures.unwrap_or(0)..].trim().chars().take(300).collect()
}
