//! Oracle and scanner on the stored cases, and against each other on generated ones.

use crate::support::{Folder, ROOT};

#[test]
fn oracle_and_scanner_pass_the_whole_corpus() {
    Folder::new()
        .run_args(&["replay", &format!("{ROOT}/corpus")])
        .exits(0);
}

/// scripts/mutants measures what these numbers of cases find, with no stored case.
fn assert_agreement(rules: &str, cases: u32) {
    // In shards, so that a badly broken scanner fails before all its divergences are shrunk.
    for shard in 1..=16 {
        let line =
            format!("fuzz --rules {rules} --cases {cases} --seed 1 --no-corpus --shard {shard}/16");
        Folder::new().run(&line).exits(0).says("no divergence");
    }
}

#[test]
fn fuzzing_numval_finds_no_divergence() {
    assert_agreement("cobol.*numval*", 180_000);
}

#[test]
fn fuzzing_columns_finds_no_divergence() {
    assert_agreement("scanner.column", 10_000);
}

#[test]
fn fuzzing_arrays_finds_no_divergence() {
    assert_agreement("scanner.*-array", 8_000);
}

#[test]
fn fuzzing_picture_finds_no_divergence() {
    assert_agreement("cobol.picture,cobol.*edit,cobol.store", 120_000);
}

#[test]
fn fuzzing_arithmetic_finds_no_divergence() {
    let rules = "cobol.move,cobol.compare,cobol.add,cobol.subtract,cobol.multiply,cobol.divide";
    assert_agreement(rules, 20_000);
}

#[test]
fn fuzzing_storage_finds_no_divergence() {
    assert_agreement("cobol.decode,cobol.encode", 20_000);
}

#[test]
fn fuzzing_directive_finds_no_divergence() {
    assert_agreement("cobol.condition,cobol.evaluate", 60_000);
}

#[test]
fn fuzzing_m_finds_no_divergence() {
    assert_agreement("m.*", 90_000);
}

#[test]
fn fuzzing_rexx_finds_no_divergence() {
    assert_agreement("rexx.*", 500_000);
}
