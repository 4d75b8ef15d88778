//! Plot pages to proposed records, with a question wherever the test is not certain.

use chrono::NaiveDate;
use sarledger_domain::{
    AreaScan, Decibels, Device, Mass, Megahertz, Millimetres, Name, Percent, PlotSetup, PositionOrder, Probe,
    Record, SarResult, Setup, SiemensPerMetre, State, TestKind, list, trimmed,
};

use super::matching::{self, Match};
use super::page::{Liquid, Page, Scan};
use crate::date::{self, DateError, DateOrder};
use crate::mapping::{DEFAULT, PART, SKIP};
use crate::proposal::{Claim, Origin, Proposed};
use crate::report::{Log, PageReport};
use crate::words::Words;
use crate::{Choice, Problem, Request, number, text};

/// More are never a help to choose from.
const MOST_CHOICES: usize = 60;

/// Reads the pages of the request's file number `file`.
pub(crate) fn read_pages(
    pages: &[Page],
    file: usize,
    request: &Request,
    (state, device): (&State, &Device),
    log: &mut Log,
) -> Vec<Proposed> {
    let dates = pages.iter().flat_map(|page| [&page.date, &page.probe_calibrated]).flatten();
    let order = request.mapping.date_order("").or_else(|| date::shown_order(dates.map(String::as_str)));
    let mut proposed = Vec::new();
    for page in pages {
        let mut reader = Reader { page, file: request.files[file].name, request, state, device, order, log };
        let (read_as, records) =
            reader.read().unwrap_or_else(|Unsettled| ("not settled".to_owned(), Vec::new()));
        let report = PageReport { place: page.place(reader.file), read_as, values: values(page, order) };
        log.report.files[file].pages.push(report);
        let origin = Origin::Page { file, number: page.number };
        proposed.extend(records.into_iter().map(|(record, claim)| Proposed {
            record,
            origin: origin.clone(),
            claim,
        }));
    }
    proposed
}

/// The report says why.
struct Unsettled;

struct Reader<'a> {
    page: &'a Page,
    file: &'a str,
    request: &'a Request<'a>,
    state: &'a State,
    device: &'a Device,
    order: Option<DateOrder>,
    log: &'a mut Log,
}

impl Reader<'_> {
    /// What the page is, and its records.
    fn read(&mut self) -> Result<(String, Vec<(Record, Claim)>), Unsettled> {
        let page = self.page;
        let area_maximum = page.area.as_ref().and_then(|area| area.maximum);
        let has_result = page.sar_1g.is_some() || area_maximum.is_some();
        let left_out = if page.is_system_check {
            Some("a system check with a dipole, which is no result of the device")
        } else if self.request.mapping.get(PART, &page.id) == Some(SKIP) {
            Some("left out, as the mapping says")
        } else {
            (page.is_depth_profile && !has_result)
                .then_some("a plot of SAR against depth, which holds no result")
        };
        if let Some(why) = left_out {
            return Ok((why.to_owned(), Vec::new()));
        }
        let unreadable = page
            .unreadable
            .or((!has_result).then_some("any result"))
            .or(page.frequencies_mhz.is_empty().then_some("its frequency"));
        if let Some(what) = unreadable {
            let mend = "Give the whole page as DASY4 or DASY5 prints it, or import its result as a table.";
            return Err(self.ask(
                format!("The page does not show {what} in a form that can be read."),
                mend,
                Vec::new(),
            ));
        }
        let (setup, duty) = (self.setup(), self.duty());
        let (setup, duty) = (setup?, duty?);
        let (measured_on, probe) = (
            self.date(page.date.as_deref(), "a date"),
            page.probe.as_deref().and_then(|probe| self.probe(probe)),
        );

        let mut records = Vec::new();
        let is_ordered_by_scans = self
            .device
            .exposure(&setup.exposure)
            .is_ok_and(|own| own.position_order == PositionOrder::AreaScan);
        if let Some(sar) = area_maximum.filter(|_| page.sar_1g.is_none() || is_ordered_by_scans) {
            let scan = AreaScan {
                step_mm: length(&page.area, Scan::step_mm),
                probe_distance_mm: page.probe_distance_mm.map(Millimetres),
                measured_on,
                probe: probe.clone(),
                ..AreaScan::new(setup.clone(), duty, sar)
            };
            records.push((scan.into(), if page.sar_1g.is_some() { Claim::IfLacking } else { Claim::Own }));
        }
        let Some(sar_1g) = page.sar_1g else {
            return Ok((setup.test(TestKind::AreaScan).to_string(), records));
        };
        let result = SarResult {
            repeat: crate::kinds::sar::repeat_in_title(&page.title),
            sar_10g: page.sar_10g,
            drift_db: page.drift_db.map(Decibels),
            measured_on,
            probe,
            plot_setup: self.plot_setup(setup.channel.centre()),
            ..SarResult::new(setup, duty, Mass::OneGram, sar_1g)
        };
        let read_as = result.test().to_string();
        records.push((result.into(), Claim::Own));
        Ok((read_as, records))
    }

    fn setup(&mut self) -> Result<Setup, Unsettled> {
        let (page, frequency) = (self.page, list(&self.page.frequencies_mhz, "or"));
        let Match { mut setups, doubt } = matching::find(page, self.state, self.device);
        let id = |setup: &Setup| setup.test(TestKind::Sar).id();
        let answer = self.request.mapping.get(PART, &page.id);
        if let Some(chosen) = answer.and_then(|answer| setups.iter().position(|setup| id(setup) == answer)) {
            return Ok(setups.swap_remove(chosen));
        }
        let message = match (doubt, setups.len()) {
            (_, 0) => {
                let message = format!("The tune-up table declares no channel at {frequency} MHz.");
                return Err(self.ask(
                    message,
                    "Import the tune-up table, or leave the page out if it is of another radio.",
                    Vec::new(),
                ));
            }
            (None, 1) => return Ok(setups.swap_remove(0)),
            (None, several) => format!("The page at {frequency} MHz fits {several} tests."),
            (Some(doubt), _) => format!("The page at {frequency} MHz fits no test for certain: {doubt}."),
        };
        let kind = if page.sar_1g.is_some() { TestKind::Sar } else { TestKind::AreaScan };
        let is_required = |setup: &Setup| self.request.required.contains(&setup.test(kind));
        setups.sort_by_cached_key(|setup| !is_required(setup));
        let choice = |setup: &Setup| {
            let label = format!(
                "{}{}",
                setup.test(kind).subject(),
                if is_required(setup) { " (required)" } else { "" }
            );
            Choice::new(label, PART, &page.id, &id(setup))
        };
        let choices = setups.iter().take(MOST_CHOICES).map(choice).collect();
        Err(self.ask(
            message,
            "Say which test it is, or name its mode, antenna, exposure and position in its title.",
            choices,
        ))
    }

    fn ask(&mut self, message: String, mend: &str, mut choices: Vec<Choice>) -> Unsettled {
        choices.push(Choice::new("Leave this page out", PART, &self.page.id, SKIP));
        self.log.ask(Problem::new(self.page.place(self.file), message, mend), choices);
        Unsettled
    }

    fn duty(&mut self) -> Result<Percent, Unsettled> {
        let typed = self.request.mapping.get_in(DEFAULT, "duty", &self.page.id);
        let typed = typed.and_then(|text| number::parse(text, number::DecimalMark::Point, 0.0..=100.0).ok());
        let typed =
            typed.filter(|number| ["", "%"].contains(&number.unit.as_str())).map(|number| number.value);
        self.page.duty_percent.or(typed).map(Percent).ok_or_else(|| {
            let choice = Choice::typed("Duty in percent", DEFAULT, &format!("duty@{}", self.page.id));
            self.ask("The page has no \"Duty Cycle: 1:…\".".into(), "Give its duty factor.", vec![choice])
        })
    }

    fn plot_setup(&mut self, frequency: Megahertz) -> Option<Box<PlotSetup>> {
        let page = self.page;
        let off = |liquid: &Liquid| liquid.frequency_mhz.map_or(f64::MAX, |mhz| (mhz - frequency.0).abs());
        let liquid = page.liquids.iter().min_by(|a, b| off(a).total_cmp(&off(b)));
        let setup = PlotSetup {
            liquid_frequency: liquid.and_then(|liquid| liquid.frequency_mhz).map(Megahertz),
            permittivity: liquid.and_then(|liquid| liquid.permittivity),
            conductivity: liquid.map(|liquid| SiemensPerMetre(liquid.conductivity)),
            probe_calibrated_on: self.date(page.probe_calibrated.as_deref(), "its probe's calibration date"),
            area_step: length(&page.area, Scan::step_mm),
            zoom_step: length(&page.zoom, Scan::step_mm),
            zoom_depth_step: length(&page.zoom, Scan::depth_step_mm),
            zoom_grading: page.zoom.as_ref().and_then(|zoom| zoom.grading),
            zoom_side: length(&page.zoom, |zoom| zoom.side_mm),
        };
        setup.stated()
    }

    fn date(&mut self, written: Option<&str>, what: &str) -> Option<NaiveDate> {
        let written = written?;
        let failed = |error: DateError| {
            let (message, _) = error.explain(written);
            let mend = if error == DateError::NotADate {
                ""
            } else {
                " The mapping's default for date_order settles it."
            };
            self.log.remark(
                self.page.place(self.file),
                format!("{message} The result is recorded without {what}.{mend}"),
            );
        };
        date::parse(written, self.order).map_err(failed).ok()
    }

    /// The project's name for the probe with this serial number, else the page's.
    fn probe(&self, printed: &str) -> Option<Name> {
        let serial = |name: &str| Words::new(name).iter().last().and_then(|last| last.parse::<u32>().ok());
        let is_it = |name: &Name| {
            text::squeeze(name) == text::squeeze(printed)
                || serial(name).is_some_and(|own| Some(own) == serial(printed))
        };
        let mut names: Vec<&Name> =
            self.state.all::<Probe>().map(|probe| &probe.record.name).filter(|name| is_it(name)).collect();
        names.dedup();
        if let [only] = names[..] { Some(only.clone()) } else { Name::optional(printed) }
    }
}

fn length(scan: &Option<Scan>, of: fn(&Scan) -> Option<f64>) -> Option<Millimetres> {
    scan.as_ref().and_then(of).map(Millimetres)
}

fn each(figures: impl Iterator<Item = f64>, unit: &str) -> Option<String> {
    Some(list(figures, "and")).filter(|all| !all.is_empty()).map(|all| all + unit)
}

fn values(page: &Page, order: Option<DateOrder>) -> Vec<(&'static str, String)> {
    let date = |written: &String| {
        date::parse(written, order).map_or_else(|_| written.clone(), |date| date.to_string())
    };
    let grid = |scan: &Scan| {
        let steps: Vec<String> = scan.steps_mm.iter().flatten().map(f64::to_string).collect();
        let cubes = if scan.count > 1 { format!(", the worst of {}", scan.count) } else { String::new() };
        format!("{} points, {} mm apart{cubes}", scan.points, steps.join(" × "))
    };
    let all = [
        ("Frequency", each(page.frequencies_mhz.iter().copied(), " MHz")),
        ("SAR 1g", page.sar_1g.map(|sar| format!("{sar} W/kg"))),
        ("SAR 10g", page.sar_10g.map(|sar| format!("{sar} W/kg"))),
        ("Area maximum", page.area.as_ref().and_then(|area| area.maximum).map(|sar| format!("{sar} W/kg"))),
        ("Drift", page.drift_db.map(|drift| format!("{drift} dB"))),
        ("Duty", page.duty_percent.map(|duty| format!("{} %", trimmed(duty, 2)))),
        ("Date", page.date.as_ref().map(date)),
        ("Probe", page.probe.clone()),
        ("Probe calibrated", page.probe_calibrated.as_ref().map(date)),
        ("Probe distance", page.probe_distance_mm.map(|mm| format!("{mm} mm"))),
        ("Conductivity", each(page.liquids.iter().map(|liquid| liquid.conductivity), " S/m")),
        ("Permittivity", each(page.liquids.iter().filter_map(|liquid| liquid.permittivity), "")),
        ("Area grid", page.area.as_ref().map(grid)),
        ("Zoom grid", page.zoom.as_ref().map(grid)),
    ];
    all.into_iter().filter_map(|(label, value)| Some((label, value?))).collect()
}
