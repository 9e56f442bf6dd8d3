// The scripts of a Vue or Svelte component, rewritten as one TypeScript file.
import MagicString from 'magic-string'
import ts from 'typescript'
import type { ProjectService, Transformed } from '../compile/service.js'
import { normalizePath } from '../compile/tsconfig.js'
import { type Edit, editsOf, headerLines, type RewrittenText } from '../rewrite/apply-text.js'
import type { Rewrite } from '../rewrite/rewrite.js'

interface Script {
  readonly attributes: string
  readonly start: number
  readonly end: number
}

/** Comments and interpolated strings are matched too, so that a script's tag within one is passed over. */
const SCRIPT =
  /<!--[^]*?-->|(?<=(?:^|>)\s*)<script(\s(?:"[^"]*"|'[^']*'|[^"'>])*?)?(?:\/>|>([^]*?)<\/script\s*>)/dgm
const TYPED = /\slang\s*=\s*["']?(tsx?|typescript)\b/
/** Such a script runs once, and the other one sees its names. */
const isShared = ({ attributes }: Script, isVue: boolean): boolean =>
  isVue ? !/\ssetup\b/.test(attributes) : /\smodule\b|\scontext\s*=\s*["']?module\b/.test(attributes)

export function transformComponent(service: ProjectService, path: string, text: string): Transformed {
  const scripts = scriptsOf(text, path.endsWith('.vue'))
  const isJsx = scripts.some(({ attributes }) => TYPED.exec(attributes)?.[1] === 'tsx')
  // Not `App.svelte.ts`, which may be a module of the user's.
  const name = normalizePath(`${path}.script.${isJsx ? 'tsx' : 'ts'}`)
  const { output, diagnostics, watchFiles } = service.plan(name, scriptsAlone(text, scripts))
  return {
    output: output && apply(path, text, scripts, output.file, nested(output.rewrite)),
    diagnostics: diagnostics.map((diagnostic) =>
      diagnostic.file?.fileName === name
        ? { ...diagnostic, file: Object.create(diagnostic.file, { fileName: { value: path } }) }
        : diagnostic,
    ),
    watchFiles: watchFiles.filter((file) => file !== name),
  }
}

/** The TypeScript blocks, with the shared one first. */
function scriptsOf(text: string, isVue: boolean): Script[] {
  const all = Array.from(text.matchAll(SCRIPT)).flatMap((match): Script[] => {
    const range = match.indices?.[2]
    return range ? [{ attributes: match[1] ?? '', start: range[0], end: range[1] }] : []
  })
  const isTyped = ({ attributes }: Script): boolean => TYPED.test(attributes)
  if (!all.some(isTyped)) return []
  // In Svelte, one script's `lang` counts for both.
  const scripts = all.filter((script) => isTyped(script) || (!isVue && isShared(script, isVue)))
  return scripts.sort((a, b) => Number(isShared(b, isVue)) - Number(isShared(a, isVue)))
}

/** Blanks the markup, so that every position in the scripts stays as it is. */
function scriptsAlone(text: string, scripts: readonly Script[]): string {
  const blank = (part: string): string => part.replace(/[^\r\n]/g, ' ')
  let result = ''
  for (const { start, end } of [...scripts].sort((a, b) => a.start - b.start)) {
    result += `${blank(text.slice(result.length, start))}${text.slice(start, end)};`
  }
  // The markup can hand a type to other code, so the module must not seem to keep its types to itself.
  return `${result}\nglobalThis`
}

const NEST = '(() => { '
/** Views are classes, which are made once for each type. */
const NO_WARNING = '/* svelte-ignore perf_avoid_nested_class */ '

/** Svelte refuses a `$name` variable within one function of a script's top level, and generated code has those. */
function nested(rewrite: Rewrite): Rewrite {
  const nest = <Change extends { readonly text: string }>(change: Change): Change =>
    change.text.includes('\n') ? { ...change, text: `${NEST}return ${change.text} })()` } : change
  return { ...rewrite, calls: rewrite.calls.map(nest), classes: rewrite.classes.map(nest) }
}

/**
 * No line moves. Vue's plugin serves a script as a module of its own, whose map takes the text that we return for
 * the original, and both compilers report errors by that text's lines.
 */
function apply(
  path: string,
  text: string,
  scripts: readonly Script[],
  file: ts.SourceFile,
  rewrite: Rewrite,
): RewrittenText {
  const output = new MagicString(text)
  let owed = ''
  for (const edit of editsOf(file, rewrite, [])) {
    const { start, end } = edit
    const code = oneLine(edit)
    owed += text.slice(start, end).replace(/[^\r\n]/g, '')
    // After these words, a line break would end the statement.
    const breaks = code === '' && /\b(return|yield|throw) *$/.test(text.slice(0, start)) ? '' : owed
    owed = owed.slice(breaks.length)
    if (start === end) output.appendLeft(start, code + breaks)
    else output.update(start, end, code + breaks)
  }
  // Each script has its own caches, since a class of the instance script is new in each instance.
  for (const [index, { start }] of scripts.entries()) {
    const imports = index === 0 ? rewrite.imports : []
    output.prependLeft(start, headerLines({ imports, prelude: rewrite.prelude }).join(' '))
  }
  return {
    code: output.toString(),
    map: output.generateMap({ source: path, includeContent: true, hires: 'boundary' }),
  }
}

/** An expression, or the static block that an empty range gets. */
function oneLine({ start, end, text }: Edit): string {
  const code = text()
  if (!code.includes('\n')) return code
  const parse = (source: string): ts.SourceFile =>
    ts.createSourceFile('generated.tsx', source, ts.ScriptTarget.Latest, true)
  // The printer drops comments and adds the semicolons that line breaks stood for.
  const printer = ts.createPrinter({ removeComments: true })
  const file = parse(printer.printFile(parse(start === end ? `class _ {${code}}` : code)))
  let line = ''
  const add = (node: ts.Node): void => {
    const children = node.getChildren(file)
    if (children.length > 0) return children.forEach(add)
    const token = node.getText(file)
    if (token !== '') line += (node.getStart(file) > node.pos ? ' ' : '') + token
  }
  add(file)
  const bare = start === end ? line.slice('class _ {'.length, -1) : line.slice(0, -1)
  // A literal type from another file may hold anything.
  return bare.replace(NEST, NEST + NO_WARNING).replace(/<\/(?=script)/gi, '<\\/')
}
