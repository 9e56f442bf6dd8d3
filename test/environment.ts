/**
 * The variables for a program whose output a test compares: ours, with colour turned off.
 * `FORCE_COLOR` has to be absent, because TypeScript takes any value for a yes, `0` included, and
 * Node warns when it is set beside `NO_COLOR`.
 */
export function plainEnvironment(): NodeJS.ProcessEnv {
  const env: NodeJS.ProcessEnv = { ...process.env, NO_COLOR: '1' }
  delete env.FORCE_COLOR
  return env
}
