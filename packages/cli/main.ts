#!/usr/bin/env node
import { Command } from 'commander'
import manifest from '../../package.json' with { type: 'json' }

const program = new Command('zerive')
  .description(manifest.description)
  .version(manifest.version)
  .showHelpAfterError()

// Commands are loaded on demand, so that `--help` does not wait for the compiler.
program
  .command('build')
  .description("compile a project as tsc does, with Zerive's transformer")
  .option('-p, --project <tsconfig>', 'a tsconfig file or its folder (default: the nearest tsconfig.json)')
  .action(async ({ project }: { project?: string }) => {
    const { runBuild } = await import('./build.js')
    process.exitCode = runBuild(project)
  })

await program.parseAsync()
