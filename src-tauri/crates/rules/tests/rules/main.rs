//! The rules, each on both sides of its thresholds.

mod band_gap;
mod between_bands;
mod channels;
mod checks;
mod follow_ups;
mod judgements;
mod lab;
mod low_power;
mod outdated;
mod positions;
mod properties;
mod simultaneous;
mod states_and_rates;
mod subsequent;
mod validity;
