//! The results of a run, for the terminal.

use std::io::Write;

use anyhow::Result;

use super::common::write_table;
use crate::campaign::known::Known;
use crate::campaign::results::{Cell, Output, Results};
use crate::case::bytes::visible;

/// The file has them all.
const FINDINGS_SHOWN: usize = 20;

pub fn write_findings(out: &mut impl Write, results: &Results) -> Result<()> {
    for finding in results.findings().filter(|finding| !finding.known).take(FINDINGS_SHOWN) {
        writeln!(out, "{}: {}", finding.grade, finding.case)?;
        writeln!(out, "    expected {}, got {}", finding.expect.outcome, finding.got)?;
        writeln!(out, "    {} in {}\n", finding.count, visible(&finding.class))?;
    }
    if let Some(more @ 1..) = results.new_classes().checked_sub(FINDINGS_SHOWN) {
        writeln!(out, "and {more} more\n")?;
    }
    Ok(())
}

pub fn write_stale(out: &mut impl Write, known: &Known) -> Result<()> {
    for entry in &known.stale {
        writeln!(
            out,
            "known, but no longer reproduces: {} on {}",
            visible(&entry.class),
            entry.case
        )?;
    }
    Ok(())
}

pub fn write_rules(out: &mut impl Write, results: &Results) -> Result<()> {
    let heading = ["rule", "cases", "valid", "unspecified", "unsupported", "classes", "new"];
    let mut rows = vec![heading.map(String::from).to_vec()];
    let engines = || results.tallies.keys().map(|cell| (&cell.engine, &cell.version));
    let has_one_engine = engines().min() == engines().max();
    for (cell, tally) in &results.tallies {
        let findings = || results.findings().filter(|finding| Cell::of(finding) == *cell);
        let engine = format!("{} {}: ", visible(&cell.engine), visible(&cell.version));
        rows.push(vec![
            format!("{}{}", if has_one_engine { "" } else { &engine }, cell.rule),
            tally.cases.to_string(),
            format!("{:.1}%", 100.0 * tally.valid as f64 / tally.cases.max(1) as f64),
            tally.unspecified.to_string(),
            tally.unsupported.to_string(),
            findings().count().to_string(),
            findings().filter(|finding| !finding.known).count().to_string(),
        ]);
    }
    write_table(out, 1, &rows)
}

pub fn write_verdict(out: &mut impl Write, results: &Results, output: &Output) -> Result<()> {
    let (new, all) = (results.new_classes(), results.findings().count());
    let file = output.findings_file();
    match all {
        0 => writeln!(out, "no divergence")?,
        _ => writeln!(out, "classes: {new} new, {} known; in {}", all - new, file.display())?,
    }
    Ok(())
}
