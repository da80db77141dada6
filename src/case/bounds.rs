//! Which cases a class stands for without their being shrunk.

use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use super::{Case, Traits};

/// What the cases that shrank to one class had in common, of those with one step and difference.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Bounds {
    pub step: String,
    pub difference: String,
    /// The traits that all of them had.
    pub always: Traits,
    /// The bytes that all of them had.
    pub bytes: ByteSet,
    /// The traits that any of them had.
    pub ever: Traits,
}

impl Bounds {
    /// Widens `all` to cover `new`. The result does not depend on the order of the calls.
    pub fn join(all: &mut Vec<Self>, new: &Self) {
        match all.binary_search_by_key(&new.symptom(), Self::symptom) {
            Ok(index) => {
                all[index].always.intersect(&new.always);
                all[index].bytes = all[index].bytes.intersection(new.bytes);
                all[index].ever.unite(&new.ever);
            }
            Err(index) => all.insert(index, new.clone()),
        }
    }

    /// All that is known of a divergence before it is shrunk.
    pub fn symptom(&self) -> (&str, &str) {
        (&self.step, &self.difference)
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ByteSet([u64; 4]);

impl ByteSet {
    /// The bytes that occur in the arguments of `case`.
    pub fn of(case: &Case) -> Self {
        Self::new(case.args.iter().flatten().flatten())
    }

    pub fn new<'a>(bytes: impl Iterator<Item = &'a u8>) -> Self {
        let mut words = [0; 4];
        bytes.for_each(|&byte| words[usize::from(byte / 64)] |= 1 << (byte % 64));
        Self(words)
    }

    pub fn has(self, byte: u8) -> bool {
        self.0[usize::from(byte / 64)] & 1 << (byte % 64) != 0
    }

    pub fn intersection(self, other: Self) -> Self {
        Self(std::array::from_fn(|index| self.0[index] & other.0[index]))
    }

    pub fn is_within(self, other: Self) -> bool {
        self.intersection(other) == self
    }
}

impl Serialize for ByteSet {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let bytes: Vec<u8> = (0..=u8::MAX).filter(|&byte| self.has(byte)).collect();
        serializer.serialize_str(&hex::encode(bytes))
    }
}

impl<'de> Deserialize<'de> for ByteSet {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let bytes = hex::decode(String::deserialize(deserializer)?).map_err(de::Error::custom)?;
        Ok(Self::new(bytes.iter()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn bounds(step: &str, always: &str, bytes: &str, ever: &str) -> String {
        format!(
            r#"{{"step":"{step}","difference":"value","always":{{{always}}},"bytes":"{bytes}","ever":{{{ever}}}}}"#
        )
    }

    #[test]
    fn bounds_widen_alike_in_any_order_and_are_written_as_they_are_read() {
        let parts = [
            bounds("b", r#""digits":28,"sign":1"#, "2b31ff", r#""digits":28,"sign":1"#),
            bounds("a", "", "", r#""arg2-length":9"#),
            bounds("b", r#""digits":9,"arg2-given":1"#, "0031ff", r#""digits":9,"arg2-given":1"#),
        ];
        let widened =
            bounds("b", r#""digits":9"#, "31ff", r#""digits":28,"sign":1,"arg2-given":1"#);
        for order in [[0, 1, 2], [2, 1, 0], [1, 2, 0]] {
            let mut all = Vec::new();
            for index in order {
                Bounds::join(&mut all, &serde_json::from_str(&parts[index]).unwrap());
            }
            assert_eq!(serde_json::to_string(&all).unwrap(), format!("[{},{widened}]", parts[1]));
        }
    }
}
