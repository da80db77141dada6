//! Blame, deadlines and guards. The driver here holds its answers back, as those for libcob do.

use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::process::Command;
use std::time::Duration;

use anyhow::Result;

use super::guard::Guard;
use super::{Driver, Ending, HOLD, Protocol, run, run_held};
use crate::case::{Case, Outcome};
use crate::engine::{Engine, Settings};
use crate::family;

/// A shell function that works for 0.4 s of processor time, and shares one processor with five rivals.
const CROWDED: &str = r#"crowded() {
    taskset -cp "$(cut -d ' ' -f 39 /proc/$$/stat)" $$ >/dev/null
    for _ in 1 2 3 4 5; do (while :; do :; done) >&- 2>&- & done
    while read -r used _ </proc/$$/schedstat && ((used < 400000000)); do :; done
    kill $(jobs -p)
}"#;

/// Echoes its lines when it has no more to read, but acts on a few words.
struct Holding;

impl Protocol for Holding {
    const HOLDS_ANSWERS: bool = true;

    fn command(&self) -> Command {
        let script = r#"while read -r line; do
            case $line in
                crash) kill -s SEGV $$;; hang) exec sleep 600;; cap) line=$(ulimit -d);;
                crowded) crowded;; spin) while :; do :; done;;
            esac
            held=$held$line'\n'
            read -t 0 || { printf "$held"; held=; }
        done"#;
        let mut shell = Command::new("bash");
        shell.args(["-c", &format!("{CROWDED}\n{script}")]);
        shell
    }

    fn sample(&self, _: &Case) -> Option<Case> {
        Some(Case::new(family::rule("m.number").unwrap(), ["sample"]))
    }

    fn request(&self, case: &Case, lines: &mut Vec<u8>) -> Result<(), &'static str> {
        lines.extend(case.text(0));
        if case.text(0) == b"refused" {
            Err("refused")
        } else {
            Ok(())
        }
    }

    fn reply(&self, _: &Case, line: &[u8]) -> Result<Outcome> {
        Ok(Outcome::value(line))
    }
}

fn answers(driver: &mut Driver<Holding>, texts: &str) -> Vec<Outcome> {
    let case = |text| Case::new(family::rule("m.number").unwrap(), [text]);
    let cases: Vec<Case> = texts.split(' ').map(case).collect();
    driver
        .answer_all(&cases.iter().collect::<Vec<_>>())
        .unwrap()
}

fn driver() -> Driver<Holding> {
    Driver::new(
        Holding,
        &Settings {
            timeout: Duration::from_secs(1),
            ..Settings::default()
        },
    )
}

#[test]
fn answers_that_a_failure_takes_with_it_are_asked_again_and_only_its_cause_is_blamed() {
    let [a, b, c] = ["a", "b", "c"].map(Outcome::value);
    let (crash, refused) = (
        Outcome::Crash("SIGSEGV".into()),
        Outcome::unsupported("refused"),
    );
    let got = answers(&mut driver(), "a refused b crash c a hang b");
    assert_eq!(
        got,
        [
            a.clone(),
            refused,
            b.clone(),
            crash,
            c,
            a,
            Outcome::Timeout,
            b
        ]
    );
}

#[test]
fn an_engine_of_ours_runs_under_its_memory_cap() {
    let mut driver = Driver::new(
        Holding,
        &Settings {
            memory: Some(1 << 26),
            ..Settings::default()
        },
    );
    assert_eq!(answers(&mut driver, "cap"), [Outcome::value("65536")]);
}

#[test]
fn failures_before_any_answer_are_outcomes_if_the_driver_answers_its_sample() {
    let got = answers(&mut driver(), &["crash"; 40].join(" "));
    assert_eq!(got, vec![Outcome::Crash("SIGSEGV".into()); 40]);
}

#[test]
#[cfg(target_os = "linux")]
fn a_case_that_waits_for_a_processor_is_no_hang_but_one_that_spins_is() {
    let got = answers(&mut driver(), "a crowded spin");
    let [a, crowded] = ["a", "crowded"].map(Outcome::value);
    assert_eq!(got, [a, crowded, Outcome::Timeout]);
}

#[test]
#[cfg(target_os = "linux")]
fn a_program_that_waits_for_a_processor_is_no_hang_but_one_that_spins_is() {
    let ending = |work: &str| {
        let mut shell = Command::new("bash");
        shell.args(["-c", &format!("{CROWDED}\n{work}")]);
        run(&mut shell, Duration::from_secs(1), None)
            .unwrap()
            .ending
    };
    assert_eq!(ending("crowded"), Ending::Exit(0));
    assert_eq!(ending("while :; do :; done"), Ending::Timeout);
}

#[test]
fn a_guard_kills_a_child_that_numspec_had_no_time_to_name() {
    let guard = Guard::new().unwrap();
    let mut command = Command::new("sleep");
    guard.watch_from_start(&mut command).unwrap();
    let mut child = command.arg("30").process_group(0).spawn().unwrap();

    drop((command, guard));
    assert_eq!(child.wait().unwrap().signal(), Some(9));
}

#[test]
fn a_held_shell_runs_nothing_if_numspec_ends_before_it_is_let_go() {
    let mut shell = Command::new("sh");
    shell.args(["-c", &format!("{HOLD}echo ran")]);
    assert_eq!(shell.output().unwrap().stdout, b"");

    let finished = run_held(&mut shell, Duration::from_secs(10), None, None).unwrap();
    assert_eq!(finished.stdout, b"ran\n");
}
