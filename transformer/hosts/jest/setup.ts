// `zerive/jest/setup`, for `setupFiles`. Jest's jsdom lacks these two, which every browser has and Zerive needs.
import { TextDecoder, TextEncoder } from 'node:util'

for (const [name, value] of Object.entries({ TextDecoder, TextEncoder })) {
  if (!(name in globalThis)) Object.assign(globalThis, { [name]: value })
}
