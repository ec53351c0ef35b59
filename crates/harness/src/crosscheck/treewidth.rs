//! The dynamic programs over a tree decomposition, against the CNF, the tree algorithms and branch and bound.

use super::trees::ALGORITHMS;
use super::{Comparison, Disagreement};
use rand::RngExt;
use semistrong_check::certificate::Verifier;
use semistrong_check::{Checker, Limits, Rejection, check_coloring};
use semistrong_graph::generate::{self, Generated};
use semistrong_graph::{Coloring, Graph, Kind, NamedGraph, Stop};
use semistrong_solve::certificate::Writer;
use semistrong_solve::treewidth::{Decision, heaviest_class};
use semistrong_solve::{Engine, LowerBound, Options, Outcome, Status};
use semistrong_solve::{maximum_matching, solve};
use semistrong_tree::Rooted;

/// The kinds that the dynamic programs serve.
pub const KINDS: [Kind; 3] = [Kind::Proper, Kind::Semistrong, Kind::Strong];

/// The degrees of a random graph stay within this, less its width, and within 3 at any width. The
/// tables grow with both the width and the colors.
const DEGREE_AND_WIDTH: u32 = 6;

/// Says whether so many colors suffice, or returns `None` if it cannot.
pub type Decider = fn(&Graph, u32, &Options) -> Option<Decision>;

/// Compares the dynamic programs with the other methods.
#[derive(Clone)]
pub struct TreewidthCheck {
    /// The kind, the SAT back end, the limits for each method on each graph, and the seed.
    pub options: Options,
    /// The program on trial.
    pub decide: Decider,
}

/// Whether all methods finished, or how they differ.
type Finished = Result<bool, String>;

impl TreewidthCheck {
    /// The `number`th seeded partial k-tree, for k = `width`.
    pub fn random_graph(&self, number: u64, width: u32, max_order: u32) -> Generated {
        let mut rng = super::stream(self.options.seed, number);
        let order = rng.random_range(max_order.min(width + 2)..=max_order);
        let degree = rng.random_range(3..=DEGREE_AND_WIDTH.saturating_sub(width).max(3));
        generate::partial_k_tree(order, width, degree, rng.random())
    }

    /// Agreement on yes means that Δ colors suffice.
    pub fn judge(&self, graph: &Graph) -> Comparison {
        match self.agreed_index(graph) {
            Ok(Some(index)) => Comparison::Agreed(index as usize == graph.max_degree()),
            Ok(None) => Comparison::Unknown,
            Err(reason) => Comparison::Disagreed(format!("{}: {reason}", self.options.kind)),
        }
    }

    /// A subgraph on which the methods still differ.
    pub fn shrink(&self, found: Disagreement, stop: &Stop) -> Disagreement {
        found.shrink_to_subgraph(|graph| self.judge(graph), stop)
    }

    /// The index, if all methods finished.
    fn agreed_index(&self, graph: &Graph) -> Result<Option<u32>, String> {
        let has_class = self.largest_class(graph)?;
        let Some(index) = self.index_by_cnf(graph)? else { return Ok(None) };
        let has_colors = self.on_forest(graph, index)? & self.around(graph, index)?;
        Ok((has_class && has_colors).then_some(index))
    }

    fn index_by_cnf(&self, graph: &Graph) -> Result<Option<u32>, String> {
        let options = Options { engine: Engine::Sat, threads: 1, ..self.options.clone() };
        let outcome = solve(graph, &options).map_err(|error| format!("the CNF fails: {error}"))?;
        Ok(outcome.upper().filter(|_| outcome.status == Status::Optimal))
    }

    fn on_forest(&self, graph: &Graph, index: u32) -> Finished {
        let forest = Rooted::new(graph, 0).ok().filter(|_| self.options.kind == Kind::Semistrong);
        let Some(forest) = forest else { return Ok(true) };
        let mut is_finished = true;
        for (name, run) in ALGORITHMS {
            match run(&forest, &self.options.stop(graph)).map(|coloring| coloring.color_count()) {
                Some(own) if own != index => {
                    return Err(format!("the CNF gives {index}, and {name} gives {own}"));
                }
                own => is_finished &= own.is_some(),
            }
        }
        Ok(is_finished)
    }

    /// The program must color with `index` colors, and refute one fewer.
    fn around(&self, graph: &Graph, index: u32) -> Finished {
        let mut is_finished = true;
        for colors in (index.saturating_sub(1)..=index).filter(|&colors| colors > 0) {
            let differ =
                |how| format!("the CNF gives {index}, and the dynamic program {how} {colors}");
            match (self.decide)(graph, colors, &self.options) {
                None => is_finished = false,
                Some(Decision::Refuted(_)) if colors == index => return Err(differ("refutes")),
                Some(Decision::Refuted(bound)) => is_finished &= self.certify(graph, bound)?,
                Some(Decision::Colored(found)) => {
                    let coloring = Coloring::from(found);
                    check_coloring(graph, self.options.kind, &coloring)
                        .map_err(|fault| format!("the dynamic program colors wrongly: {fault}"))?;
                    if colors < index || coloring.colors.iter().any(|&color| color >= colors) {
                        return Err(differ("claims to color with"));
                    }
                }
            }
        }
        Ok(is_finished)
    }

    /// Writes a certificate of the bound, and has it verified.
    fn certify(&self, graph: &Graph, lower: LowerBound) -> Finished {
        let (named, Options { kind, time_limit, .. }) =
            (NamedGraph::numbered(graph.clone()), &self.options);
        let outcome = Outcome { kind: *kind, status: Status::NotColorable, lower, coloring: None };
        let write = || {
            let mut writer = Writer::new(Vec::new())?;
            writer.add(&named, &outcome).and_then(|()| writer.finish())
        };
        let text =
            write().map_err(|error| format!("the refutation has no certificate: {error}"))?;
        let limits = Limits {
            time: *time_limit,
            threads: 1,
            memory: self.options.memory.clone(),
            interrupt: self.options.interrupt.clone(),
            progress: None,
        };
        match Verifier::within(&text[..], limits).and_then(|mut verifier| verifier.verify(&named)) {
            Ok(_) => Ok(true),
            Err(Rejection::Unfinished(_)) => Ok(false),
            Err(rejection) => Err(format!("the checker rejects the refutation: {rejection}")),
        }
    }

    fn largest_class(&self, graph: &Graph) -> Finished {
        let options = Options { without: vec!["treewidth"], ..self.options.clone() };
        let others = maximum_matching(graph, &options)
            .map_err(|error| format!("the search for a largest class fails: {error}"))?;
        let weights = vec![1; graph.edge_count()];
        let Some(class) = heaviest_class(graph, &weights, &self.options) else { return Ok(false) };
        Checker::default()
            .matching(graph, options.kind, &class)
            .map_err(|fault| format!("the dynamic program's class is invalid: {fault}"))?;
        let (size, least, most) = (class.len(), others.edges.len(), others.upper as usize);
        if (least..=most).contains(&size) {
            Ok(least == most)
        } else {
            Err(format!(
                "a largest class has {least} to {most} edges, and the dynamic program's {size}"
            ))
        }
    }
}
