// The dispatcher of a `Request`, which is often a proxy. `fetch` uses it for every redirect, so a request that is made
// here for a redirect needs it too. No version of Node has a getter for it.
import type { Runtime, Session } from 'node:inspector'

/** Carries objects to and from the inspector, which can name only what a global leads to. */
interface Handover {
  readonly request: Request
  dispatcher?: object
}

type Routed = RequestInit & { readonly dispatcher?: object }

const KEY = 'zerive.handover'
/** The inspector evaluates in the main context, whose globals may not be ours. A built-in module is the same in both. */
const HANDOVER = `process.getBuiltinModule('node:inspector').Session[Symbol.for('${KEY}')]`

/** Up to Node 22, a `Request` keeps its dispatcher under a symbol. Later it keeps all its state private. */
export function routeOf(request: Request): { dispatcher?: object; carrier?: Request } {
  const symbols = Object.getOwnPropertySymbols(request)
  if (!symbols.some(({ description }) => description === 'state')) return { carrier: request }
  const symbol = symbols.find(({ description }) => description === 'dispatcher')
  return { dispatcher: symbol && Reflect.get(request, symbol) }
}

/** A session with its own thread opens no port, and answers at once. */
function ask<T extends object>(session: Session, method: string, parameters: object): T {
  let answer: T | undefined
  let failure: unknown
  session.post(method, parameters, (error, result) => {
    failure = error
    answer = result as T
  })
  if (!answer || 'exceptionDetails' in answer) throw failure ?? new Error(`${method} failed`)
  return answer
}

function readPrivate(request: Request): object | undefined {
  const inspector = process.getBuiltinModule('node:inspector')
  const session = new inspector.Session()
  const handover: Handover = { request }
  session.connect()
  try {
    Reflect.set(inspector.Session, Symbol.for(KEY), handover)
    const { result } = ask<Runtime.EvaluateReturnType>(session, 'Runtime.evaluate', {
      expression: `${HANDOVER}.request`,
    })
    const { privateProperties = [] } = ask<{ privateProperties?: Runtime.PropertyDescriptor[] }>(
      session,
      'Runtime.getProperties',
      { objectId: result.objectId, ownProperties: true },
    )
    const objectId = privateProperties.find(({ name }) => name === '#dispatcher')?.value?.objectId
    const functionDeclaration = `function () { ${HANDOVER}.dispatcher = this }`
    if (objectId) ask(session, 'Runtime.callFunctionOn', { objectId, functionDeclaration })
    return handover.dispatcher
  } finally {
    Reflect.deleteProperty(inspector.Session, Symbol.for(KEY))
    session.disconnect()
  }
}

/** `init`, with the dispatcher that `carrier` hides. Throws if it is unknown whether there is one. */
export function withDispatcher(init: Routed, carrier: Request | undefined): Routed {
  // Only Node's `fetch` has dispatchers.
  if (!carrier || init.dispatcher || process.versions.bun || process.versions.deno) return init
  try {
    const dispatcher = readPrivate(carrier)
    return dispatcher ? { ...init, dispatcher } : init
  } catch (cause) {
    throw new TypeError(
      "Cannot follow a redirect without the Request's dispatcher, which only Node's inspector can read. " +
        'Pass a URL in place of the Request, or give the dispatcher in init.',
      { cause },
    )
  }
}
