//! What the COBOL reproducers share.

use super::program_word;
use crate::engine::Installation;

pub(super) const FILE: &str = "repro.cob";

/// Short enough for a line of free-form source, even in hex.
const PIECE_BYTES: usize = 60;

pub(super) fn compile_and_run(installation: &Installation) -> String {
    format!("{} -free -x {FILE} && ./repro", program_word(installation))
}

/// `text`, which is not empty, as an alphanumeric literal: in hex unless it is plain.
pub(super) fn literal(text: &[u8]) -> String {
    let piece = |piece: &[u8]| {
        if piece.iter().all(|byte| matches!(byte, b' ' | b'!' | b'#'..=b'~')) {
            format!("\"{}\"", String::from_utf8_lossy(piece))
        } else {
            format!("X\"{}\"", hex::encode_upper(piece))
        }
    };
    text.chunks(PIECE_BYTES).map(piece).collect::<Vec<_>>().join(" &\n    ")
}
