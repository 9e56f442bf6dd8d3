/** One program call within a package script. */
export interface Command {
  readonly script: string
  readonly program: string
  /** Without their quotes. */
  readonly args: readonly string[]
  /** The arguments as the script spells them. */
  readonly spelled: readonly string[]
  /** The range within the script, from the program's name to its last argument. */
  readonly start: number
  readonly end: number
}

const TOKEN = /(\d?[<>]+&?\s*[^\s&|;()]+|[&|;()\n]+)|(?:"(?:\\.|[^"\\])*"|'[^']*'|\\.|[^\s&|;()<>"'\\])+/g
/** Words that come before the program that really runs. */
const LAUNCHER = /^(\w+=.*|npx|bunx|pnpm|yarn|exec|cross-env|env|-y|--yes|--no-install|--)$/
/** These take whole commands as quoted arguments. */
const RUNNERS = new Set(['concurrently', 'nodemon'])

const unquote = (word: string): string => word.replace(/"([^"]*)"|'([^']*)'/g, '$1$2')

/** Enough of the shell's grammar to tell `tsc` the program from `tsc` in an argument. */
export function commandsOf(script: string, text: string, offset = 0): Command[] {
  const groups: RegExpExecArray[][] = [[]]
  for (const token of text.matchAll(TOKEN)) {
    if (token[1] === undefined) groups.at(-1)?.push(token)
    else groups.push([])
  }
  return groups.flatMap((words) => {
    const at = words.findIndex(([word]) => !LAUNCHER.test(word))
    const first = words[at]
    if (!first) return []
    const rest = words.slice(at + 1)
    const program = unquote(first[0]).replace(/^(\.\/)?node_modules\/\.bin\//, '')
    if (RUNNERS.has(program)) {
      const quoted = rest.filter(([word]) => /^(["']).*\1$/.test(word))
      return quoted.flatMap((word) => commandsOf(script, word[0].slice(1, -1), offset + word.index + 1))
    }
    const last = rest.at(-1) ?? first
    const spelled = rest.map(([word]) => word)
    const range = { start: offset + first.index, end: offset + last.index + last[0].length }
    return [{ script, program, args: spelled.map(unquote), spelled, ...range }]
  })
}

/** The value of `-c value` or `--config=value`. */
export function optionOf({ args }: Command, ...names: string[]): string | undefined {
  for (const [index, arg] of args.entries()) {
    const [name = '', ...value] = arg.split('=')
    if (names.includes(name)) return value.length > 0 ? value.join('=') : args[index + 1]
  }
  return undefined
}
