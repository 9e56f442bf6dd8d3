// The arguments of `zerive pack` and `zerive serve`. The forms of `pack` are those of web-static-pack-packer.
import { InvalidArgumentError, type Command } from 'commander'
import type { CacheControl } from '../pack/index.js'
import type { PackFlags, PackInput } from './pack.js'
import type { ServeFlags } from './serve.js'

function boolean(text: string): boolean {
  if (text !== 'true' && text !== 'false') throw new InvalidArgumentError('Write true or false.')
  return text === 'true'
}

function rule(text: string, earlier: [string, CacheControl][] = []): [string, CacheControl][] {
  const [, glob, value] = /^(.+)=(no-cache|max-cache)$/.exec(text) ?? []
  if (glob === undefined) throw new InvalidArgumentError('Write GLOB=no-cache or GLOB=max-cache.')
  return [...earlier, [glob, value as CacheControl]]
}

/** The responder checks the name and the value. */
function header(text: string, earlier: ServeFlags['header'] = []): ServeFlags['header'] {
  const [, pattern = '/*', name, value] = /^(?:((?:(?!: ).)+?)=)??([^\s/=:]+):(.*)$/s.exec(text) ?? []
  if (name === undefined) throw new InvalidArgumentError("Write 'Name: value' or 'PATTERN=Name: value'.")
  return [...earlier, [pattern, { [name]: value! }]]
}

function port(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65_535)
    throw new InvalidArgumentError('Write a number from 0 to 65535.')
  return Number(text)
}

const DIRECTORY = 'the folder to pack, with all its files, hidden ones too'
const BASE = 'the folder that becomes the root of the site'
const OUTPUT = 'the pack to write'

export function addPackCommands(program: Command): void {
  const pack = program
    .command('pack')
    .description('pack a static site into one file')
    .usage('[options] <dir> <out>\n       zerive pack [options] <command>')
    .configureHelp({ showGlobalOptions: true })
    .option('--use-gzip <bool>', 'keep a gzip copy where it is smaller (default: true)', boolean)
    .option('--use-brotli <bool>', 'keep a Brotli copy where it is smaller (default: true)', boolean)
    .option(
      '--follow-links <bool>',
      'pack what links lead to, or else leave them out (default: true)',
      boolean,
    )
    .option(
      '--cache-control <glob=value>',
      'no-cache or max-cache; repeatable (default: no-cache for HTML only)',
      rule,
    )
    .option('--exclude <glob>', 'leave files out; repeatable', (glob, earlier: string[] = []) => [
      ...earlier,
      glob,
    ])
    .option('--module', 'write an ES module (default: if <out> ends in .js, .mjs, .ts or .mts)')

  async function run(input: PackInput, output: string): Promise<void> {
    const { runPack } = await import('./pack.js')
    process.exitCode = await runPack(input, output, pack.opts<PackFlags>())
  }

  pack
    .argument('<dir>', DIRECTORY)
    .argument('<out>', OUTPUT)
    .action((directory: string, output: string) => run({ directory }, output))
  pack
    .command('directory-single')
    .description('the same as with no command')
    .argument('<dir>', DIRECTORY)
    .argument('<out>', OUTPUT)
    .action((directory: string, output: string) => run({ directory }, output))
  pack
    .command('files-cmd')
    .description('pack the files that are named')
    .argument('<out>', OUTPUT)
    .argument('<base>', BASE)
    .argument('[files...]', 'files inside <base>, named from the working directory')
    .action((output: string, base: string, files: string[]) => run({ base, files }, output))
  pack
    .command('files-stdin')
    .description('pack the files that standard input names, one on each line')
    .argument('<base>', BASE)
    .argument('<out>', OUTPUT)
    .action((base: string, output: string) => run({ base, files: 'stdin' }, output))

  program
    .command('serve')
    .description('serve a pack over HTTP')
    .argument('<pack>', 'a file from `zerive pack` or web-static-pack-packer')
    .option('--port <n>', 'the port, or 0 for any free one', port, 8080)
    .option('--host <address>', 'the address to listen on', '127.0.0.1')
    .option('--index', "answer a folder's path with its index.html")
    .option('--spa', 'answer pages that the pack lacks with /index.html')
    .option('--fallback <path>', 'the same, with another file of the pack')
    .option('--not-found [path]', 'answer unknown paths with the nearest 404.html, or this file of the pack')
    .option(
      '--header <header>',
      "add 'Name: value', or 'PATTERN=Name: value' for some paths; repeatable",
      header,
    )
    .option('--headers-file [path]', "read headers from the pack's /_headers, or this file of the pack")
    .action(async (file: string, flags: ServeFlags) => {
      const { runServe } = await import('./serve.js')
      process.exitCode = await runServe(file, flags)
    })
}
