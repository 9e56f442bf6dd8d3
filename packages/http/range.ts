/** The start and the exclusive end of a single range. Nothing means that the header is to be ignored. */
export function parseRange(header: string, size: number): [number, number] | 'unsatisfiable' | undefined {
  const specs = /^bytes=(.*)/i
    .exec(header.trim())?.[1]
    ?.split(',')
    .map((spec) => spec.trim())
    .filter(Boolean)
  const [, first, last] = (specs?.length === 1 && /^(\d*)-(\d*)$/.exec(specs[0]!)) || []
  if (first) {
    if (last && Number(last) < Number(first)) return undefined
    return Number(first) < size
      ? [Number(first), last ? Math.min(Number(last) + 1, size) : size]
      : 'unsatisfiable'
  }
  if (!last) return undefined
  if (Number(last) === 0) return 'unsatisfiable'
  // No `Content-Range` can describe the end of an empty file.
  return size === 0 ? undefined : [Math.max(size - Number(last), 0), size]
}
