//! The M rules on the real GT.M.

use std::os::unix::fs::symlink;

use serde_json::json;

use crate::support::{Folder, json_lines};

#[test]
fn a_missing_installation_says_how_to_get_one() {
    let line = "eval m.number 1 --engine gtm --engine-path nowhere";
    Folder::new()
        .run(line)
        .exits(2)
        .says("apt-get install fis-gtm");
}

#[test]
#[ignore = "needs GT.M 7.0"]
fn fuzzing_finds_the_point_before_an_exponent_in_every_rule() {
    let folder = Folder::new();
    folder
        .run("fuzz --against gtm --rules m.number,m.fnumber,m.justify --cases 9000 --seed 1 --no-corpus")
        .exits(1);
    let findings = folder.findings("numspec-out");
    for rule in ["m.number", "m.fnumber", "m.justify"] {
        let class = format!("{rule}/point-before-exponent/value/exponent+respelled");
        assert!(
            findings.iter().any(|finding| finding["class"] == class),
            "{class}"
        );
    }
}

#[test]
#[ignore = "needs GT.M"]
fn every_byte_and_any_code_stays_data() {
    let bytes: Vec<u8> = (0..=255).collect();
    let texts = [
        json!({"hex": hex::encode(bytes)}),
        json!("\") halt  ;|%010"),
        json!(""),
    ];
    let case = |text| json!({"rule": "m.justify", "args": [text, "0"]}).to_string() + "\n";
    let input: String = texts.iter().map(case).collect();
    let ran = Folder::new()
        .feed(&["serve", "--engine", "gtm"], input.as_bytes())
        .exits(0);
    assert_eq!(
        json_lines(&ran.stdout),
        texts.map(|text| json!({"value": text}))
    );
}

#[test]
#[ignore = "needs GT.M"]
fn a_result_as_long_as_the_longest_string_comes_back_whole() {
    for text in ["a", "a\n%"] {
        let case = json!({"rule": "m.set-extract", "args": [text, "z", "1048576"]});
        let input = format!("{case}\n");
        let ran = Folder::new().feed(&["serve", "--engine", "gtm"], input.as_bytes());

        // A long value is shown by its start, its length and its digest.
        let padded = format!("{text}{}z", " ".repeat((1 << 20) - text.len() - 1));
        let digest = sha1_smol::Sha1::from(padded).digest();
        ran.exits(0)
            .says(&format!("(1048576 bytes, SHA-1 {digest})"));
    }
}

#[test]
#[ignore = "needs GT.M"]
fn an_installation_is_found_under_yottadb_s_names() {
    let folder = Folder::new();
    let engines = folder.run("engines").stdout;
    let row = engines.lines().find(|row| row.starts_with("gtm ")).unwrap();
    folder.write("ydb/README", "");
    symlink(&row[row.find('/').unwrap()..], folder.path("ydb/yottadb")).unwrap();
    let status = |home| {
        let mut command = folder.command(&["eval", "m.number", "01", "--engine", "gtm"]);
        command
            .env_remove("gtm_dist")
            .env("ydb_dist", folder.path(home));
        command.output().unwrap().status.code()
    };
    assert_eq!((status("ydb"), status("elsewhere")), (Some(0), Some(2)));
}

#[test]
#[ignore = "needs GT.M 7.0"]
fn fuzzing_finds_that_modulo_keeps_the_spelling_of_its_operand() {
    let folder = Folder::new();
    folder
        .run("fuzz --against gtm --rules m.operator --cases 1000 --seed 1 --no-corpus")
        .exits(1);
    let findings = folder.findings("numspec-out");
    let classes = Vec::from_iter(findings.iter().filter_map(|it| it["class"].as_str()));
    assert!(
        classes
            .iter()
            .any(|it| it.starts_with("m.operator/modulo/spelling/"))
    );
    // Its quotients and powers have fewer digits than the oracle's, which is no fault. With a huge
    // exponent it does miss the tolerance, and that is only a reading.
    assert!(
        !classes
            .iter()
            .filter(|it| !it.contains("m-huge-exponent"))
            .any(|it| it.contains("/quotient/") || it.contains("/power/value/"))
    );
}

#[test]
fn an_inexact_result_is_graded_by_the_precision_that_is_due() {
    let table = [
        ("2 / 3", ".666666666666667", None),
        ("2 / 3", ".66666666666", Some("violation")),
        ("2 ** .5", "1.4142136", None),
        ("4 ** .25", "1", Some("violation")),
        ("2 + 2", "4.00000000000001", Some("reading")),
        ("05 # 7", "05", Some("violation")),
        ("10 ]] 9", "0", None),
    ];
    let folder = Folder::new();
    for (call, given, grade) in table {
        let script = format!(r#"while read line; do echo '{{"value":"{given}"}}'; done"#);
        folder.write("engine.sh", script);
        let mut args = vec![
            "eval",
            "--json",
            "--engine",
            "exec:sh engine.sh",
            "m.operator",
        ];
        args.extend(call.split(' '));

        let answer = &json_lines(&folder.feed(&args, b"").stdout)[0];
        let is_allowed = answer["allowed"]["exec:sh engine.sh"].is_string();
        let graded = answer["grades"]["exec:sh engine.sh"].as_str();
        assert_eq!((graded, is_allowed), (grade, grade.is_none()), "{call}");
    }
}
