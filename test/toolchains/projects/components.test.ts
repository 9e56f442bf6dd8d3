import { expect, onTestFinished, test } from 'vitest'
import { launchChromium } from '../../browser/chromium.js'
import { swap } from '../fixture.js'
import { BYTES, eventually, initialized, level } from './station.js'

/** Both frameworks take the same two scripts. The line numbers in the tests count from here. */
const scripts = (
  shared: string,
  instance: string,
): string => `<!-- <script lang="ts">derive<symbol>()</script> -->
<script ${shared} lang="ts">
import { Archive, derive, type u8 } from 'zerive'
import type { Level } from '@/level'
@Archive
class Station {
  id: u8 = 7
  level: Level = 3
}
interface Pair { id: u8; level: Level }
const Pairs = derive<Pair>()
</script>

<script ${instance} lang="ts">
import { fromBytes, toBytes } from 'zerive'
@Archive class Local { id: u8 = 7; level: Level = 3 }
const hex = (bytes: Uint8Array) => Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('')
const lazy = () => derive<{ local: Local }>()
const read = fromBytes(lazy(), toBytes(lazy(), { local: new Local() }))
const all = [toBytes(Station, new Station()), toBytes(Pairs, read.local), toBytes(derive<Pair>(), read.local)]
const text = [...new Set(all.map(hex)), read.local instanceof Local].join(' ')
if ('fails' in globalThis) throw new Error('on purpose')
</script>
`

const FRAMEWORKS = [
  {
    name: 'Vue',
    file: 'App.vue',
    component: `${scripts('', 'setup')}<template><p>{{ text }}</p></template>\n`,
    plugin: "import framework from '@vitejs/plugin-vue'",
    mount: "import { createApp } from 'vue'\ncreateApp(App).mount('#app')",
    render: `import { createSSRApp } from 'vue'
import { renderToString } from 'vue/server-renderer'
export const html = () => renderToString(createSSRApp(App))`,
  },
  {
    name: 'Svelte',
    file: 'App.svelte',
    component: `${scripts('module', '')}<p>{text}</p>\n`,
    plugin: "import { svelte as framework } from '@sveltejs/vite-plugin-svelte'",
    mount: "import { mount } from 'svelte'\nmount(App, { target: document.querySelector('#app')! })",
    render: "import { render } from 'svelte/server'\nexport const html = async () => render(App).body",
  },
]

function projectOf({ file, component, plugin, mount, render }: (typeof FRAMEWORKS)[number]) {
  return initialized({
    'package.json': { type: 'module', scripts: { dev: 'vite', build: 'vite build', test: 'vitest run' } },
    'vite.config.js': `${plugin}\nexport default { plugins: [framework()], cacheDir: '.cache' }\n`,
    'tsconfig.json': { files: [], references: [{ path: './tsconfig.app.json' }] },
    'tsconfig.app.json': {
      compilerOptions: {
        target: 'es2022',
        module: 'preserve',
        strict: true,
        verbatimModuleSyntax: true,
        paths: { '@/*': ['./src/*'] },
      },
      include: ['src/**/*.ts', 'src/**/*.vue', 'src/**/*.svelte'],
    },
    'index.html': '<div id="app"></div><script type="module" src="/src/main.ts"></script>',
    [`src/${file}`]: component,
    'src/main.ts': `import App from './${file}'\n${mount}\n`,
    'src/html.ts': `import App from './${file}'\n${render}\n`,
    'src/server.ts': `import { html } from './html'
console.log(await html(), await html())
Object.assign(globalThis, { fails: true })
await html().then(console.log, console.log)
`,
    'src/app.test.ts': `import { test } from 'vitest'\ntest('renders', () => import('./server'), 120_000)\n`,
  })
}

test.each(FRAMEWORKS)('$name: builds, renders on the server, and runs under Vitest', async (framework) => {
  const { file, component } = framework
  const fixture = await projectOf(framework)
  const built = await fixture.run('npm run build 2>&1 && vite build --ssr src/server.ts --sourcemap 2>&1')
  expect(built).not.toMatch(/warn|svelte\.dev\/e\//i)
  for (const command of ['node --enable-source-maps dist/server.js', 'npm test']) {
    const printed = await fixture.run(`${command} 2>&1`)
    // Twice, since each instance has a class of its own.
    expect(printed.split(`<p>${BYTES.u8} true</p>`), printed).toHaveLength(3)
    expect(printed).toContain(`${file}:22:`)
  }

  fixture.write({ [`src/${file}`]: swap(component, 'derive<{ local: Local }>', 'derive<symbol>') })
  await expect(fixture.run('npm run build')).rejects.toThrow(new RegExp(`src/${file}:18:\\d+ - error ZR`))
})

test.each(FRAMEWORKS)(
  '$name: the dev server follows a type, in another file or in the component',
  async (framework) => {
    const fixture = await projectOf(framework)
    const printed = fixture.start('vite --host 127.0.0.1 --port 0')
    const browser = await launchChromium()
    onTestFinished(() => browser.close())
    const page = await browser.newPage()
    const shows = (bytes: string): Promise<unknown> =>
      eventually(async () => expect(await page.evaluate('document.body.innerText')).toBe(`${bytes} true`))

    await page.goto(await eventually(() => /http:\/\/127\.0\.0\.1:\d+\//.exec(printed())![0]))
    await shows(BYTES.u8)
    fixture.write(level('u16'))
    await shows(BYTES.u16)
    const own = swap(
      framework.component,
      "import type { Level } from '@/level'",
      "type Level = import('zerive').u32",
    )
    fixture.write({ [`src/${framework.file}`]: own })
    await shows(BYTES.u32)
  },
)
