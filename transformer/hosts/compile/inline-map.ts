export function withInlineMap(code: string, map: string): string {
  // In two parts, or tools that search text for this comment would take it for this file's own.
  const comment = ['//#', 'sourceMappingURL'].join(' ')
  return `${code}\n${comment}=data:application/json;base64,${Buffer.from(map).toString('base64')}`
}
