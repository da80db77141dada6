//! Decoding and encoding agree with each other, on every content of some short items.

use numspec_oracle::Verdict;
use numspec_oracle::cobol::NumericItem;
use numspec_oracle::cobol::storage::{Layout, decode, encode, size};

#[test]
fn just_the_contents_that_a_layout_allows_decode_and_their_values_encode_again() {
    // How many of the 65,536 contents are valid in the layouts ebcdic, gnucobol and overpunch.
    let table = [
        ("S9V9", [600, 200, 300]),
        ("99", [400, 100, 200]),
        ("S99P LEADING", [600, 200, 300]),
        ("S9 TRAILING SEPARATE", [20, 20, 20]),
        ("SPP99 COMP-3", [600, 300, 600]),
        ("999 COMP-3", [4_000, 2_000, 4_000]),
        ("S99V9 COMP", [1_999; 3]),
        ("S999 COMP-5", [65_536; 3]),
    ];
    let layouts = [Layout::Ebcdic, Layout::GnuCobol, Layout::Overpunch];
    std::thread::scope(|scope| {
        for (item, counts) in table {
            scope.spawn(move || {
                for (layout, count) in layouts.into_iter().zip(counts) {
                    let contents = (0..=u16::MAX).map(u16::to_be_bytes);
                    let valid = contents.filter(|bytes| comes_back(item.as_bytes(), bytes, layout));
                    assert_eq!(valid.count(), count, "{item} {layout:?}");
                }
            });
        }
    });
}

/// Whether the bytes decode. Their value must then survive being encoded.
fn comes_back(item: &[u8], bytes: &[u8], layout: Layout) -> bool {
    let Verdict::Value(value) = decode(item, bytes, layout).verdict else {
        return false;
    };
    let Verdict::Value(preferred) = encode(item, &value, layout).verdict else {
        panic!("{bytes:02x?} decodes to a value that does not encode");
    };

    assert_eq!(
        decode(item, &preferred, layout).verdict,
        Verdict::Value(value)
    );
    true
}

#[test]
fn a_sign_that_fails_the_class_test_may_be_rejected() {
    let table: [(_, &[u8], _, _); 7] = [
        ("S99 COMP-3", b"\x01\x2f", Layout::Ebcdic, None),
        ("S99 COMP-3", b"\x01\x2f", Layout::GnuCobol, Some(2)),
        ("S99 COMP-3", b"\x01\x2b", Layout::Ebcdic, Some(2)),
        ("S99 LEADING", b"\xa1\xf2", Layout::Ebcdic, Some(1)),
        ("99", b"\xf1\xc2", Layout::Ebcdic, Some(2)),
        ("99", b"1B", Layout::Overpunch, Some(2)),
        ("S99", b"12", Layout::Overpunch, None),
    ];
    for (item, bytes, layout, position) in table {
        let answer = decode(item.as_bytes(), bytes, layout);
        let other = answer
            .variants
            .first()
            .map(|variant| variant.verdict.clone());

        assert!(
            matches!(answer.verdict, Verdict::Value(_)),
            "{item} {bytes:02x?}"
        );
        assert_eq!(
            other,
            position.and(Some(Verdict::Error {
                code: "sign",
                position
            })),
            "{item} {bytes:02x?}"
        );
    }
}

#[test]
fn the_size_of_a_binary_item_goes_by_its_nines() {
    let table = [
        ("99PPP COMP", Some(2), Some(1)),
        ("S99V99 COMP-5", Some(2), Some(2)),
        ("9(5) COMP", Some(4), Some(4)),
        ("9(10) COMP", Some(8), Some(8)),
        ("9(19) COMP", None, None),
    ];
    for (text, ibm, gnucobol) in table {
        let item = NumericItem::parse(text.as_bytes()).unwrap();
        let sizes = (size(&item, Layout::Ebcdic), size(&item, Layout::GnuCobol));
        assert_eq!(sizes, (ibm, gnucobol), "{text}");
    }
}
