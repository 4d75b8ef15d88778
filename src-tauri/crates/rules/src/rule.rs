//! The catalogue of rules: where each comes from, and how sure we are of it.

use sarledger_domain::worded_enum;

worded_enum! {
    Basis, "basis" {
        /// Read in the KDB or the CFR itself.
        Text = "text",
        /// Seen restated in public filings or other secondary material.
        Quoted = "quoted",
        /// Common lab practice, not checked against a source.
        Unverified = "unverified",
        /// No rule at all: a person's decision, or the project's own bookkeeping.
        Project = "project",
    }
}

impl Basis {
    /// For a reader who has not seen the word before.
    pub fn meaning(self) -> &'static str {
        match self {
            Self::Text => "Read in the KDB or the CFR itself.",
            Self::Quoted => "Seen restated in public filings or other secondary material.",
            Self::Unverified => "Common lab practice, not checked against a source.",
            Self::Project => "A person's decision, or the project's own bookkeeping.",
        }
    }
}

/// The document that a rule is taken from.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Document {
    pub name: &'static str,
    /// Empty where we do not know which revision the practice goes back to.
    pub revision: &'static str,
}

impl std::fmt::Display for Document {
    /// Its name, with its revision if that is known.
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.pad(format!("{} {}", self.name, self.revision).trim_end())
    }
}

const WIFI: Document = Document { name: "KDB 248227 D01", revision: "v02r02" };
const GENERAL: Document = Document { name: "KDB 447498 D01", revision: "v06" };
const INTERIM: Document = Document { name: "KDB 447498 D04", revision: "" };
const HANDSET: Document = Document { name: "KDB 648474 D04", revision: "" };
const MEASUREMENT: Document = Document { name: "KDB 865664 D01", revision: "" };
const CFR: Document = Document { name: "47 CFR", revision: "" };
const PRACTICE: Document = Document { name: "Lab practice", revision: "" };
const PROJECT: Document = Document { name: "This project", revision: "" };

macro_rules! rules {
    ($($variant:ident = $id:literal, $document:ident, $basis:ident, $summary:literal;)+) => {
        worded_enum! {
            /// Written as its clause; where a clause holds several rules, a name follows a slash.
            Rule, "rule" { $($variant = $id),+ }
        }

        impl Rule {
            pub fn document(self) -> Document {
                match self { $(Self::$variant => $document),+ }
            }

            pub fn basis(self) -> Basis {
                match self { $(Self::$variant => Basis::$basis),+ }
            }

            /// What the rule says, in a sentence. SAR levels are for 1-g.
            pub fn summary(self) -> &'static str {
                match self { $(Self::$variant => $summary),+ }
            }
        }
    };
}

impl Rule {
    /// Like `5.3.1(a)` for KDB 248227, and with the document first for any other.
    pub fn clause(self) -> &'static str {
        self.as_str().split_once('/').map_or(self.as_str(), |(clause, _)| clause)
    }
}

rules! {
    Scope = "1", WIFI, Text, "The 4.9 GHz and 5.9 GHz vehicle bands lie outside these procedures.";
    OfdmValidation = "2/ofdm-validation", WIFI, Text, "The SAR system is validated for OFDM signals before it measures them.";
    Declaration = "2.1(a)", WIFI, Text, "Every mode has a specified maximum power in each band.";
    Duty = "2.2", WIFI, Text, "Duty is at least 85 %, or within 15 % of a hardware maximum, and the report says how it was set.";
    ProbeRange = "2.3/calibration-range", WIFI, Text, "The channel and the dipole lie in the range of one of the probe's calibration points.";
    BandEdge = "2.3/band-edge", WIFI, Text, "For a band-edge channel of U-NII-2C on the 5.60 GHz point, the liquid is within 5 % at that frequency, whatever the compensation.";
    NonContiguous = "3", WIFI, Text, "80+80 MHz is two 80 MHz channels sent together, not a 160 MHz channel.";
    TestChannels = "3.1/test-channels", WIFI, Text, "At 2.4 GHz, SAR is tested on channels 1, 6 and 11 (6 alone at 40 MHz), or a stronger neighbour.";
    Cap2_4 = "3.1/power-cap", WIFI, Text, "Conducted power at 2.4 GHz is at most 1 W.";
    CapLower5 = "3.2", WIFI, Text, "Conducted power is at most 250 mW in U-NII-2A, and 250 mW to 1 W in U-NII-1.";
    CapUpper5 = "3.3/power-cap", WIFI, Text, "Conducted power is at most 250 mW in U-NII-2C and 1 W in U-NII-3; gap channels keep to the lower band's.";
    BandGap = "3.3/band-gap", WIFI, Text, "Gap channels count in both bands unless the bands are aggregated; 160 MHz across the gap needs an inquiry.";
    Tdwr = "3.3/tdwr", WIFI, Text, "Channels at 5600–5650 MHz are included unless they are disabled and that is documented.";
    BandGapInOneBand = "3.3/u-nii-2c-alone", PRACTICE, Unverified, "Gap channels are planned in U-NII-2C alone.";
    PowerForSar = "4/power-for-sar", WIFI, Text, "Power is measured where a SAR result must be scaled or channels must be ranked.";
    UnevenTuneUp = "4/uneven-tune-up", WIFI, Text, "Tune-up that differs across channels is a reason to consider a KDB inquiry.";
    DefaultPower = "4(b)", WIFI, Text, "Power is measured on the low, middle and high channels of the initial configuration and its equals.";
    AreaScans = "5.1/area-scans", WIFI, Text, "Area scans with the same settings, on the first channel, put the positions in order.";
    ExtremityOrder = "5.1/extremity", PRACTICE, Unverified, "The initial test position procedure is used for a phablet's extremity too.";
    InitialPosition = "5.1.1(a)", WIFI, Text, "At most 0.4 W/kg in the initial test position clears the other positions.";
    NextPosition = "5.1.1(b)", WIFI, Text, "Otherwise positions are tested in order until one is at most 0.8 W/kg.";
    ChannelsAtPosition = "5.1.1(c)", WIFI, Text, "Where a position is above 0.8 W/kg, channels are tested in order until one is at most 1.2 W/kg.";
    DsssFirstChannel = "5.2.1(a)", WIFI, Text, "802.11b is tested on its strongest channel, which is enough at or below 0.8 W/kg.";
    DsssNextChannel = "5.2.1(b)", WIFI, Text, "Above 0.8 W/kg the second channel is tested, and the third if any result is above 1.2 W/kg.";
    OfdmAfterDsss = "5.2.2(b)", WIFI, Text, "2.4 GHz OFDM is excused when DSSS, adjusted to its power, is at most 1.2 W/kg.";
    EqualBands = "5.3.1(a)", WIFI, Text, "At equal power, U-NII-2A at or below 1.2 W/kg excuses U-NII-1.";
    UnequalBands = "5.3.1(b)", WIFI, Text, "The stronger of U-NII-1 and 2A excuses the other when its adjusted SAR is at most 1.2 W/kg.";
    Channel50 = "5.3.1(c)", WIFI, Text, "Channel 50, if no stronger than either band, is excused when their adjusted SAR is at most 1.2 W/kg.";
    BandsPerUnit = "5.3.1/each-unit", PRACTICE, Unverified, "Bands are compared in each unit alone, not over the whole exposure.";
    InitialConfiguration = "5.3.3", WIFI, Text, "The initial configuration is tested on its strongest channel; above 0.8 W/kg, on the next until one is at most 1.2 W/kg.";
    LowPowerOfInitial = "5.3.4(a)", WIFI, Text, "Where low power excludes the initial configuration, it excludes the rest of its group.";
    SubsequentConfiguration = "5.3.4(b)", WIFI, Text, "A subsequent configuration is excused when earlier results, adjusted to its power, are at most 1.2 W/kg.";
    SubsequentChannels = "5.3.4(c)", WIFI, Text, "A subsequent configuration starts inside the wider channels that were tested, and goes on while above 1.2 W/kg.";
    Represented = "5.3.4/equal-power", PRACTICE, Unverified, "An earlier configuration of the same specified power stands for a later one.";
    Proprietary = "6/proprietary", WIFI, Text, "A proprietary transmission scheme needs a KDB inquiry.";
    SpatialSeparation = "6.1", WIFI, Text, "Antennas stand alone if every point of their summed area scans is at most 1.2 W/kg with 90 % from one, or at most 0.4 W/kg with only one above 0.1.";
    Diversity = "6.2", WIFI, Text, "With switched diversity, the average of the antennas' reported SAR decides compliance.";
    SummedPower = "6.3/summed-power", WIFI, Text, "Chains need no simultaneous test when their summed power is excluded at the smallest of their distances.";
    SumOfChains = "6.3/sum", WIFI, Text, "Otherwise every subset of the chains, in each band, needs none when its sum of SAR is at most 1.6 W/kg.";
    ChainsTogether = "6.3/measured-together", WIFI, Text, "Chains in one band may be measured transmitting together, under a tune-up of their own.";
    SumOfSar = "6.4", WIFI, Quoted, "Radios need no simultaneous test where the sum of their highest reported or estimated SAR is at most 1.6 W/kg.";
    Splsr = "6.5/splsr", WIFI, Quoted, "Where the sum fails, every pair must have (SAR1 + SAR2)^1.5 ÷ mm between their peaks at most 0.04.";
    PowerWhileSimultaneous = "6.5/power", WIFI, Text, "The sum and SPLSR hold only if no antenna has more power while simultaneous than alone.";
    SimultaneousMeasurement = "6.5/measurement", WIFI, Text, "A case that nothing excludes is measured, at that position and in the configuration that failed.";
    ConcurrentBands = "A.2(c)", WIFI, Text, "Some devices transmit at 2.4 and 5 GHz at once, so each must say whether it does.";
    Schemes = "A.3", WIFI, Text, "The device's simultaneous transmission schemes must be clearly identified.";
    Coherence = "A.4", WIFI, Text, "Coherent signals can reach N² times one signal's SAR: unless separated they are not summed, and they need a KDB inquiry.";
    ExcusedInSum = "Lab practice, sums/excused-band", PRACTICE, Unverified, "In a sum, a band that another excused counts at the adjusted SAR that excused it.";
    FarEstimate = "Lab practice, sums/estimates", PRACTICE, Unverified, "An excluded radio's 10-g estimate divides by 18.75, and beyond 50 mm its estimate is 0.4 W/kg (1.0 for 10 g).";
    SplsrDetails = "Lab practice, sums/splsr", PRACTICE, Unverified, "SPLSR is rounded to two decimals, may reach 0.10 for 10 g, and puts an estimated radio at its antenna.";
    VolumeScans = "Lab practice, sums/volume-scans", PRACTICE, Unverified, "Volume scans of the radios are scaled, added point by point, and only then averaged.";
    ProbeAge = "KDB 865664 D01/probe-age", MEASUREMENT, Unverified, "A probe's calibration holds for one year.";
    DipoleAge = "KDB 865664 D01/dipole-age", MEASUREMENT, Quoted, "A dipole's calibration holds for three years if it is checked each year.";
    Tissue = "KDB 865664 D01/tissue", MEASUREMENT, Quoted, "Permittivity and conductivity are within 5 % of their targets, or 10 % with SAR compensation, and are measured every 3 to 4 days.";
    TissueTargets = "KDB 865664 D01/tissue-targets", MEASUREMENT, Unverified, "The built-in tissue targets that are marked unverified are the values in common use.";
    SystemCheck = "KDB 865664 D01/system-check", MEASUREMENT, Quoted, "Before testing and every 3 to 4 days, each probe point and liquid measures a dipole within 10 % of its target at 1 W.";
    Drift = "KDB 865664 D01/drift", MEASUREMENT, Quoted, "Power drifts by at most 5 % during a scan.";
    Repeats = "KDB 865664 D01/repeats", MEASUREMENT, Quoted, "A band's highest measured SAR is repeated from 0.8 W/kg; again at 1.45 W/kg or a spread above 1.2; a third time at 1.5 W/kg with a spread of 1.2.";
    Uncertainty = "KDB 865664 D01/uncertainty", MEASUREMENT, Unverified, "The report needs an uncertainty budget once a band's highest measured SAR reaches 1.5 W/kg.";
    ScanGrid = "KDB 865664 D01/scan-grid", MEASUREMENT, Quoted, "Area and zoom scans keep to the steps and the volume that their frequency needs.";
    SecondaryPeaks = "KDB 865664 D01/secondary-peaks", MEASUREMENT, Quoted, "Every peak within 2 dB of the highest gets its own zoom scan.";
    ScanCrossCheck = "Scan cross-check", PROJECT, Project, "The average computed from an attached scan is within 5 % of the recorded result.";
    OtherPhy = "A.1", WIFI, Text, "Frequency hopping, and slow-clocked modes at a higher power, lie outside these procedures.";
    SixGhzChannels = "Lab practice, 6 GHz/five-channels", PRACTICE, Unverified, "At 6 GHz the initial configuration is tested on at least five channels spread over the band.";
    SixGhzGroup = "Lab practice, 6 GHz/one-group", PRACTICE, Unverified, "U-NII-5 to 8 are planned as one group by the 5 GHz procedures; above 6 GHz only the 1 mW exemption applies.";
    AbsorbedPowerDensity = "Lab practice, 6 GHz/absorbed-power-density", PRACTICE, Unverified, "Absorbed power density is recorded beside each 6 GHz SAR result.";
    PowerDensity = "Lab practice, 6 GHz/power-density", PRACTICE, Unverified, "Incident power density is measured where SAR is highest, and scaled by tune-up, duty and any uncertainty above 30 %.";
    PowerDensityLimit = "Lab practice, 6 GHz/power-density-limit", PRACTICE, Unverified, "Incident power density is at most 10 W/m², averaged over 4 cm².";
    ExposureRatio = "Lab practice, 6 GHz/total-exposure-ratio", PRACTICE, Unverified, "For radios that transmit at once, each SAR and power density over its limit adds up to at most 1.";
    NewerModes = "Lab practice, 802.11ax and be/mode-order", PRACTICE, Unverified, "802.11ax, then 802.11be, follow 802.11ac in the order of modes, at 2.4 GHz too.";
    ResourceUnits = "Lab practice, 802.11ax and be/resource-units", PRACTICE, Unverified, "Of resource units with equal power the largest is tested, nearest the centre of the channel.";
    Unii4 = "Lab practice, U-NII-4", PRACTICE, Unverified, "Channels 163 to 177 are planned as a group of their own.";
    HostPositions = "Lab practice, hosts", PRACTICE, Unverified, "A host template's positions and distances are those that labs commonly use for that kind of device.";
    LowPowerV06 = "KDB 447498 D01 4.3.1", GENERAL, Quoted, "No SAR test is needed when power, distance and frequency meet the exclusion threshold.";
    LowPowerD04 = "47 CFR 1.1307(b)(3)", INTERIM, Quoted, "No SAR test is needed at 1 mW or less, or when the greater of power and ERP is at most Pth.";
    LowPowerD04Extremity = "KDB 447498 D04/extremity", INTERIM, Unverified, "For 10-g extremity SAR, Pth is 2.5 times as high.";
    PowerAboveTuneUp = "KDB 447498 D01/above-tune-up", GENERAL, Quoted, "Measured power must not exceed the tune-up maximum, and SAR is never scaled down.";
    LabScaling = "KDB 447498 D01/reported-sar", GENERAL, Quoted, "A filing's reported SAR is the measured SAR scaled to the tune-up maximum and to full duty.";
    PowerLow = "KDB 447498 D01/power-low", GENERAL, Unverified, "Measured power is at most 2 dB under the tune-up maximum.";
    Phablet = "KDB 648474 D04/phablet", HANDSET, Unverified, "A phablet's extremity is excused where hotspot SAR, scaled to full power, is at most 1.2 W/kg.";
    Headset = "KDB 648474 D04/headset", HANDSET, Unverified, "The worst body-worn result is repeated with a headset when it is above 1.2 W/kg.";
    Limit = "47 CFR 1.1310", CFR, Text, "SAR is at most 1.6 W/kg over 1 g, or 4.0 W/kg over 10 g in the extremities.";
    Waiver = "Waiver", PROJECT, Project, "A person decided not to run a required test. Nothing is excluded on the strength of it.";
    AddedTest = "Added test", PROJECT, Project, "A person requires a test that the rules do not.";
    ChannelFrequency = "Project record/frequency", PROJECT, Project, "A result's channel and its frequency must agree.";
    Misfit = "Project record", PROJECT, Project, "A record must fit the device and the tune-up table as they now stand.";
}
