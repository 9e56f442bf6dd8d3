type Run = () => unknown

const WARM_UP_MS = 150
/** A slow task would otherwise be warmed by one call, which ends before its code is optimized. */
const WARM_UP_BATCHES = 3
const SAMPLE_MS = 60

/** Storing every result keeps the optimizer from dropping the work behind it. */
const sink: { result: unknown } = { result: undefined }

function timeCalls(run: Run, calls: number): number {
  const start = performance.now()
  for (let i = 0; i < calls; i++) sink.result = run()
  const elapsed = performance.now() - start
  sink.result = undefined
  return elapsed
}

// A loop that had seen one callee would inline it, and could then hoist its work. Showing it several
// makes every task pay for one real call, whichever operations were selected.
for (const run of [() => 0, () => '', () => null]) timeCalls(run, 1000)

/** Runs a task until it is optimized, and gives the number of calls that fill one sample. */
export function warmUp(run: Run): number {
  let calls = 1
  for (let spent = 0, batches = 0; spent < WARM_UP_MS || batches < WARM_UP_BATCHES; batches++) {
    const elapsed = timeCalls(run, calls)
    spent += elapsed
    // Growth is capped because the clock says little about a very short batch.
    calls = Math.min(calls * 10, Math.ceil((calls * SAMPLE_MS) / elapsed))
  }
  return calls
}

/** Nanoseconds per call, starting from a collected heap so that no task pays for another's garbage. */
export function sample(run: Run, calls: number): number {
  gc!()
  return (timeCalls(run, calls) * 1e6) / calls
}
