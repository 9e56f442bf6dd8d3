import { createContext, Script } from 'node:vm'

const call = new Script('work()')
const context = createContext()

/** Throws if `work` takes longer. A timer cannot interrupt a loop, but a script's timeout can. */
export function within<T>(milliseconds: number, work: () => T): T {
  context.work = work
  return call.runInContext(context, { timeout: milliseconds })
}
