//! The options of `what-if` that suppose something.

use clap::{ArgMatches, Args, Command, FromArgMatches};
use sarledger_app::domain::{Invalid, Millimetres, Name, Percent, parse_number};
use sarledger_app::what_if::Supposition;

#[derive(Args)]
struct Options {
    /// A band's highest tune-up, or a change to all its rows, such as "Main/U-NII-3=16 dBm" or
    /// "Main/5 GHz/802.11a=-1 dB"; may be repeated
    #[arg(long, value_name = "ANTENNA/BAND[/MODE]=POWER", value_parser = tune_up)]
    tune_up: Vec<Supposition>,
    /// The power state whose tune-up changes
    #[arg(long, value_name = "NAME", requires = "tune_up")]
    state: Option<String>,
    /// A distance in mm, such as "Body/Back=10"; may be repeated
    #[arg(long, value_name = "EXPOSURE[/POSITION[/ANTENNA]]=MM", value_parser = distance)]
    distance: Vec<Supposition>,
    /// A test's measured value, and its duty in % if it has none yet, such as sar-0a1b2c3d4e5f=1.3@98; may be repeated
    #[arg(long, value_name = "ID=VALUE[@DUTY]", value_parser = result)]
    result: Vec<Supposition>,
}

/// In the order in which they were written, since each builds on those before it.
pub struct InOrder(pub Vec<Supposition>);

impl FromArgMatches for InOrder {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let Options { mut tune_up, state: chosen, distance, result } = Options::from_arg_matches(matches)?;
        for supposition in &mut tune_up {
            if let Supposition::TuneUp { state, .. } = supposition {
                *state = chosen.as_deref().map(Name::from);
            }
        }
        let placed =
            |(id, given): (&str, Vec<Supposition>)| matches.indices_of(id).into_iter().flatten().zip(given);
        let options = [("tune_up", tune_up), ("distance", distance), ("result", result)];
        let mut all: Vec<_> = options.into_iter().flat_map(placed).collect();
        all.sort_by_key(|(place, _)| *place);
        Ok(Self(all.into_iter().map(|(_, supposition)| supposition).collect()))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        *self = Self::from_arg_matches(matches)?;
        Ok(())
    }
}

impl Args for InOrder {
    fn augment_args(command: Command) -> Command {
        Options::augment_args(command)
    }

    fn augment_args_for_update(command: Command) -> Command {
        Options::augment_args_for_update(command)
    }
}

/// The names before the last "=", and the value after it. A slash within a name is written "//".
fn assignment<'a>(text: &'a str, like: &str) -> Result<(Vec<String>, &'a str), Invalid> {
    let (path, value) = text.rsplit_once('=').ok_or_else(|| malformed(like))?;
    let names = path.replace("//", "\0").split('/').map(|name| name.trim().replace('\0', "/")).collect();
    Ok((names, value.trim()))
}

fn malformed(like: &str) -> Invalid {
    Invalid::new("It cannot be read", format!("Write it like \"{like}\""))
}

fn tune_up(text: &str) -> Result<Supposition, Invalid> {
    const LIKE: &str = "Main/U-NII-3=16 dBm";
    let (names, power) = assignment(text, LIKE)?;
    let ([antenna, band] | [antenna, band, _]) = &names[..] else { return Err(malformed(LIKE)) };
    let mode = names.get(2).map(|mode| mode.parse()).transpose()?;
    Ok(Supposition::TuneUp {
        antenna: antenna.as_str().into(),
        state: None,
        band: band.clone(),
        mode,
        power: power.into(),
    })
}

fn distance(text: &str) -> Result<Supposition, Invalid> {
    const LIKE: &str = "Body/Back=10";
    let (names, mm) = assignment(text, LIKE)?;
    let mut names = names.into_iter().map(Name::from);
    let (Some(exposure), position, antenna, None) = (names.next(), names.next(), names.next(), names.next())
    else {
        return Err(malformed(LIKE));
    };
    Ok(Supposition::Distance {
        exposure,
        position,
        antenna,
        mm: Millimetres(parse_number(mm, Millimetres::UNIT)?),
    })
}

fn result(text: &str) -> Result<Supposition, Invalid> {
    let (test, value) = text.split_once('=').ok_or_else(|| malformed("sar-0a1b2c3d4e5f=1.3"))?;
    let (value, duty) = value.split_once('@').map_or((value, None), |(value, duty)| (value, Some(duty)));
    let duty_percent = duty.map(|duty| parse_number(duty, Percent::UNIT).map(Percent)).transpose()?;
    Ok(Supposition::Result { test: test.trim().into(), value: value.into(), duty_percent })
}
