//! The speed of `numspec fuzz`: `cargo bench --bench harness [-- FILTER]`.
//!
//! A line `rate NAME VALUE` gives cases a second, the best of a few rounds. FILTER keeps the names
//! that contain it. A run is the whole command by the clock, with its start and its stored cases.

use std::process::{Command, Stdio};
use std::time::Instant;

use numspec::internal::{Allocator, Workload};
use numspec::scan::Kernel;

// The oracle is timed under the allocator that the command gives it.
#[global_allocator]
static ALLOCATOR: Allocator = Allocator;

const ROUNDS: usize = 3;

/// A name, its rules, and a number of cases that takes a few seconds.
const FAMILIES: [(&str, &str, usize); 5] = [
    ("numval", "*numval*", 2_000_000),
    ("picture", "cobol.picture,cobol.*edit", 500_000),
    ("directive", "cobol.condition,cobol.evaluate", 300_000),
    ("m", "m.*", 1_000_000),
    ("rexx", "rexx.*", 1_000_000),
];

/// The same, with the engine before the slash.
const ROUTES: [(&str, &str, usize); 6] = [
    ("gnucobol/numval", "*numval*", 3_000_000),
    ("gnucobol/picture", "cobol.picture", 60_000),
    ("gnucobol/edit", "cobol.*edit", 40_000),
    ("gnucobol/condition", "cobol.condition", 20_000),
    ("gtm/m", "m.*", 400_000),
    ("regina/rexx", "rexx.*", 400_000),
];

fn main() {
    // Cargo adds `--bench`.
    let filter = std::env::args().skip(1).find(|argument| !argument.starts_with("--"));
    let is_wanted = |name: &str| name.contains(filter.as_deref().unwrap_or_default());
    for (family, rules, cases) in FAMILIES {
        let name = format!("scanner/{family}");
        if is_wanted(&name) {
            against_scanner(&name, rules, cases);
        }
    }
    for (name, rules, cases) in ROUTES.into_iter().filter(|route| is_wanted(route.0)) {
        against_engine(name, rules, cases);
    }
}

fn against_scanner(name: &str, rules: &str, cases: usize) {
    let engine = format!("scanner:{}", Kernel::default().name());
    let [one, two] = best([&|| run(&engine, rules, cases, 1), &|| run(&engine, rules, cases, 2)]);
    println!("rate {name} {one:.0}");
    println!("ratio {name}/two-cores {:.2}", two / one);
}

fn against_engine(name: &str, rules: &str, cases: usize) {
    let engine = name.split('/').next().unwrap_or_default();
    let workload = match Workload::new(engine, rules, cases.min(500_000)) {
        Ok(workload) => workload,
        Err(error) => return println!("skipped {name}: {error:#}"),
    };
    let oracle = || {
        let start = Instant::now();
        workload.ask_oracle() as f64 / start.elapsed().as_secs_f64()
    };
    // Only the time that the engine's own processes compute, so that none of ours counts for it.
    let driver = || {
        let start = seconds_of_children();
        workload.ask_engine().expect("the engine answers") as f64 / (seconds_of_children() - start)
    };
    let [oracle, driver, whole] = best([&oracle, &driver, &|| run(engine, rules, cases, 1)]);
    println!("rate {name}/oracle {oracle:.0}");
    println!("rate {name}/bare-driver {driver:.0}");
    println!("rate {name} {whole:.0}");
    println!("ratio {name} {:.2}", whole / oracle.min(driver));
}

/// The highest rate of each, when they are run in turn.
fn best<const N: usize>(rates: [&dyn Fn() -> f64; N]) -> [f64; N] {
    let mut best = [0.0_f64; N];
    for _ in 0..ROUNDS {
        best = std::array::from_fn(|index| best[index].max(rates[index]()));
    }
    best
}

fn run(engine: &str, rules: &str, cases: usize, jobs: usize) -> f64 {
    let folder = tempfile::tempdir().expect("there is room for the findings");
    let mut command = Command::new(env!("CARGO_BIN_EXE_numspec"));
    command.args(["fuzz", "--seed", "1", "--against", engine, "--rules", rules]);
    command.args(["--cases", &cases.to_string(), "--jobs", &jobs.to_string()]);
    let start = Instant::now();
    let output = command.current_dir(&folder).stderr(Stdio::inherit()).output();
    let seconds = start.elapsed().as_secs_f64();
    let summary = String::from_utf8_lossy(&output.expect("numspec starts").stdout).into_owned();
    assert!(summary.contains(&format!(": {cases} cases in ")), "the run was cut short:\n{summary}");
    cases as f64 / seconds
}

/// The CPU time of the child processes that have ended.
fn seconds_of_children() -> f64 {
    let status = std::fs::read_to_string("/proc/self/stat").expect("this is Linux");
    let (_, after_name) = status.rsplit_once(") ").expect("the name is in brackets");
    let user_and_system = after_name.split(' ').skip(13).take(2);
    let ticks: f64 = user_and_system.map(|ticks| ticks.parse::<f64>().expect("a count")).sum();
    ticks / rustix::param::clock_ticks_per_second() as f64
}
