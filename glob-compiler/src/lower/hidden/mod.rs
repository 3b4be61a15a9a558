//! Rewrites nodes so that only a literal matches the dot that starts a name. As in a shell, not even
//! a literal does after a `*`: `*.c` doesn't match `.c`.
//!
//! What a node may match then depends on where in a name it stands, and a group can leave that open.
//! So each piece becomes one way for each place that it can end at, until what follows is the same
//! for all, and they are joined again. Each way holds a copy of the pieces since the last join, so where
//! many pieces in a row leave the place open, they become a [`Row`](ir::Row), which copies nothing.

mod ways;

use super::budget::Budget;
use crate::charset::CharSet;
use crate::fault::Checked;
use crate::ir::{self, Bounds, Greed, Node, Written};
use ways::{At, Layer, Next, Ways, after, join};

pub fn hide(nodes: &[Node], separators: &CharSet, budget: &mut Budget) -> Checked<Vec<Node>> {
    let (name, dot) = (separators.complement(), CharSet::single('.'));
    let mut hider = Hider { separators, initial: name.without(&dot), name, dot, budget, depth: 0 };
    let ways = hider.sequence(nodes, At::Start, Next::Indifferent)?;
    Ok(ways
        .into_iter()
        .next()
        .map_or(vec![Node::One(CharSet::EMPTY, Written::Wildcard)], |way| way.1))
}

struct Hider<'a> {
    separators: &'a CharSet,
    name: CharSet,
    /// What a wildcard may start a name with.
    initial: CharSet,
    dot: CharSet,
    budget: &'a mut Budget,
    /// How many sequences are being rewritten, one inside another.
    depth: usize,
}

/// What comes before `nodes` must know, if `next` comes after them.
fn before(nodes: &[Node], next: Next) -> Next {
    nodes.iter().rfold(next, |next, node| {
        let cares = |nodes: &Vec<Node>| before(nodes, next) == Next::Cares;
        let cares = match node {
            Node::One(set, _) => set.contains('.'),
            Node::Run(set, _) if set.is_empty() => next == Next::Cares,
            Node::Choice(branches) => branches.iter().any(cares),
            Node::Capture(_, body) => cares(body),
            Node::Repeat(body, bounds) => cares(body) || (bounds.min == 0 && next == Next::Cares),
            _ => true,
        };
        if cares { Next::Cares } else { Next::Indifferent }
    })
}

/// Whether `node` has a written separator. A walk looks for those, and wouldn't find one in a row.
fn has_separator(node: &Node) -> bool {
    match node {
        Node::One(..) => node.is_separator(),
        Node::Directories(_) | Node::VisibleDirectories(_) => true,
        Node::Choice(branches) => branches.iter().flatten().any(has_separator),
        Node::Capture(_, body) | Node::Repeat(body, _) => body.iter().any(has_separator),
        _ => false,
    }
}

/// Whether every way through `node` passes a wildcard. It then can't spell the directory that a walk
/// starts from.
fn has_wildcard(node: &Node) -> bool {
    let any = |nodes: &Vec<Node>| nodes.iter().any(has_wildcard);
    match node {
        Node::One(_, written) => *written == Written::Wildcard,
        Node::Run(..) | Node::Anything | Node::Not(_) => true,
        Node::Choice(branches) => branches.iter().all(any),
        Node::Capture(_, body) => any(body),
        Node::Repeat(body, bounds) => bounds.min > 0 && any(body),
        _ => false,
    }
}

impl Hider<'_> {
    fn sequence(&mut self, nodes: &[Node], at: At, next: Next) -> Checked<Ways> {
        let mut nexts = vec![next; nodes.len()];
        for index in (1..nodes.len()).rev() {
            nexts[index - 1] = before(&nodes[index..=index], nexts[index]);
        }
        let (mut ways, mut done) = (vec![(at, Vec::new())], 0);
        // What all the ways start with. It is kept out of them, or each fork would double it.
        let mut shared = Vec::new();
        self.depth += 1;
        while done < nodes.len() {
            if let [(_, only)] = &mut ways[..] {
                shared.append(only);
                // Within a group the count goes on, as the groups around it add to the same depth.
                if self.depth == 1 {
                    self.budget.end_nesting();
                }
            }
            let starts = ways.iter().map(|(end, _)| *end).collect();
            let mut layers = self.open_layers(&nodes[done..], &nexts[done..], starts)?;
            let pieces = &nodes[done..][..layers.len()];
            done += pieces.len();
            if pieces.len() > 1 && pieces.iter().any(has_wildcard) && ways::blow_up(&layers) {
                layers = vec![ways::as_rows(&layers)];
                let rows = layers[0].iter().flat_map(|(_, ways)| ways);
                self.budget.spend(rows.map(|(_, row)| ir::size(row)).sum())?;
            }
            for layer in layers {
                ways = self.continued(ways, layer)?;
            }
        }
        self.depth -= 1;
        if ways.len() > 1 {
            self.budget.spend((ways.len() - 1) * ir::size(&shared))?;
        }
        Ok(after(shared, ways))
    }

    /// The layer of the first of `nodes`, and of those after it for as long as they can start at
    /// several places and could be part of a row.
    fn open_layers(
        &mut self,
        nodes: &[Node],
        nexts: &[Next],
        mut starts: Vec<At>,
    ) -> Checked<Vec<Layer>> {
        let mut layers = Vec::new();
        for (index, (node, &next)) in nodes.iter().zip(nexts).enumerate() {
            let mut layer = Layer::new();
            for start in starts {
                layer.push((start, join(self.node(node, start, next)?, next)));
            }
            starts = ways::ends(&layer);
            if next == Next::Indifferent {
                starts.truncate(1);
                layer.iter_mut().flat_map(|(_, ways)| ways).for_each(|way| way.0 = starts[0]);
            }
            layers.push(layer);
            if starts.len() < 2 || nodes[index..].iter().take(2).any(has_separator) {
                break;
            }
        }
        Ok(layers)
    }

    /// Each of `ways`, followed by each way through `layer` that starts where it ends. The ends of
    /// `ways` are the starts of `layer`, in the same order.
    fn continued(&mut self, ways: Ways, layer: Layer) -> Checked<Ways> {
        let (mut further, was_open) = (Vec::new(), ways.len() > 1);
        for ((_, so_far), (_, onward)) in ways.into_iter().zip(layer) {
            let copied = if onward.len() > 1 { (onward.len() - 1) * ir::size(&so_far) } else { 0 };
            self.budget.spend(1 + copied)?;
            further.extend(after(so_far, onward));
        }
        let further = join(further, Next::Cares);
        if was_open && further.len() > 1 {
            self.budget.nest()?;
        }
        Ok(further)
    }

    fn node(&mut self, node: &Node, at: At, next: Next) -> Checked<Ways> {
        let is_in_name = node.most_separators(self.separators) == Some(0);
        Ok(match node {
            _ if is_in_name && at == At::Inside => {
                self.budget.spend(ir::size(std::slice::from_ref(node)))?;
                vec![(at, vec![node.clone()])]
            }
            Node::One(set, written) => self.one(set, *written, at, next),
            Node::Run(set, _) if set.is_empty() => vec![(at, vec![node.clone()])],
            Node::Run(set, greed) if is_in_name => self.star(set, *greed),
            Node::Run(..) | Node::Anything => self.anything(at, next),
            Node::Directories(set) if set == self.separators && at != At::Inside => {
                vec![(At::Start, self.directories(at))]
            }
            Node::Directories(set) => {
                let closing = Node::One(set.clone(), Written::Separator);
                let ways = join(self.anything(at, Next::Indifferent), Next::Indifferent);
                let closed = ways
                    .into_iter()
                    .map(|(_, nodes)| (At::Start, [nodes, vec![closing.clone()]].concat()));
                [(at, Vec::new())].into_iter().chain(closed).collect()
            }
            Node::Choice(branches) => {
                let each = branches.iter().map(|branch| self.sequence(branch, at, next));
                each.collect::<Checked<Vec<_>>>()?.into_iter().flatten().collect()
            }
            Node::Capture(index, body) => {
                let captured = |(end, nodes)| (end, vec![Node::Capture(*index, nodes)]);
                self.sequence(body, at, next)?.into_iter().map(captured).collect()
            }
            Node::Repeat(body, bounds) if is_in_name => self.repeat_in_name(body, *bounds, at)?,
            Node::Repeat(body, Bounds::ANY) => self.repeat_across_names(body, at)?,
            Node::Repeat(body, Bounds { min, max }) => {
                let more = match max {
                    Some(max) => {
                        vec![Node::Choice(vec![body.clone(), Vec::new()]); (max - min) as usize]
                    }
                    None => vec![Node::Repeat(body.clone(), Bounds::ANY)],
                };
                self.sequence(&[ir::copies(body, *min), more].concat(), at, next)?
            }
            Node::Not(not) => {
                let hidden = vec![
                    Node::One(self.dot.clone(), Written::Literal('.')),
                    Node::Run(self.name.clone(), Greed::Longest),
                ];
                let filled = self
                    .budget
                    .complement(vec![not.body.clone(), hidden, Vec::new()], &not.within)?;
                let empty =
                    not.graph.accepts_empty().then(|| (At::PastStar, vec![Node::EMPTY_STAR]));
                [(At::Inside, vec![filled])].into_iter().chain(empty).collect()
            }
            Node::VisibleDirectories(_) | Node::Row(_) | Node::Mark(_) => {
                vec![(at, vec![node.clone()])]
            }
        })
    }

    fn one(&self, set: &CharSet, written: Written, at: At, next: Next) -> Ways {
        let hides = at == At::PastStar || (at == At::Start && written == Written::Wildcard);
        let set = if hides { set.without(&self.dot) } else { set.clone() };
        let parts = match next {
            Next::Cares => vec![
                (At::Inside, set.intersection(&self.name)),
                (At::Start, set.intersection(self.separators)),
            ],
            Next::Indifferent => vec![(At::Inside, set)],
        };
        let possible = parts.into_iter().filter(|(_, set)| !set.is_empty());
        possible.map(|(end, set)| (end, vec![Node::One(set, written)])).collect()
    }

    /// A run that starts a name.
    fn star(&self, set: &CharSet, greed: Greed) -> Ways {
        let filled = vec![
            Node::One(set.intersection(&self.initial), Written::Wildcard),
            Node::Run(set.clone(), greed),
        ];
        let mut ways = vec![(At::Inside, filled), (At::PastStar, vec![Node::EMPTY_STAR])];
        if greed == Greed::Shortest {
            ways.reverse();
        }
        ways
    }

    /// From `at` to the start of a name, through any that aren't hidden.
    fn directories(&self, at: At) -> Vec<Node> {
        let rest = [
            Node::Run(self.name.clone(), Greed::Longest),
            Node::One(self.separators.clone(), Written::Wildcard),
        ];
        let rest = rest.into_iter().filter(|_| at == At::Inside);
        rest.chain([Node::VisibleDirectories(self.separators.clone())]).collect()
    }

    fn anything(&self, at: At, next: Next) -> Ways {
        let mut ways =
            after(self.directories(at), join(self.star(&self.name, Greed::Longest), next));
        ways.extend(
            (at == At::Inside).then(|| (at, vec![Node::Run(self.name.clone(), Greed::Longest)])),
        );
        ways
    }

    /// Only the first round that matches something starts the name.
    fn repeat_in_name(&mut self, body: &[Node], bounds: Bounds, at: At) -> Checked<Ways> {
        let mut ways = self.sequence(body, at, Next::Cares)?;
        let others =
            Bounds { min: bounds.min.saturating_sub(1), max: bounds.max.map(|max| max - 1) };
        if let Some((_, first)) =
            ways.iter_mut().find(|way| way.0 == At::Inside && others.max != Some(0))
        {
            self.budget.spend(ir::size(body) * others.copies() as usize)?;
            first.push(Node::Repeat(body.to_vec(), others));
        }
        ways.extend((bounds.min == 0).then(|| (at, Vec::new())));
        Ok(ways)
    }

    /// Any number of rounds, each of which leads from one place to another: Kleene's construction.
    fn repeat_across_names(&mut self, body: &[Node], at: At) -> Checked<Ways> {
        let mut rounds = vec![(at, self.sequence(body, at, Next::Cares)?)];
        let unknown = |rounds: &[(At, Ways)]| {
            rounds
                .iter()
                .flat_map(|(_, ways)| ways)
                .map(|way| way.0)
                .find(|end| rounds.iter().all(|own| own.0 != *end))
        };
        while let Some(from) = unknown(&rounds) {
            rounds.push((from, self.sequence(body, from, Next::Cares)?));
        }
        // Each pass lets the ways that arrive at one more place go on from it.
        let mut ways = vec![(at, Vec::new())];
        for index in 0..rounds.len() {
            let (through, mut onward) = rounds[index].clone();
            let again =
                onward.iter().position(|way| way.0 == through).map(|own| onward.remove(own).1);
            onward.push((through, Vec::new()));
            let onward =
                after(Vec::from_iter(again.map(|body| Node::Repeat(body, Bounds::ANY))), onward);
            for earlier in rounds[index + 1..].iter_mut().map(|own| &mut own.1).chain([&mut ways]) {
                let go_on = |(end, nodes)| {
                    if end == through { after(nodes, onward.clone()) } else { vec![(end, nodes)] }
                };
                *earlier = join(earlier.drain(..).flat_map(go_on).collect(), Next::Cares);
                self.budget.spend(earlier.iter().map(|way| ir::size(&way.1)).sum())?;
            }
        }
        Ok(ways)
    }
}
