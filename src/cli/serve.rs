//! `numspec serve`

use std::io::{self, Write};

use anyhow::Result;

use super::Verdict;
use super::common::{EngineFlags, write_json};
use crate::campaign::judge::Judge;
use crate::case::lines::Lines;
use crate::case::{Answer, Case, Outcome};
use crate::engine::{Spec, oracle};

/// How many cases that are ready go to another process at once.
const BATCH: usize = 256;

/// Answer each case on standard input with one line on standard output
#[derive(clap::Args)]
pub struct Serve {
    /// The engine that answers
    #[arg(long, default_value = "oracle")]
    engine: String,
    #[command(flatten)]
    flags: EngineFlags,
}

impl Serve {
    pub(super) fn run(self, out: &mut impl Write) -> Result<Verdict> {
        let spec = self.flags.find(&self.engine)?;
        let mut judge = Judge::open(&spec)?;
        let mut engine = spec.is_ours().then(|| spec.open()).transpose()?;
        let mut lines = Lines::of_cases("standard input", Box::new(io::stdin()))?;
        let mut out = io::BufWriter::new(out);
        let mut waiting = Vec::new();
        while let Some(record) = lines.next_record()? {
            match (record, &spec, &mut engine) {
                (Ok(record), Spec::Oracle, _) => {
                    write_json(&mut out, &oracle::rule_on(&record.case).answer)?
                }
                (Ok(record), _, Some(engine)) => {
                    write_json(&mut out, &engine.answer_all(&[&record.case])?[0])?
                }
                (Ok(record), _, None) => waiting.push(record.case),
                (Err(error), ..) => {
                    answer(&mut judge, &mut waiting, &mut out)?;
                    write_json(&mut out, &Outcome::unsupported(format!("bad case: {error:#}")))?;
                }
            }
            // The writer may be waiting for this answer before it sends another case.
            if waiting.len() >= BATCH || !lines.has_record_ready() {
                answer(&mut judge, &mut waiting, &mut out)?;
                out.flush()?;
            }
        }
        answer(&mut judge, &mut waiting, &mut out)?;
        out.flush()?;
        Ok(Verdict::NothingNew)
    }
}

fn answer(judge: &mut Judge, cases: &mut Vec<Case>, out: &mut impl Write) -> Result<()> {
    judge.ask_each(cases.drain(..), |_, _, got| write_json(out, &Answer::from(got)))
}
