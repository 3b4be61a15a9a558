//! Times contenders against one another, and prints tables.

use std::hint::black_box;
use std::time::{Duration, Instant};

/// How long tasks are timed for.
#[derive(Clone, Copy)]
struct Effort {
    rounds: usize,
    /// A turn lasts until the caches and the scheduler have forgotten the task before it.
    time_per_turn: Duration,
}

const FULL: Effort = Effort { rounds: 9, time_per_turn: Duration::from_millis(25) };

/// For suites with many rows.
const BRIEF: Effort = Effort { rounds: 3, time_per_turn: Duration::from_millis(8) };

/// The best time of each task, in seconds. They take turns, so that noise falls on all alike.
pub fn race(tasks: &[&dyn Fn()]) -> Vec<f64> {
    race_with(FULL, tasks)
}

fn race_with(effort: Effort, tasks: &[&dyn Fn()]) -> Vec<f64> {
    let mut best = vec![f64::INFINITY; tasks.len()];
    for _ in 0..effort.rounds {
        for (task, best) in tasks.iter().zip(&mut best) {
            let (turn, mut runs) = (Instant::now(), 0);
            while runs < 2 || turn.elapsed() < effort.time_per_turn {
                let start = Instant::now();
                task();
                *best = best.min(start.elapsed().as_secs_f64());
                runs += 1;
            }
        }
    }
    best
}

/// How much longer than the first each task takes, in percent. Tasks that are close need this: the
/// best times of two can come from moments when a shared machine ran at different speeds, so each
/// run is compared with the first task's on either side of it, and the median is taken.
pub fn excess(tasks: &[&dyn Fn()]) -> Vec<f64> {
    const PAIRS: usize = 31;
    let time = |task: &dyn Fn()| {
        let start = Instant::now();
        task();
        start.elapsed().as_secs_f64()
    };
    let of = |task: &&dyn Fn()| {
        let mut before = time(tasks[0]);
        let mut ratios = [(); PAIRS].map(|()| {
            let (own, after) = (time(task), time(tasks[0]));
            2.0 * own / (std::mem::replace(&mut before, after) + after)
        });
        ratios.sort_by(f64::total_cmp);
        (ratios[PAIRS / 2] - 1.0) * 100.0
    };
    tasks[1..].iter().map(of).collect()
}

type Pass = Box<dyn Fn(&[&str]) -> usize>;

/// Something that gives a number for each path.
pub struct Contender {
    pub name: &'static str,
    pass: Pass,
}

impl Contender {
    /// The loop is compiled for `each`, so there is no indirect call for a path.
    pub fn new<N: Into<usize>>(name: &'static str, each: impl Fn(&str) -> N + 'static) -> Self {
        let pass = move |paths: &[&str]| {
            let mut sum = 0_usize;
            for &path in paths {
                sum = sum.wrapping_add(each(black_box(path)).into());
            }
            sum
        };
        Self { name, pass: Box::new(pass) }
    }

    /// Of its numbers for all of `paths`.
    pub fn sum(&self, paths: &[&str]) -> usize {
        (self.pass)(paths)
    }

    fn answer(&self, path: &str) -> usize {
        self.sum(&[path])
    }
}

/// Nanoseconds a path.
pub struct Times {
    pub ours: Vec<f64>,
    pub peers: Vec<(&'static str, f64)>,
}

impl Times {
    /// Asserts that all answer alike. Paths on which the peers disagree with one another, such as a
    /// file `a` for `a/**`, are left out.
    pub fn measure(paths: &[&str], ours: &[&Contender], peers: &[Contender]) -> Self {
        Self::with_effort(FULL, paths, ours, peers).expect("the peers read the pattern alike")
    }

    pub fn measure_briefly(paths: &[&str], ours: &[&Contender], peers: &[Contender]) -> Self {
        Self::try_briefly(paths, ours, peers).expect("the peers read the pattern alike")
    }

    /// `None` if the peers disagree on over a tenth of the paths.
    pub fn try_briefly(paths: &[&str], ours: &[&Contender], peers: &[Contender]) -> Option<Self> {
        Self::with_effort(BRIEF, paths, ours, peers)
    }

    fn with_effort(
        effort: Effort,
        paths: &[&str],
        ours: &[&Contender],
        peers: &[Contender],
    ) -> Option<Self> {
        let is_agreed =
            |path: &&str| peers.iter().all(|peer| peer.answer(path) == peers[0].answer(path));
        let agreed: Vec<&str> = paths.iter().copied().filter(is_agreed).collect();
        if agreed.len() * 10 < paths.len() * 9 {
            return None;
        }
        for (path, contender) in agreed.iter().flat_map(|path| ours.iter().map(move |c| (path, c)))
        {
            assert_eq!(
                contender.answer(path),
                peers[0].answer(path),
                "{} on {path}",
                contender.name
            );
        }
        let all = ours.iter().copied().chain(peers);
        let tasks: Vec<_> = all.map(|contender| || _ = black_box(contender.sum(&agreed))).collect();
        let best = race_with(effort, &tasks.iter().map(|task| task as _).collect::<Vec<_>>());
        let mut each = best.into_iter().map(|seconds| seconds * 1e9 / agreed.len() as f64);
        let ours = each.by_ref().take(ours.len()).collect();
        Some(Self { ours, peers: peers.iter().map(|peer| peer.name).zip(each).collect() })
    }

    pub fn fastest_peer(&self) -> (&'static str, f64) {
        *self
            .peers
            .iter()
            .min_by(|left, right| left.1.total_cmp(&right.1))
            .expect("there is a peer")
    }

    /// The fastest peer's time and name, as a cell.
    pub fn peer_cell(&self) -> String {
        format!("{1:.1} {0}", self.fastest_peer().0, self.fastest_peer().1)
    }

    /// How many times as fast as the fastest peer our contender with this index is.
    pub fn ratio(&self, index: usize) -> f64 {
        self.fastest_peer().1 / self.ours[index]
    }
}

pub fn header(caption: &str, columns: &[&str]) {
    println!("\n{caption}\n\n| {} |\n|{}", columns.join(" | "), " --- |".repeat(columns.len()));
}

pub fn geometric_mean(values: &[f64]) -> f64 {
    (values.iter().map(|value| value.ln()).sum::<f64>() / values.len() as f64).exp()
}

/// Prints the geometric mean and the worst of `ratios`.
pub fn summary(what: &str, ratios: &[f64]) {
    let mean = geometric_mean(ratios);
    let worst = ratios.iter().copied().fold(f64::INFINITY, f64::min);
    println!("\n{what}: {mean:.2}x as a geometric mean, and {worst:.2}x at worst.");
}
