// `node --import zerive/register app.ts`
import Module from 'node:module'
import { builtEntry } from './compile/built-entry.js'
import { hasSynchronousHooks, load, resolve } from './node/import.js'
import { hookRequire } from './node/require.js'

/** Node has had this since 22.15, later than the types that we build with. */
interface SynchronousHooks {
  registerHooks(hooks: { resolve: typeof resolve; load: typeof load }): void
}

process.setSourceMapsEnabled(true)
hookRequire()
if (hasSynchronousHooks) (Module as unknown as SynchronousHooks).registerHooks({ resolve, load })
else Module.register(builtEntry('esm', 'register-hooks'))
