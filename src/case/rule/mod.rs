//! The rules: everything that numspec can be asked.

mod table;

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::Deref;

use anyhow::{Result, ensure};
use serde::{Serialize, Serializer};
use wildmatch::WildMatch;

use super::bytes::quoted;
use super::suggest;

/// What the adapters match on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Function {
    Numval(NumvalRule),
    Picture(PictureRule),
    Directive(DirectiveRule),
    M(MRule),
    Rexx(RexxRule),
    /// A fixed Rexx program, for what only a program shows. Only an interpreter answers it.
    Probe,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct NumvalRule {
    pub format: NumvalFormat,
    /// The TEST- function.
    pub is_test: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NumvalFormat {
    Plain,
    Currency,
    Floating,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PictureRule {
    Picture,
    Edit,
    DeEdit,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DirectiveRule {
    Condition,
    Evaluate,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MRule {
    Number,
    Fnumber,
    Justify,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RexxRule {
    /// The one that [`Rule::short_name`] names.
    Builtin,
    /// The setting that a call of TRACE leaves behind.
    TraceAfter,
    Literal,
    Operator,
}

/// Rules that share a generator and a fuzz target.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Family {
    Numval,
    Picture,
    Directive,
    M,
    Rexx,
}

impl Family {
    pub fn named(name: &str) -> Result<Self> {
        let families = [
            ("numval", Self::Numval),
            ("picture", Self::Picture),
            ("directive", Self::Directive),
            ("m", Self::M),
            ("rexx", Self::Rexx),
        ];
        suggest::choose("family", name, families)
    }
}

/// A row of the table.
#[derive(Clone, Copy)]
pub struct Rule(&'static Row);

pub struct Row {
    pub name: &'static str,
    pub function: Function,
    pub clause: &'static str,
    /// One in brackets may be omitted; a last one with `...` may repeat.
    pub arguments: &'static [&'static str],
    pub options: &'static [&'static str],
}

impl Rule {
    pub fn all() -> impl Iterator<Item = Self> + Clone {
        table::ROWS.iter().map(Self)
    }

    /// The rules that have an oracle, a scanner and a generator.
    pub fn fuzzed() -> impl Iterator<Item = Self> + Clone {
        Self::all().filter(|rule| rule.function != Function::Probe)
    }

    pub fn named(name: &str) -> Result<Self> {
        suggest::choose("rule", name, Self::all().map(|rule| (rule.name, rule)))
    }

    /// Those of `rules` that match any of the comma-separated `globs`. Each must match some.
    pub fn matching(globs: &str, rules: impl Iterator<Item = Self> + Clone) -> Result<Vec<Self>> {
        let mut patterns = Vec::new();
        for glob in globs.split(',').map(str::trim) {
            let pattern = WildMatch::new_case_insensitive(glob);
            let names: Vec<&str> = rules.clone().map(|rule| rule.name).collect();
            let matches = names.iter().any(|name| pattern.matches(name));
            ensure!(matches, "no rule matches {}{}", quoted(glob), suggest::hint(glob, &names));
            patterns.push(pattern);
        }
        Ok(rules.filter(|rule| patterns.iter().any(|glob| glob.matches(rule.name))).collect())
    }

    pub fn family(self) -> Family {
        match self.function {
            Function::Numval(_) => Family::Numval,
            Function::Picture(_) => Family::Picture,
            Function::Directive(_) => Family::Directive,
            Function::M(_) => Family::M,
            Function::Rexx(_) | Function::Probe => Family::Rexx,
        }
    }

    /// `cobol`, `m` or `rexx`.
    pub fn language(self) -> &'static str {
        self.name.split_once('.').map_or(self.name, |(language, _)| language)
    }

    /// The name without its language.
    pub fn short_name(self) -> &'static str {
        &self.name[self.language().len() + 1..]
    }

    /// Whether a call in error has no result at all in the standard, so that the error that the
    /// oracle gives binds no real implementation.
    pub fn leaves_errors_undefined(self) -> bool {
        matches!(
            self.function,
            Function::Numval(NumvalRule { is_test: false, .. })
                | Function::Picture(PictureRule::Edit | PictureRule::DeEdit)
        )
    }
}

impl Deref for Rule {
    type Target = Row;

    fn deref(&self) -> &Row {
        self.0
    }
}

impl PartialEq for Rule {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self.0, other.0)
    }
}

impl Eq for Rule {}

/// The order of the table.
impl Ord for Rule {
    fn cmp(&self, other: &Self) -> Ordering {
        std::ptr::from_ref(self.0).cmp(&std::ptr::from_ref(other.0))
    }
}

impl PartialOrd for Rule {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Hash for Rule {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.name.hash(state);
    }
}

impl fmt::Display for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name)
    }
}

impl fmt::Debug for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name)
    }
}

impl Serialize for Rule {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.name)
    }
}
