//! What lowering may build beyond the size of the pattern.

use std::collections::BTreeMap;
use std::sync::Arc;

use crate::automaton;
use crate::charset::CharSet;
use crate::fault::{Checked, ErrorKind, Fault, Span};
use crate::ir::{Complement, Node};
use crate::limits;
use crate::syntax::too_many_positions;

/// A wildcard that keeps off hidden names takes several nodes, and each is counted a few times.
const NODES_FOR_A_POSITION: usize = 16;

/// Whether a pattern is being checked, or has passed. One that has passed is also lowered for other
/// separators, which must not tip it over a limit.
#[derive(Clone, Copy, PartialEq)]
pub enum Trust {
    OnTrial,
    Passed,
}

pub struct Budget {
    trust: Trust,
    nodes: usize,
    nestings: usize,
    /// Each `!(…)` that has been built, by its body and its characters. The segments of a pattern
    /// repeat them, and a copy costs far less than building the automaton again.
    complements: BTreeMap<(Vec<Node>, CharSet), Arc<Complement<Node>>>,
    /// The token at hand.
    pub span: Span,
}

impl Budget {
    pub fn new(trust: Trust) -> Self {
        Self {
            trust,
            nodes: NODES_FOR_A_POSITION * limits::POSITIONS as usize,
            nestings: 0,
            complements: BTreeMap::new(),
            span: Span::new(0, 0),
        }
    }

    pub fn has_room(&self) -> bool {
        self.nodes > 0
    }

    pub fn spend(&mut self, nodes: usize) -> Checked<()> {
        self.nodes = self.nodes.saturating_sub(nodes);
        if self.nodes == 0 && self.trust == Trust::OnTrial {
            return Err(too_many_positions(self.span));
        }
        Ok(())
    }

    /// Counts a piece that leaves it open, as the one before did, whether a name starts next. Each
    /// puts those before it in one more group, and later stages recurse on groups.
    pub fn nest(&mut self) -> Checked<()> {
        self.nestings += 1;
        if self.nestings > limits::OPEN_PIECES && self.trust == Trust::OnTrial {
            let rule = "the pieces in a row that may or may not end where a hidden name starts exceed the limit of 200";
            return Err(Fault::new(ErrorKind::NestingTooDeep, self.span, rule));
        }
        Ok(())
    }

    /// Starts the count again. Only one alternative is left, so later pieces add no group around
    /// earlier ones.
    pub fn end_nesting(&mut self) {
        self.nestings = 0;
    }

    /// Any text of `within` that none of `branches` matches.
    pub fn complement(&mut self, branches: Vec<Vec<Node>>, within: &CharSet) -> Checked<Node> {
        let (body, slack) =
            (vec![Node::Choice(branches)], if self.trust == Trust::Passed { 8 } else { 1 });
        let key = (body.clone(), within.clone());
        // A trial pays in full each time, so that the limit doesn't depend on which groups are alike.
        if self.trust == Trust::Passed
            && let Some(known) = self.complements.get(&key).cloned()
        {
            self.spend(known.graph.size())?;
            return Ok(Node::Not(known));
        }
        let Some((graph, effort)) =
            automaton::complement(&body, within, slack * limits::COMPLEMENT_STATES)
        else {
            let rule = "the automaton of this `!(…)` exceeds the limit of 1,000 states";
            let fault = Fault::new(ErrorKind::TooManyStates, self.span, rule);
            return Err(fault.help("a long row of `?` or classes after a `*` is the usual cause; an exclusion has no such limit"));
        };
        self.spend(graph.size() + effort)?;
        let complement = Arc::new(Complement { body, within: within.clone(), graph });
        self.complements.insert(key, complement.clone());
        Ok(Node::Not(complement))
    }
}
