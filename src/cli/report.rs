//! `numspec report`

use std::io::Write;
use std::path::PathBuf;

use anyhow::Result;

use super::Verdict;
use super::common::EngineFlags;
use crate::campaign::results::Results;
use crate::engine::Spec;
use crate::report::reproducer;

/// UNWIRED: so far it only runs the reproducer of each finding
#[derive(clap::Args)]
pub struct Report {
    /// Folders that `fuzz` wrote, or files of findings
    #[arg(required = true, value_name = "DIR")]
    folders: Vec<PathBuf>,
    #[command(flatten)]
    flags: EngineFlags,
}

impl Report {
    pub(super) fn run(self, out: &mut impl Write) -> Result<Verdict> {
        for finding in Results::load(&self.folders)?.findings() {
            let Spec::Real(_, installation, settings) = self.flags.find(&finding.engine)? else {
                continue;
            };
            let got = match reproducer::write(&finding.case, &installation, &settings) {
                Some(reproducer) => reproducer.run(&finding.case, &settings)?.to_string(),
                None => "none".to_owned(),
            };
            writeln!(out, "{}: driver {}, reproducer {got}", finding.class, finding.got)?;
        }
        Ok(Verdict::NothingNew)
    }
}
