//! Every SAR threshold of the standalone procedures, named once.

use sarledger_domain::{Mass, Sar};

/// A 1-g level. For 10-g extremity SAR it is 2.5 times as high (clause 1).
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Threshold(pub Sar);

impl Threshold {
    pub fn for_mass(self, mass: Mass) -> Sar {
        match mass {
            Mass::OneGram => self.0,
            Mass::TenGram => self.0 * 2.5,
        }
    }
}

/// 5.1.1(a): the initial test position clears the others.
pub const INITIAL_POSITION: Threshold = Threshold(Sar(0.4));
/// 5.1.1(b): a later position clears those after it.
pub const NEXT_POSITION: Threshold = Threshold(Sar(0.8));
/// 5.1.1(c), 5.2.1(b), 5.3.3: above this, a second channel is tested.
pub const SECOND_CHANNEL: Threshold = Threshold(Sar(0.8));
/// The same clauses and 5.3.4(c): above this, testing goes on down the channels.
pub const FURTHER_CHANNELS: Threshold = Threshold(Sar(1.2));
/// 5.2.2(b), 5.3.1, 5.3.4(b): SAR adjusted to another configuration's power excuses it.
pub const ADJUSTED_SAR: Threshold = Threshold(Sar(1.2));
/// KDB 648474 D04: above this, a phablet's extremity or a headset is tested. Always 1-g.
pub const FOLLOW_UP: Sar = Sar(1.2);
/// KDB 865664 D01: two measurements of one thing may differ by this factor.
pub(crate) const SPREAD: f64 = 1.2;
/// 47 CFR 1.1310: the limit for the general population.
pub const LIMIT: Threshold = Threshold(Sar(1.6));
