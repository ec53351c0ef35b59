//! What each kind forbids, as data, and the questions that follow from it.
//!
//! Edges that touch never share a color. Two others have four pairs of ends, and a pair that is
//! adjacent is a *joint*. A kind's rule says which pairs may not be joints, and which cycles it forbids.
//! Every form of the conflicts in the solver is derived from this one, or tested against it. The
//! checker judges colorings and conflicts by the definitions instead.

use crate::Kind;

/// For end `i` of one edge and end `j` of another, whether they are adjacent.
pub type Joints = [[bool; 2]; 2];

/// Cycles that a kind forbids, beyond what its pairs of ends rule out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cycles {
    /// Those whose edges have only two colors.
    TwoColored,
    /// Those in which every second edge has the same color.
    Alternating,
}

/// When two edges that do not touch may share a color.
struct Rule {
    /// Their callees may not be adjacent.
    callees_apart: bool,
    /// The callee of neither may be adjacent to the caller of the other.
    callee_and_caller_apart: bool,
    /// Their callers may not be adjacent.
    callers_apart: bool,
    cycles: Option<Cycles>,
}

impl Kind {
    #[inline]
    const fn rule(self) -> Rule {
        const MATCHING: Rule = Rule {
            callees_apart: false,
            callee_and_caller_apart: false,
            callers_apart: false,
            cycles: None,
        };
        const QUIET_CALLEES: Rule =
            Rule { callees_apart: true, callee_and_caller_apart: true, ..MATCHING };
        match self {
            Self::Proper => MATCHING,
            Self::Acyclic => Rule { cycles: Some(Cycles::TwoColored), ..MATCHING },
            Self::UniquelyRestricted => Rule { cycles: Some(Cycles::Alternating), ..MATCHING },
            Self::Semistrong => QUIET_CALLEES,
            Self::Strong => Rule { callers_apart: true, ..QUIET_CALLEES },
            Self::Protocol => Rule { callee_and_caller_apart: true, ..MATCHING },
        }
    }

    /// Whether two edges that do not touch conflict, when the ends `callees` are their callees.
    #[inline]
    pub const fn conflict(self, joints: Joints, callees: [usize; 2]) -> bool {
        let (rule, [mine, its]) = (self.rule(), callees);
        let (at_callee, at_caller) = (joints[mine], joints[1 - mine]);
        let are_opposite = joints[0][0] && joints[1][1] || joints[0][1] && joints[1][0];
        rule.callees_apart && at_callee[its]
            || rule.callee_and_caller_apart && (at_callee[1 - its] || at_caller[its])
            || rule.callers_apart && at_caller[1 - its]
            || self.has_alternating_rule() && are_opposite
    }

    /// Whether they conflict for every choice of callees.
    #[inline]
    pub const fn clash(self, joints: Joints) -> bool {
        self.conflict(joints, [0, 0])
            && self.conflict(joints, [0, 1])
            && self.conflict(joints, [1, 0])
            && self.conflict(joints, [1, 1])
    }

    /// Whether it matters which end of an edge is its callee.
    #[inline]
    pub const fn has_callees(self) -> bool {
        let Rule { callees_apart, callee_and_caller_apart, callers_apart, .. } = self.rule();
        callees_apart != callee_and_caller_apart || callees_apart != callers_apart
    }

    /// Whether two adjacent ends must both be callees or both callers, so that the choice for one edge
    /// decides that for another, whichever it is.
    #[inline]
    pub const fn couples_callees(self) -> bool {
        self.rule().callee_and_caller_apart && !self.rule().callees_apart
    }

    /// Whether every class is a semistrong matching: each edge has an end that no other is beside.
    #[inline]
    pub const fn has_quiet_ends(self) -> bool {
        self.rule().callees_apart && self.rule().callee_and_caller_apart
    }

    /// Whether every class is an induced matching, so that both ends of an edge are quiet.
    #[inline]
    pub const fn is_induced(self) -> bool {
        self.has_quiet_ends() && self.rule().callers_apart
    }

    /// Whether an edge matters even if it needs no color, since it makes its ends adjacent.
    #[inline]
    pub const fn feels_adjacency(self) -> bool {
        self.conflict([[true; 2]; 2], [0, 0])
    }

    /// The cycles that must be looked for, since conflicts between two edges do not rule them out.
    #[inline]
    pub const fn cycles(self) -> Option<Cycles> {
        self.rule().cycles
    }

    /// Whether a coloring is valid as soon as no two of its edges conflict.
    #[inline]
    pub const fn is_pairwise(self) -> bool {
        self.cycles().is_none()
    }

    /// Whether each class must be searched for alternating cycles.
    #[inline]
    pub const fn has_alternating_rule(self) -> bool {
        matches!(self.cycles(), Some(Cycles::Alternating))
    }

    /// Whether each class is valid or not by itself, whatever the others are.
    #[inline]
    pub const fn has_independent_classes(self) -> bool {
        !matches!(self.cycles(), Some(Cycles::TwoColored))
    }

    /// Whether no class has an alternating cycle, by its rule or as a consequence.
    #[inline]
    pub const fn forbids_alternating_cycles(self) -> bool {
        self.has_alternating_rule() || self.has_quiet_ends()
    }

    /// Whether any two classes form a forest, by its rule or as a consequence.
    #[inline]
    pub const fn forbids_two_colored_cycles(self) -> bool {
        !self.is_pairwise() || self.has_quiet_ends()
    }
}
