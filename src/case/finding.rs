//! A class of divergences, shown by its smallest case.

use std::collections::BTreeMap;
use std::fmt;

use anyhow::{Context, Result};
use serde::{Deserialize, Serialize};

use super::{Answer, Bounds, Case, Outcome, Record};

/// How much weight a finding carries.
#[derive(
    Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, clap::ValueEnum,
)]
#[serde(rename_all = "lowercase")]
pub enum Grade {
    Crash,
    Hang,
    /// The text is explicit.
    Violation,
    /// It rests on a choice of ours.
    Reading,
    /// The vendor documents it.
    Extension,
}

impl fmt::Display for Grade {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.serialize(f)
    }
}

/// A line of `findings.jsonl` or of a file of known divergences.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Finding {
    #[serde(flatten)]
    pub case: Case,
    pub expect: Answer,
    pub got: Outcome,
    pub engine: String,
    pub version: String,
    pub class: String,
    pub grade: Grade,
    /// How many cases fell in the class.
    pub count: u64,
    pub clause: String,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub known: bool,
    /// The versions in which a known divergence was seen.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub versions: Vec<String>,
    /// Why a known divergence happens.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reason: Option<String>,
    /// The upstream report of a known divergence.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub link: Option<String>,
    /// Which cases the class stands for, in the order that [`Bounds::join`] keeps.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub bounds: Vec<Bounds>,
    /// Keys that a user added, which outlive a rewrite of the file.
    #[serde(flatten)]
    pub notes: BTreeMap<String, serde_json::Value>,
}

impl Finding {
    /// How often its case must pass before the fault counts as gone. A stray access that all but
    /// always crashes sometimes lands in memory that is there.
    pub fn tries(&self) -> usize {
        if matches!(self.got, Outcome::Crash(_)) { 3 } else { 1 }
    }
}

impl TryFrom<Record> for Finding {
    type Error = anyhow::Error;

    fn try_from(mut record: Record) -> Result<Self> {
        let missing = |key| format!("not a finding: the key \"{key}\" is missing");
        let mut bounds = Vec::new();
        for stored in record.take_note::<Vec<Bounds>>("bounds")?.unwrap_or_default() {
            Bounds::join(&mut bounds, &stored);
        }
        Ok(Self {
            bounds,
            got: record.take_answer("got")?.context(missing("got"))?.outcome,
            engine: record.take_note("engine")?.context(missing("engine"))?,
            version: record.take_note("version")?.unwrap_or_default(),
            class: record.take_note("class")?.context(missing("class"))?,
            grade: record.take_note("grade")?.context(missing("grade"))?,
            count: record.take_note("count")?.unwrap_or(1),
            clause: record.take_note("clause")?.unwrap_or_default(),
            known: record.take_note("known")?.unwrap_or_default(),
            versions: record.take_note("versions")?.unwrap_or_default(),
            reason: record.take_note("reason")?,
            link: record.take_note("link")?,
            notes: record.other_notes()?,
            expect: record.expect.context(missing("expect"))?,
            case: record.case,
        })
    }
}
