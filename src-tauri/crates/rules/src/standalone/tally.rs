//! The highest of a set of results, and whether it can be relied on yet.

use sarledger_domain::{Sar, Seq, TestKind};

use super::chain::{Scan, Slot};

/// A result with its reported SAR.
#[derive(Debug, Clone, Copy)]
pub(super) struct Reported<'a> {
    pub sar: Sar,
    pub scan: &'a Scan<'a>,
}

/// What is known of a test that a step calls for.
#[derive(Debug, Clone, Copy)]
pub(super) enum Known<'a> {
    /// The highest of the result and its repeats.
    In(Reported<'a>),
    Waived(Seq),
    /// Not measured, or not yet scaled. Never read as zero.
    Missing,
}

impl<'a> Known<'a> {
    pub fn result(self) -> Option<Reported<'a>> {
        if let Self::In(result) = self { Some(result) } else { None }
    }
}

#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Tally<'a> {
    /// Extras and repeats count too.
    pub highest: Option<Reported<'a>>,
    /// A test that is called for is not in, or a result is not scaled, so `highest` may still rise.
    pub pending: bool,
    /// A test that is called for was waived, so `highest` proves nothing.
    pub waived: Option<Seq>,
    /// Some test was called for. Extras alone never excuse anything.
    pub tested: bool,
}

impl<'a> Tally<'a> {
    /// The SAR results on these channels at these positions of an exposure.
    pub fn of(slots: &[&'a Slot<'a>], exposure: usize, positions: &[usize]) -> Self {
        let mut tally = Self::default();
        let scans = slots.iter().flat_map(|slot| &slot.scans);
        for scan in scans.filter(|s| {
            s.exposure == exposure && s.kind != TestKind::AreaScan && positions.contains(&s.position)
        }) {
            match scan.reported {
                Some(sar) => tally.count(Reported { sar, scan }),
                None => tally.pending = true,
            }
        }
        tally
    }

    fn count(&mut self, result: Reported<'a>) {
        if self.highest.is_none_or(|highest| result.sar.above(highest.sar)) {
            self.highest = Some(result);
        }
    }

    /// Takes in a test that is called for.
    pub fn call(&mut self, known: Known<'a>) {
        self.tested = true;
        match known {
            Known::In(result) => self.count(result),
            Known::Waived(seq) => self.waived = self.waived.or(Some(seq)),
            Known::Missing => self.pending = true,
        }
    }

    pub fn merge(&mut self, other: Self) {
        if let Some(result) = other.highest {
            self.count(result);
        }
        self.pending |= other.pending;
        self.waived = self.waived.or(other.waived);
        self.tested |= other.tested;
    }
}
