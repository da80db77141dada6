//! NUMVAL against rust_decimal, fast-float2 and libcob, and against itself on harder columns.

use std::fmt::Debug;
use std::hint::{black_box, select_unpredictable};
use std::path::Path;
use std::process::Command;

use numspec::scan::Kernel;
use numspec::scan::cobol::{Number, Numval, NumvalError};
use rust_decimal::Decimal;

use crate::measure::{Bench, Contestant, libcob_program, race, ratio, skipped};
use crate::numval_fields::{Column, FIELDS};

pub fn run(bench: &Bench) {
    against_libraries(bench);
    against_libcob(bench);
    against_scalar(bench);
    against_clean(bench);
    against_reading(bench);
}

fn against_libraries(bench: &Bench) {
    let names = [
        "numval-batch/rust_decimal",
        "numval-batch/fast-float2",
        "numval-slices/rust_decimal",
        "numval-single/rust_decimal",
    ];
    if !bench.wants(&names) {
        return;
    }
    let (column, numval) = (Column::clean(), Numval::plain());
    let texts = column.trimmed();
    let slices: Vec<&[u8]> = texts.iter().map(|text| text.as_bytes()).collect();
    let exact = column.answers.iter().flatten().map(|&(value, places)| (value as i64, places));
    let exact: Vec<_> = exact.collect();
    let floats: Vec<_> = texts.iter().flat_map(|text| text.parse::<f64>()).collect();

    // Results are read part by part. Copying one whole stalls on the narrower stores that made it,
    // which would be charged to the library.
    let [batch, sliced, single, rust_decimal, fast_float] = race([
        records("numval-batch", numval, &column),
        ours("numval-slices", &column, |out| numval.parse_slices(&slices, out)),
        one_by_one("numval-single", &texts, &exact, |text| {
            // Hiding the options keeps the choice of kernel inside the loop.
            let (value, places) = parts(black_box(&numval).parse(text.as_bytes()).ok()?);
            Some((value as i64, places))
        }),
        one_by_one("rust_decimal", &texts, &exact, |text| match &Decimal::from_str_exact(text) {
            Ok(decimal) => Some((decimal.mantissa() as i64, decimal.scale())),
            Err(_) => None,
        }),
        one_by_one("fast-float2", &texts, &floats, |text| fast_float2::parse(text).ok()),
    ]);
    ratio(names[0], rust_decimal, batch);
    ratio(names[1], fast_float, batch);
    ratio(names[2], rust_decimal, sliced);
    ratio(names[3], rust_decimal, single);
}

fn against_libcob(bench: &Bench) {
    let names = ["numval/libcob", "test-numval/libcob"];
    if !bench.wants(&names) {
        return;
    }
    let program = match libcob_program("libcob_numval") {
        Ok(program) => program,
        Err(why) => return skipped(&names, why),
    };
    let column = Column::clean();
    let (bytes, width) = (column.records.as_bytes(), column.width);
    let [numval, test, their_numval, their_test] = race([
        records("numval", Numval::plain(), &column),
        Contestant::in_process(
            "test-numval",
            FIELDS,
            vec![usize::MAX; FIELDS],
            |out| Numval::plain().test_records(bytes, width, 0..width, out),
            |out| assert!(out.iter().all(|&position| position == 0)),
        ),
        libcob(&program, "numval", &column, |(value, places)| value * 10i128.pow(18 - places)),
        libcob(&program, "test-numval", &column, |_| 0),
    ]);
    ratio(names[0], their_numval, numval);
    ratio(names[1], their_test, test);
}

fn against_scalar(bench: &Bench) {
    let mut kernels = Kernel::available();
    let scalar = Numval::plain().with_kernel(kernels.next().expect("scalar runs anywhere"));
    for kernel in kernels {
        let contestant = format!("numval-{}", kernel.name());
        let name = format!("{contestant}/scalar");
        if bench.wants(&[&name]) {
            let column = Column::clean();
            let [vector, scalar] = race([
                records(&contestant, scalar.with_kernel(kernel), &column),
                records("numval-scalar", scalar, &column),
            ]);
            ratio(&name, scalar, vector);
        }
    }
}

/// A ratio of 0.5 is twice the time of a clean field.
fn against_clean(bench: &Bench) {
    let names = ["numval-invalid/clean", "numval-31-digits/clean", "numval-c/clean"];
    if !bench.wants(&names) {
        return;
    }
    let (plain, dollars) = (Numval::plain(), Numval::currency(b"$").expect("a currency"));
    let [clean, harder @ ..] = race([
        records("numval-clean", plain, &Column::clean()),
        records("numval-invalid", plain, &Column::tenth_invalid()),
        records("numval-31-digits", plain, &Column::digits_31()),
        records("numval-c", dollars, &Column::money()),
    ]);
    for (name, time) in names.into_iter().zip(harder) {
        ratio(name, clean, time);
    }
}

fn against_reading(bench: &Bench) {
    let name = "numval-batch/plain-read";
    if !bench.wants(&[name]) {
        return;
    }
    let column = Column::clean();
    let bytes = column.records.as_bytes();
    let parity = bytes.iter().filter(|&byte| byte % 2 == 1).count() % 2;
    let [batch, read] = race([
        records("numval-batch", Numval::plain(), &column),
        Contestant::in_process(
            "plain-read",
            FIELDS,
            0,
            |sum| *sum = black_box(bytes).iter().fold(0, |sum, byte| sum ^ byte),
            |sum| assert_eq!(usize::from(sum % 2), parity),
        ),
    ]);
    println!("rate numval-batch {:.2} GB/s", column.width as f64 / batch);
    println!("rate plain-read {:.2} GB/s", column.width as f64 / read);
    ratio(name, read, batch);
}

fn records<'a>(name: &str, numval: Numval<'a>, column: &'a Column) -> Contestant<'a> {
    let (bytes, width) = (column.records.as_bytes(), column.width);
    ours(name, column, move |out| numval.parse_records(bytes, width, 0..width, out))
}

fn ours<'a>(
    name: &str,
    column: &'a Column,
    work: impl Fn(&mut [Result<Number, NumvalError>]) + 'a,
) -> Contestant<'a> {
    let answer = |result: &Result<_, _>| result.map(parts).map_err(NumvalError::position);
    let blank = vec![Ok(Number::default()); FIELDS];
    let check =
        move |out: &Vec<_>| assert_same(out.iter().map(answer), column.answers.iter().copied());
    Contestant::in_process(name, FIELDS, blank, move |out| work(out), check)
}

/// The signed coefficient and the decimal places.
fn parts(number: Number) -> (i128, u32) {
    let magnitude = number.coefficient() as i128;
    let value = select_unpredictable(number.is_negative(), -magnitude, magnitude);
    (value, -number.exponent() as u32)
}

fn one_by_one<'a, T: Copy + Debug + Default + PartialEq>(
    name: &str,
    texts: &'a [&str],
    expected: &'a [T],
    parse: impl Fn(&str) -> Option<T> + 'a,
) -> Contestant<'a> {
    let work = move |out: &mut Vec<T>| {
        for (text, answer) in texts.iter().zip(out) {
            *answer = parse(text).expect("the field is valid");
        }
    };
    let check = move |out: &Vec<T>| assert_same(out.iter(), expected.iter());
    Contestant::in_process(name, FIELDS, vec![T::default(); FIELDS], work, check)
}

fn libcob<'a>(
    program: &Path,
    function: &str,
    column: &'a Column,
    expected: fn((i128, u32)) -> i128,
) -> Contestant<'a> {
    let mut command = Command::new(program);
    command.args([function, &FIELDS.to_string(), &column.width.to_string()]);
    let check = move |output: &[u8]| {
        let output = String::from_utf8_lossy(output);
        let expected = column.answers.iter().map(|answer| answer.map(expected).ok());
        assert_same(output.lines().map(|line| line.parse().ok()), expected);
    };
    let name = format!("libcob-{function}");
    Contestant::engine(&name, FIELDS, command, column.records.as_bytes(), check)
}

fn assert_same<T: Debug + PartialEq>(
    mut got: impl Iterator<Item = T>,
    expected: impl Iterator<Item = T>,
) {
    for (index, expected) in expected.enumerate() {
        assert_eq!(got.next(), Some(expected), "field {index}");
    }
    assert_eq!(got.next(), None);
}
