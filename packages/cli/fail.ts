/** Says what stopped a command, and gives its exit code. */
export function fail(message: string): number {
  console.error(`error: ${message}`)
  return 1
}
