import { MANIFEST, type Manifest } from '../edit/manifest.js'
import type { Outcome } from '../edit/outcome.js'
import type { Workspace } from '../edit/workspace.js'

/** A tool that compiles TypeScript by itself, so that `zerive build` is of no use beside it. */
interface Tool {
  readonly name: string
  readonly programs?: readonly string[]
  /** The programs compile TypeScript only with an argument like this. */
  readonly argument?: RegExp
  readonly packages?: readonly string[]
  /** Without an extension, a name stands for each kind of script. */
  readonly configs?: readonly string[]
  /** It runs on Vite, whose options it takes under `vite`. */
  readonly takesVitePlugins?: boolean
}

/** No other file of this folder sets these up. */
const WITHOUT_SET_UP: readonly Tool[] = [
  {
    name: 'Astro',
    programs: ['astro'],
    packages: ['astro'],
    configs: ['astro.config'],
    takesVitePlugins: true,
  },
  {
    name: 'Nuxt',
    programs: ['nuxt', 'nuxi'],
    packages: ['nuxt'],
    configs: ['nuxt.config'],
    takesVitePlugins: true,
  },
  { name: 'Parcel', programs: ['parcel'], packages: ['parcel'], configs: ['.parcelrc'] },
  { name: 'swc', programs: ['swc', 'spack'], packages: ['@swc/cli'] },
  {
    name: 'Babel',
    programs: ['babel', 'babel-node'],
    argument: /\.[cm]?tsx?\b/,
    packages: ['@babel/preset-typescript'],
  },
  {
    name: 'Metro',
    programs: ['expo', 'react-native', 'metro'],
    packages: ['expo', 'react-native', 'metro'],
    configs: ['metro.config'],
  },
  { name: 'Create React App', programs: ['react-scripts', 'craco'], packages: ['react-scripts'] },
  { name: 'Vue CLI', programs: ['vue-cli-service'], packages: ['@vue/cli-service'] },
  { name: 'Gatsby', programs: ['gatsby'], packages: ['gatsby'], configs: ['gatsby-config'] },
  { name: 'Stencil', programs: ['stencil'], packages: ['@stencil/core'], configs: ['stencil.config'] },
  { name: 'Ember', programs: ['ember'], packages: ['ember-cli'] },
  { name: 'Farm', programs: ['farm'], packages: ['@farmfe/core'], configs: ['farm.config'] },
  { name: 'unbuild', programs: ['unbuild', 'mkdist'], packages: ['unbuild', 'mkdist'] },
  { name: 'Microbundle', programs: ['microbundle'], packages: ['microbundle'] },
  { name: 'pkgroll', programs: ['pkgroll'], packages: ['pkgroll'] },
  { name: 'bunchee', programs: ['bunchee'], packages: ['bunchee'] },
  { name: 'tshy', programs: ['tshy'], packages: ['tshy'] },
  { name: 'ncc', programs: ['ncc'], argument: /\.[cm]?tsx?$/, packages: ['@vercel/ncc'] },
  { name: 'Sucrase', programs: ['sucrase', 'sucrase-node'] },
]

/** These have a set-up, or may leave the compiling to a tool that has one. */
const OTHERS: readonly Tool[] = [
  { name: 'Angular', programs: ['ng'], packages: ['@angular/core'], configs: ['angular.json'] },
  { name: 'Next', programs: ['next'], packages: ['next'], configs: ['next.config'] },
  { name: 'Nest', programs: ['nest'], packages: ['@nestjs/cli'], configs: ['nest-cli.json'] },
  { name: 'Deno', programs: ['deno'], configs: ['deno.json', 'deno.jsonc', 'deno.lock'] },
  { name: 'Bun', programs: ['bun'], packages: ['@types/bun', 'bun-types'], configs: ['bunfig.toml'] },
  {
    name: 'Wrangler',
    programs: ['wrangler'],
    packages: ['wrangler'],
    configs: ['wrangler.toml', 'wrangler.json', 'wrangler.jsonc'],
  },
  { name: 'Jest', programs: ['jest'], packages: ['jest'], configs: ['jest.config', 'jest.config.json'] },
  ...['tsdown', 'rolldown', 'rollup', 'webpack', 'esbuild', 'gulp', 'grunt', 'nx'].map((name) => ({
    name,
    programs: [name],
    packages: [name],
  })),
  ...['rsbuild', 'rspack', 'rslib'].map((name) => ({ name, programs: [name], packages: [`@${name}/core`] })),
]

const PNPM = 'pnpm-workspace.yaml'
const SCRIPT_ENDINGS = ['', '.js', '.mjs', '.cjs', '.ts', '.mts', '.cts']

function configsOf(workspace: Workspace, { configs = [] }: Tool): string[] {
  return configs
    .flatMap((stem) => SCRIPT_ENDINGS.map((end) => stem + end))
    .filter((name) => workspace.has(name))
}

function isInUse(workspace: Workspace, manifest: Manifest, tool: Tool): boolean {
  const { programs = [], argument } = tool
  const calls = manifest.callsOf(...programs)
  return (
    calls.some(({ args }) => !argument || args.some((arg) => argument.test(arg))) ||
    configsOf(workspace, tool).length > 0
  )
}

/** An outcome for each tool that the project runs and that nothing sets up. */
export function reportToolsWithoutSetUp(workspace: Workspace, manifest: Manifest): Outcome[] {
  return WITHOUT_SET_UP.filter((tool) => isInUse(workspace, manifest, tool)).map((tool) =>
    report(workspace, manifest, tool),
  )
}

/** For the root of a workspace, where nothing was set up. A package's build may use any tool. */
export function reportPackages(workspace: Workspace, manifest: Manifest): Outcome[] {
  // Since version 10, pnpm keeps the settings of a single package in this file too.
  const hasPackages =
    manifest.field('workspaces') !== undefined ||
    (workspace.has(PNPM) && /^["']?packages["']?\s*:/m.test(workspace.read(PNPM)))
  if (!hasPackages) return []
  const message =
    'this is the root of a workspace, and runs no tool itself. In each package that uses Zerive, run'
  return [{ kind: 'manual', file: MANIFEST, message, lines: ['zerive init'] }]
}

/** For a project in which nothing was set up. There, a mere dependency is reason enough to hold back. */
export function reportAnyOtherTool(workspace: Workspace, manifest: Manifest): Outcome | undefined {
  const tools = [...OTHERS, ...WITHOUT_SET_UP]
  const tool =
    tools.find((tool) => isInUse(workspace, manifest, tool)) ??
    tools.find(({ packages }) => packages?.some((name) => manifest.dependsOn(name)))
  return tool && report(workspace, manifest, tool)
}

function report(workspace: Workspace, manifest: Manifest, tool: Tool): Outcome {
  const configs = configsOf(workspace, tool)
  const file = configs.find((name) => /["']zerive\/[\w/-]+["']/.test(workspace.read(name)))
  if (file) return { kind: 'ready', file, message: 'uses Zerive' }
  if (!tool.takesVitePlugins) return withoutPlugin(manifest, `${tool.name} compiles this project`)
  return (
    generatesAhead(manifest) ?? {
      kind: 'manual',
      file: configs[0] ?? MANIFEST,
      message: `${tool.name} compiles this project, with Vite. Add to its config`,
      lines: ["import zerive from 'zerive/vite'", 'vite: { plugins: [zerive()] }'],
    }
  )
}

function generatesAhead(manifest: Manifest): Outcome | undefined {
  const call = manifest.callsOf('zerive').find(({ args }) => args[0] === 'generate')
  return (
    call && { kind: 'ready', file: MANIFEST, message: `the script "${call.script}" runs zerive generate` }
  )
}

/** What is left for a project that an unknown tool compiles, or one that has no place for a plugin. */
export function withoutPlugin(manifest: Manifest, reason: string): Outcome {
  return (
    generatesAhead(manifest) ?? {
      kind: 'manual',
      file: MANIFEST,
      message: `${reason}, and init has no plugin to put there. Write an adapter (node_modules/zerive/docs/adapters.md), or generate the code ahead of each build with`,
      lines: ['zerive generate'],
    }
  )
}
