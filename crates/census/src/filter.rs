//! Conditions such as `index > 2*delta + 4`, evaluated in exact fractions.

use num_rational::Ratio;
use num_traits::{CheckedAdd, CheckedDiv, CheckedMul, CheckedSub, Zero, checked_pow};
use semistrong_graph::Graph;
use std::iter::Peekable;
use std::str::FromStr;

type Number = Ratio<i128>;
type Variable = fn(&Graph, u32) -> usize;

/// Bounds the depth of the parser's recursion.
const MAX_LENGTH: usize = 500;

const VARIABLES: &[(&[&str], Variable)] = &[
    (&["index"], |_, index| index as usize),
    (&["delta", "max_degree"], |graph, _| graph.max_degree()),
    (&["min_degree"], |graph, _| graph.vertices().map(|v| graph.degree(v)).min().unwrap_or(0)),
    (&["n", "order", "vertices"], |graph, _| graph.vertex_count()),
    (&["m", "size", "edges"], |graph, _| graph.edge_count()),
];

#[derive(Clone, Copy, Debug)]
enum Operator {
    /// Its result is the left side's if that has this value, and else the right side's.
    Logic(bool),
    Compare(fn(&Number, &Number) -> bool),
    Calculate(fn(&Number, &Number) -> Option<Number>),
}

const NOT_POWER: u8 = 3;
const MINUS_POWER: u8 = 7;

/// A binary operator, how tightly it binds, and the least that one within its right side must.
fn operator(token: &str) -> Option<(Operator, u8, u8)> {
    use Operator::{Calculate, Compare, Logic};
    Some(match token {
        "or" | "||" => (Logic(true), 1, 2),
        "and" | "&&" => (Logic(false), 2, 3),
        "<" => (Compare(Number::lt), 4, 5),
        "<=" => (Compare(Number::le), 4, 5),
        ">" => (Compare(Number::gt), 4, 5),
        ">=" => (Compare(Number::ge), 4, 5),
        "==" | "=" => (Compare(Number::eq), 4, 5),
        "!=" => (Compare(Number::ne), 4, 5),
        "+" => (Calculate(Number::checked_add), 5, 6),
        "-" => (Calculate(Number::checked_sub), 5, 6),
        "*" => (Calculate(Number::checked_mul), 6, 7),
        "/" => (Calculate(Number::checked_div), 6, 7),
        "%" => (Calculate(remainder), 6, 7),
        "^" | "**" => (Calculate(power), 8, 8),
        _ => return None,
    })
}

fn remainder(a: &Number, b: &Number) -> Option<Number> {
    let quotient = a.checked_div(b)?;
    a.checked_sub(&b.checked_mul(&quotient.numer().div_euclid(*quotient.denom()).into())?)
}

fn power(base: &Number, exponent: &Number) -> Option<Number> {
    checked_pow(*base, usize::try_from(*exponent.numer()).ok().filter(|_| exponent.is_integer())?)
}

/// A condition has the value 0 or 1.
#[derive(Clone, Debug)]
enum Term {
    Constant(Number),
    Variable(Variable),
    Not(Box<Term>),
    Binary(Operator, Box<[Term; 2]>),
}

impl Term {
    fn is_condition(&self) -> bool {
        matches!(self, Self::Not(_) | Self::Binary(Operator::Logic(_) | Operator::Compare(_), _))
    }

    fn value(&self, graph: &Graph, index: u32) -> Option<Number> {
        let truth = |holds: bool| Some(Number::from(i128::from(holds)));
        match self {
            Self::Constant(number) => Some(*number),
            Self::Variable(read) => Some(Number::from(read(graph, index) as i128)),
            Self::Not(term) => truth(term.value(graph, index)?.is_zero()),
            Self::Binary(operator, sides) => {
                let (left, right) =
                    (sides[0].value(graph, index)?, || sides[1].value(graph, index));
                match *operator {
                    Operator::Logic(decisive) if left.is_zero() != decisive => Some(left),
                    Operator::Logic(_) => right(),
                    Operator::Compare(compare) => truth(compare(&left, &right()?)),
                    Operator::Calculate(calculate) => calculate(&left, &right()?),
                }
            }
        }
    }
}

/// A condition on a graph and its index.
#[derive(Clone, Debug)]
pub struct Filter(Term);

impl Filter {
    /// `None` after a division by zero, an overflow, or an exponent that is not a whole number.
    pub fn holds(&self, graph: &Graph, index: u32) -> Option<bool> {
        Some(!self.0.value(graph, index)?.is_zero())
    }
}

impl FromStr for Filter {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        if text.len() > MAX_LENGTH {
            return Err(format!("a condition has at most {MAX_LENGTH} characters"));
        }
        let mut tokens = tokens(text).peekable();
        let term = expression(&mut tokens, 0)?;
        match tokens.next() {
            Some(token) => Err(format!("expected an operator, not {token:?}")),
            None if term.is_condition() => Ok(Self(term)),
            None => Err("this is a number, not a condition such as `index > delta`".into()),
        }
    }
}

fn tokens(mut text: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        text = text.trim_start();
        let first = text.chars().next()?;
        let run = |belongs: fn(char) -> bool| text.find(|c| !belongs(c)).unwrap_or(text.len());
        let length = match first {
            '0'..='9' | '.' => run(|c| c.is_ascii_digit() || c == '.'),
            'a'..='z' | 'A'..='Z' => run(|c| c.is_ascii_alphanumeric() || c == '_'),
            _ if text.get(..2).and_then(operator).is_some() => 2,
            _ => first.len_utf8(),
        };
        let token;
        (token, text) = text.split_at(length);
        Some(token)
    })
}

/// Reads as far as the operators bind at least as tightly as `least_power`.
fn expression<'a>(
    tokens: &mut Peekable<impl Iterator<Item = &'a str>>,
    least_power: u8,
) -> Result<Term, String> {
    let mut left = match tokens.next().ok_or("the condition ends too early")? {
        "(" => {
            let inner = expression(tokens, 0)?;
            tokens.next_if_eq(&")").ok_or("a parenthesis is not closed")?;
            inner
        }
        token @ ("not" | "!") => {
            Term::Not(Box::new(typed(expression(tokens, NOT_POWER)?, true, token)?))
        }
        "-" => {
            let sides =
                [Term::Constant(0.into()), typed(expression(tokens, MINUS_POWER)?, false, "-")?];
            Term::Binary(Operator::Calculate(Number::checked_sub), Box::new(sides))
        }
        token => atom(token)?,
    };
    while let Some(&token) = tokens.peek()
        && let Some((operator, power, right_power)) = operator(token)
        && power >= least_power
    {
        tokens.next();
        let joins_conditions = matches!(operator, Operator::Logic(_));
        let right = typed(expression(tokens, right_power)?, joins_conditions, token)?;
        left = Term::Binary(operator, Box::new([typed(left, joins_conditions, token)?, right]));
    }
    Ok(left)
}

fn typed(term: Term, is_condition: bool, operator: &str) -> Result<Term, String> {
    match (term.is_condition(), is_condition) {
        (false, true) => Err(format!("{operator:?} applies to conditions, not to numbers")),
        (true, false) => {
            Err(format!("{operator:?} applies to numbers: join conditions with `and`"))
        }
        _ => Ok(term),
    }
}

fn atom(token: &str) -> Result<Term, String> {
    let name = token.to_ascii_lowercase();
    if let Some((_, read)) = VARIABLES.iter().find(|(names, _)| names.contains(&name.as_str())) {
        return Ok(Term::Variable(*read));
    }
    let (whole, decimals) = token.split_once('.').unwrap_or((token, ""));
    let digits = format!("{whole}{decimals}").parse().ok();
    let number = digits.zip(checked_pow(10, decimals.len())).map(Number::from);
    number.map(Term::Constant).ok_or_else(|| {
        let names: Vec<_> = VARIABLES.iter().map(|(names, _)| names[0]).collect();
        format!("expected a number or one of {}, not {token:?}", names.join(", "))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    /// On the star with 4 leaves, given the index 7.
    fn holds(text: &str) -> Result<Option<bool>, String> {
        Ok(text.parse::<Filter>()?.holds(&semistrong_graph::generate::star(4).unwrap(), 7))
    }

    #[test]
    fn arithmetic_is_exact_and_follows_the_usual_precedence() {
        let truths = [
            "index == 2*delta - 1",
            "1.25*delta^2 = 20 && n - m - min_degree == 0",
            "0.1 + 0.2 == 0.3 and index / 2 > 3",
            "-2^2 == -4 and 2^3^2 == 512 and -index % 3 == 2",
            "not index < 7 and !(n != 5)",
            "n > 9 and m > 9 or edges <= 4",
            "n == 5 or 1/0 > 0",
        ];
        for text in truths {
            assert_eq!(holds(text), Ok(Some(true)), "{text}");
            assert_eq!(holds(&format!("not ({text})")), Ok(Some(false)), "{text}");
        }
        for undefined in ["m / (n - 5) > 1", "10^100 > 1", "4^0.5 > 1", "n % 0 > 1"] {
            assert_eq!(holds(undefined), Ok(None), "{undefined}");
        }
    }

    #[test]
    fn mistakes_are_named() {
        let mistakes = [
            ("index >", "ends too early"),
            ("girth > 3", "not \"girth\""),
            ("index + 1", "not a condition"),
            ("1 < n < 3", "join conditions"),
            ("n and m", "applies to conditions"),
            ("(n > 1", "not closed"),
            ("index > 2delta", "expected an operator"),
            ("n ≥ 1", "expected an operator"),
            (&"(".repeat(10_000), "at most"),
        ];
        for (text, reason) in mistakes {
            assert!(holds(text).unwrap_err().contains(reason), "{text}");
        }
    }
}
