//! The DEFINE directive (7.3.11).

use std::collections::BTreeMap;

use super::Definition;
use super::steps::DEFINE;
use super::token::{Token, tokens};
use super::value::Value;
use crate::answer::{Answer, Verdict};

/// The compilation variables, by name in upper case.
pub(super) struct Variables(BTreeMap<Vec<u8>, Value>);

impl Variables {
    /// The variables after one `>>DEFINE name AS literal` for each definition, in order of name.
    pub fn define(definitions: &[Definition]) -> Result<Self, Answer> {
        let mut variables = Self(BTreeMap::new());
        let mut all_sound = true;
        let mut definitions = definitions.to_vec();
        definitions.sort_unstable();
        for (name, literal) in definitions {
            all_sound &= match (only_token(name)?, only_token(literal)?) {
                // Syntax rule 1: the name is not a compiler-directive word.
                (Some(Token::Name(word)), Some(Token::Literal(value))) => {
                    word.len() == name.len() && variables.add(word, &value)
                }
                _ => false,
            };
        }
        if all_sound { Ok(variables) } else { Err(DEFINE.error("define", None)) }
    }

    /// Syntax rule 2: a name may be defined again only with the same value.
    fn add(&mut self, name: Vec<u8>, value: &Value) -> bool {
        self.0.entry(name).or_insert_with(|| value.clone()).equals(value) == Some(true)
    }

    pub fn values(&self) -> impl ExactSizeIterator<Item = &Value> {
        self.0.values()
    }

    pub fn get(&self, name: &[u8]) -> Option<&Value> {
        self.0.get(name)
    }
}

/// The token of a text that is just one.
fn only_token(text: &[u8]) -> Result<Option<Token>, Answer> {
    match tokens(text) {
        Ok((mut tokens, _)) => Ok(tokens.pop().filter(|_| tokens.is_empty())),
        Err(answer) if matches!(answer.verdict, Verdict::Unspecified(_)) => Err(answer),
        Err(_) => Ok(None),
    }
}
