//! Finds a member's fingerprints: the bytes that its matches must have near each [`Site`].
//!
//! Every match of `src/**/test_*.py` starts with `src/`, ends with `.py`, has a last name that
//! starts with `test_`, and is at least 12 bytes long. A path can fit a fingerprint and still not
//! match. But for a simple member, such as `src/**/*.py`, the fingerprint says all that there is to
//! test, and so it *decides* the match.

use glob_layout::plan::{Fallback, LENGTH_ROWS, QUAD, Site, VisibleNames};

use crate::charset::CharSet;
use crate::compile::plan::{ByteSet, Quad, literal_bytes, quad_before, quad_from};
use crate::ir::{self, HiddenPaths, LooseIr, Node};

/// The largest member whose groups are multiplied out.
const MAX_SPLIT_NODES: usize = 256;

/// How many bytes from each [`Site`] may be probed.
pub const MAX_PROBED_BYTES: [usize; Site::ALL.len()] = [48, 16, 8, 8, QUAD];

/// The four bytes at a distance from a site.
pub type Probe = (Site, usize);

/// A set of probes, with a [`bit`] for each.
pub type ProbeSet = u64;

/// The bit of a probe in a [`ProbeSet`]. All the probes that are too far from their site share the
/// highest bit, and are never chosen.
pub fn bit((site, distance): Probe) -> ProbeSet {
    let is_allowed = distance < MAX_PROBED_BYTES[site as usize];
    1 << if is_allowed { 12 * site as usize + distance / QUAD } else { 63 }
}

/// What the paths have in common that match one way through a member's groups. Every path fits the
/// default fingerprint.
#[derive(Default)]
pub struct Fingerprint {
    /// The bytes that are allowed next to each [`Site`], in the order that the path has them.
    bytes: [Vec<ByteSet>; Site::ALL.len()],
    pub min_length: usize,
    /// Whether every match is exactly `min_length` bytes long.
    pub has_fixed_length: bool,
    /// A path of an allowed length matches if it has the bytes of these sites. Empty if the
    /// fingerprint does not decide the match.
    pub deciding_sites: &'static [Site],
    pub fallback: Fallback,
}

/// Returns at most `limit` fingerprints. Every match of the member fits at least one of them.
pub fn of(member: &LooseIr, separators: &CharSet, limit: usize) -> Vec<Fingerprint> {
    let mut fingerprints = extract(ir::simplify(&member.ir.nodes), separators, limit);
    // A prefilter has only one test for hidden names, which is of the whole path.
    if let HiddenPaths::Undecided | HiddenPaths::Rejected(VisibleNames { from: 1.., .. }) =
        member.hidden_paths
    {
        fingerprints.iter_mut().for_each(|fingerprint| fingerprint.deciding_sites = &[]);
    }
    fingerprints
}

fn extract(nodes: Vec<Node>, separators: &CharSet, limit: usize) -> Vec<Fingerprint> {
    let branches_at = |at: usize| match nodes[at].below() {
        // A probe can test a final `/**` as it is.
        Some(_) => None,
        None => Some((at, nodes[at].branches()?)),
    };
    if let Some((at, branches)) = (0..nodes.len()).find_map(branches_at)
        && branches.len() <= limit
        && ir::size(&nodes) <= MAX_SPLIT_NODES
    {
        let mut fingerprints = Vec::new();
        for branch in &branches {
            let nodes = ir::simplify(&[&nodes[..at], branch, &nodes[at + 1..]].concat());
            fingerprints.extend(extract(nodes, separators, limit / branches.len()));
        }
        return fingerprints;
    }
    vec![Extractor { nodes: &nodes, separators, fingerprint: Fingerprint::default() }.extract()]
}

impl Fingerprint {
    pub fn bytes(&self, site: Site) -> &[ByteSet] {
        &self.bytes[site as usize]
    }

    /// What the fingerprint allows in the four bytes at `distance` from `site`.
    pub fn quad(&self, site: Site, distance: usize) -> Quad {
        match site.is_read_backwards() {
            true => quad_before(self.bytes(site), distance),
            false => quad_from(self.bytes(site), distance),
        }
    }

    /// The probes that together decide the match. The set has every bit if no probes can.
    pub fn deciding_probes(&self) -> ProbeSet {
        // The last row of the table of lengths stands for many lengths, so it decides nothing.
        if self.deciding_sites.is_empty() || self.min_length >= LENGTH_ROWS - 1 {
            return ProbeSet::MAX;
        }
        let mut probes = 0;
        for &site in self.deciding_sites {
            for distance in (0..self.bytes(site).len()).step_by(QUAD) {
                probes |= bit((site, distance));
            }
        }
        probes
    }
}

/// Fills in the fingerprint of a sequence of nodes.
struct Extractor<'a> {
    nodes: &'a [Node],
    /// A probe reads the first separator, the *fill*, wherever it looks outside the path. So the
    /// ends of a path look like the ends of any component.
    separators: &'a CharSet,
    fingerprint: Fingerprint,
}

impl Extractor<'_> {
    fn extract(mut self) -> Fingerprint {
        let nodes = self.nodes;
        // The nodes before `head`, and those from `tail` on, are known byte for byte.
        let head = self.record_forwards(Site::Start, 0);
        if head == nodes.len() {
            // The whole member is a literal. Literals differ sooner at the end than at the start.
            self.record_backwards(Site::End, head);
            let min_length = self.fingerprint.bytes(Site::Start).len();
            return Fingerprint {
                min_length,
                has_fixed_length: true,
                deciding_sites: &[Site::End],
                ..self.fingerprint
            };
        }
        let tail = self.record_backwards(Site::End, nodes.len()).max(head);
        self.fingerprint.min_length = nodes.iter().map(min_width).sum();

        let name = self.last_name(tail);
        let name_end = name.map(|at| self.record_name(at));
        self.record_rarest_gram(head, tail);

        let has_separator = |byte: &ByteSet| byte.intersects(ByteSet::ascii(self.separators));
        let is_star = |rest: &[Node]| match rest {
            [Node::Run(set, _)] => set.complement() == *self.separators,
            _ => false,
        };
        // As in `**/README*`.
        let is_name_prefix = name == Some(1)
            && name_end.is_some_and(|end| is_star(&nodes[end..]))
            && !self.fingerprint.bytes(Site::Name).iter().any(has_separator);
        self.fingerprint.deciding_sites = match &nodes[head..tail] {
            [Node::Anything] => &[Site::Start, Site::End],
            [Node::Directories(_)] if self.starts_component(tail) => &[Site::Start, Site::End],
            [_] if self.is_final_tree(head) => &[Site::Start],
            _ if head == 0 && is_name_prefix => &[Site::Name],
            _ => &[],
        };
        self.fingerprint
    }

    /// The index, up to `tail`, of the node that starts the last name of every match, if any does.
    fn last_name(&self, tail: usize) -> Option<usize> {
        // The runtime can search for the last component only if there are one or two separators.
        self.separators.as_pair()?;
        let at = (0..=tail).rfind(|&at| self.starts_component(at))?;
        (ir::max_separators(&self.nodes[at..], self.separators) == Some(0)).then_some(at)
    }

    /// Records the bytes on both sides of the start of the last name, which is at the node `at`.
    /// Returns the index of the first node of the name that is not known byte for byte.
    fn record_name(&mut self, at: usize) -> usize {
        match self.nodes[..at].last() {
            // The name is the whole path, so a probe reads only the fill before it.
            None => {
                let fill = ByteSet::ascii(self.separators);
                self.fingerprint.bytes[Site::BeforeName as usize] = vec![fill; QUAD];
            }
            Some(Node::One(..)) => _ = self.record_backwards(Site::BeforeName, at),
            Some(_) => {}
        }
        self.record_forwards(Site::Name, at)
    }

    /// Records the rarest run of two to four known bytes among the nodes between `at` and `tail`.
    fn record_rarest_gram(&mut self, mut at: usize, tail: usize) {
        let rarity =
            |gram: &[ByteSet]| literal_bytes(gram).map(|(.., rarity)| 20 + rarity).sum::<usize>();
        let (mut best, mut best_rarity) = (Vec::new(), 0);
        while at + 1 < tail {
            at = self.record_forwards(Site::Anywhere, at + 1);
            let bytes = self.fingerprint.bytes(Site::Anywhere);
            for gram in bytes.windows(bytes.len().clamp(2, QUAD)) {
                if rarity(gram) > best_rarity {
                    (best, best_rarity) = (gram.to_vec(), rarity(gram));
                }
            }
        }
        self.fingerprint.bytes[Site::Anywhere as usize] = best;
    }

    /// Whether the node at `at` is sure to come at the start of a component.
    fn starts_component(&self, at: usize) -> bool {
        match at.checked_sub(1).map(|before| &self.nodes[before]) {
            None => true,
            Some(Node::One(set, _)) => *set == *self.separators && !set.is_empty(),
            Some(Node::Directories(set)) => {
                *set == *self.separators && self.starts_component(at - 1)
            }
            Some(_) => false,
        }
    }

    /// Whether the node at `at` is a final `/**`, so that a probe reads a separator or the fill.
    fn is_final_tree(&self, at: usize) -> bool {
        let has_all_separators = |(set, _): (&CharSet, _)| *set == *self.separators;
        at + 1 == self.nodes.len() && self.nodes[at].below().is_some_and(has_all_separators)
    }

    /// Records for `site` the bytes of the nodes from `at` on. Returns the index of the first node
    /// that is not known byte for byte.
    fn record_forwards(&mut self, site: Site, mut at: usize) -> usize {
        let mut bytes = Vec::new();
        while at < self.nodes.len() && self.push_bytes(at, &mut bytes) {
            at += 1;
        }
        if self.is_final_tree(at) {
            bytes.push(ByteSet::ascii(self.separators));
        }
        self.fingerprint.bytes[site as usize] = bytes;
        at
    }

    /// Records for `site` the bytes of the nodes before `at`. Returns the index from which those
    /// nodes are known byte for byte.
    fn record_backwards(&mut self, site: Site, mut at: usize) -> usize {
        let mut bytes = Vec::new();
        while at > 0 {
            let known = bytes.len();
            let is_exact = self.push_bytes(at - 1, &mut bytes);
            bytes[known..].reverse();
            if !is_exact {
                break;
            }
            at -= 1;
        }
        if at > 0 && self.starts_component(at) && matches!(self.nodes[at - 1], Node::Directories(_))
        {
            bytes.push(ByteSet::ascii(self.separators));
        }
        bytes.reverse();
        self.fingerprint.bytes[site as usize] = bytes;
        at
    }

    /// Appends the bytes of the node at `at`, and returns whether they say all that it can match.
    /// For a character that can have any width, only the byte nearest to the site is appended.
    fn push_bytes(&mut self, at: usize, bytes: &mut Vec<ByteSet>) -> bool {
        let Node::One(set, _) = &self.nodes[at] else { return false };
        match ByteSet::of_one(set, bytes) {
            Fallback::Never => {}
            Fallback::OnNonAscii => {
                if let Some(last) = bytes.last_mut() {
                    *last = last.with_high_bytes();
                }
                return false;
            }
            fallback => self.fingerprint.fallback = self.fingerprint.fallback.join(fallback),
        }
        true
    }
}

/// A lower bound on the bytes that `node` matches. A group counts as 0.
fn min_width(node: &Node) -> usize {
    match node {
        Node::One(set, _) => set.utf8_length().unwrap_or(1),
        _ => 0,
    }
}
