//! The clauses of a refutation, as the facts from which the checker makes them.

use super::lrat::Steps;
use super::part::{List, Pair, Part};
use super::{Exported, malformed, untranslatable};
use rustc_hash::FxHashMap;
use semistrong_check::certificate::Lines;
use semistrong_check::certificate::format::PROOF;
use semistrong_graph::Edge;
use semistrong_sat::MAX_LITERALS;
use std::io::{BufRead, Write};

/// A group with a sign, and a color.
type Literal = (Pair<usize, u8>, u32);

/// Writes all that comes before the steps, and returns the clauses under their new numbers.
pub fn write_facts(
    part: &Part,
    groups: &[Vec<u32>],
    pinned: &[Edge],
    colors: u32,
    lines: &mut Lines<impl BufRead>,
    out: &mut dyn Write,
) -> Exported<Steps> {
    let variables = groups.len() as u64 * u64::from(colors);
    if variables > MAX_LITERALS {
        return Err(untranslatable(format!("the CNF has more than {MAX_LITERALS} variables")));
    }
    writeln!(out, "sat {colors} {}", groups.len())?;
    for group in groups {
        let has_callees = part.options.kind.has_callees();
        let arc = |&arc: &u32| if has_callees { part.arc(arc) } else { part.edge(arc / 2) };
        let mut arcs = group.iter().map(arc).collect::<Exported<Vec<_>>>()?;
        arcs.dedup();
        writeln!(out, "{}", List(&arcs))?;
    }
    writeln!(out, "{}", part.edges(pinned.iter().copied())?)?;
    let (mut steps, mut numbers) = (Steps::new(variables), Vec::new());
    // A fact within one color gives a clause for each color. This is the number of the first.
    let mut patterns = FxHashMap::default();
    while lines.integers(PROOF, &mut numbers)? {
        part.go_on()?;
        let clause = steps.literals(&numbers)?;
        let literals = Vec::from_iter(clause.iter().map(|&number| {
            let variable = number.unsigned_abs() - 1;
            (Pair((variable / colors) as usize, u8::from(number > 0)), variable % colors)
        }));
        let number = match literals[..] {
            [] => return Err(malformed("the empty clause does not follow from the graph")),
            [(Pair(group, 0), color), ref others @ ..]
                if others.iter().all(|own| own.1 == color) =>
            {
                let others = Vec::from_iter(others.iter().map(|own| own.0));
                let fact = format!("implies {group} {}", List(&others));
                if !patterns.contains_key(&fact) {
                    writeln!(out, "{fact}")?;
                }
                *patterns.entry(fact).or_insert_with(|| steps.reserve(colors)) + u64::from(color)
            }
            _ => {
                write_positive(part, groups, pinned, &literals, out)?;
                steps.reserve(1)
            }
        };
        steps.assume(clause, number);
    }
    writeln!(out, "{PROOF}")?;
    Ok(steps)
}

/// A clause that pins a color, or that has the same groups in each of some colors.
fn write_positive(
    part: &Part,
    groups: &[Vec<u32>],
    pinned: &[Edge],
    literals: &[Literal],
    out: &mut dyn Write,
) -> Exported {
    let rows = Vec::from_iter(literals.chunk_by(|a, b| a.1 == b.1));
    let own = Vec::from_iter(rows[0].iter().map(|literal| literal.0.0));
    let is_alike =
        |row: &&[Literal]| row.iter().map(|literal| literal.0).eq(own.iter().map(|&g| Pair(g, 1)));
    if !rows.iter().all(is_alike) {
        return Err(untranslatable("a clause has a form that the verified checker does not know"));
    }
    let mut edges = Vec::from_iter(own.iter().flat_map(|&group| &groups[group]).map(|arc| arc / 2));
    edges.dedup();
    match literals {
        &[(Pair(group, _), color)]
            if pinned.get(color as usize).is_some_and(|edge| edges.contains(edge)) =>
        {
            writeln!(out, "pin {group} {color}")?
        }
        _ => {
            let colors = List(rows.iter().map(|row| row[0].1));
            writeln!(out, "count {} {} {colors}", part.edges(edges)?, List(&own))?
        }
    }
    Ok(())
}
