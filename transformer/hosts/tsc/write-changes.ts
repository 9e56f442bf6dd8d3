import { dirname } from 'node:path'
import type ts from 'typescript'

/** Leaves a file that would stay the same untouched, so that whatever watches the output is not woken. */
export function writerOfChanges(system: ts.System): ts.WriteFileCallback {
  return (path, text, byteOrderMark, onError) => {
    try {
      if (system.readFile(path) === text) return
      createFolder(system, dirname(path))
      system.writeFile(path, text, byteOrderMark)
    } catch (error) {
      onError?.((error as Error).message)
    }
  }
}

function createFolder(system: ts.System, path: string): void {
  if (system.directoryExists(path) || dirname(path) === path) return
  createFolder(system, dirname(path))
  system.createDirectory(path)
}
