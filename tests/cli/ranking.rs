//! Which report comes first, which case heads it, and what it may say of that case.

use std::fs;

use serde_json::{Value, json};

use crate::support::{Folder, ROOT, json_lines};

/// A wrong answer of `m.number`, with the keys of `more`.
fn finding(text: &str, got: Value, more: Value) -> Value {
    let mut finding = json!({
        "rule": "m.number", "args": [text], "expect": {"value": text}, "got": got, "engine": "gtm",
        "version": "7.1", "class": text, "cause": text, "witnesses": [],
        "grade": if got["crash"].is_string() { "crash" } else { "violation" },
    });
    let keys = finding.as_object_mut().unwrap();
    keys.extend(more.as_object().unwrap().clone());
    finding
}

/// The text of each report on `findings`, in the order of the index.
fn reports(findings: &[Value]) -> Vec<String> {
    let folder = Folder::new();
    let lines = findings.iter().map(|it| format!("{it}\n"));
    folder.write("run/findings.jsonl", lines.collect::<String>());
    folder.run("report run --no-run").exits(0);

    let index = folder.read("run/report/index.md");
    let links = index.split("](").skip(1);
    let links = links.filter_map(|rest| rest.split(')').next());
    Vec::from_iter(links.map(|link| folder.read(&format!("run/report/{link}"))))
}

fn titles(reports: &[String]) -> Vec<&str> {
    let first_lines = reports.iter().filter_map(|report| report.lines().next());
    Vec::from_iter(first_lines.map(|line| line.trim_matches(['#', ' ', '`'])))
}

fn built_in(files: &[&str]) -> Vec<Value> {
    let read = |file| fs::read_to_string(format!("{ROOT}/corpus/known/{file}.jsonl")).unwrap();
    json_lines(&files.iter().map(read).collect::<String>())
}

#[test]
fn open_faults_come_first_then_those_of_ordinary_input_then_crashes() {
    let (zero, crash) = (json!({"value": "0"}), json!({"crash": "SIGSEGV"}));
    let example = |text: &str| json!({"rule": "m.number", "args": [text], "expect": {"value": text}, "got": zero});
    let reports = reports(&[
        finding(
            "1",
            zero.clone(),
            json!({"absent_from": ["7.2"], "example": example("11")}),
        ),
        finding("2", zero.clone(), json!({"absent_from": ["7.0"]})),
        finding("3", crash, json!({})),
        finding("4", zero.clone(), json!({"example": example("44")})),
    ]);

    let calls = Vec::from_iter(
        titles(&reports)
            .into_iter()
            .map(|it| it.split(' ').next().unwrap()),
    );
    assert_eq!(calls, ["+44", "+3", "+2", "+11"]);
    assert!(reports[3].contains("**Fixed in:** 7.2") && !reports[2].contains("Fixed in"));
}

#[test]
fn a_crash_heads_its_group_or_is_named_in_the_title() {
    let of_oorexx = built_in(&["oorexx/rexx.countstr", "oorexx/rexx.changestr"]);
    assert!(titles(&reports(&of_oorexx))[0].ends_with("crashes (SIGSEGV)"));

    let reports = reports(&[
        finding("1", json!({"value": "0"}), json!({"cause": "one"})),
        finding(
            "2",
            json!({"crash": "SIGSEGV"}),
            json!({"cause": "one", "known": true}),
        ),
    ]);
    let title = r#"+1 returns "0", should be "1"; another form crashes"#;
    assert_eq!(titles(&reports), [title]);
}

#[test]
fn a_group_is_shown_by_a_case_that_needs_no_second_fault() {
    let reports = reports(&built_in(&[
        "gtm/m.number",
        "gtm/m.justify",
        "gtm/m.fnumber",
    ]));
    let titles = titles(&reports);
    assert!(
        titles.contains(&r#"+"1.E1" returns "10", should be "1""#),
        "{titles:?}"
    );
    assert!(
        titles[0].contains("crashes") && !titles[0].contains(".E"),
        "{titles:?}"
    );
}

#[test]
fn an_example_that_may_meet_a_second_fault_does_not_head_the_report() {
    let example = json!({"rule": "m.number", "args": ["-2.5"], "expect": {"value": "-2.5"}, "got": {"value": "2"}});
    let sign = finding("-1", json!({"value": "1"}), json!({"example": example}));
    let fraction = finding(".5", json!({"value": "0"}), json!({}));
    assert!(reports(std::slice::from_ref(&sign))[0].starts_with("# `+\"-2.5\""));

    let report = reports(&[sign, fraction]).remove(0);
    assert!(
        report.starts_with("# `+\"-1\"") && report.contains("ordinary input:** `+\"-2.5\""),
        "{report}"
    );
}

#[test]
fn a_cause_is_told_only_of_the_case_that_an_entry_recorded() {
    let entry = built_in(&["gtm/m.number"]).remove(0);
    let reason = entry["reason"].as_str().unwrap();
    assert!(reports(std::slice::from_ref(&entry))[0].contains(&format!("**Cause:** {reason}")));

    let alike = json!({"class": entry["class"], "cause": entry["cause"]});
    let mut alike = finding("7", json!({"value": "8"}), alike);
    let report = reports(&[alike.clone(), entry.clone()]).remove(0);
    assert!(
        report.starts_with("# `+7 ") && !report.contains("**Cause:**"),
        "{report}"
    );
    assert!(
        report.contains(&format!("cause of this form: {reason}")),
        "{report}"
    );

    (alike["known"], alike["reason"]) = (json!(true), json!(reason));
    alike["covered_by"] = entry["class"].clone();
    assert!(!reports(&[alike])[0].contains(reason));
}

#[test]
fn no_title_stands_twice_and_none_was_shown_by_no_case() {
    let twin = |name: &str| {
        finding(
            "1",
            json!({"value": "0"}),
            json!({"class": name, "cause": name}),
        )
    };
    assert_eq!(reports(&[twin("one"), twin("other")]).len(), 1);

    let unmet = finding("1", json!({"value": "0"}), json!({"count": 0}));
    assert!(reports(&[unmet])[0].contains("Cases that showed it: 1."));
}

#[test]
fn no_reading_is_named_for_a_crash() {
    let by_reading = json!({"cause": "one", "expect": {"value": "22", "reading": "ours"}});
    let report = reports(&[
        finding("1", json!({"crash": "SIGSEGV"}), json!({"cause": "one"})),
        finding("22", json!({"crash": "SIGSEGV"}), by_reading),
    ]);
    assert!(
        report[0].contains("- `+22 crashes (SIGSEGV)`\n"),
        "{report:?}"
    );
}

#[test]
fn the_reading_that_is_named_is_the_one_that_makes_the_answer_wrong() {
    // The currency sign rests on a reading too, but the engine agrees with us there.
    let case = json!({
        "rule": "cobol.test-numval-c", "args": ["F1C1"], "options": {"currency-symbol": "F"},
        "expect": {"value": "4", "reading": "numval-program-currency"}, "grade": "reading",
    });
    let report = reports(&[finding("", json!({"value": "3"}), case)]).remove(0);
    assert!(report.contains("`numval-half-sign-position`"), "{report}");
    assert!(!report.contains("numval-program-currency"), "{report}");
}

#[test]
fn the_impact_is_that_of_the_answer_in_the_title() {
    let reports = reports(&built_in(&["oorexx/rexx.sign", "brexx/rexx.value"]));
    for (call, impact) in [
        ("# `SIGN('1E1000000001')", "wrong-diagnostic"),
        ("# `VALUE('a.[')", "accepts-invalid"),
    ] {
        let report = reports.iter().find(|it| it.starts_with(call)).unwrap();
        assert!(report.contains("should raise error"), "{report}");
        assert!(
            report.contains(&format!("**Impact:** {impact}")),
            "{report}"
        );
    }
}

#[test]
#[ignore = "needs GT.M 7.0"]
fn the_overview_counts_each_cause_once_and_open_faults_on_valid_input_first() {
    let point = |text: &str, got: &str, more: Value| {
        let mut found = finding(text, json!({"value": got}), more);
        found["expect"] = json!({"value": &text[..1]});
        found["version"] = json!("7.0-005");
        format!("{found}\n")
    };
    let fixed = |reason: &str| json!({"reason": reason, "absent_from": ["7.9"]});
    let findings = [
        point("1.E1", "10", json!({"reason": "One."})),
        point("2.E1", "20", json!({"reason": "One."})),
        point("3.E1", "30", fixed("One.")),
        point("4.E1", "40", fixed("Two.")),
    ];
    let folder = Folder::new();
    folder.write("run/findings.jsonl", findings.concat());
    folder.run("report run --engine gtm").says("4 confirmed");

    let overview = folder.read("run/report/overview.md");
    assert!(
        overview.contains("| All | | | 1 | 0 | 1 | 4 |"),
        "{overview}"
    );
    assert!(overview.contains("One.") && !overview.contains("Two."));
}

#[test]
#[ignore = "needs Regina"]
fn a_call_that_has_a_value_only_beyond_the_portable_limits_is_not_valid_input() {
    let entries = built_in(&["regina/rexx.operator"]);
    let beyond = json!(["1E1111111111", "<", "2"]);
    let entry = entries.iter().find(|it| it["args"] == beyond).unwrap();
    let folder = Folder::new();
    folder.write("run/findings.jsonl", format!("{entry}\n"));
    folder.run("report run --engine regina").says("1 confirmed");

    let overview = folder.read("run/report/overview.md");
    assert!(
        overview.contains("| All | | | 0 | 1 | 0 | 1 |"),
        "{overview}"
    );
}
