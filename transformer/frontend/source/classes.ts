import { posix } from 'node:path'
import type ts from 'typescript'
import { digest, type ClassRef } from '../../../packages/schema/index.js'
import { cached, type Context } from '../model/context.js'
import { isLibraryClass, type ClassSource } from '../model/manifest.js'

interface Package {
  readonly name: string
  readonly root: string
}

/** The package that a folder belongs to. A nameless `package.json`, as in `dist/cjs`, marks none. */
export const packageOf: (cx: Context, folder: string) => Package = cached((cx, folder: string): Package => {
  const manifest = cx.ts.sys.readFile(posix.join(folder, 'package.json'))
  const name = manifest && /"name"\s*:\s*"([^"]*)"/.exec(manifest)?.[1]
  const parent = posix.dirname(folder)
  if (name || parent === folder) return { name: name || '', root: folder }
  const outer = packageOf(cx, parent)
  // Outside any named package, the nearest package.json will do, and failing that the folder itself.
  const isMarked = cx.ts.sys.fileExists(posix.join(outer.root, 'package.json'))
  return outer.name || (isMarked && manifest === undefined) ? outer : { name: '', root: folder }
})

export function homeOf(cx: Context, source: ClassSource): string {
  return isLibraryClass(source)
    ? source.manifest.key[2]
    : packageOf(cx, posix.dirname(source.getSourceFile().fileName)).name
}

export function classNameOf({ ts }: Context, node: ts.ClassLikeDeclaration): string {
  const name = ts.getNameOfDeclaration(node)
  return name && ts.isIdentifier(name) ? name.text : 'default'
}

const sources = new WeakMap<ClassRef, ClassSource>()

/** An id is made from the file's path within its package, which is the same on every machine. */
function refOf(cx: Context, source: ClassSource): ClassRef {
  if (isLibraryClass(source)) return { id: source.manifest.key[0], name: source.manifest.key[1] }
  const { dir, name: file } = posix.parse(source.getSourceFile().fileName)
  const { name: home, root } = packageOf(cx, dir)
  const name = classNameOf(cx, source)
  return { id: `${name}@${digest(posix.join(home, posix.relative(root, dir), file)).slice(-8)}`, name }
}

export const classRefOf = cached((cx, source: ClassSource): ClassRef => {
  const ref = refOf(cx, source)
  sources.set(ref, source)
  return ref
})

export function sourceOf(ref: ClassRef): ClassSource {
  return sources.get(ref)!
}

export function parameterCount(source: ClassSource): number {
  return (isLibraryClass(source) ? source.manifest.parameters : source.typeParameters?.length) ?? 0
}
