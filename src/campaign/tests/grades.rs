//! The grade and the clause that an answer gets, on an engine with some choices.

use super::support::{Bug, Planted, case, comparator, has, shrunk, under_test};
use crate::campaign::{CaseWithExpected, Comparator, Comparison, EngineUnderTest, deciding, grade};
use crate::case::{Answer, Case, Grade, Outcome};
use crate::family;

/// A case from words: its rule, then `NAME=VALUE` for an option and `_` for an omitted argument.
fn parsed(call: &str) -> Case {
    let mut words = call.split(' ');
    let mut case = case(words.next().unwrap(), &[]);
    for word in words {
        match word
            .split_once('=')
            .filter(|(name, _)| case.rule.options.contains(name))
        {
            Some((name, value)) => case.options.set(case.rule, name, value.as_bytes()).unwrap(),
            None => case.args.push((word != "_").then(|| word.into())),
        }
    }
    case
}

/// `!CODE` is an error, `!` any error, and other text a value.
fn outcome(got: &str) -> Outcome {
    match got.strip_prefix('!') {
        Some("") => Outcome::Invalid,
        Some(code) => Outcome::error(code.to_owned(), None),
        None => Outcome::value(got),
    }
}

fn with_choices(under_test: EngineUnderTest, choices: &str) -> EngineUnderTest {
    EngineUnderTest {
        choices: serde_json::from_str(&format!("{{{choices}}}")).unwrap(),
        ..under_test
    }
}

fn assert_grades(choices: &str, table: &[(&str, &str, &str)]) {
    let under_test = with_choices(under_test(Planted(Vec::new())), choices);
    for &(call, got, expected) in table {
        let (question, got) = (CaseWithExpected::from(parsed(call)), outcome(got));
        let standing = match under_test.compare(&question, &got) {
            Comparison::Diverged(how) => grade(&question, &got, &how, &under_test).to_string(),
            Comparison::Allowed(_) => "allowed".to_owned(),
            other => format!("{other:?}"),
        };
        assert_eq!(standing, expected, "{call:?} gave {got}");
    }
}

#[test]
fn an_engine_that_states_nothing_may_make_any_lawful_choice() {
    let long_symbol = format!("rexx.symbol {}", "a".repeat(251));
    assert_grades(
        "",
        &[
            ("rexx.words a\tb\rc\x0cd", "3", "allowed"),
            ("rexx.words a\tb\rc\x0cd", "5", "violation"),
            ("rexx.words a\0b", "2", "violation"),
            ("rexx.symbol a#b$", "LIT", "allowed"),
            ("rexx.symbol a+b", "LIT", "violation"),
            ("rexx.pos a banana 5000000000", "0", "allowed"),
            ("rexx.pos a banana 4294967297", "2", "violation"),
            ("rexx.left a 4294967297", "a", "violation"),
            ("rexx.left a 4294967297", "!5.1", "allowed"),
            ("rexx.left a 3", "!5.1", "violation"),
            (
                "rexx.operator 1E999999999 * 100",
                "1.00E+1000000001",
                "allowed",
            ),
            ("rexx.operator 1E999999999 * 100", "100", "violation"),
            (
                "rexx.operator 1 ** 3000000000 digits=12",
                "!26.8",
                "allowed",
            ),
            (
                "rexx.operator 1 ** 300000000 digits=12",
                "!26.8",
                "violation",
            ),
            ("rexx.sign 25E-1000000000", "!40.9", "allowed"),
            ("rexx.sign 25E-999999999", "!40.9", "violation"),
            ("rexx.digits digits=1000", "!33.2", "allowed"),
            ("rexx.digits digits=999", "!33.2", "violation"),
            (&long_symbol, "BAD", "allowed"),
            ("rexx.translate é", "É", "allowed"),
            ("rexx.translate é", "!40.23", "violation"),
            ("m.justify é 3", "  é", "allowed"),
            ("m.justify é 3", "é", "violation"),
        ],
    );
}

#[test]
fn a_stated_choice_rules_the_others_out() {
    assert_grades(
        r#""extra-blanks":"\t","extra-letters":"","count-digits":10,"bytes-only":true"#,
        &[
            ("rexx.words a\tb\rc", "2", "allowed"),
            ("rexx.words a\tb\rc", "3", "reading"),
            ("rexx.symbol a#", "LIT", "reading"),
            ("rexx.pos a b 1E9", "0", "allowed"),
            ("rexx.pos a b 1E10", "0", "reading"),
            ("m.justify é 3", "  é", "reading"),
        ],
    );
}

#[test]
fn only_an_answer_that_some_reading_gives_rests_on_a_reading() {
    assert_grades(
        "",
        &[
            ("m.fnumber 0 T+", "0", "reading"),
            ("m.fnumber 0 T+", "0+", "violation"),
            ("m.justify 2.5 1 0", "2", "reading"),
            ("m.justify 2.5 1 0", "4", "violation"),
            ("m.fnumber 007 ", "007", "reading"),
            ("m.fnumber 007 ", "07", "violation"),
            ("rexx.d2x 0", "", "reading"),
            ("rexx.d2x 0", "00", "violation"),
            ("rexx.operator 2 ** .5", "!26.1", "reading"),
            ("rexx.operator 2 ** .5", "!26", "violation"),
            ("rexx.operator 2 ** .5", "1", "violation"),
            ("rexx.operator 2 ** 100 digits=2", "1.3E+30", "reading"),
            ("rexx.date S 4000000 B", "!40.19", "reading"),
            ("rexx.date B 00000301 S", "-306", "violation"),
            ("rexx.time N 0:11am C", "00:11:00", "reading"),
            ("rexx.time N 0:11pm C", "12:11:00", "reading"),
            ("rexx.time N 00:11am C", "00:11:00", "violation"),
            ("rexx.format 99.999 _ 2 _ 2", "100.00", "reading"),
            ("rexx.format 99.999 _ 2 _ 2", "99.99", "violation"),
            ("cobol.test-numval 12CX", "3", "reading"),
            ("cobol.test-numval 12CX", "1", "violation"),
            ("cobol.test-numval 12CX", "0", "violation"),
            ("cobol.edit +99 -0.2", "-00", "reading"),
            ("cobol.edit +99 -0.2", "-02", "violation"),
            ("cobol.edit 9CR(1) -2", "!", "reading"),
            ("cobol.edit 9CR(1) -2", "2  ", "violation"),
            ("cobol.edit +99 -0.2", "   ", "violation"),
            ("cobol.test-numval-c EUX1 EUR", "1", "reading"),
            ("cobol.test-numval-c EUX1 EUR", "2", "violation"),
            // A choice and a reading together.
            ("rexx.d2x \t0", "", "reading"),
        ],
    );
}

#[test]
fn a_reading_of_a_directive_excuses_only_the_answer_that_it_gives() {
    let under_test = under_test(Planted(Vec::new()));
    let table = [
        ("1 / 3 * 3 = 1", "false", Grade::Reading),
        ("1 / 3 * 3 = 1", "!", Grade::Violation),
        ("1 / 3 * 3 < 5", "false", Grade::Violation),
        ("1 = 1,", "!syntax", Grade::Reading),
        ("1 = 1,", "false", Grade::Violation),
    ];
    for (text, got, expected) in table {
        let (question, got) = (case("cobol.condition", &[text]).into(), outcome(got));
        let Comparison::Diverged(how) = under_test.compare(&question, &got) else {
            panic!("{text} may not give {got}");
        };
        assert_eq!(
            grade(&question, &got, &how, &under_test),
            expected,
            "{text}"
        );
    }
}

#[test]
fn faulty_source_text_and_an_absent_function_have_grades_of_their_own() {
    assert_grades(
        "",
        &[
            ("cobol.picture 9V9V9", "numeric", "undiagnosed"),
            ("cobol.condition 1", "true", "undiagnosed"),
            ("cobol.picture 99V9", "!", "violation"),
            ("rexx.countstr a b", "!43.1", "unimplemented"),
            ("rexx.literal 'g'x", "g", "violation"),
        ],
    );
}

#[test]
fn a_compiler_may_refuse_what_it_need_not_have() {
    assert_grades(
        "",
        &[
            ("cobol.picture +9.9E+9(4)", "!", "allowed"),
            ("cobol.picture +9.9E+9(3)", "!", "violation"),
            ("cobol.picture 9(33)E+9", "!", "allowed"),
            ("cobol.picture +9.9E+9(5)", "numeric-edited", "allowed"),
            ("cobol.picture +9.9E+99991", "numeric-edited", "undiagnosed"),
            ("cobol.picture 99E99", "numeric-edited", "allowed"),
            ("cobol.numval-f .1E+0", "0.10000000000000001", "allowed"),
            ("cobol.numval-f .1E+0", "0.1001", "violation"),
            ("cobol.picture X(40000)", "!", "allowed"),
            ("cobol.picture X(400)", "!", "violation"),
            ("cobol.picture @9 currency-symbol=@", "!", "allowed"),
            ("cobol.picture L9 currency-symbol=L", "!", "violation"),
        ],
    );
    assert_grades(
        r#""lacks":["locale"],"max-boolean-size":64"#,
        &[
            ("cobol.picture +9.9E+9(4)", "!", "violation"),
            ("cobol.picture +999 locale=true", "!", "allowed"),
            ("cobol.picture 1(64)", "!", "violation"),
            ("cobol.picture 1(65)", "!", "allowed"),
        ],
    );
}

#[test]
fn an_engine_is_held_to_its_own_edition() {
    let (early, late) = (
        "cobol.test-numval-f 1E+1000",
        "cobol.test-numval-f 1E+1000 edition=2023",
    );
    assert_grades(
        "",
        &[
            (early, "0", "allowed"),
            (late, "7", "allowed"),
            (late, "3", "violation"),
        ],
    );
    assert_grades(
        r#""edition":2023"#,
        &[(early, "0", "allowed"), (late, "7", "violation")],
    );
    assert_grades(
        r#""edition":1999"#,
        &[(early, "0", "violation"), (late, "7", "allowed")],
    );
}

#[test]
fn the_clause_is_the_one_that_the_wrong_answer_breaks() {
    let table = [
        ("rexx.reverse ab _", "!40.4", "7.5.2 and 9.2.1"),
        ("rexx.reverse ab _", "ab", "9.3.17"),
        ("rexx.max 3 _", "!40.3", "7.5.2 and 9.2.1"),
        ("rexx.random 0 _", "17", "7.5.2 and 9.8.3"),
        ("rexx.word a 1.0", "!40.12", "9.2.1"),
        ("rexx.trunc -0.04 1", "-0.0", "7.4.10 and 9.4.6"),
        ("rexx.trunc 0.04 1", "0.04", "9.4.6"),
    ];
    for (call, got, clause) in table {
        let expected = deciding(&parsed(call).into(), &outcome(got), &Default::default());
        assert_eq!(
            expected.clause,
            format!("X3J18-199X (draft of ANSI X3.274-1996) {clause}")
        );
    }
}

#[test]
fn an_operator_with_a_blank_that_does_not_parse_breaks_the_clause_on_tokens() {
    let clause = |operator, got| {
        let question = case("rexx.operator", &["1", operator, "1"]).into();
        deciding(&question, &outcome(got), &Default::default()).clause
    };
    assert!(clause("> =", "!35").ends_with("6.2.2.34"));
    assert!(clause("> =", "0").contains("7.4.7"));
    assert!(clause(">=", "!35").contains("7.4.7"));
}

#[test]
fn a_wrong_order_of_two_literals_is_no_violation_since_the_program_does_not_conform() {
    assert_grades(
        "",
        &[
            ("cobol.compare _ 1.1 _ +1.1", ">", "reading"),
            ("cobol.compare 9V9 1.1 _ +1.1", ">", "violation"),
        ],
    );
}

#[test]
fn a_zero_may_be_taken_whatever_its_exponent() {
    assert_grades(
        "",
        &[
            ("rexx.sign 0E11111111111111111111", "0", "allowed"),
            ("rexx.sign 0E11111111111111111111", "1", "violation"),
            ("rexx.sign 1E11111111111111111111", "0", "violation"),
        ],
    );
}

#[test]
fn a_false_size_error_breaks_the_clause_on_size_errors() {
    let question = case("cobol.add", &["9", "1", "9", "1"]).into();
    let clause = |got| deciding(&question, &outcome(got), &Default::default()).clause;
    assert!(clause("!size-error").ends_with("14.7.5"));
    assert!(clause("3").contains("14.9.2"));
}

#[test]
fn a_cobol_clause_is_of_the_very_function_and_fault() {
    let table = [
        ("cobol.numval 3DB", "3", "15.67.4 rule 2"),
        ("cobol.numval-c $3-", "3", "15.68.4 rule 3"),
        ("cobol.numval 3.5", "3", "15.67.3 rule 1 and 15.67.4 rule 1"),
        (
            "cobol.test-numval-f 3",
            "1",
            "15.69.3 rule 1 and 15.95.4 rule 1 a",
        ),
        (
            "cobol.test-numval-c 3x",
            "0",
            "15.68.3 rule 4 and 15.94.4 rule 1 b",
        ),
        (
            "cobol.picture F9 currency-symbol=F",
            "!",
            "12.3.7.3 and 13.18.40.3",
        ),
        (
            "cobol.edit 9V9 1.5",
            "1.5",
            "13.18.40.4, general rules 4 and 14",
        ),
        (
            "cobol.edit ZZ9CR -5",
            "  5  ",
            "13.18.40.5, rule 5 and Table 8",
        ),
        ("cobol.edit ZZ9CR -5", "005CR", "13.18.40.5, rule 7"),
        ("cobol.edit --9 -5", "  5", "13.18.40.5, rule 6"),
        (
            "cobol.edit VPZ .01",
            " ",
            "13.18.40.4, general rule 14, and 14.6.8.2",
        ),
        ("cobol.edit PZZ .001", " 1", "13.18.40.5, rule 7"),
        (
            "cobol.de-edit ++ -1",
            "1",
            "14.9.25.4, general rule 6 d 1, and 13.18.40.5, rule 6 a and Table 9",
        ),
        (
            "cobol.de-edit 9- 5-",
            "5",
            "14.9.25.4, general rule 6 d 1, and 13.18.40.5, Table 8",
        ),
    ];
    for (call, got, clause) in table {
        let expected = deciding(&parsed(call).into(), &outcome(got), &Default::default());
        assert_eq!(
            expected.clause,
            format!("ISO/IEC 1989:2023 {clause}"),
            "{call}"
        );
    }
}

#[test]
fn a_crash_that_needs_a_currency_sign_cites_that_clause() {
    let question = parsed("cobol.edit UZ 1 currency-symbol=U").into();
    let expected = deciding(
        &question,
        &Outcome::Crash("SIGABRT".into()),
        &Default::default(),
    );
    assert_eq!(expected.clause, "ISO/IEC 1989:2023 12.3.7.3 and 13.18.40.3");
}

#[test]
fn a_name_that_a_reduced_directive_still_needs_decides_the_clause() {
    let table = [
        ("1 = 1", ["A 0", "B A"], "!", "7.3.11.4 rule 1"),
        ("1 = 1", ["A 0", "A 0"], "!", "7.3.11.3 rule 2"),
        (
            "A DEFINED",
            ["a 0", "A OFF"],
            "true",
            "8.1.3.2 rule 3 a and 7.3.11",
        ),
        (
            "A DEFINED",
            ["A 0", "A OFF"],
            "true",
            "7.3.11.4 rule 2 and 7.3.11.3 rule 2",
        ),
    ];
    for (condition, lines, got, clause) in table {
        let mut case = case("cobol.condition", &[condition]);
        case.options.define_lines = lines.map(Vec::from).into();
        let expected = deciding(&case.into(), &outcome(got), &Default::default());
        assert_eq!(
            expected.clause,
            format!("ISO/IEC 1989:2023 {clause}"),
            "{lines:?}"
        );
    }
}

#[test]
fn a_part_is_unimplemented_only_if_no_use_of_it_works() {
    let grade = |bug: Bug, text| {
        shrunk(&mut comparator(&[bug]), &[case("cobol.condition", &[text])])[0].grade
    };
    let no_brackets: Bug = |text, _| has(text, "(").then_some(Outcome::Invalid);
    let no_nesting: Bug = |text, _| has(text, "((").then_some(Outcome::Invalid);
    let nothing: Bug = |_, _| Some(Outcome::Invalid);
    assert_eq!(grade(no_brackets, "((2 > 1))"), Grade::Unimplemented);
    assert_eq!(grade(no_nesting, "((2 > 1))"), Grade::Violation);
    assert_eq!(grade(nothing, "((2 > 1))"), Grade::Violation);

    let no_directive: Bug = |text, _| (text != b"9").then(|| Outcome::value("many"));
    assert_eq!(grade(no_directive, "1 = 1"), Grade::Unimplemented);
}

#[test]
fn an_absent_part_is_known_after_one_answer_under_the_short_timeout() {
    let no_brackets: Bug = |text, _| has(text, "(").then_some(Outcome::Invalid);
    let mut under_test = under_test(Planted(vec![no_brackets]));
    let question = CaseWithExpected::from(case("cobol.condition", &["((2 > 1))"]));

    under_test.set_short_timeout(true);
    under_test.ask(&[&question]).unwrap();
    assert!(under_test.absences.explain(&question.case));
}

#[test]
fn a_bug_behind_a_lawful_blank_is_reported_without_the_blank() {
    // It takes tabs as blanks, and gives every negative number the sign 0.
    let engine = Planted(vec![|text, _| {
        let plain = text
            .iter()
            .map(|&byte| if byte == b'\t' { b' ' } else { byte });
        let call = Case::new(family::rule("rexx.sign").unwrap(), [Vec::from_iter(plain)]);
        let right = family::rule_on(&call).answer.outcome;
        Some(if right == Outcome::value("-1") {
            Outcome::value("0")
        } else {
            right
        })
    }]);
    let mut comparator = Comparator::new(under_test(engine), None);
    let findings = shrunk(
        &mut comparator,
        &[parsed("rexx.sign \t-\t25\t"), parsed("rexx.sign \t25")],
    );
    let shown = Vec::from_iter(findings.iter().map(|found| (&found.case, &found.expect)));
    assert_eq!(
        shown,
        [(&parsed("rexx.sign -1"), &Answer::from(outcome("-1")))]
    );
}
