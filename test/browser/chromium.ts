// Drives headless Chromium over the DevTools protocol. A pipe carries it, so no port is opened, and the
// browser exits when this process does.
import { spawn } from 'node:child_process'
import { EventEmitter, once } from 'node:events'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import type { Readable, Writable } from 'node:stream'

export interface Page {
  /** Resolves after the `load` event. */
  goto(url: string): Promise<void>
  /** Gives the value of an expression as JSON would carry it, awaiting a promise. */
  evaluate<T>(expression: string): Promise<T>
}

export interface Browser {
  readonly version: string
  newPage(): Promise<Page>
  close(): Promise<void>
}

interface Message {
  readonly id?: number
  readonly method?: string
  readonly sessionId?: string
  readonly result?: unknown
  readonly error?: { readonly message: string }
}

interface Evaluated<T> {
  readonly result: { readonly value: T }
  readonly exceptionDetails?: {
    readonly text: string
    readonly exception?: { readonly description?: string }
  }
}

const FLAGS = [
  '--headless',
  '--remote-debugging-pipe',
  '--no-first-run',
  '--no-proxy-server',
  '--disable-gpu',
  '--disable-dev-shm-usage',
  '--disable-background-networking',
  '--disable-component-update',
  // Keeps the browser's own services from reaching anything but the test's server.
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
  // Chromium refuses to start as root with its sandbox on.
  ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
]

/** Starts `chromium` from the PATH, or the program that the `CHROMIUM` variable names. */
export async function launchChromium(flags: readonly string[] = []): Promise<Browser> {
  const profile = mkdtempSync(join(tmpdir(), 'zerive-chromium-'))
  const child = spawn(
    process.env.CHROMIUM ?? 'chromium',
    [...FLAGS, `--user-data-dir=${profile}`, ...flags],
    {
      stdio: ['ignore', 'ignore', 'pipe', 'pipe', 'pipe'],
    },
  )
  await once(child, 'spawn')
  const [, , log, input, output] = child.stdio as [null, null, Readable, Writable, Readable]
  let logged = ''
  log.on('data', (text) => (logged += text))
  input.on('error', (error) => (logged += error.message))
  const exited = once(child, 'exit')

  const messages = new EventEmitter()
  let partial = ''
  output.setEncoding('utf8').on('data', (text: string) => {
    const parts = (partial + text).split('\0')
    partial = parts.pop()!
    for (const message of parts.map((part) => JSON.parse(part) as Message)) {
      messages.emit(String(message.id ?? `${message.sessionId} ${message.method}`), message)
    }
  })

  async function receive(key: string): Promise<Message> {
    const received = await Promise.race([once(messages, key), exited.then(() => undefined)])
    if (!received) throw new Error(`Chromium exited.\n${logged}`)
    return received[0] as Message
  }

  let lastId = 0
  async function send<T>(method: string, params: object = {}, sessionId?: string): Promise<T> {
    input.write(`${JSON.stringify({ id: ++lastId, method, params, sessionId })}\0`)
    const { result, error } = await receive(String(lastId))
    if (error) throw new Error(`${method}: ${error.message}`)
    return result as T
  }

  async function newPage(): Promise<Page> {
    const target = await send<object>('Target.createTarget', { url: 'about:blank' })
    const { sessionId } = await send<{ sessionId: string }>('Target.attachToTarget', {
      ...target,
      flatten: true,
    })
    await send('Page.enable', {}, sessionId)
    return {
      async goto(url) {
        const navigate = async (): Promise<void> => {
          const { errorText } = await send<{ errorText?: string }>('Page.navigate', { url }, sessionId)
          if (errorText) throw new Error(`${url}: ${errorText}`)
        }
        await Promise.all([receive(`${sessionId} Page.loadEventFired`), navigate()])
      },
      async evaluate<T>(expression: string) {
        // By default the protocol lifts the page's ban on `eval` while an expression runs.
        const params = {
          expression,
          awaitPromise: true,
          returnByValue: true,
          allowUnsafeEvalBlockedByCSP: false,
        }
        const { result, exceptionDetails: thrown } = await send<Evaluated<T>>(
          'Runtime.evaluate',
          params,
          sessionId,
        )
        if (thrown) throw new Error(thrown.exception?.description ?? thrown.text)
        return result.value
      },
    }
  }

  return {
    version: (await send<{ product: string }>('Browser.getVersion')).product,
    newPage,
    async close() {
      input.end()
      await exited
      rmSync(profile, { recursive: true, force: true, maxRetries: 10 })
    },
  }
}
