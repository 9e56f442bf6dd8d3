// Finds the manifests of a package's classes in its JavaScript.
import { posix } from 'node:path'
import type ts from 'typescript'
import { cached, perProgram, type Context } from '../model/context.js'
import type { ClassKey, LibraryClass } from '../model/manifest.js'
import { classNameOf, packageOf } from '../source/classes.js'
import { manifestsIn } from './packing.js'

/** A package may hold a class several times, once for each module format. It is still one class. */
const knownOf = perProgram(() => new Map<string, LibraryClass>())

/** The scripts that were read, which a watcher has to know of. */
export const scriptsOf = perProgram(() => new Set<string>())

const classesInScript = cached((cx, script: string): LibraryClass[] => {
  const { root } = packageOf(cx, posix.dirname(script))
  return manifestsIn(cx.ts.sys.readFile(script) ?? '').map((manifest) => {
    const key = `${root} ${manifest.key[0]} ${manifest.stamp}`
    if (!knownOf(cx).has(key)) knownOf(cx).set(key, { manifest, root, script })
    scriptsOf(cx).add(script)
    return knownOf(cx).get(key)!
  })
})

/** A bundler may have put a class in any of a package's files. */
const classesInPackage = cached((cx, root: string): LibraryClass[] => {
  const scripts = cx.ts.sys.readDirectory(root, ['.js', '.mjs', '.cjs', '.jsx'], ['**/node_modules'])
  return [...new Set(scripts.flatMap((script) => classesInScript(cx, script)))]
})

/** The class that a declaration file declares, if it was built with Zerive. */
export const libraryClassOf = cached((cx, node: ts.ClassLikeDeclaration): LibraryClass | undefined => {
  const { fileName, isDeclarationFile } = node.getSourceFile()
  if (!isDeclarationFile) return undefined
  // Bundlers of declarations number the classes whose names clash.
  const name = classNameOf(cx, node).replace(/[$_]\d+$/, '')
  const stem = posix.basename(fileName).replace(/\.d\.[cm]?ts$/, '')
  const declared = new Set(
    cx.checker
      .getTypeAtLocation(node)
      .getProperties()
      .map((symbol) => symbol.name),
  )
  const fits = ({ manifest }: LibraryClass): boolean =>
    [name, classNameOf(cx, node)].includes(manifest.key[1]) &&
    manifest.members.every(([member]) => member.startsWith('#') || declared.has(member))

  let found = classesInScript(cx, fileName.replace(/\.d\.([cm]?)ts$/, '.$1js')).filter(fits)
  if (found.length === 0)
    found = classesInPackage(cx, packageOf(cx, posix.dirname(fileName)).root).filter(fits)
  if (found.length > 1) found = found.filter(({ manifest }) => manifest.file === stem)
  // A guess between two could give wrong bytes.
  const [only, other] = found
  if (!only || other) return undefined
  only.declaration ??= node
  return only
})

/** The class that another one's manifest refers to: in the same package, or in one that it depends on. */
export function referredBy(
  cx: Context,
  user: LibraryClass,
  [id, , home]: ClassKey,
): LibraryClass | undefined {
  const { sys } = cx.ts
  const isIt = ({ manifest }: LibraryClass): boolean => manifest.key[0] === id
  let found = classesInScript(cx, user.script).find(isIt) ?? classesInPackage(cx, user.root).find(isIt)
  for (let folder = user.root; !found && folder !== posix.dirname(folder); folder = posix.dirname(folder)) {
    const root = posix.join(folder, 'node_modules', home)
    if (home && sys.directoryExists(root))
      found = classesInPackage(cx, (sys.realpath?.(root) ?? root).replaceAll('\\', '/')).find(isIt)
  }
  return found
}
