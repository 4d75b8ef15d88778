//! Splits a printout into its plots, and reads each one's figures.

use std::ops::Range;

use sarledger_domain::{MeasuredSar, Sar};

use super::printout::{Part, Printout};
use crate::mapping::PartId;
use crate::wifi::mode;
use crate::words::Words;
use crate::{Place, Problem, number, text};

const SYSTEM: &str = "communicationsystem:";
const FREQUENCY: &str = "frequency:";
const MEGAHERTZ: [(&str, f64); 2] = [("mhz", 1.0), ("ghz", 1000.0)];
const SAR_UNITS: [(&str, f64); 3] = [("w/kg", 1.0), ("mw/g", 1.0), ("mw/kg", 0.001)];
const MILLIMETRES: [(&str, f64); 1] = [("mm", 1.0)];
/// More text than this above a plot is the report around it.
const LONGEST_HEAD: usize = 1500;
/// Each plot is matched against the whole tune-up table.
const MOST_PLOTS: usize = 20_000;
/// On one page.
const MOST_CHANNELS: usize = 64;

/// One test on a plot page. All text is folded.
#[derive(Clone, Debug, Default)]
pub(crate) struct Page {
    /// Of a PDF, its page; of a text file, which plot it is.
    pub number: usize,
    pub id: String,
    /// The page's title and its scans' name.
    pub title: String,
    pub system: String,
    pub is_system_check: bool,
    pub may_be_system_check: bool,
    /// Left, right or flat.
    pub phantom_section: Option<String>,
    /// Several where the page has the scans of several channels.
    pub frequencies_mhz: Vec<f64>,
    pub duty_percent: Option<f64>,
    pub date: Option<String>,
    pub probe: Option<String>,
    pub probe_calibrated: Option<String>,
    pub probe_distance_mm: Option<f64>,
    pub liquids: Vec<Liquid>,
    pub area: Option<Scan>,
    pub zoom: Option<Scan>,
    /// The highest of the cubes, each.
    pub sar_1g: Option<MeasuredSar>,
    pub sar_10g: Option<MeasuredSar>,
    /// The largest of the cubes'.
    pub drift_db: Option<f64>,
    /// What should be on the page and cannot be read.
    pub unreadable: Option<&'static str>,
    /// A plot of SAR against depth, which repeats a result and gives none.
    pub is_depth_profile: bool,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Liquid {
    pub frequency_mhz: Option<f64>,
    pub conductivity: f64,
    pub permittivity: Option<f64>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Scan {
    /// Like `7x7x12`.
    pub points: String,
    /// Along x, y and z, as far as they are printed.
    pub steps_mm: Vec<f64>,
    /// The worst of the page's scans, each: the step in the plane, in depth, its grading, and the shortest side.
    pub step_mm: Option<f64>,
    pub depth_step_mm: Option<f64>,
    pub grading: Option<f64>,
    pub side_mm: Option<f64>,
    pub maximum: Option<MeasuredSar>,
    pub count: usize,
}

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

impl Page {
    pub fn place(&self, file: &str) -> Place {
        Place { page: Some(self.number), ..Place::file(file) }
    }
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

/// The last in a scan's heading: one before it is part of the name that the lab gave it.
fn grid_points(text: &str) -> Option<&str> {
    let brackets = text.split(':').next()?.split('(').skip(1).filter_map(|rest| rest.split(')').next());
    brackets
        .filter(|inside| {
            inside.contains('x') && inside.chars().all(|c| c.is_ascii_digit() || " x".contains(c))
        })
        .last()
}

fn read_setup(head: Part, setup: Part, body: Part) -> Page {
    let both = |key| head.after(key).or_else(|| setup.after(key));
    let system = setup.after(SYSTEM).map(Part::phrase).unwrap_or_default().to_owned();
    let (is_system_check, may_be_system_check) = system_check(head, setup, &system);
    let each = |key| setup.find_all(key).take(MOST_CHANNELS).map(move |found| setup.from(found.end));
    let mut frequencies_mhz: Vec<f64> =
        each(FREQUENCY).filter_map(|rest| Some(rest.quantity(&MEGAHERTZ)?.value)).collect();
    frequencies_mhz.sort_by(f64::total_cmp);
    frequencies_mhz.dedup();
    let probe = setup.after("probe:");
    let date = ["testdate:", "date/time:", "date:"]
        .into_iter()
        .find_map(|key| head.after(key))
        .or_else(|| setup.after("testdate:"));
    let first_word = |part: Part| part.phrase().split(' ').next().unwrap_or_default().to_owned();
    Page {
        title: title(head, setup),
        is_system_check,
        may_be_system_check,
        system,
        phantom_section: both("phantomsection:").map(first_word),
        frequencies_mhz,
        duty_percent: setup
            .after("dutycycle:1:")
            .and_then(Part::number)
            .map(|(period, _)| 100.0 / period.value),
        date: date.map(first_word),
        probe: probe.map(|rest| {
            rest.phrase()
                .split("convf")
                .next()
                .unwrap_or_default()
                .trim()
                .to_uppercase()
                .chars()
                .take(60)
                .collect()
        }),
        probe_calibrated: probe.and_then(|rest| rest.after("calibrated:")).map(first_word),
        probe_distance_mm: setup
            .after("sensor-surface:")
            .and_then(|rest| rest.quantity(&MILLIMETRES))
            .map(|n| n.value),
        liquids: each("mediumparameters").filter_map(liquid).collect(),
        is_depth_profile: body.has("zscan") || body.has("z-axis"),
        unreadable: setup.has("sar(1g)=").then_some("the name and grid of its zoom scan"),
        ..Page::default()
    }
}

/// The signs for conductivity and permittivity are often lost in a PDF, so this goes by their order.
fn liquid(medium: Part) -> Option<Liquid> {
    let figure = |nth| Some(medium.from(medium.find_all("=").nth(nth)?.end));
    let conductivity = figure(1)?.quantity(&[("s/m", 1.0), ("mho/m", 1.0)])?;
    let permittivity = figure(2).and_then(Part::number).map(|(number, _)| number.value);
    Some(Liquid {
        frequency_mhz: figure(0)?.quantity(&MEGAHERTZ).map(|number| number.value),
        conductivity: conductivity.value,
        permittivity: permittivity.filter(|value| (1.0..100.0).contains(value)),
    })
}

/// The lines above the set-up from the one that names a mode, and any line of the set-up that names the test.
fn title(head: Part, setup: Part) -> String {
    let names_a_mode = |line: &&str| mode::in_title(line).is_some();
    // The device's own name says nothing about the test.
    let above: Vec<&str> =
        head.text().lines().map(|line| line.split("dut:").next().unwrap_or_default()).collect();
    let above = &above[above.iter().rposition(names_a_mode).unwrap_or(0)..];
    let is_about_the_test = |line: &&str| {
        names_a_mode(line) && !line.contains("communication") && !line.trim_end().ends_with('/')
    };
    // Such a line may run on, up to the next "Key: value".
    let mut runs_on = false;
    let below = setup.text().lines().skip(1).filter(move |line| {
        runs_on = is_about_the_test(line) || (runs_on && !line.contains([':', '=', '/']));
        runs_on
    });
    let lines = above.iter().copied().filter(|line| !line.contains("laboratory")).chain(below);
    lines
        .map(str::trim)
        .filter(|line| !line.is_empty())
        .take(12)
        .map(|line| line.chars().take(300).collect::<String>())
        .collect::<Vec<_>>()
        .join("\n")
}

/// Whether the page is certainly of a dipole, and whether it may be.
fn system_check(head: Part, setup: Part, system: &str) -> (bool, bool) {
    const WORDS: [&str; 6] =
        ["systemcheck", "systemverification", "systemvalidation", "performancecheck", "dipole", "pin="];
    let parts = [head, setup];
    let is_dipole =
        |part: &Part| part.has("dut:dipole") || Words::new(part.text()).has("d 5 ghzv*|d 2450 v|d 6.5 ghzv*");
    let has_words = parts.iter().any(|part| WORDS.iter().any(|word| part.has(word)));
    // Some labs leave the system on CW for Wi-Fi, and a report's running head may name its system checks.
    let names_a_mode = parts.iter().any(|part| mode::in_title(part.text()).is_some());
    let is_hinted = has_words || Words::new(system).has("cw");
    (parts.iter().any(is_dipole) || (is_hinted && !names_a_mode), has_words)
}

fn read_grid(scan: &mut Scan, section: Part) {
    let [dx, dy, dz] =
        ["dx=", "dy=", "dz="].map(|key| Some(section.after(key)?.quantity(&MILLIMETRES)?.value));
    scan.steps_mm = [dx, dy, dz].into_iter().flatten().collect();
    scan.points = grid_points(section.phrase()).unwrap_or_default().replace(' ', "");
    scan.count += 1;

    let largest = |all: &[Option<f64>]| all.iter().flatten().copied().reduce(f64::max);
    let grading = section.after("gradedratio:").and_then(Part::number).map(|(ratio, _)| ratio.value);
    scan.step_mm = largest(&[scan.step_mm, dx, dy]);
    scan.depth_step_mm = largest(&[scan.depth_step_mm, dz]);
    scan.grading = largest(&[scan.grading, grading]);
    let sides = scan.points.split('x').zip([dx, dy]).filter_map(|(points, step)| {
        Some(number::round_off(f64::from(points.parse::<u16>().ok()?.saturating_sub(1)) * step?))
    });
    scan.side_mm = sides.chain(scan.side_mm).reduce(f64::min);
}

fn read_scan(page: &mut Page, section: Part, is_zoom: bool) {
    let sar =
        |rest: Part| rest.quantity(&SAR_UNITS).map(|n| MeasuredSar { sar: Sar(n.value), less_than: n.below });
    let higher = |a: Option<MeasuredSar>, b: Option<MeasuredSar>| {
        a.into_iter().chain(b).max_by(|a, b| a.sar.compare(b.sar))
    };
    let scan = if is_zoom { &mut page.zoom } else { &mut page.area }.get_or_insert_default();
    read_grid(scan, section);
    scan.maximum = higher(
        scan.maximum,
        section.after("maximumvalueofsar").and_then(|rest| rest.after("=")).and_then(sar),
    );

    for found in section.find_all("powerdrift=") {
        match section.from(found.end).quantity(&[("db", 1.0)]) {
            Some(drift) if page.drift_db.is_none_or(|other| drift.value.abs() > other.abs()) => {
                page.drift_db = Some(drift.value)
            }
            _ => {}
        }
    }
    if !is_zoom {
        return;
    }
    let is_given = |rest: &Part| !rest.phrase().starts_with("n.a");
    for (key, highest) in [("sar(1g)=", &mut page.sar_1g), ("sar(10g)=", &mut page.sar_10g)] {
        for rest in section.find_all(key).map(|found| section.from(found.end)).filter(is_given) {
            // A cube that cannot be read may be the highest.
            match sar(rest) {
                Some(value) => *highest = higher(*highest, Some(value)),
                None => page.unreadable = Some("the SAR of one of its cubes"),
            }
        }
    }
    if !section.after("sar(1g)=").is_some_and(|rest| is_given(&rest)) {
        page.unreadable = Some("the SAR of one of its cubes");
    }
}
