//! `numspec fuzz`

use std::collections::BTreeMap;
use std::io::Write;
use std::num::NonZero;
use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::{Duration, Instant};

use anyhow::{Result, ensure};
use indicatif::{ProgressBar, ProgressStyle};

use super::common::{EngineFlags, duration};
use super::{Verdict, summary};
use crate::campaign::checkout;
use crate::campaign::judge::Judge;
use crate::campaign::known::{self, Known};
use crate::campaign::plan::{Budget, Plan, Shard};
use crate::campaign::results::{Output, Results};
use crate::campaign::run::Run;
use crate::case::bytes::visible;
use crate::case::{Case, Rule, corpus};
use crate::engine::Spec;
use crate::report::Junit;

/// Fuzz an engine against the oracle, and shrink each kind of difference to one finding
#[derive(clap::Args)]
pub struct Fuzz {
    /// scanner, scanner:KERNEL, gnucobol, regina, gtm or exec:COMMAND
    #[arg(long, value_name = "ENGINE", default_value = "scanner")]
    against: String,
    /// Patterns with * and ?, parted by commas; may be repeated [default: all that the engine has]
    #[arg(long, value_name = "GLOB")]
    rules: Vec<String>,
    /// How long to run
    #[arg(long, default_value = "10s", value_parser = duration)]
    time: Duration,
    /// How many cases to generate, over all rules. With --seed, this fixes the findings
    #[arg(long, value_name = "N", conflicts_with = "time")]
    cases: Option<NonZero<u64>>,
    /// [default: a new one each run]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// How many threads [default: one a core]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    jobs: Option<u16>,
    /// Run only this part of the cases
    #[arg(long, value_name = "I/N")]
    shard: Option<Shard>,
    /// The folder for findings.jsonl and summary.json
    #[arg(long, value_name = "DIR", default_value = "numspec-out")]
    out: PathBuf,
    /// Use neither the built-in cases nor the built-in known classes, and store no regression
    #[arg(long)]
    no_corpus: bool,
    /// A folder of your own known divergences; may be repeated
    #[arg(long, value_name = "DIR")]
    known: Vec<PathBuf>,
    /// Shrink one in N of the divergences that a class already stands for, to find bugs that hide in it
    #[arg(long, value_name = "N")]
    recheck: Option<NonZero<u64>>,
    /// A file or folder of cases to try first; may be repeated
    #[arg(long, value_name = "PATH")]
    inputs: Vec<PathBuf>,
    /// Also write the results as JUnit XML
    #[arg(long, value_name = "FILE")]
    junit: Option<PathBuf>,
    #[command(flatten)]
    flags: EngineFlags,
}

static INTERRUPTED: AtomicBool = AtomicBool::new(false);

/// The first signal ends the run in good order. What is found is on disk, so a later one may kill;
/// but not one that comes at once, as when `timeout` signals both its child and the group.
fn watch_signals() -> Result<()> {
    let mut first = None;
    Ok(ctrlc::set_handler(move || {
        INTERRUPTED.store(true, Relaxed);
        if first.get_or_insert_with(Instant::now).elapsed() > Duration::from_secs(1) {
            std::process::exit(130);
        }
    })?)
}

impl Fuzz {
    pub(super) fn run(self, out: &mut impl Write) -> Result<Verdict> {
        let spec = self.flags.find(&self.against)?;
        let plan = self.plan(&spec)?;
        let stored = self.stored_cases()?;
        let output = Output::claim(&self.out)?;
        let known_files = known::files(!self.no_corpus, &self.known)?;
        let known = Known::verify(&known_files, &plan.rules, &mut Judge::open(&spec)?)?;
        watch_signals()?;

        let (seed, started) = (plan.seed, Instant::now());
        let bar = ProgressBar::new(1000).with_style(
            ProgressStyle::with_template("{elapsed:>4} [{bar:30}] {wide_msg}")?
                .progress_chars("=> "),
        );
        bar.enable_steady_tick(Duration::from_millis(200));
        let planned = plan.cases();
        let progress = |results: &Results| {
            if !bar.is_hidden() {
                let cases = results.total().cases;
                let by_time = started.elapsed().div_duration_f64(self.time);
                bar.set_position(
                    (planned.map_or(by_time, |all| cases as f64 / all as f64) * 1e3) as u64,
                );
                bar.set_message(format!("{cases} cases, {} new classes", results.new_classes()));
            }
        };
        let cores = || std::thread::available_parallelism().map_or(1, NonZero::get);
        let keeps_regressions = spec.is_ours() && !self.no_corpus;
        let run = Run {
            plan,
            jobs: self.jobs.map_or_else(cores, usize::from),
            stored,
            known: &known,
            recheck: self.recheck,
            output: &output,
            regressions: checkout()
                .filter(|_| keeps_regressions)
                .map(|corpus| corpus.join("regressions")),
            interrupted: &INTERRUPTED,
            progress: &progress,
        };
        let report = run.execute(&|| Judge::open(&spec));
        bar.finish_and_clear();
        let report = report?;
        if let Some(path) = &self.junit {
            Junit::of_run(&report.results).write(path)?;
        }

        summary::write_findings(out, &report.results)?;
        summary::write_stale(out, &known)?;
        for path in &report.new_regressions {
            writeln!(out, "stored {}", path.display())?;
        }
        summary::write_rules(out, &report.results)?;
        let (total, seconds) = (report.results.total(), started.elapsed().as_secs_f64());
        let (engine, version, cases) = (visible(spec.name()), spec.version(), total.cases);
        writeln!(out, "\n{engine} {version}, seed {seed}: {cases} cases in {seconds:.1} s")?;
        if report.gave_up {
            writeln!(out, "stopped early: the engine hangs on too many cases")?;
        } else if INTERRUPTED.load(Relaxed) {
            writeln!(out, "stopped early: interrupted")?;
        }
        summary::write_verdict(out, &report.results, &output)?;

        let is_new = report.results.new_classes() > 0;
        let is_idle = total.cases > 0 && total.unsupported > 0 && total.compared() == 0;
        ensure!(is_new || !is_idle, "nothing was checked: {engine} supports none of the cases");
        Ok(Verdict::of(is_new))
    }

    fn plan(&self, spec: &Spec) -> Result<Plan> {
        let globs = if self.rules.is_empty() { "*".to_owned() } else { self.rules.join(",") };
        let mut rules = Rule::matching(&globs, Rule::fuzzed())?;
        rules.retain(|&rule| spec.covers(rule));
        ensure!(!rules.is_empty(), "{} has none of the rules {}", spec.name(), visible(globs));
        Ok(Plan {
            rules,
            budget: self.cases.map_or(Budget::Time(self.time), |cases| Budget::Cases(cases.get())),
            seed: self.seed.unwrap_or_else(|| fastrand::u32(..).into()),
            shard: self.shard.unwrap_or(Shard::WHOLE),
        })
    }

    fn stored_cases(&self) -> Result<BTreeMap<Rule, Vec<Case>>> {
        let built_in = if self.no_corpus { Vec::new() } else { corpus::built_in("") };
        let files = [built_in, corpus::on_disk(&self.inputs)?].concat();
        let mut by_rule = BTreeMap::<Rule, Vec<Case>>::new();
        for case in corpus::read(&files, |record| Ok(record.case))? {
            by_rule.entry(case.rule).or_default().push(case);
        }
        Ok(by_rule)
    }
}
