//! Units, channels, the device, the facts that a lab records, and the state folded from them.
//!
//! Nothing here does I/O or reads a clock.

mod band;
mod channel;
mod configuration;
mod device;
mod device_check;
mod device_geometry;
mod device_outline;
mod fact;
mod field;
mod invalid;
mod judgement;
mod lab;
mod measurement;
mod mode;
mod name;
mod phrase;
mod record;
mod sar_result;
mod scan;
mod sign_off;
mod simultaneous;
mod simultaneous_result;
mod state;
mod test_key;
mod tune_up;
mod units;
mod validity;

pub use band::*;
pub use channel::*;
pub use configuration::*;
pub use device::*;
pub use device_geometry::*;
pub use device_outline::*;
pub use fact::*;
pub use field::*;
pub use invalid::*;
pub use judgement::*;
pub use lab::*;
pub use measurement::*;
pub use mode::*;
pub use name::*;
pub use phrase::*;
pub use record::*;
pub use sar_result::*;
pub use scan::*;
pub use sign_off::*;
pub use simultaneous::*;
pub use simultaneous_result::*;
pub use state::*;
pub use test_key::*;
pub use tune_up::*;
pub use units::*;
pub use validity::*;
