// Runs Vite's development server in the current folder, and prints the milliseconds that its transforms take.
import { once } from 'node:events'
import { writeFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { setImmediate, setTimeout } from 'node:timers/promises'
import { pathToFileURL } from 'node:url'
import { createServer, type Plugin } from 'vite'
import { typeFile } from './project.js'

export interface EditTimes {
  readonly first: number
  readonly edits: readonly number[]
}

const EDITS = 7

writeFileSync('plugin.js', "export { default } from 'zerive/vite'")
const loading = performance.now()
const { default: zerive } = (await import(pathToFileURL('plugin.js').href)) as { default: () => Plugin }
// The compiler loads here in one version, and at the first transform in the other.
const loaded = performance.now() - loading
const server = await createServer({
  configFile: false,
  logLevel: 'silent',
  plugins: [zerive()],
  optimizeDeps: { noDiscovery: true },
  server: { middlewareMode: true, ws: false },
})

async function transform(field: string): Promise<number> {
  const start = performance.now()
  const result = await server.transformRequest('/main.ts')
  if (!result?.code.includes(field)) throw new Error(`The code of main.ts lacks ${field}.`)
  return performance.now() - start
}

try {
  const first = loaded + (await transform('part0'))
  const edits: number[] = []
  for (let i = 0; i < EDITS; i++) {
    // The watcher drops a change that follows another at once.
    await setTimeout(300)
    const changed = once(server.watcher, 'change')
    writeFileSync(resolve('part0.ts'), typeFile(0, `edited${i}`))
    await changed
    const start = performance.now()
    await setImmediate()
    await transform(`edited${i}`)
    edits.push(performance.now() - start)
  }
  console.log(JSON.stringify({ first, edits } satisfies EditTimes))
} finally {
  await server.close()
}
