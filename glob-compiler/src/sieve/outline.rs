//! What a member's paths have at fixed distances from a few places that are quick to find.

use glob_layout::plan::{Doubt, LENGTH_ROWS, Place, QUAD};

use crate::charset::CharSet;
use crate::ir::{self, Node};
use crate::plan::{ByteSet, Quad, literal_bytes, quad_before, quad_from};

/// The largest member whose groups are multiplied out.
const MOST_SPLIT_NODES: usize = 256;

/// The separators of a set. Bytes outside a path read as the first of them, the fill, so that the
/// path's ends look like the ends of a component.
pub struct Separators {
    pub set: CharSet,
    /// Whether they are few enough for components to be found.
    pub are_searchable: bool,
}

/// One way through a member's groups.
#[derive(Default)]
pub struct Outline {
    /// By [`Place`], each in the order of the path.
    bytes: [Vec<ByteSet>; Place::ALL.len()],
    pub shortest: usize,
    /// Whether every match is as long as `shortest`.
    pub is_fixed: bool,
    /// Places whose bytes, with the length, are all that there is to test. Empty if none are.
    pub deciding: &'static [Place],
    pub doubt: Doubt,
}

/// At most `most` outlines, one of which every match of `nodes` fits.
pub fn outlines(nodes: Vec<Node>, separators: &Separators, most: usize) -> Vec<Outline> {
    let is_splittable =
        |node: &Node| matches!(node, Node::Choice(_) | Node::Repeat(..)) && node.below().is_none();
    let mut groups = nodes.iter().enumerate().filter(|(_, node)| is_splittable(node));
    if let Some((at, options)) = groups.find_map(|(at, node)| Some((at, node.branches()?)))
        && options.len() <= most
        && ir::size(&nodes) <= MOST_SPLIT_NODES
    {
        let each = options.iter().flat_map(|option| {
            let nodes = ir::simplify(&[&nodes[..at], option, &nodes[at + 1..]].concat());
            outlines(nodes, separators, most / options.len())
        });
        return each.collect();
    }
    vec![Reader { nodes: &nodes, separators, outline: Outline::default() }.read()]
}

impl Outline {
    pub fn bytes(&self, place: Place) -> &[ByteSet] {
        &self.bytes[place as usize]
    }

    /// What it allows in the four bytes at this distance from `place`.
    pub fn quad(&self, place: Place, distance: usize) -> Quad {
        match place.is_read_backwards() {
            true => quad_before(self.bytes(place), distance),
            false => quad_from(self.bytes(place), distance),
        }
    }

    /// An outline that the paths of either fit.
    pub fn union(mut self, other: Self) -> Self {
        for ((own, other), place) in self.bytes.iter_mut().zip(other.bytes).zip(Place::ALL) {
            let both = own.len().min(other.len());
            let near = |bytes: &[ByteSet]| match place.is_read_backwards() {
                true => bytes.len() - both..bytes.len(),
                false => 0..both,
            };
            let pairs = own[near(own)].iter().zip(&other[near(&other)]);
            *own = pairs.map(|(own, other)| own.union(*other)).collect();
        }
        let is_fixed = self.is_fixed && other.is_fixed && self.shortest == other.shortest;
        let (shortest, doubt) = (self.shortest.min(other.shortest), self.doubt.join(other.doubt));
        Self { shortest, is_fixed, doubt, ..self }.inexact()
    }

    pub fn inexact(self) -> Self {
        Self { deciding: &[], ..self }
    }

    /// The probes that together decide it, if any do.
    pub fn deciding_probes(&self) -> Option<impl Iterator<Item = (Place, usize)>> {
        let of =
            |&place: &Place| (0..self.bytes(place).len()).step_by(QUAD).map(move |at| (place, at));
        (!self.deciding.is_empty() && self.shortest < LENGTH_ROWS - 1)
            .then(|| self.deciding.iter().flat_map(of))
    }
}

struct Reader<'a> {
    nodes: &'a [Node],
    separators: &'a Separators,
    outline: Outline,
}

impl Reader<'_> {
    fn read(mut self) -> Outline {
        let nodes = self.nodes;
        let head = self.forwards(Place::Start, 0);
        if head == nodes.len() {
            // A literal's tail tells it from others sooner than its head does.
            self.backwards(Place::End, head);
            let shortest = self.outline.bytes(Place::Start).len();
            return Outline { shortest, is_fixed: true, deciding: &[Place::End], ..self.outline };
        }
        let tail = self.backwards(Place::End, nodes.len()).max(head);
        self.outline.shortest = nodes.iter().map(width).sum();

        let starts =
            (0..=tail).filter(|&at| self.separators.are_searchable && self.starts_component(at));
        let starts: Vec<usize> = starts.collect();
        let is_last =
            |&at: &usize| ir::most_separators(&nodes[at..], &self.separators.set) == Some(0);
        let name = starts.last().copied().filter(is_last);
        let name_end = name.map(|at| {
            match nodes[..at].last() {
                None => {
                    self.outline.bytes[Place::BeforeName as usize] =
                        vec![ByteSet::ascii(&self.separators.set); QUAD]
                }
                Some(Node::One(..)) => _ = self.backwards(Place::BeforeName, at),
                Some(_) => {}
            }
            self.forwards(Place::Name, at)
        });
        self.rarest_gram(head, tail);

        let has_separator = |byte: &ByteSet| byte.intersects(ByteSet::ascii(&self.separators.set));
        let is_name_prefix = name == Some(1)
            && !matches!(nodes[0], Node::VisibleDirectories(_))
            && matches!(name_end.map(|end| &nodes[end..]), Some([Node::Run(any, _)]) if any.complement() == self.separators.set)
            && !self.outline.bytes(Place::Name).iter().any(has_separator);
        self.outline.deciding = match &nodes[head..tail] {
            [Node::Anything] => &[Place::Start, Place::End],
            [Node::Directories(_)] if self.starts_component(tail) => &[Place::Start, Place::End],
            [_] if self.is_below(head) => &[Place::Start],
            _ if head == 0 && is_name_prefix => &[Place::Name],
            _ => &[],
        };
        self.outline
    }

    /// Notes the rarest four bytes in a row, or fewer, of the nodes between the ends.
    fn rarest_gram(&mut self, mut at: usize, tail: usize) {
        let rarity =
            |gram: &[ByteSet]| literal_bytes(gram).map(|(.., rarity)| 20 + rarity).sum::<usize>();
        let (mut best, mut best_rarity) = (Vec::new(), 0);
        while at + 1 < tail {
            at = self.forwards(Place::Anywhere, at + 1);
            let bytes = self.outline.bytes(Place::Anywhere);
            for gram in bytes.windows(bytes.len().clamp(2, QUAD)) {
                if rarity(gram) > best_rarity {
                    (best, best_rarity) = (gram.to_vec(), rarity(gram));
                }
            }
        }
        self.outline.bytes[Place::Anywhere as usize] = best;
    }

    /// Whether the node at `at` is sure to come at the start of a component.
    fn starts_component(&self, at: usize) -> bool {
        match at.checked_sub(1).map(|before| &self.nodes[before]) {
            None => true,
            Some(Node::One(set, _)) => *set == self.separators.set && !set.is_empty(),
            Some(Node::Directories(set) | Node::VisibleDirectories(set)) => {
                *set == self.separators.set && self.starts_component(at - 1)
            }
            Some(_) => false,
        }
    }

    /// Whether the node at `at` is a final `/**`, so that a separator or the fill is there.
    fn is_below(&self, at: usize) -> bool {
        let is_all = |(set, _): (&CharSet, _)| *set == self.separators.set;
        at + 1 == self.nodes.len() && self.nodes[at].below().is_some_and(is_all)
    }

    /// Notes the bytes from the node at `at` on, and returns where those that are exact end.
    fn forwards(&mut self, place: Place, mut at: usize) -> usize {
        let mut bytes = Vec::new();
        while at < self.nodes.len() && self.add(at, &mut bytes) {
            at += 1;
        }
        if at < self.nodes.len() && self.is_below(at) {
            bytes.push(ByteSet::ascii(&self.separators.set));
        }
        self.outline.bytes[place as usize] = bytes;
        at
    }

    /// Notes the bytes before the node at `at`, and returns where those that are exact start.
    fn backwards(&mut self, place: Place, mut at: usize) -> usize {
        let mut bytes = Vec::new();
        while at > 0 {
            let known = bytes.len();
            let is_exact = self.add(at - 1, &mut bytes);
            bytes[known..].reverse();
            if !is_exact {
                break;
            }
            at -= 1;
        }
        if at > 0
            && self.starts_component(at)
            && matches!(self.nodes[at - 1], Node::Directories(_) | Node::VisibleDirectories(_))
        {
            bytes.push(ByteSet::ascii(&self.separators.set));
        }
        bytes.reverse();
        self.outline.bytes[place as usize] = bytes;
        at
    }

    /// Adds the bytes of the node at `at`, and returns whether they are all that it can match. Of a
    /// character that can be of any width, the one nearest byte is added.
    fn add(&mut self, at: usize, bytes: &mut Vec<ByteSet>) -> bool {
        let Node::One(set, _) = &self.nodes[at] else { return false };
        match ByteSet::of_one(set, bytes) {
            Doubt::None => {}
            Doubt::Any => {
                bytes.last_mut().into_iter().for_each(|last| *last = last.with_high_bytes());
                return false;
            }
            few => self.outline.doubt = self.outline.doubt.join(few),
        }
        true
    }
}

/// The fewest bytes that `node` matches, or fewer if it is a group.
fn width(node: &Node) -> usize {
    match node {
        Node::One(set, _) if set.ascii() == 0 => {
            set.only().filter(|&only| only != char::REPLACEMENT_CHARACTER).map_or(1, char::len_utf8)
        }
        Node::One(..) => 1,
        _ => 0,
    }
}
