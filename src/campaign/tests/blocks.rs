//! How the blocks of a counted run share their work.

use super::*;

#[test]
fn the_blocks_of_a_counted_run_do_not_each_shrink_a_common_bug_again() {
    let steps = Campaign::new("cobol.numval", &[ON_PLUS]).shrinking_steps();
    assert!(steps < CASES / 5, "{steps}");
}

#[test]
fn a_shard_that_meets_no_divergence_runs_no_other_shards_cases() {
    let shards = ["1/2", "2/2"].map(|shard| {
        let campaign =
            Campaign { shard: shard.parse().unwrap(), ..Campaign::new("cobol.numval", &[]) };
        campaign.findings();
        campaign.asked.load(Relaxed)
    });
    assert_eq!(shards, [CASES / 2; 2]);
}

#[test]
fn threads_and_shards_do_not_change_the_findings() {
    let bugs = [WRONG_VALUE, WRONG_POSITION, ON_LONG_CREDIT];
    let campaign = || Campaign::new("cobol.numval-c", &bugs);
    let whole = campaign().findings();
    assert_eq!(Campaign { jobs: 3, ..campaign() }.findings(), whole);

    let mut joined = Results::default();
    for shard in ["1/3", "2/3", "3/3"] {
        for finding in (Campaign { shard: shard.parse().unwrap(), ..campaign() }).findings() {
            joined.add(finding);
        }
    }
    assert_eq!(joined.findings().cloned().collect::<Vec<_>>(), whole);
}
