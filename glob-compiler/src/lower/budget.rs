//! Limits how much lowering may build, as hidden names and `!(…)` can make the IR far larger than
//! the pattern.

use std::collections::BTreeMap;
use std::sync::Arc;

use crate::charset::CharSet;
use crate::ir::{Complement, Node};
use crate::parse::{Checked, ErrorKind, ParseError, Span, too_many_positions};
use crate::{automaton, limits};

/// A wildcard that doesn't match hidden names takes several nodes, and each of those nodes is
/// counted a few times.
const NODES_PER_POSITION: usize = 16;

/// The limit on the states of a `!(…)` in a pattern that has passed its trial. It leaves room for
/// the larger automaton that other separators may need.
const STATES_ONCE_PASSED: usize = 8 * limits::COMPLEMENT_STATES;

/// Whether a pattern is being lowered to check it against the limits, which is called its trial, or
/// has already passed. A pattern that has passed is also lowered for other separators, and must not
/// fail then because those make it a little larger.
#[derive(Clone, Copy, PartialEq)]
pub enum Trust {
    OnTrial,
    Passed,
}

pub struct Budget {
    trust: Trust,
    nodes_left: usize,
    /// How often [`nest`](Self::nest) was called since [`end_nesting`](Self::end_nesting).
    nestings: usize,
    /// Each `!(…)` that has been built, by its body. The segments of a pattern repeat the same
    /// groups, and a copy costs far less than building the automaton again. It stays empty during a
    /// trial.
    complements: BTreeMap<Vec<Node>, Arc<Complement<Node>>>,
    /// The part of the pattern that is being lowered, which an error points at.
    pub span: Span,
}

impl Budget {
    pub fn new(trust: Trust) -> Self {
        Self {
            trust,
            nodes_left: NODES_PER_POSITION * limits::POSITIONS as usize,
            nestings: 0,
            complements: BTreeMap::new(),
            span: Span::new(0, 0),
        }
    }

    pub fn has_room(&self) -> bool {
        self.nodes_left > 0
    }

    pub fn spend(&mut self, nodes: usize) -> Checked<()> {
        self.nodes_left = self.nodes_left.saturating_sub(nodes);
        if self.nodes_left == 0 && self.trust == Trust::OnTrial {
            return Err(too_many_positions(self.span));
        }
        Ok(())
    }

    /// Counts a node that may or may not end at the start of a name, when the same is true of the
    /// node before it. Each such node wraps the earlier nodes in one more group. The depth needs a
    /// limit, because later stages recurse on groups.
    pub fn nest(&mut self) -> Checked<()> {
        self.nestings += 1;
        if self.nestings > limits::OPEN_NODES && self.trust == Trust::OnTrial {
            let rule = "too many parts in a row could each come just before a hidden name; the limit is 200";
            return Err(ParseError::new(ErrorKind::NestingTooDeep, self.span, rule));
        }
        Ok(())
    }

    /// Resets the count of [`nest`](Self::nest). Call it when only one variant of the nodes so far
    /// is left, as later nodes then add no group around the earlier nodes.
    pub fn end_nesting(&mut self) {
        self.nestings = 0;
    }

    /// A node that matches any text made of `within` that none of `branches` matches. `within`
    /// is the characters of a name, and so is the same in every call.
    pub fn complement(&mut self, branches: Vec<Vec<Node>>, within: &CharSet) -> Checked<Node> {
        let body = vec![Node::Choice(branches)];
        if let Some(cached) = self.complements.get(&body).cloned() {
            self.spend(cached.graph.size())?;
            return Ok(Node::Not(cached));
        }
        let max_states = match self.trust {
            Trust::OnTrial => limits::COMPLEMENT_STATES,
            Trust::Passed => STATES_ONCE_PASSED,
        };
        let Some((graph, work)) = automaton::complement(&body, within, max_states) else {
            let rule = "the automaton of this `!(…)` exceeds the limit of 1,000 states";
            let help = "the usual cause is many `?` or classes after a `*`; an exclusion in a set has no such limit";
            return Err(ParseError::new(ErrorKind::TooManyStates, self.span, rule).help(help));
        };
        self.spend(graph.size() + work)?;
        let complement = Arc::new(Complement { body, within: within.clone(), graph });
        // A trial pays in full each time, so that the limit doesn't depend on which groups are
        // alike. It therefore has no use for the cache.
        if self.trust == Trust::Passed {
            self.complements.insert(complement.body.clone(), complement.clone());
        }
        Ok(Node::Not(complement))
    }
}
