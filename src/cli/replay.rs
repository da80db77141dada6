//! `numspec replay`

use std::collections::BTreeMap;
use std::io::Write;
use std::path::PathBuf;

use anyhow::{Result, ensure};

use super::common::EngineFlags;
use super::fields::Fields;
use super::{Verdict, summary};
use crate::campaign::judge::Judge;
use crate::campaign::known::{self, Known};
use crate::campaign::replay::{self, Examiner, Item, Status};
use crate::case::Rule;
use crate::case::bytes::visible;
use crate::case::corpus::{self, CaseFile};
use crate::case::lines::Lines;
use crate::report::Junit;

/// Check cases against their `expect`, or against the oracle where they have none
#[derive(clap::Args)]
pub struct Replay {
    /// Files or folders of cases; - is standard input [default: the built-in corpus]
    #[arg(conflicts_with = "lines")]
    paths: Vec<PathBuf>,
    /// An engine to check; may be repeated [default: oracle and scanner]
    #[arg(long, value_name = "ENGINE")]
    engine: Vec<String>,
    /// Check only the cases of these rules: patterns with * and ?, parted by commas
    #[arg(long, value_name = "GLOB")]
    rules: Option<String>,
    /// Excuse failures in the classes of this folder of known divergences; may be repeated
    #[arg(long, value_name = "DIR")]
    known: Vec<PathBuf>,
    /// Also write the results as JUnit XML
    #[arg(long, value_name = "FILE")]
    junit: Option<PathBuf>,
    #[command(flatten)]
    fields: Fields,
    #[command(flatten)]
    flags: EngineFlags,
}

impl Replay {
    pub(super) fn run(self, out: &mut impl Write) -> Result<Verdict> {
        let rules = Rule::matching(self.rules.as_deref().unwrap_or("*"), Rule::all())?;
        let specs = self.flags.find_all(&self.engine)?;
        let mut examiners = Vec::new();
        for spec in &specs {
            let mut judge = Judge::open(spec)?;
            let known = Known::verify(&known::files(false, &self.known)?, &rules, &mut judge)?;
            summary::write_stale(out, &known)?;
            examiners.push(Examiner { judge, known: (!self.known.is_empty()).then_some(known) });
        }
        let items: Box<dyn Iterator<Item = Result<Item>>> = match self.fields.items()? {
            Some(fields) => Box::new(fields),
            None if self.paths.is_empty() => Box::new(items(corpus::built_in(""))),
            None => Box::new(items(corpus::on_disk(&self.paths)?)),
        };
        let items =
            items.filter(|item| !matches!(item, Ok(item) if !rules.contains(&item.case.rule)));

        let names: Vec<String> = specs.iter().map(|spec| visible(spec.name())).collect();
        let mut counts = vec![BTreeMap::<Status, u64>::new(); specs.len()];
        let mut junit = Junit::default();
        replay::replay(&mut examiners, items, |engine, checked| {
            *counts[engine].entry(checked.status).or_default() += 1;
            if self.junit.is_some() {
                junit.add_checked(&names[engine], &checked);
            }
            if checked.status == Status::Failed {
                writeln!(out, "{}: {}", checked.place, checked.describe(&names[engine]))?;
            }
            Ok(())
        })?;
        if let Some(path) = &self.junit {
            junit.write(path)?;
        }

        let count =
            |engine: usize, status| counts[engine].get(&status).copied().unwrap_or_default();
        for (engine, name) in names.iter().enumerate() {
            let (passed, failed) = (count(engine, Status::Passed), count(engine, Status::Failed));
            write!(out, "{name}: {passed} passed, {failed} failed")?;
            let others = [
                (Status::Known, "known"),
                (Status::Unspecified, "unspecified"),
                (Status::Unsupported, "unsupported"),
            ];
            for (status, word) in others.into_iter().filter(|other| count(engine, other.0) > 0) {
                write!(out, ", {} {word}", count(engine, status))?;
            }
            writeln!(out)?;
        }
        if (0..names.len()).any(|engine| count(engine, Status::Failed) > 0) {
            return Ok(Verdict::Divergence);
        }
        for (engine, name) in names.iter().enumerate() {
            let checked = count(engine, Status::Passed) + count(engine, Status::Known);
            ensure!(checked > 0, "no case was checked on {name}");
        }
        Ok(Verdict::NothingNew)
    }
}

/// The cases of `files`, read as they are needed.
fn items(files: Vec<CaseFile>) -> impl Iterator<Item = Result<Item>> {
    let mut files = files.into_iter();
    let mut current: Option<Lines> = None;
    let mut next = move || loop {
        if let Some(lines) = &mut current
            && let Some(record) = lines.next_record()?.transpose()?
        {
            return Ok(Some(Item {
                place: lines.place(),
                case: record.case,
                expect: record.expect,
            }));
        }
        let Some(file) = files.next() else { return Ok(None) };
        current = Some(file.lines()?);
    };
    std::iter::from_fn(move || next().transpose())
}
