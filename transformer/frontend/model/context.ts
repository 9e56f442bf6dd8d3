import type ts from 'typescript'

/** The compiler is a parameter, since each host brings its own. All caches live as long as one program. */
export interface Context {
  readonly ts: typeof ts
  readonly program: ts.Program
  readonly checker: ts.TypeChecker
}

/** State that is made once for each program. */
export function perProgram<T>(create: (cx: Context) => T): (cx: Context) => T {
  const states = new WeakMap<Context, T>()
  return (cx) => {
    if (!states.has(cx)) states.set(cx, create(cx))
    return states.get(cx) as T
  }
}

/** A function whose results are kept for each program. */
export function cached<K, V>(compute: (cx: Context, key: K) => V): (cx: Context, key: K) => V {
  const resultsOf = perProgram(() => new Map<K, V>())
  return (cx, key) => {
    const results = resultsOf(cx)
    if (!results.has(key)) results.set(key, compute(cx, key))
    return results.get(key) as V
  }
}
