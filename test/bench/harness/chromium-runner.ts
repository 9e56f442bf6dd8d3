import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { buildSync } from 'esbuild'
import { chromium, type Browser } from 'playwright-core'
import type { PageGlobals } from './page.js'
import { V8_FLAGS, type Job, type Runner } from './runner.js'

export function findChromium(): string | undefined {
  const folders = process.env.PATH?.split(delimiter) ?? []
  const paths = ['chromium', 'chromium-browser'].flatMap((name) =>
    folders.map((folder) => join(folder, name)),
  )
  return process.env.CHROMIUM ?? paths.find((path) => existsSync(path))
}

export function launchChromium(executablePath: string): Promise<Browser> {
  // Playwright's own flags already turn off background networking and updates.
  return chromium.launch({
    executablePath,
    args: ['--disable-gpu', '--disable-quic', `--js-flags=${V8_FLAGS.join(' ')}`],
  })
}

/** Has each library's browser build, and nothing that stands in for `Buffer`. */
export function bundlePage(): string {
  const { outputFiles } = buildSync({
    entryPoints: [fileURLToPath(new URL('./page.js', import.meta.url))],
    bundle: true,
    platform: 'browser',
    external: ['avsc'],
    // The repository's `paths` would lead `zerive` to its sources instead of its build.
    tsconfigRaw: { compilerOptions: { alwaysStrict: true } },
    write: false,
  })
  return outputFiles[0]!.text
}

/** Every page has a context, and so a process, of its own. The script is injected, so nothing is served. */
export async function startPage(browser: Browser, script: string, job: Job): Promise<Runner> {
  const page = await browser.newPage()
  await page.addScriptTag({ content: script })
  return {
    ready: page.evaluate((job) => (globalThis as PageGlobals).bench.prepare(job), job),
    sample: (operation) =>
      page.evaluate((name) => (globalThis as PageGlobals).bench.sample(name), operation!),
    stop: () => page.close(),
  }
}
