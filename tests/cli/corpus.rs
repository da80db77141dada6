//! Oracle and scanner on the stored cases, and against each other on generated ones.

use crate::support::{Folder, ROOT};

#[test]
fn oracle_and_scanner_pass_the_whole_corpus() {
    Folder::new().run_args(&["replay", &format!("{ROOT}/corpus")]).exits(0);
}

#[test]
fn oracle_and_scanner_agree_on_generated_cases_of_every_rule() {
    Folder::new().run("fuzz --cases 200000 --seed 1 --no-corpus").exits(0).says("no divergence");
}
