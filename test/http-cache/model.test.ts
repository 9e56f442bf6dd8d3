// Random concurrent callers, judged by what a cache that serves them one at a time could give each.
import { afterEach, expect, test, vi } from 'vitest'
import { createCachedClient, createMemoryStore, type CacheMode } from 'zerive/http-cache'
import { Release, START } from './site.js'

const SEEDS = 150
const CALLERS = 8
const TARGET = 'https://example.com/'

interface Caller {
  id: string
  user: string
  language: string
  mode: CacheMode
  lifetime: number | false
  isTyped: boolean
  abortsAfter: number | undefined
}

interface Answer {
  maker: Caller
  control: string
  vary: string
  status: number
  tag: string
  body: string
  fate: 'whole' | 'refused' | 'hung' | 'cut' | 'silent'
  /** Those to whom the server has said that it still holds. */
  confirmedTo: Caller[]
}

/** The model: whether the caller, asking just after the answer came, is given it with no request. */
function wouldReuse({ maker, control, vary, status, fate }: Answer, caller: Caller) {
  const isStored = fate === 'whole' && control !== 'no-store' && (status === 200 || control !== '')
  const isOurs = maker.user === caller.user && maker.isTyped === caller.isTyped
  if (!isStored || !isOurs || (vary !== '' && maker.language !== caller.language)) return false
  if (caller.mode !== 'default') return caller.mode === 'force-cache'
  return (caller.lifetime !== false && status === 200) || control === 'max-age=60'
}

const sleep = (milliseconds: number) => new Promise((resolve) => setTimeout(resolve, milliseconds))

function chooser(seed: number) {
  let state = Math.imul(seed + 1, 0x9e3779b9)
  return <const T>(...choices: T[]) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0
    return choices[Math.floor((state / 2 ** 32) * choices.length)]!
  }
}

function createServer(pick: ReturnType<typeof chooser>, callers: Caller[]) {
  const answers: Answer[] = []
  const [vary, hasTags] = [pick('', 'accept-language'), pick(true, false)]
  async function fetch(_: unknown, init?: RequestInit) {
    const asked = new Headers(init!.headers)
    const maker = callers.find(({ id }) => id === asked.get('x-session'))!
    const known = answers.find(({ tag }) => tag === asked.get('if-none-match'))
    if (known && pick(true, false)) {
      known.confirmedTo.push(maker)
      await sleep(pick(0, 30))
      return new Response(null, { status: 304 })
    }
    // Only a caller who will give up is left hanging, so whoever else never ends was made to wait by the cache.
    const mayHang = maker.abortsAfter !== undefined
    const answer: Answer = {
      maker,
      vary,
      control: pick('max-age=60', 'max-age=60', 'max-age=60', 'private, no-cache', 'no-store', ''),
      status: pick(200, 200, 200, 200, 500),
      tag: `"${answers.length}"`,
      body: `${'.'.repeat(pick(8, 8, 40))}<${answers.length}>`,
      fate: mayHang ? pick('whole', 'hung', 'silent') : pick('whole', 'whole', 'whole', 'refused', 'cut'),
      confirmedTo: [],
    }
    answers.push(answer)
    await sleep(pick(0, 10, 50, 1500))
    const never = () =>
      new Promise<void>((_, reject) => {
        init!.signal!.throwIfAborted()
        init!.signal!.addEventListener('abort', () => reject(init!.signal!.reason))
      })
    if (answer.fate === 'hung') await never()
    if (answer.fate === 'refused') throw new TypeError('refused')
    const chunks = answer.body.match(/.{1,6}/g)!
    const pause = pick(0, 20)
    const body = new ReadableStream({
      async pull(controller) {
        await sleep(pause)
        if (chunks.length === 1 && answer.fate === 'silent') return never()
        if (chunks.length === 1 && answer.fate === 'cut') throw new TypeError('cut')
        controller.enqueue(Buffer.from(chunks.shift()!))
        if (chunks.length === 0) controller.close()
      },
    })
    const headers = { 'cache-control': answer.control, vary, ...(hasTags && { etag: answer.tag }) }
    return new Response(body, { status: answer.status, headers })
  }
  return { answers, fetch }
}

async function simulate(seed: number) {
  const pick = chooser(seed)
  const callers = Array.from({ length: CALLERS }, (_, i): Caller => ({
    id: `${i}`,
    user: pick('a', 'a', 'a', 'b'),
    language: pick('en', 'en', 'de'),
    mode: pick('default', 'default', 'default', 'default', 'no-cache', 'reload', 'force-cache'),
    lifetime: pick(false, false, false, 60),
    isTyped: pick(false, false, false, true),
    abortsAfter: pick(undefined, undefined, undefined, undefined, 5, 40, 60_000),
  }))
  const { answers, fetch } = createServer(pick, callers)
  const memory = createMemoryStore()
  const faults: string[] = []
  const client = createCachedClient({
    fetch,
    now: () => START,
    maxBodyBytes: pick(20, 1000),
    store: {
      ...memory,
      get: (key) => memory.get(key).finally(() => sleep(pick(0, 0, 15))),
      async set(key, bytes) {
        const text = Buffer.from(bytes).toString('latin1')
        const isWhole = answers.some(({ body, fate }) => fate === 'whole' && text.startsWith(body))
        if (!isWhole && text.startsWith('.')) faults.push('a part was stored')
        await sleep(pick(0, 15))
        await memory.set(key, bytes)
      },
    },
  })

  let shared = 0
  const waiting = new Set(callers)
  async function run(caller: Caller) {
    await sleep(pick(0, 0, 5, 40, 100))
    const controller = new AbortController()
    if (caller.abortsAfter) setTimeout(() => controller.abort(), caller.abortsAfter)
    const init = {
      signal: controller.signal,
      cache: caller.mode,
      lifetime: caller.lifetime,
      headers: { 'x-session': caller.id, authorization: caller.user, 'accept-language': caller.language },
    }
    const own = () => answers.filter(({ maker }) => maker === caller)
    try {
      const body = caller.isTyped
        ? (await client.get(Release, TARGET, async (each) => new Release(await each.text(), 0), init)).name
        : await client.fetch(TARGET, init).then((each) => sleep(pick(0, 500)).then(() => each.text()))
      const answer = answers.find((each) => each.body === body)
      if (answer?.fate !== 'whole') faults.push(`caller ${caller.id} got the part ${body}`)
      else if (answer.maker === caller || answer.confirmedTo.includes(caller)) return
      else if (wouldReuse(answer, caller)) shared++
      else faults.push(`caller ${caller.id} got the answer to ${answer.maker.id}`)
    } catch (error) {
      const hasChanged = String((error as Error).cause).includes('has changed') && own().length > 0
      if (!controller.signal.aborted && !hasChanged && own().every(({ fate }) => fate === 'whole'))
        faults.push(`caller ${caller.id} got another's failure: ${error}`)
    } finally {
      waiting.delete(caller)
    }
  }
  for (const caller of callers) void run(caller)
  await vi.advanceTimersByTimeAsync(50_000)
  for (const { id, abortsAfter } of waiting) if (!abortsAfter) faults.push(`caller ${id} is held up`)
  await vi.advanceTimersByTimeAsync(50_000)
  for (const { id } of waiting) faults.push(`caller ${id} waits for ever`)
  return { shared, faults: faults.map((fault) => `seed ${seed}: ${fault}`) }
}

afterEach(() => void vi.useRealTimers())

test('a caller who joins a request gets only what it would have got by asking just after it', async () => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] })
  const results = []
  for (let seed = 0; seed < SEEDS; seed++) results.push(await simulate(seed))
  expect(results.flatMap(({ faults }) => faults)).toEqual([])
  // A cache that shares nothing would keep the rule too.
  expect(results.reduce((sum, { shared }) => sum + shared, 0)).toBeGreaterThan(SEEDS / 3)
}, 60_000)
