// `preload = ["zerive/bun/preload"]` in bunfig.toml
import zerive, { type BunPlugin } from './bun.js'

declare const Bun: { plugin(plugin: BunPlugin): void }

Bun.plugin(zerive())
