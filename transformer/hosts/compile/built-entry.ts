/** Where another host's entry lies. The build may move this code into a chunk at any depth of dist/. */
export function builtEntry(format: 'esm' | 'cjs', name: string): URL {
  const dist = import.meta.url.replace(/^(.*\/dist\/).*$/, '$1')
  return new URL(`${format}/transformer/hosts/${name}.js`, dist)
}
