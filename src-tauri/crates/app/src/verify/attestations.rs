//! What a chain cannot show alone: that it is the one that was signed, and that a report came from it.

use super::{Fault, FaultCode, Verification};
use crate::{Attestation, Attestations, Error, ErrorCode, Result, sha256_hex};

pub(super) fn faults(attestations: &Attestations) -> Vec<Fault> {
    let sign_offs = attestations.sign_offs.iter().filter(|signed| signed.standing == Attestation::Invalid);
    let sign_offs = sign_offs.map(|signed| {
        let what = format!(
            "is a sign-off by {} whose signature does not fit this chain. The sign-off was altered, or the \
             history up to event {} was rewritten",
            signed.name, signed.head.seq
        );
        Fault::at(FaultCode::Signature, signed.seq, what)
    });
    let reports = attestations.reports.iter().filter(|report| report.standing == Attestation::Invalid);
    let reports = reports.map(|report| {
        let what = format!(
            "issued revision {} with a head hash that this chain lacks. The history up to event {} was rewritten",
            report.revision, report.head.seq
        );
        Fault::at(FaultCode::Report, report.seq, what)
    });
    sign_offs.chain(reports).collect()
}

impl Verification {
    /// Fails unless the project issued exactly this file.
    pub fn require_report(&mut self, name: &str, content: &[u8]) {
        self.report_revision =
            self.attestations.issued_with(&sha256_hex(content)).map(|report| report.revision);
        if self.report_revision.is_none() {
            let message = format!(
                "This project has no record of issuing {name}. The file was edited or never issued, or events \
                 were cut off the project's end. Compare the head hash on its pages instead."
            );
            self.fail(FaultCode::Report, message);
        }
    }

    /// Fails unless the key with this fingerprint has signed the project as it now stands.
    pub fn require_signer(&mut self, fingerprint: &str) -> Result<()> {
        let digits = |text: &str| text.replace([' ', ':', '-'], "").to_ascii_uppercase();
        let wanted = digits(fingerprint.trim());
        if wanted.len() != 32 || !wanted.bytes().all(|digit| digit.is_ascii_hexdigit()) {
            let message =
                format!("\"{fingerprint}\" is not a key's fingerprint. Give its 32 hexadecimal digits.");
            return Err(Error::new(ErrorCode::Invalid, message).with_field("signer"));
        }
        let latest = self.attestations.sign_offs.iter().rfind(|signed| digits(&signed.fingerprint) == wanted);
        let problem = match latest.map(|signed| (signed.standing, signed.superseded_by)) {
            Some((Attestation::Current, _)) => return Ok(()),
            Some((_, Some(seq))) => format!("signed this project, but event {seq} has changed it since"),
            _ => "has no valid sign-off in this project".to_owned(),
        };
        self.fail(FaultCode::Signature, format!("The key {} {problem}.", fingerprint.trim()));
        Ok(())
    }

    fn fail(&mut self, code: FaultCode, message: String) {
        self.ok = false;
        self.faults.push(Fault { code, seq: None, message });
    }
}
