//! The same warming and sampling as in harness/timing.ts.

use std::hint::black_box;
use std::time::Instant;

const WARM_UP_SECONDS: f64 = 0.15;
const SAMPLE_SECONDS: f64 = 0.04;

/// Gives nanoseconds per call.
pub type Sampler<'a> = Box<dyn FnMut() -> f64 + 'a>;

fn time_calls<R>(run: &mut impl FnMut() -> R, calls: f64) -> f64 {
    let start = Instant::now();
    for _ in 0..calls as u64 {
        black_box(run());
    }
    start.elapsed().as_secs_f64()
}

/// Checks one result, and finds the number of calls that fill a sample.
pub fn sampler<'a, R>(
    mut run: impl FnMut() -> R + 'a,
    is_right: impl FnOnce(R) -> bool,
) -> Sampler<'a> {
    assert!(is_right(run()), "an operation gave a wrong result");
    let (mut calls, mut spent) = (1.0, 0.0);
    while spent < WARM_UP_SECONDS {
        let elapsed = time_calls(&mut run, calls);
        spent += elapsed;
        calls = (calls * SAMPLE_SECONDS / elapsed).ceil().min(calls * 10.0);
    }
    Box::new(move || time_calls(&mut run, calls) * 1e9 / calls)
}
