import type { Command } from '../edit/commands.js'
import { MANIFEST, type Manifest } from '../edit/manifest.js'
import type { Outcome } from '../edit/outcome.js'

export const REGISTER = 'zerive/register'

const TYPESCRIPT = /\.([cm]?ts|tsx)$/
const LOADER = /^(--import|--loader|--experimental-loader|--require|-r)[= ](tsx|ts-node)(\/[\w/-]+)?$/
/** Options that the hook makes needless. */
const NEEDLESS = /^(--esm|--transpile-only|-T|--swc|--files|--experimental-(strip|transform)-types)$/
/** Options of Node, which tsx hands on to it. */
const KEPT =
  /^(--(watch|test|inspect|inspect-brk|enable-source-maps|no-warnings|expose-gc)|--(env-file|inspect|conditions)=.*)$/

/** Notes in `replacements` each command that runs TypeScript directly, to go through our hook instead. */
export function setUpRunners(manifest: Manifest, replacements: Map<Command, string>): Outcome[] {
  const outcomes: Outcome[] = []
  for (const command of manifest.callsOf('node', 'tsx', 'ts-node', 'ts-node-esm', 'ts-node-dev')) {
    const { program, args, script } = command
    const entry = args.find((arg) => TYPESCRIPT.test(arg))
    if (args.some((arg) => arg.endsWith(REGISTER)) || (program === 'node' && !runsTypeScript(args))) continue
    const replacement = program === 'ts-node-dev' ? undefined : asNode(command)
    if (replacement) {
      replacements.set(command, replacement)
    } else {
      const message = `the script "${script}" runs ${program} in a way that may not carry over. Run in its place`
      const lines = [`node --import ${REGISTER} ${entry ?? 'src/main.ts'}`]
      outcomes.push({ kind: 'manual', file: MANIFEST, message, lines })
    }
  }
  return outcomes
}

/** In `node build.js src/main.ts`, the TypeScript file is only an argument. */
function runsTypeScript(args: readonly string[]): boolean {
  return TYPESCRIPT.test(args.find((arg) => /\.[cm]?[jt]sx?$/.test(arg)) ?? '')
}

function asNode({ program, args, spelled }: Command): string | undefined {
  const words = ['node', '--import', REGISTER]
  for (let index = 0; index < args.length; index++) {
    const arg = args[index] ?? ''
    // The rest belongs to the user's program.
    if (TYPESCRIPT.test(arg)) return [...words, ...spelled.slice(index)].join(' ')
    if (program === 'tsx' && index === 0 && arg === 'watch') words.push('--watch')
    else if (LOADER.test(`${arg} ${args[index + 1]}`)) index++
    else if (LOADER.test(arg) || NEEDLESS.test(arg)) continue
    else if (KEPT.test(arg) || (program === 'node' && arg.startsWith('--'))) words.push(spelled[index] ?? arg)
    else return undefined
  }
  return undefined
}
