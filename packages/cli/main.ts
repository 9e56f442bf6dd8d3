#!/usr/bin/env node
import module from 'node:module'
import { Command } from 'commander'
import manifest from '../../package.json' with { type: 'json' }
import type { BuildFlags } from './build.js'
import type { FromRustFlags } from './from-rust.js'
import type { GenerateFlags } from './generate.js'
import type { InspectFlags } from './inspect.js'
import { addPackCommands } from './pack-commands.js'

// As `tsc` does where Node has it: most of the compiler's start-up goes into parsing its own code.
if ('enableCompileCache' in module && typeof module.enableCompileCache === 'function')
  module.enableCompileCache()

const program = new Command('zerive')
  .description(manifest.description)
  .version(manifest.version)
  .showHelpAfterError()

// Commands are loaded on demand, so that `--help` does not wait for the compiler.
program
  .command('init')
  .description('find the build tools of the project in this folder, and add Zerive to them')
  .option('--dry-run', 'say what would change, and write nothing')
  .action(async ({ dryRun = false }: { dryRun?: boolean }) => {
    const { runInit } = await import('./init.js')
    process.exitCode = runInit('.', dryRun)
  })

program
  .command('expand')
  .description('print a file with the code that Zerive generates for it')
  .argument('<file>', 'a TypeScript source file')
  .option('-p, --project <tsconfig>', "a tsconfig file or its folder (default: the file's nearest)")
  .action(async (file: string, { project }: { project?: string }) => {
    const { runExpand } = await import('./expand.js')
    process.exitCode = runExpand(file, project)
  })

program
  .command('build')
  .description("compile a project as tsc does, with Zerive's transformer")
  .option('-p, --project <tsconfig>', 'a tsconfig file or its folder (default: the nearest tsconfig.json)')
  .option('-b, --build', 'build the projects and their references, in order, where they are out of date')
  .argument('[projects...]', 'with -b: tsconfig files or their folders (default: this folder)')
  .option('-f, --force', 'with -b: build the projects that are up to date too')
  .option('--verbose', 'with -b: say which projects are built, and why')
  .option('-w, --watch', 'build again whenever a file changes')
  .action(async (projects: string[], flags: BuildFlags) => {
    const { runBuild } = await import('./build.js')
    process.exitCode = runBuild(projects, flags)
  })

program
  .command('generate')
  .description('write the generated code beside the sources, for a tool that takes no plugins')
  .usage('[options] [entries...] [-- command...]')
  .argument('[entries...]', "source files whose copies a tool starts from (default: the project's files)")
  .option('-p, --project <tsconfig>', 'a tsconfig file or its folder (default: the nearest tsconfig.json)')
  .option('-w, --watch', 'write again whenever a file changes')
  .option('--check', 'write nothing, and fail if the output is missing or out of date')
  .addHelpText(
    'after',
    '\nWith a command after --, the output is kept up to date while that runs, and then removed.',
  )
  .action(async (operands: string[], flags: GenerateFlags) => {
    const { runGenerate } = await import('./generate.js')
    const command = process.argv.includes('--') ? process.argv.slice(process.argv.indexOf('--') + 1) : []
    process.exitCode = await runGenerate(operands.slice(0, operands.length - command.length), command, flags)
  })

program
  .command('check')
  .description("compare the project's layouts with its lock file, and say whether stored data still reads")
  .option('--update', 'accept the current layouts, and write the lock file')
  .option('-p, --project <tsconfig>', 'a tsconfig file or its folder (default: the nearest tsconfig.json)')
  .action(async ({ project, update = false }: { project?: string; update?: boolean }) => {
    const { runCheck } = await import('./check.js')
    process.exitCode = runCheck(project, update)
  })

program
  .command('inspect')
  .description('print an archive as JSON, or as a map of its bytes')
  .argument('<file>', 'a TypeScript source file, which is not run')
  .argument('<type>', 'a class, a type or a derive constant of that file')
  .argument('<data>', 'the file that holds the archive')
  .option('--layout', 'print the offset, path and value of every byte')
  .option('--bare', 'do not look for the envelope of evolve')
  .option('--max-depth <n>', 'how many pointers may lie inside one another (default: 1000)', (text) =>
    /^\d+$/.test(text) ? Number(text) : program.error('error: --max-depth takes a whole number.'),
  )
  .option('-p, --project <tsconfig>', "a tsconfig file or its folder (default: the file's nearest)")
  .action(async (file: string, type: string, data: string, flags: InspectFlags) => {
    const { runInspect } = await import('./inspect.js')
    process.exitCode = await runInspect(file, type, data, flags)
  })

program
  .command('rust')
  .description("print Rust types, with rkyv's derives, that have the same bytes")
  .argument('<files...>', 'TypeScript source files, which are not run')
  .option('-p, --project <tsconfig>', "a tsconfig file or its folder (default: the first file's nearest)")
  .action(async (files: [string, ...string[]], { project }: { project?: string }) => {
    const { runRust } = await import('./rust.js')
    process.exitCode = runRust(files, project)
  })

const repeated = (value: string, earlier: string[] = []): string[] => [...earlier, value]
const listed = (value: string, earlier: string[] = []): string[] => [
  ...earlier,
  ...(value.match(/[^\s,]+/g) ?? []),
]

program
  .command('from-rust')
  .description("print TypeScript types for the Rust types that derive rkyv's Archive")
  .argument('<files...>', 'Rust source files, with the modules that they declare')
  .option('--features <list>', "the Cargo features that are on, beside the crate's default ones", listed)
  .option('--no-default-features', 'leave the default features of Cargo.toml off')
  .option('--cfg <predicate>', 'decide another cfg: unix, target_os=linux or not(unix)', repeated)
  .option(
    '--map <rust=typescript>',
    'say what a type, wrapper, constant or Type.field is stored as',
    repeated,
  )
  .option('--only <types>', 'print these types alone, with all that they hold', listed)
  .option('--skip <types>', 'leave out these types or macros, and all types that hold them', listed)
  .option('--inert <macros>', "attribute macros that leave a type's fields alone", listed)
  .option('--check <file>', 'print nothing, and fail if this file is not what would be printed')
  .action(async (files: string[], flags: FromRustFlags) => {
    const { runFromRust } = await import('./from-rust.js')
    process.exitCode = runFromRust(files, flags)
  })

addPackCommands(program)

await program.parseAsync()
