//! The columns that Wi-Fi tables share, and the headings that mean them.

use super::{band, mode, names};
use crate::table::{Empty, Field, Heading};

/// What was transmitting, and on which channel.
pub(crate) static SUBJECT: [&Field; 9] =
    [&ANTENNA, &STATE, &MODE, &BAND, &BANDWIDTH, &RATE, &RESOURCE_UNIT, &CHANNEL, &FREQUENCY];
/// Where on the phantom.
pub(crate) static PLACE: [&Field; 3] = [&EXPOSURE, &POSITION, &SIDE];
/// In the order in which their headings are tried.
pub(crate) static POWERS: [&Field; 5] = [&MAX_POWER, &TOLERANCE, &TARGET, &TUNE_UP, &POWER];
pub(crate) static DUTIES: [&Field; 2] = [&DUTY_FACTOR, &DUTY];

pub(crate) static ANTENNA: Field = Field::label("antenna", "Antenna", |h| {
    h.is("antenna|antennas|antenne|ant|chain|天线|天線", "port|config*|status|transmit*")
})
.when_empty(Empty::AsAbove)
.in_title(names::antenna_in_title)
.outlasting_title();

pub(crate) static STATE: Field = Field::label("state", "State", |h| {
    h.is("state|dsi|power reduction|power mode|power table", "device|index")
})
.when_empty(Empty::Unsure)
.in_title(names::state_in_title);

pub(crate) static MODE: Field = Field::label("mode", "Mode", |h| {
    h.is(
        "mode|modus|standard|protocol|technology|模式",
        "band|and|transmi*|data|rate|bandwidth|bw|modulation|operation",
    )
})
.when_empty(Empty::AsAbove)
.in_title(|title, _| mode::in_title(title));

pub(crate) static BAND: Field = Field::label("band", "Band", |h| {
    h.is("band|bands|frequenzband|频段|頻段", "freq|frequency|ghz|mhz|u nii|unii|sub")
})
.when_empty(Empty::AsAbove)
.in_title(|title, _| band::in_title(title))
.outlasting_title();

pub(crate) static BANDWIDTH: Field = Field::label("bandwidth", "Bandwidth", |h| {
    h.is("bandwidth|bandbreite|bw|cbw|width|带宽", "band|channel|ch|mhz|nominal")
})
.when_empty(Empty::WithMode);

pub(crate) static RATE: Field = Field::label("rate", "Rate", |h| {
    h.is("rate|datarate|datenrate|mcs|速率", "data|bit|index|mbps|mbit|mb s|or")
})
.when_empty(Empty::WithMode);

pub(crate) static RESOURCE_UNIT: Field =
    Field::label("resource_unit", "Resource unit", |h| h.is("ru|resource unit|tone|tones", "size|config*"))
        .when_empty(Empty::WithMode);

const CHANNEL_WORDS: &str = "channel|channels|ch|chan|chs|kanal|信道";
const FREQUENCY_WORDS: &str = "frequency|freq|frequenz|f|mhz|ghz|频率|頻率";

pub(crate) static CHANNEL: Field = Field::label("channel", "Channel", |h| {
    h.is(CHANNEL_WORDS, "s|list|and|frequency|freq|mhz|ghz")
        && (h.has("frequency|freq") || !h.has("mhz|ghz"))
        && !h.has("channel frequency mhz|channel frequency ghz")
})
.when_empty(Empty::AsAbove);

pub(crate) static FREQUENCY: Field = Field::label("frequency", "Frequency", |h| {
    h.is(FREQUENCY_WORDS, "channel|ch|center|centre|carrier|range|in")
})
.when_empty(Empty::AsAbove);

pub(crate) static EXPOSURE: Field = Field::label("exposure", "Exposure", |h| {
    h.is("exposure|use case|scenario", "condition*|configuration|category")
})
.when_empty(Empty::AsAbove)
.in_title(names::exposure_in_title)
.outlasting_title();

pub(crate) static POSITION: Field = Field::label("position", "Position", |h| {
    h.is(
        "position|positions|pos|orientation|surface|位置|测试位置",
        "exposure|device|phantom|edge|side|configuration",
    )
})
.when_empty(Empty::AsAbove)
.in_title(names::position_in_title);

/// Left or right beside a position of cheek or tilt; alone, the position.
pub(crate) static SIDE: Field =
    Field::label("side", "Side", |h| h.is("side", "head|phantom|device")).when_empty(Empty::AsAbove);

/// A figure that is about power without being one.
fn is_no_power(h: &Heading) -> bool {
    h.has(
        "drift|setting*|set|reduction|backoff|back off|density|peak|pk|eirp|erp|e i r p|psd|gain|factor|scal*|ratio|\
         sar|w kg|mw g|1 g|10 g|margin|diff*|delta|deviation|total|sum|mimo|+|min|minimum|lower|index|loss|input|\
         forward|duty|fcc|regulatory|required|y n|yes",
    ) && !h.has("+ tol*")
}

fn is_power(h: &Heading) -> bool {
    h.has("power|pwr|pout|leistung|dbm|mw|功率|平均功率|传导功率|ausgangsleistung|conducted")
        && !is_no_power(h)
}

fn is_tune_up(h: &Heading) -> bool {
    h.has("tune*") && !is_no_power(h)
}

pub(crate) static MAX_POWER: Field = Field::value("max_power", "Maximum power", |h| {
    let highest = h.has("max|maximum|maximal*|upper");
    (is_tune_up(h) && (highest || h.has("limit|incl*|with|+")))
        || (is_power(h) && !h.has("measured|meas") && (highest || h.has("allowed|specified")))
        || h.is("max|maximum", "")
})
.when_empty(Empty::WithinMode);

pub(crate) static TOLERANCE: Field = Field::value("tolerance", "Tolerance", |h| {
    h.has("tolerance|tol|toleranz") && !h.has("target|nominal|%|sar")
})
.when_empty(Empty::WithinMode);

pub(crate) static TARGET: Field =
    Field::value("target", "Target power", |h| h.has("target|nominal|rated") && !is_no_power(h))
        .when_empty(Empty::WithinMode);

pub(crate) static TUNE_UP: Field =
    Field::value("tune_up", "Tune-up", is_tune_up).when_empty(Empty::WithinMode);

pub(crate) static POWER: Field =
    Field::value("power", "Measured power", |h| is_power(h) && !h.has("limit|tune*"));

/// The reciprocal of the duty factor, as a rule; see [`super::quantities::duty`].
pub(crate) static DUTY_FACTOR: Field = Field::value("duty_factor", "Duty scaling factor", |h| {
    !h.has("%|sar|w kg|dbm|mw|power")
        && (h.has("crest") || (h.has("duty") && h.has("factor|scal*|compens*|correct*|db")))
})
.when_empty(Empty::WithinMode);

pub(crate) static DUTY: Field = Field::value("duty", "Duty", |h| {
    h.has("duty*|tastgrad|占空比") && !h.has("sar|w kg|dbm|mw|power|max|maximum")
})
.when_empty(Empty::WithinMode);

pub(crate) static DATE: Field =
    Field::label("date", "Date of measurement", |h| h.is("date|datum|measured on|日期", "measure*|time"))
        .when_empty(Empty::WithMode);
