import { fromBytes, serializedSize, toBytes, toBytesInto } from 'zerive'
import { Minimap, Move } from './client.js'
import { World } from './server.js'

const world = new World()
world.spawn('knight', 3, 4)
world.spawn('archer', -20, 15)
world.spawn('scout', 150, 0)

function sendSnapshot(): Minimap {
  // The getter makes a new generator for each pass, so the world can be measured and then written.
  const packet = new Uint8Array(serializedSize(World, world))
  toBytesInto(World, world, packet)
  const map = fromBytes(Minimap, packet)
  console.log(`Tick ${map.tick}: ${map.units.length} units in ${packet.length} bytes`)
  return map
}

for (const marker of sendSnapshot().units) console.log(`  ${marker.label}`)

world.receive(toBytes(Move, new Move(2, -60, 5)))

// This decodes one unit, however many there are.
console.log(`  ${sendSnapshot().units.at(-1)?.label}`)
