//! The work of `findings` against that of `diff --summary`, and how it grows with the input.
//!
//! The arguments are the steps to read, such as two NCBI releases; with none, two are generated.
//! The contestants take turns, and each time is the best of its rounds. Criterion is not used,
//! since the ratios are the result.

use std::{env, hint::black_box, time::Instant};

use treelapse::{DiffOptions, Input, Sequence, diff_sequence, findings::findings};
use treelapse_testkit::{Rng, history};

const ROUNDS: usize = 5;
/// The smaller of the two generated sizes. The larger is ten times as many nodes.
const NODES: usize = 100_000;

fn summarise(steps: &Sequence) {
    for diff in diff_sequence(steps, &DiffOptions::default()) {
        black_box(diff.summary());
    }
}

fn find(steps: &Sequence) {
    for (pair, diff) in steps.steps().windows(2).zip(diff_sequence(steps, &DiffOptions::default()))
    {
        black_box(findings(pair[0].tree(), pair[1].tree(), &diff));
    }
}

fn compare(name: &str, contestants: [&dyn Fn(); 2]) {
    let mut best = [f64::INFINITY; 2];
    for _ in 0..ROUNDS {
        for (best, contestant) in best.iter_mut().zip(contestants) {
            let start = Instant::now();
            contestant();
            *best = best.min(start.elapsed().as_secs_f64());
        }
    }
    println!("{name}: {:.3} s against {:.3} s, {:.2} times", best[0], best[1], best[0] / best[1]);
}

fn main() {
    let paths: Vec<_> =
        env::args().skip(1).filter(|argument| !argument.starts_with("--")).collect();
    if paths.is_empty() {
        let [small, large] =
            [NODES, 10 * NODES].map(|nodes| history(&mut Rng::with_seed(1), nodes, 2));
        compare(
            "findings against the summary, without reading",
            [&|| find(&large), &|| summarise(&large)],
        );
        compare("findings of ten times the nodes", [&|| find(&large), &|| find(&small)]);
    } else {
        let read = || Input::new(&paths).load(&()).expect("the steps are readable").sequence;
        compare("findings against the summary", [&|| find(&read()), &|| summarise(&read())]);
    }
}
