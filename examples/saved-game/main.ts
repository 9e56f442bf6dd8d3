import { toBytes, ValidationError } from 'zerive'
import { Release1, Release2, Save, Saves, SaveV1, SaveV2 } from './saves.js'

const current = new Save('Cleo', 12_500, new Map([['potion', 9]]), 'harsh')
const files = [
  Release1.toBytes(new SaveV1('Ada', 3, ['potion', 'rope', 'potion'])),
  Release2.toBytes(new SaveV2('Bo', 7, new Map([['lantern', 1]]))),
  Saves.toBytes(current),
]

// Older files are migrated. A current one is read where it lies.
for (const file of files) {
  const { hero, experience, items, difficulty } = Saves.access(file)
  const potions = items.get('potion') ?? 0
  console.log(
    `Version ${Saves.versionOf(file)}: ${hero}, ${experience} XP, ${potions} potions, ${difficulty}`,
  )
}

// Saving again spares the next load its migrations.
const resaved = Saves.toBytes(Saves.fromBytes(files[0]))
console.log(`Ada's game is now version ${Saves.versionOf(resaved)}`)

function report(what: string, load: () => unknown): void {
  try {
    load()
  } catch (error) {
    if (!(error instanceof ValidationError)) throw error
    console.log(`${what}: ${error.code}`)
  }
}

report('A new file in an old release', () => Release2.access(resaved))
report('An archive with no envelope', () => Saves.access(toBytes(Save, current)))
report('A file that was cut short', () => Saves.access(resaved.subarray(0, 40)))
