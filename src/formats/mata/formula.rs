//! Formulas over bits, and the assignments that satisfy them.

use super::tokens::{OPERATORS, constant, mistake};
use crate::base::Diagnostic;
use crate::base::limits::MAX_NESTING;

/// The tokens of a formula, each operator after its operands.
pub(super) struct Formula<'a>(Vec<&'a str>);

impl<'a> Formula<'a> {
    /// `tokens` are slices of `text`, and there is one at least.
    pub(super) fn parse(tokens: &[&'a str], text: &str) -> Result<Self, Box<Diagnostic>> {
        let binding = |token: &str| ["(", "|", "&", "!"].iter().position(|&known| known == token);
        let (mut output, mut pending, mut wants_operand) = (Vec::new(), Vec::<&str>::new(), true);
        for &token in tokens {
            match (token, wants_operand) {
                _ if pending.len() > MAX_NESTING => {
                    return Err(mistake(
                        text,
                        token,
                        format!("this is nested past the limit of {MAX_NESTING}"),
                    ));
                }
                ("(" | "!", true) => pending.push(token),
                ("&" | "|" | ")", true) => {
                    return Err(mistake(text, token, "expected a variable before this"));
                }
                ("&" | "|" | ")", false) => {
                    let least = binding(token).or(binding("|"));
                    while let Some(operator) = pending.pop_if(|operator| binding(operator) >= least) {
                        output.push(operator);
                    }
                    wants_operand = token != ")";
                    if wants_operand {
                        pending.push(token);
                    } else if pending.pop().is_none() {
                        return Err(mistake(text, token, "this `)` closes no bracket"));
                    }
                }
                (_, true) => {
                    output.push(token);
                    wants_operand = false;
                }
                (_, false) => return Err(mistake(text, token, "expected `&` or `|` before this")),
            }
        }
        match pending.iter().find(|&&token| token == "(") {
            _ if wants_operand => {
                Err(mistake(text, tokens[tokens.len() - 1], "expected a variable after this"))
            }
            Some(open) => Err(mistake(text, open, "this `(` is not closed")),
            None => Ok(Self(output.into_iter().chain(pending.into_iter().rev()).collect())),
        }
    }

    pub(super) fn variables(&self) -> impl Iterator<Item = &'a str> {
        self.0.iter().copied().filter(|token| !token.starts_with(OPERATORS) && constant(token).is_none())
    }

    /// The assignments of `variables` that satisfy it. The first variable is the highest bit.
    pub(super) fn models(&self, variables: &[&str]) -> Vec<usize> {
        /// The low bits of 64 assignments in a row.
        const LOW_BITS: [u64; 6] = [
            0xAAAA_AAAA_AAAA_AAAA,
            0xCCCC_CCCC_CCCC_CCCC,
            0xF0F0_F0F0_F0F0_F0F0,
            0xFF00_FF00_FF00_FF00,
            0xFFFF_0000_FFFF_0000,
            0xFFFF_FFFF_0000_0000,
        ];
        let everywhere = |holds: bool| if holds { u64::MAX } else { 0 };
        let (count, mut models, mut stack) = (1usize << variables.len(), Vec::new(), Vec::<u64>::new());
        for first in (0..count).step_by(64) {
            for &token in &self.0 {
                let mut pop = || stack.pop().unwrap_or(0);
                let value = match token {
                    "!" => !pop(),
                    "&" => pop() & pop(),
                    "|" => pop() | pop(),
                    _ => match variables.iter().rev().position(|&variable| variable == token) {
                        Some(bit) => LOW_BITS.get(bit).copied().unwrap_or(everywhere(first >> bit & 1 == 1)),
                        None => everywhere(constant(token) == Some(true)),
                    },
                };
                stack.push(value);
            }
            let value = stack.pop().unwrap_or(0);
            models.extend((0..count.min(64)).filter(|bit| value >> bit & 1 == 1).map(|bit| first + bit));
        }
        models
    }
}
