//! The cover and branching reasons: no choice of heavy classes leads to a coloring.
//!
//! A node of the search has some edges, some colors and a list of classes. In every coloring of those
//! edges, each class that is not empty either lies within a listed one or weighs less than the node's
//! floor. A class can be grown at the cost of the others. So if the edges outside a listed class have no
//! coloring, it is in none, and leaves the list.
//!
//! Hints only choose the order of the classes and the weights. No hint is taken on trust, and each node
//! ends with a search of its own through all that is left.

use super::format::{QED, Step, Weighting};
use super::heaviest::{Arcs, Set, common, has, set_of};
use super::heavy_classes::HeavyClasses;
use super::lines::{Lines, Section};
use super::parallel::check_each;
use super::rules::Rules;
use crate::meter::Meter;
use crate::rejection::{Checked, require};
use std::cmp::Reverse;
use std::io::BufRead;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

/// A class, with the weight of its edges in the node.
#[derive(Clone, Copy)]
struct Listed {
    class: u32,
    gain: u64,
}

#[derive(Clone)]
struct Node<'a> {
    classes: &'a HeavyClasses,
    weights: &'a [u64],
    left: Set,
    /// That of the edges left.
    weight: u64,
    colors: u64,
    floor: u64,
    /// The last is the heaviest.
    listed: Vec<Listed>,
}

impl Weighting {
    /// The floor of the cover reason. No class of a coloring can be below it.
    pub fn cover_floor(&self, colors: u32) -> u64 {
        let total = self.weights.iter().copied().fold(0, u64::saturating_add);
        lightest(total, colors.into(), self.heaviest).min(total.div_ceil(colors.max(1).into()))
    }
}

pub fn check_unaided(rules: &Rules, weighting: &Weighting, colors: u32) -> Checked {
    search(rules, weighting, weighting.cover_floor(colors), colors, None::<&mut Lines<&[u8]>>)
}

pub fn check(
    rules: &Rules,
    weighting: &Weighting,
    floor: u64,
    colors: u32,
    lines: &mut Lines<impl BufRead>,
) -> Checked {
    search(rules, weighting, floor, colors, Some(lines))
}

/// The branches of the root are checked side by side. Each may assume that the earlier ones fail, and
/// with them their images, since they are checked too.
fn search(
    rules: &Rules,
    weighting: &Weighting,
    floor: u64,
    colors: u32,
    mut lines: Option<&mut Lines<impl BufRead>>,
) -> Checked {
    let (arcs, meter, size) = (Arcs::new(rules, weighting)?, rules.meter, weighting.edges.len());
    require!(floor > 0, "the weights prove too little: a class could be empty");
    require!(
        colors as usize <= size,
        "the weights prove too little: there are more colors than edges"
    );
    let classes = HeavyClasses::list(&arcs, None, floor..=u64::MAX, meter)?;
    let (all, weights) = (set_of(size, 0..size), &weighting.weights);
    let mut root = Node::new(&classes, weights, all, colors.into(), floor, 0..classes.len());
    let mut step = lines.as_mut().map_or(Ok(None), |lines| lines.step())?;
    let reweighed;
    if let (Some(Step::Weights(weights)), Some(lines)) = (&step, &mut lines) {
        reweighed = root.spread(weights, lines)?;
        (root, step) = (root.reweighed(&reweighed), lines.step()?);
    }
    require!(
        !root.is_short(),
        "the weights prove too little: the heaviest class could be below the floor"
    );
    // For each orbit, the number of the branch that tries it.
    let turns = Vec::from_iter((0..classes.len()).map(|_| AtomicU32::new(u32::MAX)));
    let turn_of = |class: u32| &turns[classes.orbits[class as usize] as usize];
    let (mut own, mut count) = (None, 0);
    let next = || loop {
        let (class, hints) = match (step.take(), &mut lines) {
            (Some(Step::Try(places)), Some(lines)) => {
                let hints = set_aside(lines, meter)?;
                step = lines.step()?;
                (classes.find(&places), Some(hints))
            }
            (Some(_), Some(lines)) => return Err(lines.unreadable("expected a class to try")),
            _ => {
                let branches = own.get_or_insert_with(|| {
                    let mut rest = root.clone();
                    rest.listed.retain(|listed| turn_of(listed.class).load(Relaxed) == u32::MAX);
                    rest.branches().into_iter()
                });
                let Some(class) = branches.next() else { return Ok(None) };
                (Some(class), None)
            }
        };
        if let Some(class) = class.filter(|&class| turn_of(class).load(Relaxed) == u32::MAX) {
            turn_of(class).store(count, Relaxed);
            count += 1;
            return Ok(Some((class, hints)));
        }
    };
    let check = |(class, hints): (u32, Option<Section>), meter: &Meter| {
        let turn = turn_of(class).load(Relaxed);
        let child = root.child(class, |other| turn_of(other).load(Relaxed) >= turn, meter)?;
        match hints {
            Some(hints) => child.follow(&mut hints.open()?, &arcs, meter),
            None => child.refute(&arcs, meter),
        }
    };
    root.require_edges()?;
    check_each(meter, next, check)
}

/// Reads the hints for the class just tried, with their `Done`.
fn set_aside(lines: &mut Lines<impl BufRead>, meter: &Meter) -> Checked<Section> {
    let mut section = lines.section();
    skip(lines, |line| meter.spend(line.len()).and_then(|()| section.push(line)))?;
    Ok(section)
}

/// Shows `visit` each of those lines.
fn skip(lines: &mut Lines<impl BufRead>, mut visit: impl FnMut(&[u8]) -> Checked) -> Checked {
    let mut depth = 1u64;
    while depth > 0 {
        match next_step(lines)? {
            Step::Try(_) => depth += 1,
            Step::Done => depth -= 1,
            Step::Weights(_) => {}
        }
        visit(lines.text())?;
    }
    Ok(())
}

fn next_step(lines: &mut Lines<impl BufRead>) -> Checked<Step> {
    lines.step()?.ok_or_else(|| lines.unreadable(format!("{QED:?} comes before a class is done")))
}

/// The least that one of so many classes can weigh, if all others weigh `heaviest`.
fn lightest(weight: u64, colors: u64, heaviest: u64) -> u64 {
    weight.saturating_sub(colors.saturating_sub(1).saturating_mul(heaviest))
}

/// A floor that keeps the classes for all colors but the last. Any floor is sound.
fn useful_floor(weight: u64, colors: u64, heaviest: u64) -> u64 {
    let unlisted = u64::from(colors > 1);
    lightest(weight, colors - unlisted, heaviest).div_ceil(unlisted + 1)
}

impl<'a> Node<'a> {
    fn new(
        classes: &'a HeavyClasses,
        weights: &'a [u64],
        left: Set,
        colors: u64,
        floor: u64,
        listed: impl Iterator<Item = u32>,
    ) -> Self {
        let weigh = |set: &[u64]| common(set, &left).map(|edge| weights[edge]).sum();
        let listed =
            listed.map(|class| Listed { class, gain: weigh(classes.set(class)) }).collect();
        Self { classes, weights, weight: weigh(&left), left, colors, floor, listed }.tidied()
    }

    /// Sorts the list, and drops the classes that are too light for any coloring. The floor becomes 0 if no
    /// class of a coloring can be below it.
    fn tidied(mut self) -> Self {
        self.listed.sort_unstable_by_key(|listed| (listed.gain, Reverse(listed.class)));
        let least = lightest(self.weight, self.colors, self.heaviest(|_| true));
        self.listed.retain(|listed| listed.gain >= least);
        if self.floor <= least
            || common(&self.left, &self.left).all(|edge| self.floor <= self.weights[edge])
        {
            self.floor = 0;
        }
        self
    }

    /// The most that a class of a coloring can weigh, if only some of the listed ones are `usable`.
    fn heaviest(&self, usable: impl Fn(u32) -> bool) -> u64 {
        let heaviest = self.listed.iter().rev().find(|listed| usable(listed.class));
        heaviest.map_or(0, |listed| listed.gain).max(self.floor.saturating_sub(1))
    }

    /// Whether all classes of a coloring could be below the floor.
    fn is_short(&self) -> bool {
        self.floor > 0 && self.colors.saturating_mul(self.floor - 1) >= self.weight
    }

    fn require_edges(&self) -> Checked {
        require!(self.left.iter().any(|&word| word != 0), "the heavy classes do cover the edges");
        Ok(())
    }

    /// Classes of which every coloring has one, unless the node is short: those that could be the
    /// heaviest, or those through the edge that has the fewest.
    fn branches(&self) -> Vec<u32> {
        let listed = || self.listed.iter().rev();
        let is_heavy =
            |listed: &&Listed| self.colors > 0 && self.colors * listed.gain >= self.weight;
        let heavy = Vec::from_iter(listed().take_while(is_heavy).map(|listed| listed.class));
        if self.floor > 0 || heavy.len() < 2 {
            return heavy;
        }
        let mut counts = vec![0; self.weights.len()];
        for listed in listed() {
            common(self.classes.set(listed.class), &self.left).for_each(|edge| counts[edge] += 1);
        }
        match common(&self.left, &self.left).min_by_key(|&edge| counts[edge]) {
            Some(edge) if counts[edge] <= heavy.len() => listed()
                .map(|listed| listed.class)
                .filter(|&class| has(self.classes.set(class), edge))
                .collect(),
            _ => heavy,
        }
    }

    /// What is left once a class has a color, if only some of the listed ones are `usable`.
    fn child(&self, class: u32, usable: impl Fn(u32) -> bool, meter: &Meter) -> Checked<Self> {
        let (set, weights) = (self.classes.set(class), self.weights);
        let taken = Set::from_iter(self.left.iter().zip(set).map(|(left, set)| left & set));
        let left = self.left.iter().zip(set).map(|(left, set)| left & !set).collect();
        let weigh = |set: &[u64]| common(set, &taken).map(|edge| weights[edge]).sum::<u64>();
        let (weight, colors) = (self.weight - weigh(&taken), self.colors.saturating_sub(1));
        let usable = |other: u32| other != class && usable(other);
        let heaviest = self.heaviest(usable);
        let least = lightest(weight, colors, heaviest);
        let floor = if self.floor <= least {
            0
        } else {
            self.floor.max(useful_floor(weight, colors, heaviest))
        };
        let least = least.max(floor);
        // A class that loses one of these edges is too light.
        let vital = set_of(
            weights.len(),
            common(&taken, &taken).filter(|&edge| weights[edge] + least > heaviest),
        );
        let mut listed = Vec::new();
        let candidates = &self.listed[self.listed.partition_point(|listed| listed.gain < least)..];
        for &Listed { class, gain } in candidates {
            let set = self.classes.set(class);
            if set.iter().zip(&vital).fold(0, |lost, (a, b)| lost | a & b) == 0 {
                let gain = gain - weigh(set);
                listed.extend((gain >= least && usable(class)).then_some(Listed { class, gain }));
            }
        }
        meter.spend(64 + candidates.len() + 16 * listed.len())?;
        Ok(Self { left, weight, colors, floor, listed, ..*self }.tidied())
    }

    /// Takes a class off the list that is in no coloring.
    fn remove(&mut self, class: u32) {
        let at = self.listed.iter().rposition(|listed| listed.class == class);
        at.into_iter().for_each(|at| _ = self.listed.remove(at));
    }

    /// Checks that it has no coloring.
    fn refute(mut self, arcs: &Arcs, meter: &Meter) -> Checked {
        self.require_edges()?;
        for class in self.branches() {
            self.child(class, |_| true, meter)?.refute(arcs, meter)?;
            self.remove(class);
        }
        if !self.is_short() {
            return Ok(());
        }
        // All classes of a coloring are below the floor. The weights are still those of the weighting.
        let heaviest = self.floor - 1;
        let floor = useful_floor(self.weight, self.colors, heaviest).max(1);
        require!(floor <= heaviest, "the weights prove too little: a class could be empty");
        let classes = HeavyClasses::list(arcs, Some(&self.left), floor..=heaviest, meter)?;
        Node::new(&classes, self.weights, self.left, self.colors, floor, 0..classes.len())
            .refute(arcs, meter)
    }

    /// As [`Self::refute`], with the hints up to the next `Done`.
    fn follow(self, lines: &mut Lines<impl BufRead>, arcs: &Arcs, meter: &Meter) -> Checked {
        self.require_edges()?;
        let (weights, mut step);
        let mut node = self;
        step = next_step(lines)?;
        if let Step::Weights(given) = &step {
            weights = node.spread(given, lines)?;
            meter.spend(16 * node.listed.len())?;
            (node, step) = (node.reweighed(&weights), next_step(lines)?);
        }
        while let Step::Try(places) = &step {
            let is_listed =
                |&class: &u32| node.listed.iter().rev().any(|listed| listed.class == class);
            match node.classes.find(places).filter(is_listed).filter(|_| node.colors > 0) {
                Some(class) => {
                    node.child(class, |_| true, meter)?.follow(lines, arcs, meter)?;
                    node.remove(class);
                }
                None => skip(lines, |line| meter.spend(line.len()))?,
            }
            step = next_step(lines)?;
        }
        match step {
            Step::Done => node.tidied().refute(arcs, meter),
            _ => Err(lines.unreadable("weights must come before the classes to try")),
        }
    }

    /// A weight for each edge of the weighting, from those for the edges left.
    fn spread(&self, given: &[u32], lines: &Lines<impl BufRead>) -> Checked<Vec<u64>> {
        let (line, mut weights) = (lines.number(), vec![0; self.weights.len()]);
        require!(
            self.floor == 0,
            "line {line}: the list of classes is not complete, so the weights must stay"
        );
        require!(
            given.len() == common(&self.left, &self.left).count(),
            "line {line}: there is not one weight for each edge left"
        );
        common(&self.left, &self.left)
            .zip(given)
            .for_each(|(edge, &weight)| weights[edge] = weight.into());
        Ok(weights)
    }

    fn reweighed<'b>(self, weights: &'b [u64]) -> Node<'b>
    where
        'a: 'b,
    {
        Node::new(
            self.classes,
            weights,
            self.left,
            self.colors,
            0,
            self.listed.iter().map(|listed| listed.class),
        )
    }
}
