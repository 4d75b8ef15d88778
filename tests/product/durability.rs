//! Nothing that was acknowledged is lost, and nothing is half written.

use std::fs;
use std::path::PathBuf;
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

use sarledger_app::{ErrorCode, Project};

use crate::support::{Lab, Run, SAR_HEADER, assert_has, find, record_of};

const KILLS: usize = 200;
/// Each kill is followed by a full verify, which a short history keeps quick.
const KILLS_PER_FILE: usize = 8;

/// A command of several parts: a stored file, three corrections and their decisions.
fn supersede(lab: &Lab, sar: &str) -> Command {
    let rows = [("2.4 GHz,802.11b", 6), ("U-NII-2A,802.11a", 60), ("U-NII-2C,802.11a", 112)]
        .map(|(band_and_mode, channel)| format!("Main,{band_and_mode},20,{channel},Body,Back,100,{sar}\n"));
    lab.write("again.csv", format!("{SAR_HEADER}\n{}", rows.concat()));
    lab.command("import", &["again.csv", "--supersede", "--reason", "Measured again"])
}

fn journal(lab: &Lab) -> PathBuf {
    lab.folder().join("test.sarledger-journal")
}

/// Spins until `condition` holds or the child ends: a commit is over too quickly to sleep.
fn wait_until(child: &mut Child, condition: impl Fn() -> bool) {
    while !condition() && child.try_wait().unwrap().is_none() {
        std::thread::yield_now();
    }
}

/// How long the command takes from its first write to its end.
fn time_of_writing(lab: &Lab) -> Duration {
    let mut child = supersede(lab, "1.3").stdout(Stdio::null()).spawn().unwrap();
    wait_until(&mut child, || journal(lab).exists());
    let start = Instant::now();
    assert!(child.wait().unwrap().success());
    start.elapsed()
}

#[test]
fn a_kill_at_any_moment_of_writing_leaves_whole_commands_only() {
    let original = Lab::finished("appendix-c");
    let writing = time_of_writing(&Lab::copy_of(&original.path));
    let mut random = fastrand::Rng::with_seed(248_227);
    let (mut kills, mut undone, mut kept) = (0, 0, 0);
    for _ in 0..KILLS {
        let lab = Lab::copy_of(&original.path);
        let mut project = Project::open_read_only(&lab.path).unwrap();
        for round in 0..KILLS_PER_FILE {
            let (before, length) = (project.head().seq, fs::metadata(&lab.path).unwrap().len());
            let sar = format!("{}.2{round}", round % 2);
            let mut child = supersede(&lab, &sar).stdout(Stdio::null()).spawn().unwrap();
            // Half of the kills are aimed at the commit, while the project's own pages are being written.
            if random.bool() {
                wait_until(&mut child, || fs::metadata(&lab.path).unwrap().len() > length);
                std::thread::sleep(Duration::from_micros(random.u64(..2_000)));
            } else {
                wait_until(&mut child, || journal(&lab).exists());
                std::thread::sleep(writing.mul_f64(random.f64()));
            }
            child.kill().unwrap();
            let acknowledged = child.wait().unwrap().success();
            kills += usize::from(!acknowledged);

            lab.run("verify", &["--head", &project.head().hash]).ok();
            project.refresh().unwrap();
            let added: Vec<&str> =
                (before + 1..=project.head().seq).map(|seq| project.event(seq).unwrap().kind).collect();
            if added.is_empty() && !acknowledged {
                undone += 1;
            } else {
                assert_eq!(added, ["file", "correction", "correction", "correction", "decisions"]);
                kept += 1;
            }
            let files =
                "SELECT count(*) - (SELECT count(*) FROM events WHERE type = 'file') FROM attachments";
            assert_eq!(lab.sqlite(files), "0");
            // A journal with nothing to undo may stay, and would be taken for the next command's.
            let _ = fs::remove_file(journal(&lab));
        }
        if kills >= KILLS {
            break;
        }
    }
    println!("{kills} kills: {undone} commands undone, {kept} kept");
    assert!(kills >= KILLS && undone > 0, "{kills} kills, {undone} undone");
}

#[cfg(target_os = "linux")]
mod hostile_disks {
    use std::os::unix::fs::{MetadataExt, PermissionsExt};

    use super::*;
    use crate::support::{PROGRAM, case};

    fn through(mut wrapper: Command, command: &Command) -> Run {
        let wrapper = wrapper.arg(PROGRAM).args(command.get_args());
        Run::of(
            wrapper.current_dir(command.get_current_dir().unwrap()).env("SARLEDGER_USER", "Test engineer"),
        )
    }

    /// Runs a command whose files cannot grow beyond `bytes`, which needs no mount and so no root.
    fn with_room(bytes: usize, command: &Command) -> Run {
        let mut shell = Command::new("bash");
        shell.args(["-c", &format!("trap '' XFSZ; ulimit -f {}; exec \"$@\"", bytes / 1024), "bash"]);
        through(shell, command)
    }

    /// Runs a command that must respect file permissions, even if the tests run as root.
    fn unprivileged(lab: &Lab, command: &Command) -> Run {
        let is_root = fs::metadata(&lab.path).unwrap().uid() == 0;
        let mut wrapper = Command::new(if is_root { "setpriv" } else { "env" });
        wrapper.args(
            is_root
                .then_some(["--bounding-set=-dac_override", "--inh-caps=-dac_override"])
                .into_iter()
                .flatten(),
        );
        through(wrapper, command)
    }

    #[test]
    fn a_full_disk_refuses_the_command_and_keeps_the_rest() {
        let lab = Lab::finished("appendix-c");
        let before = lab.bytes();
        for room in [0, 4096, before.len(), before.len() + 4096] {
            assert_has(
                &with_room(room, &supersede(&lab, "1.3")).refused(),
                &["is full", "nothing was recorded"],
            );
            lab.run("verify", &[]).ok();
            assert!(lab.bytes() == before, "with room for {room} bytes");
        }
        Run::of(&mut supersede(&lab, "1.3")).ok();
    }

    #[test]
    fn a_full_disk_leaves_no_partial_project_or_copy() {
        let (source, lab) = (Lab::started("appendix-c"), Lab::empty());
        let device = case("appendix-c").join("device.toml");
        assert_has(&with_room(4096, lab.command("new", &["--device"]).arg(device)).refused(), &["is full"]);
        assert_has(&with_room(4096, source.command("copy", &[]).arg(&lab.path)).refused(), &["is full"]);
        assert_eq!(fs::read_dir(lab.folder()).unwrap().count(), 0);
    }

    #[test]
    fn a_read_only_file_or_folder_is_read_and_never_written() {
        let lab = Lab::finished("appendix-c");
        let before = lab.bytes();
        let set_mode = |path: &std::path::Path, mode| {
            fs::set_permissions(path, fs::Permissions::from_mode(mode)).unwrap()
        };
        for (file, folder) in [(0o444, 0o755), (0o444, 0o555), (0o644, 0o555)] {
            set_mode(&lab.path, file);
            set_mode(lab.folder(), folder);
            for query in ["plan", "log", "verify"] {
                unprivileged(&lab, &lab.command(query, &[])).ok();
            }
            let refusal = unprivileged(&lab, &lab.command("note", &["Hello"]));
            set_mode(lab.folder(), 0o755);
            assert_has(&refusal.refused(), &["is read-only", "Save a copy"]);
            assert!(lab.bytes() == before);
            assert_eq!(fs::read_dir(lab.folder()).unwrap().count(), 1);
        }
    }
}

#[test]
fn a_truncated_or_damaged_file_is_named_so_and_never_overwritten() {
    let lab = Lab::finished("appendix-c");
    let whole = lab.bytes();
    let mut scribbled = whole.clone();
    scribbled[whole.len() / 4..whole.len() * 3 / 4].fill(0x55);
    let cuts =
        [0, 50, 4096, whole.len() / 2, whole.len() - 1].map(|length| (whole[..length].to_vec(), "truncated"));
    for (bytes, told) in cuts.into_iter().chain([(scribbled, "damaged")]) {
        fs::write(&lab.path, &bytes).unwrap();
        for refusal in [
            lab.run("plan", &[]),
            lab.run("verify", &[]),
            lab.run("note", &["Hello"]),
            lab.run("copy", &["copy"]),
        ] {
            assert_has(&refusal.refused(), &[told]);
        }
        assert!(lab.bytes() == bytes);
    }
}

#[test]
fn programs_writing_at_once_lose_nothing_and_copies_made_meanwhile_are_whole() {
    const EACH: usize = 15;
    let lab = Lab::finished("appendix-c");
    std::thread::scope(|scope| {
        // Both change decisions, so each must have caught up on the other to record the right ones.
        for (mode, channel) in [("802.11b", 6), ("802.11a", 60)] {
            let lab = &lab;
            scope.spawn(move || {
                for round in 0..EACH {
                    let seq = record_of(find(&lab.plan(), "sar", mode, channel));
                    lab.correct(&seq, &format!("sar_1g={}.25", round % 2)).ok();
                }
            });
        }
        for _ in 0..5 {
            let copy = Lab::empty();
            Run::of(lab.command("copy", &[]).arg(&copy.path)).ok();
            let head = copy.run("verify", &["--json"]).json()["head"].clone();
            lab.run("verify", &["--head", head["hash"].as_str().unwrap()]).ok();
        }
    });
    assert_eq!(lab.sqlite("SELECT count(*) FROM events WHERE type = 'correction'"), (2 * EACH).to_string());
    lab.run("verify", &[]).ok();
}

#[test]
fn of_programs_racing_to_correct_one_record_exactly_one_wins() {
    let lab = Lab::finished("appendix-c");
    let seq = record_of(find(&lab.plan(), "sar", "802.11a", 60));
    let runs = std::thread::scope(|scope| {
        let racers = ["sar_1g=0.9", "sar_1g=1.0", "sar_1g=1.1", "sar_1g=1.2"]
            .map(|set| scope.spawn(|| lab.correct(&seq, set)));
        racers.map(|racer| racer.join().unwrap())
    });
    let losers: Vec<Run> = runs.into_iter().filter(|run| run.code != Some(0)).collect();
    assert_eq!(losers.len(), 3);
    losers.into_iter().for_each(|run| assert_has(&run.refused(), &["has since corrected"]));
}

#[test]
fn an_open_project_notices_another_programs_events_and_refuses_a_stale_correction() {
    let lab = Lab::finished("appendix-c");
    let seq = record_of(find(&lab.plan(), "sar", "802.11a", 60));
    let mut open = Project::open(&lab.path).unwrap();
    let seen = open.now();
    assert!(!open.refresh().unwrap());
    lab.correct(&seq, "sar_1g=1.25").ok();

    let stale = seen.correction(seq.parse().unwrap(), &[("duty".into(), "99".into())], "Misread").unwrap();
    assert_eq!(open.commit("Reviewer", vec![stale], &[]).unwrap_err().code, ErrorCode::Stale);
    lab.run("note", &["From the command line"]).ok();
    assert!(open.refresh().unwrap());
    open.note("Reviewer", "From the window", None).unwrap();
    assert_eq!(open.head().seq, lab.head());
    lab.run("verify", &[]).ok();
}
