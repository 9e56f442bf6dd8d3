// Where an import leads, as far as that is certain without the compiler.
import { readFileSync, realpathSync, statSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { createPathsMatcher, getTsconfig } from 'get-tsconfig'

/** A source to read, a module that cannot hand Zerive on, or one that may. */
export type Location = { readonly file: string } | 'unrelated' | 'anything'

const ENDINGS = ['.ts', '.tsx', '.d.ts', '.js', '.jsx']
const SCRIPT = /\.[cm]?[jt]sx?$/

function isFile(path: string): boolean {
  try {
    return statSync(path, { throwIfNoEntry: false })?.isFile() ?? false
  } catch {
    return false
  }
}

function spellingsOf(path: string): string[] {
  const [, stem, flavour] = /^(.*)\.([cm]?)jsx?$/.exec(path) ?? []
  return [
    ...(stem === undefined ? [] : [`${stem}.${flavour}ts`, `${stem}.tsx`, `${stem}.d.${flavour}ts`]),
    ...ENDINGS.map((ending) => path + ending),
    path,
    ...ENDINGS.map((ending) => join(path, `index${ending}`)),
  ]
}

function sourceAt(path: string): Location | undefined {
  const file = spellingsOf(path).find(isFile)
  return file === undefined ? undefined : SCRIPT.test(file) ? { file } : 'unrelated'
}

function aliasesOf(folder: string, specifier: string): string[] {
  try {
    const tsconfig = getTsconfig(folder)
    return (tsconfig && createPathsMatcher(tsconfig)?.(specifier)) ?? []
  } catch {
    // The compiler reports a faulty tsconfig, where it matters.
    return []
  }
}

function manifestOf(folder: string, name: string): string | undefined {
  const path = join(folder, 'node_modules', name, 'package.json')
  if (isFile(path)) return realpathSync(path)
  return dirname(folder) === folder ? undefined : manifestOf(dirname(folder), name)
}

const packageOf = (specifier: string): string => /^(@[^/]+\/)?[^/]*/.exec(specifier)![0]

const verdicts = new Map<string, boolean>()

/** An installed package names what it imports. One that is linked from a workspace need not. */
function mayHandOn(manifest: string): boolean {
  const reached = new Set([manifest])
  for (const path of reached) {
    if (!/[\\/]node_modules[\\/]/.test(path)) return true
    const text = readFileSync(path, 'utf8')
    if (text.includes('"zerive"')) return true
    const { dependencies, peerDependencies } = JSON.parse(text.replace(/^\uFEFF/, '')) as Record<
      string,
      object | undefined
    >
    for (const name of Object.keys({ ...dependencies, ...peerDependencies }))
      reached.add(manifestOf(dirname(path), name) ?? path)
  }
  return false
}

export function locate(folder: string, specifier: string): Location {
  if (specifier.startsWith('.')) return sourceAt(resolve(folder, specifier)) ?? 'anything'
  for (const path of aliasesOf(folder, specifier)) {
    const found = sourceAt(path)
    if (found) return found
  }
  const manifest = manifestOf(folder, packageOf(specifier))
  if (manifest === undefined) return 'anything'
  if (!verdicts.has(manifest)) verdicts.set(manifest, mayHandOn(manifest))
  return verdicts.get(manifest) ? 'anything' : 'unrelated'
}

/** For an import that leads nowhere, the files that would mend it. A package is expected under `root`. */
export function awaitedBy(folder: string, specifier: string, root: string): string[] {
  const isRelative = specifier.startsWith('.')
  const files = (isRelative ? [resolve(folder, specifier)] : aliasesOf(folder, specifier)).flatMap(
    spellingsOf,
  )
  if (files.some(isFile)) return []
  const name = packageOf(specifier)
  const packages = isRelative ? [] : [name, `@types/${name.replace(/^@(.*)\//, '$1__')}`]
  const absent = packages.filter((each) => manifestOf(folder, each) === undefined)
  return [
    ...files.filter((file) => SCRIPT.test(file)),
    ...absent.map((each) => join(root, 'node_modules', each, 'package.json')),
  ]
}
