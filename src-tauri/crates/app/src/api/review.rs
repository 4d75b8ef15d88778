//! The Review view's cover, sign-off, export, verification and software validation.

use std::path::{Path, PathBuf};

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::{NoArgs, Progress, Session, Table};
use crate::domain::{Lab, Role, Seq};
use crate::{
    Attestations, Error, ErrorCode, Export, Exported, Head, KeyView, LogoChange, PaperSize, Result,
    SigningKey, Validation, Verification, verify,
};

pub(super) fn register(table: &mut Table) {
    table.add("review_standing", review_standing);
    table.add("set_lab", set_lab);
    table.add("signing_key", signing_key);
    table.add("create_signing_key", create_signing_key);
    table.add("sign_off", sign_off);
    table.add("export_report", export_report);
    // Only a project that is open has a background, and one that is damaged does not open.
    table.add_background("verify_open_project", |given, args| verify_file(&given.progress, args));
    table.add("verify_file", |session, args| verify_file(&session.progress, args));
    table.add("validate_software", validate_software);
}

/// A file's name and its content.
fn read(path: &Path, field: &str) -> Result<(String, Vec<u8>)> {
    let content = std::fs::read(path).map_err(|error| Error::io(path, &error).with_field(field))?;
    Ok((path.file_name().unwrap_or_default().to_string_lossy().into_owned(), content))
}

/// As of the event in view.
#[derive(Serialize, JsonSchema)]
struct ReviewStanding {
    head: Head,
    lab: Option<Lab>,
    #[serde(flatten)]
    attestations: Attestations,
    roles: Vec<RoleStanding>,
    has_one_signer: bool,
    next_revision: u32,
    /// What every page of the report would say.
    notice: Option<String>,
}

#[derive(Serialize, JsonSchema)]
struct RoleStanding {
    role: Role,
    label: &'static str,
    usual_meaning: &'static str,
    is_signed: bool,
}

fn review_standing(session: &mut Session, _: NoArgs) -> Result<ReviewStanding> {
    let snapshot = session.snapshot()?;
    let attestations = session.project()?.attestations(Some(snapshot.head.seq))?;
    let standing = |&role: &Role| RoleStanding {
        role,
        label: role.label(),
        usual_meaning: role.usual_meaning(),
        is_signed: attestations.current(role).is_some(),
    };
    Ok(ReviewStanding {
        head: snapshot.head.clone(),
        lab: snapshot.state.all::<Lab>().next().map(|lab| lab.record.clone()),
        roles: Role::ALL.iter().map(standing).collect(),
        has_one_signer: attestations.has_one_signer(),
        next_revision: attestations.next_revision(),
        notice: crate::filing::notice(&snapshot.plan, &attestations),
        attestations,
    })
}

#[derive(Deserialize, JsonSchema)]
struct LabArgs {
    name: String,
    address: String,
    report_number: String,
    applicant: String,
    /// A new logo's file.
    logo: Option<PathBuf>,
    /// Without a new one, whether the present logo stays.
    keep_logo: bool,
}

fn set_lab(session: &mut Session, args: LabArgs) -> Result<()> {
    let file = args.logo.as_deref().map(|path| read(path, "logo")).transpose()?;
    let logo = match &file {
        Some((name, content)) => LogoChange::Set { name, content },
        None if args.keep_logo => LogoChange::Keep,
        None => LogoChange::Remove,
    };
    let fields = [
        ("name", args.name.as_str()),
        ("address", &args.address),
        ("report_number", &args.report_number),
        ("applicant", &args.applicant),
    ];
    let (project, by) = session.writer()?;
    project.set_lab(&by, &fields, logo).map(drop)
}

#[derive(Deserialize, JsonSchema)]
struct SigningKeyArgs {
    /// None for this account's usual key.
    path: Option<PathBuf>,
}

/// None if this account has no usual key yet.
fn signing_key(_: &mut Session, SigningKeyArgs { path }: SigningKeyArgs) -> Result<Option<KeyView>> {
    let is_usual = path.is_none();
    match SigningKey::read(&path.map_or_else(SigningKey::usual_path, Ok)?) {
        Err(error) if is_usual && error.code == ErrorCode::NotFound => Ok(None),
        key => Ok(Some(key?.view())),
    }
}

#[derive(Deserialize, JsonSchema)]
struct NewKeyArgs {
    name: String,
    /// None for this account's usual place.
    path: Option<PathBuf>,
}

fn create_signing_key(_: &mut Session, NewKeyArgs { name, path }: NewKeyArgs) -> Result<KeyView> {
    Ok(SigningKey::create(&path.map_or_else(SigningKey::usual_path, Ok)?, &name)?.view())
}

#[derive(Deserialize, JsonSchema)]
struct SignOffArgs {
    key: PathBuf,
    role: Role,
    meaning: String,
    /// The head that the signer was shown.
    seen: Seq,
}

fn sign_off(session: &mut Session, args: SignOffArgs) -> Result<()> {
    let key = SigningKey::read(&args.key)?;
    session.writer()?.0.sign(&key, args.role, Some(&args.meaning), args.seen).map(drop)
}

#[derive(Deserialize, JsonSchema)]
struct ExportReportArgs {
    /// The first file, which the save dialog has already asked about replacing.
    path: PathBuf,
    /// The endings of the other files, which get the same name.
    also: Vec<String>,
    replace_others: bool,
    paper: PaperSize,
    issue: bool,
}

fn export_report(session: &mut Session, args: ExportReportArgs) -> Result<Exported> {
    let others: Vec<PathBuf> = args.also.iter().map(|ending| args.path.with_extension(ending)).collect();
    let in_the_way = others.iter().filter(|other| other.exists() && **other != args.path);
    let in_the_way =
        crate::domain::list(in_the_way.filter_map(|path| Some(path.file_name()?.display())), "and");
    if !in_the_way.is_empty() && !args.replace_others {
        return Err(Error::new(ErrorCode::AlreadyExists, format!("That folder already has {in_the_way}.")));
    }
    let export = Export { files: [vec![args.path], others].concat(), paper: args.paper };
    let (progress, as_of) = (session.progress.clone(), session.as_of());
    let step = |done, total| progress.step(done, total);
    if args.issue {
        let (project, by) = session.writer()?;
        project.issue(&by, &export, step)
    } else {
        session.project()?.export(&export, as_of, step)
    }
}

#[derive(Deserialize, JsonSchema)]
struct VerifyArgs {
    path: PathBuf,
    /// A hash that the chain must contain, or nothing.
    head: String,
    /// A file that the project must have issued.
    report: Option<PathBuf>,
}

fn verify_file(progress: &Progress, args: VerifyArgs) -> Result<Verification> {
    let report = args.report.as_deref().map(|path| read(path, "report")).transpose()?;
    let head = Some(args.head.as_str()).filter(|head| !head.trim().is_empty());
    let mut verification = verify(&args.path, head, |done, total| progress.step(done, total))?;
    if let Some((name, content)) = report {
        verification.require_report(&name, &content);
    }
    Ok(verification)
}

#[derive(Deserialize, JsonSchema)]
struct ValidateArgs {
    /// Where its record is written.
    path: PathBuf,
    paper: PaperSize,
}

fn validate_software(session: &mut Session, args: ValidateArgs) -> Result<Validation> {
    let validation =
        Validation::run(&session.settings.user, |done, total| session.progress.step(done, total))?;
    validation.write(&args.path, args.paper)?;
    Ok(validation)
}
