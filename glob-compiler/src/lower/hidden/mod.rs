//! Rewrites nodes so that only a literal matches the dot that starts a name. As in a shell, not
//! even a literal does after a `*`: `*.c` doesn't match `.c`.
//!
//! What a node may match then depends on where in a name it starts: its [`NameState`]. That state
//! is not always known from the pattern. After a `*`, for example, it depends on whether the `*`
//! matched anything. So a node is rewritten to one [`Variant`] for each state that it can end in,
//! and the next node is rewritten once for each of those states. Variants are joined into one
//! choice when they end in the same state, or when what follows can't match a dot anyway.
//!
//! Here is `*?x`, with the variants written as regular expressions:
//!
//! | After | Variants | End state |
//! | --- | --- | --- |
//! | `*` | `[^/.][^/]*` | `Inside` |
//! | | nothing | `AfterEmptyStar` |
//! | `*?` | `([^/.][^/]*[^/]\|[^/.])` | `Inside` |
//! | `*?x` | `([^/.][^/]*[^/]\|[^/.])x` | `Inside` |
//!
//! In `*.c`, the `.` has no variant from `AfterEmptyStar`, so only `[^/.][^/]*\.c` is left.
//!
//! Each variant holds a copy of all the nodes since the state was last known. If many consecutive
//! nodes leave the state open, the copies double with each. Such nodes become a
//! [`Trellis`](ir::Trellis) instead, which copies nothing.
//!
//! Automata always need this rewrite. The quicker tests usually don't: see [`paths`].

mod paths;
mod variants;

pub use paths::hidden_paths;
use variants::{Layer, NameState, Next, Variant, join, prepend};

use super::budget::Budget;
use crate::charset::CharSet;
use crate::ir::{self, Bounds, Complement, Greed, Node, WrittenAs};
use crate::parse::Checked;

pub fn hide(nodes: &[Node], separators: &CharSet, budget: &mut Budget) -> Checked<Vec<Node>> {
    let in_name = separators.complement();
    let dot = CharSet::single('.');
    let initial = in_name.without(&dot);
    let mut rewriter = Rewriter { separators, in_name, initial, dot, budget, depth: 0 };
    // Nothing follows the pattern, so its variants are all joined. It has none if it can't match.
    let variants = rewriter.sequence(nodes, NameState::Start, Next::IgnoresState)?;
    Ok(match variants.into_iter().next() {
        Some(variant) => variant.nodes,
        None => vec![Node::One(CharSet::EMPTY, WrittenAs::Wildcard)],
    })
}

/// Its methods return the variants of some nodes, given the state that those nodes `start` in and
/// what comes `next`.
struct Rewriter<'a> {
    separators: &'a CharSet,
    /// Every character but the separators.
    in_name: CharSet,
    /// The characters that a wildcard may start a name with.
    initial: CharSet,
    dot: CharSet,
    budget: &'a mut Budget,
    /// How many sequences are being rewritten, one inside another.
    depth: usize,
}

/// Whether `nodes`, followed by `next`, need to know the state that they start in.
fn need_of(nodes: &[Node], next: Next) -> Next {
    nodes.iter().rfold(next, |next, node| {
        let needs_state = |nodes: &Vec<Node>| need_of(nodes, next) == Next::NeedsState;
        let node_needs_state = match node {
            Node::One(set, _) => set.contains('.'),
            Node::Run(set, _) if set.is_empty() => next == Next::NeedsState,
            Node::Choice(branches) => branches.iter().any(needs_state),
            Node::Capture(_, body) => needs_state(body),
            Node::Repeat(body, bounds) => {
                needs_state(body) || (bounds.min == 0 && next == Next::NeedsState)
            }
            _ => true,
        };
        if node_needs_state { Next::NeedsState } else { Next::IgnoresState }
    })
}

/// Whether `node` has a written separator. A walk looks for written separators, and wouldn't find
/// one inside a trellis.
fn has_separator(node: &Node) -> bool {
    node.contains(|inner| {
        inner.is_separator() || matches!(inner, Node::Directories(_) | Node::VisibleDirectories(_))
    })
}

/// Whether every match of `node` uses a wildcard. If so, `node` can't be part of a walk's start
/// directory.
fn has_wildcard(node: &Node) -> bool {
    let any_has_wildcard = |nodes: &Vec<Node>| nodes.iter().any(has_wildcard);
    match node {
        Node::One(_, written) => *written == WrittenAs::Wildcard,
        Node::Run(..) | Node::Anything | Node::Not(_) => true,
        Node::Choice(branches) => branches.iter().all(any_has_wildcard),
        Node::Capture(_, body) => any_has_wildcard(body),
        Node::Repeat(body, bounds) => bounds.min > 0 && any_has_wildcard(body),
        _ => false,
    }
}

impl Rewriter<'_> {
    fn sequence(&mut self, nodes: &[Node], start: NameState, next: Next) -> Checked<Vec<Variant>> {
        // For each node, whether the nodes after it need to know the state that it ends in.
        let mut nexts = vec![next; nodes.len()];
        for index in (1..nodes.len()).rev() {
            nexts[index - 1] = need_of(&nodes[index..=index], nexts[index]);
        }
        let mut variants = vec![Variant::new(start, Vec::new())];
        // The nodes that all the variants start with. They are kept apart, so that they aren't
        // copied each time a variant splits.
        let mut shared = Vec::new();
        let mut done = 0;
        self.depth += 1;
        while done < nodes.len() {
            if let [variant] = &mut variants[..] {
                shared.append(&mut variant.nodes);
                // Inside a group the count goes on, as the groups around it add to the same depth.
                if self.depth == 1 {
                    self.budget.end_nesting();
                }
            }
            let starts = variants.iter().map(|variant| variant.end).collect();
            let mut layers = self.layers_while_open(&nodes[done..], &nexts[done..], starts)?;
            let rewritten = &nodes[done..][..layers.len()];
            done += rewritten.len();
            if rewritten.len() > 1
                && rewritten.iter().any(has_wildcard)
                && variants::needs_trellis(&layers)
            {
                let layer = variants::as_trellises(&layers);
                let size = layer.iter().map(|(_, trellises)| variants::size(trellises)).sum();
                self.budget.spend(size)?;
                layers = vec![layer];
            }
            for layer in layers {
                variants = self.append_layer(variants, layer)?;
            }
        }
        self.depth -= 1;
        if variants.len() > 1 {
            self.budget.spend((variants.len() - 1) * ir::size(&shared))?;
        }
        Ok(prepend(shared, variants))
    }

    /// Rewrites the first of `nodes` to a layer. It goes on to the following nodes for as long as
    /// they can start in several states and could be part of a trellis.
    fn layers_while_open(
        &mut self,
        nodes: &[Node],
        nexts: &[Next],
        mut starts: Vec<NameState>,
    ) -> Checked<Vec<Layer>> {
        let mut layers = Vec::new();
        for (index, (node, &next)) in nodes.iter().zip(nexts).enumerate() {
            let mut layer = Layer::new();
            for start in starts {
                layer.push((start, join(self.node(node, start, next)?, next)));
            }
            starts = variants::ends(&layer);
            if next == Next::IgnoresState {
                // Any state will do. Giving all the variants the same end lets them be joined.
                starts.truncate(1);
                for variant in layer.iter_mut().flat_map(|(_, variants)| variants) {
                    variant.end = starts[0];
                }
            }
            layers.push(layer);
            if starts.len() < 2 || nodes[index..].iter().take(2).any(has_separator) {
                break;
            }
        }
        Ok(layers)
    }

    /// Continues each of `variants` with each variant of `layer` that starts where it ends. The
    /// ends of `variants` must be the starts of `layer`, in the same order.
    fn append_layer(&mut self, variants: Vec<Variant>, layer: Layer) -> Checked<Vec<Variant>> {
        let was_open = variants.len() > 1;
        let mut longer = Vec::new();
        for (Variant { nodes, .. }, (_, onward)) in variants.into_iter().zip(layer) {
            let copied = if onward.len() > 1 { (onward.len() - 1) * ir::size(&nodes) } else { 0 };
            self.budget.spend(1 + copied)?;
            longer.extend(prepend(nodes, onward));
        }
        let longer = join(longer, Next::NeedsState);
        if was_open && longer.len() > 1 {
            self.budget.nest()?;
        }
        Ok(longer)
    }

    fn node(&mut self, node: &Node, start: NameState, next: Next) -> Checked<Vec<Variant>> {
        let stays_in_name = node.max_separators(self.separators) == Some(0);
        let unchanged = || vec![Variant::new(start, vec![node.clone()])];
        Ok(match node {
            _ if stays_in_name && start == NameState::Inside => {
                self.budget.spend(ir::size(std::slice::from_ref(node)))?;
                unchanged()
            }
            Node::One(set, written) => self.character(set, *written, start, next),
            Node::Run(set, _) if set.is_empty() => unchanged(),
            Node::Run(set, greed) if stays_in_name => self.star(set, *greed),
            Node::Run(..) | Node::Anything => self.anything(start, next),
            Node::Directories(set) if set == self.separators && start != NameState::Inside => {
                vec![Variant::new(NameState::Start, self.visible_directories(start))]
            }
            Node::Directories(set) => {
                let mut variants = vec![Variant::new(start, Vec::new())];
                let any_text = join(self.anything(start, Next::IgnoresState), Next::IgnoresState);
                for Variant { mut nodes, .. } in any_text {
                    nodes.push(Node::One(set.clone(), WrittenAs::Separator));
                    variants.push(Variant::new(NameState::Start, nodes));
                }
                variants
            }
            Node::Choice(branches) => {
                let mut variants = Vec::new();
                for branch in branches {
                    variants.extend(self.sequence(branch, start, next)?);
                }
                variants
            }
            Node::Capture(index, body) => {
                let captured =
                    |Variant { end, nodes }| Variant::new(end, vec![Node::Capture(*index, nodes)]);
                self.sequence(body, start, next)?.into_iter().map(captured).collect()
            }
            Node::Repeat(body, bounds) if stays_in_name => {
                self.repeat_in_name(body, *bounds, start)?
            }
            Node::Repeat(body, Bounds::ANY) => self.repeat_across_names(body, start)?,
            Node::Repeat(body, Bounds { min, max }) => {
                let optional = match max {
                    Some(max) => {
                        vec![Node::Choice(vec![body.clone(), Vec::new()]); (max - min) as usize]
                    }
                    None => vec![Node::Repeat(body.clone(), Bounds::ANY)],
                };
                self.sequence(&[ir::copies(body, *min), optional].concat(), start, next)?
            }
            Node::Not(not) => self.complement(not)?,
            Node::VisibleDirectories(_) | Node::Trellis(_) | Node::Mark(_) => unchanged(),
        })
    }

    /// One character of `set`.
    fn character(
        &self,
        set: &CharSet,
        written: WrittenAs,
        start: NameState,
        next: Next,
    ) -> Vec<Variant> {
        let excludes_dot = start == NameState::AfterEmptyStar
            || (start == NameState::Start && written == WrittenAs::Wildcard);
        let set = if excludes_dot { set.without(&self.dot) } else { set.clone() };
        let parts = match next {
            Next::NeedsState => vec![
                (NameState::Inside, set.intersection(&self.in_name)),
                (NameState::Start, set.intersection(self.separators)),
            ],
            Next::IgnoresState => vec![(NameState::Inside, set)],
        };
        let possible = parts.into_iter().filter(|(_, set)| !set.is_empty());
        possible.map(|(end, set)| Variant::new(end, vec![Node::One(set, written)])).collect()
    }

    /// A run of `set`, which has no separator, at the start of a name.
    fn star(&self, set: &CharSet, greed: Greed) -> Vec<Variant> {
        let first = Node::One(set.intersection(&self.initial), WrittenAs::Wildcard);
        let non_empty = Variant::new(NameState::Inside, vec![first, Node::Run(set.clone(), greed)]);
        let empty = Variant::new(NameState::AfterEmptyStar, vec![Node::EMPTY_STAR]);
        match greed {
            Greed::Longest => vec![non_empty, empty],
            Greed::Shortest => vec![empty, non_empty],
        }
    }

    /// A `!(…)` at the start of a name. Like a `*`, it either matches nothing, or matches text that
    /// doesn't start with a dot.
    fn complement(&mut self, not: &Complement<Node>) -> Checked<Vec<Variant>> {
        let hidden_name =
            vec![Node::One(self.dot.clone(), WrittenAs::Literal('.')), self.rest_of_name()];
        let excluded = vec![not.body.clone(), hidden_name, Vec::new()];
        let non_empty = self.budget.complement(excluded, &not.within)?;
        let mut variants = vec![Variant::new(NameState::Inside, vec![non_empty])];
        if not.graph.accepts_empty() {
            variants.push(Variant::new(NameState::AfterEmptyStar, vec![Node::EMPTY_STAR]));
        }
        Ok(variants)
    }

    fn rest_of_name(&self) -> Node {
        Node::Run(self.in_name.clone(), Greed::Longest)
    }

    /// Nodes that lead from `start` to the start of a name, through any number of directories that
    /// aren't hidden.
    fn visible_directories(&self, start: NameState) -> Vec<Node> {
        let directories = Node::VisibleDirectories(self.separators.clone());
        if start != NameState::Inside {
            return vec![directories];
        }
        let separator = Node::One(self.separators.clone(), WrittenAs::Wildcard);
        vec![self.rest_of_name(), separator, directories]
    }

    /// Any text in which no name starts with a dot.
    fn anything(&self, start: NameState, next: Next) -> Vec<Variant> {
        let last_name = join(self.star(&self.in_name, Greed::Longest), next);
        let mut variants = prepend(self.visible_directories(start), last_name);
        if start == NameState::Inside {
            variants.push(Variant::new(start, vec![self.rest_of_name()]));
        }
        variants
    }

    /// A repeat that matches no separator, at the start of a name. Only the first round that
    /// matches something can start the name, so the later rounds need no rewriting.
    fn repeat_in_name(
        &mut self,
        body: &[Node],
        bounds: Bounds,
        start: NameState,
    ) -> Checked<Vec<Variant>> {
        let mut variants = self.sequence(body, start, Next::NeedsState)?;
        let later = ir::after_rounds(bounds, 1);
        if later.max != Some(0)
            && let Some(first) = variants.iter_mut().find(|first| first.end == NameState::Inside)
        {
            self.budget.spend(ir::size(body) * later.copies() as usize)?;
            first.nodes.push(Node::Repeat(body.to_vec(), later));
        }
        if bounds.min == 0 {
            variants.push(Variant::new(start, Vec::new()));
        }
        Ok(variants)
    }

    /// Any number of rounds of a `body` that can match a separator.
    ///
    /// Each round leads from one state to another, so the rounds are the edges of a small
    /// automaton. Kleene's construction turns that automaton back into nodes.
    fn repeat_across_names(&mut self, body: &[Node], start: NameState) -> Checked<Vec<Variant>> {
        // The variants of one round, from each state that can be reached.
        let mut rounds = Layer::new();
        let mut unvisited = Some(start);
        while let Some(from) = unvisited {
            rounds.push((from, self.sequence(body, from, Next::NeedsState)?));
            let is_new = |end: &NameState| rounds.iter().all(|(from, _)| from != end);
            unvisited = variants::ends(&rounds).into_iter().find(is_new);
        }

        // Each pass takes one state, `through`. Whatever arrives in that state may then loop there,
        // and either stop or go on to another state.
        let mut result = vec![Variant::new(start, Vec::new())];
        for index in 0..rounds.len() {
            let (through, mut onward) = rounds[index].clone();
            let mut looping = Vec::new();
            if let Some(at) = onward.iter().position(|variant| variant.end == through) {
                looping.push(Node::Repeat(onward.remove(at).nodes, Bounds::ANY));
            }
            onward.push(Variant::new(through, Vec::new()));
            let onward = prepend(looping, onward);

            let later_rounds = rounds[index + 1..].iter_mut().map(|(_, variants)| variants);
            for variants in later_rounds.chain([&mut result]) {
                let mut longer = Vec::new();
                for variant in variants.drain(..) {
                    if variant.end == through {
                        longer.extend(prepend(variant.nodes, onward.clone()));
                    } else {
                        longer.push(variant);
                    }
                }
                *variants = join(longer, Next::NeedsState);
                self.budget.spend(variants::size(variants))?;
            }
        }
        Ok(result)
    }
}
