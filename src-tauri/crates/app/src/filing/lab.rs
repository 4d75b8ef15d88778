//! Recording whose report it is.

use std::borrow::Cow;

use sarledger_documents::Picture;

use crate::domain::{Fact, Lab, Record};
use crate::{Committed, Error, ErrorCode, Project, Proposal, Result, sha256_hex, stored_file};

/// The project keeps the file, and must stay small enough to mail.
const LARGEST_LOGO: usize = 5_000_000;

#[derive(Debug, Clone, Copy)]
pub enum LogoChange<'a> {
    Keep,
    Remove,
    /// A PNG or JPEG file.
    Set {
        name: &'a str,
        content: &'a [u8],
    },
}

impl Project {
    /// Sets some of the lab's fields, named as in its record, and keeps the others. Empty text clears one.
    pub fn set_lab(&mut self, by: &str, fields: &[(&str, &str)], logo: LogoChange) -> Result<Committed> {
        if let LogoChange::Set { name, content } = logo {
            check_logo(name, content)?;
        }
        self.commit_with(by, |now| {
            let old = now.state.all::<Lab>().next();
            let (mut lab, mut proposal) =
                (old.map(|old| old.record.clone()).unwrap_or_default(), Proposal::default());
            match logo {
                LogoChange::Set { name, content } if lab.logo_sha256 != Some(sha256_hex(content)) => {
                    lab.logo_sha256 = Some(sha256_hex(content));
                    proposal.facts.push(stored_file(name, content));
                    proposal.attachments.push(Cow::Borrowed(content));
                }
                LogoChange::Remove => lab.logo_sha256 = None,
                LogoChange::Set { .. } | LogoChange::Keep => {}
            }
            let mut record = Record::from(lab);
            for (field, text) in fields {
                record.set_field(field, text, &now.state)?;
            }
            proposal.facts.extend(match old {
                None => Some(Fact::recorded(record)),
                Some(old) if record == Record::from(old.record.clone()) => None,
                Some(old) => {
                    let reason = "The report's cover was changed.".to_owned();
                    Some(Fact::Corrected { target: old.seq, reason, record, source: None })
                }
            });
            Ok(proposal)
        })
    }
}

fn check_logo(name: &str, content: &[u8]) -> Result<()> {
    let problem = if content.len() > LARGEST_LOGO {
        format!("it is larger than {} MB", LARGEST_LOGO / 1_000_000)
    } else if let Err(error) = Picture::read(content) {
        error.to_string()
    } else {
        return Ok(());
    };
    let message = format!("{name} cannot be the logo: {problem}. Choose a small PNG or JPEG file.");
    Err(Error::new(ErrorCode::Invalid, message).with_field("logo"))
}
