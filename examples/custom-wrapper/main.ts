import { access, Archive, Each, fromBytes, NicheInto, toBytes, ValidationError, With } from 'zerive'
import { AsRgb, Colour } from './colour.js'

@Archive
class Theme {
  @With(AsRgb) text = new Colour(0x222222)
  @With(Each(AsRgb)) palette = [new Colour(0xff8800), new Colour(0x0088ff)]
  // The last wrapper goes first: the colour becomes a u32, and then a spare number stands for null.
  @With(NicheInto(0xffffffff), Each(AsRgb)) border: Colour | null = null
}

const bytes = toBytes(Theme, new Theme())
console.log(`${bytes.length} bytes`)

// A view calls `from` when a field is read, so the field keeps its declared type.
const view = access(Theme, bytes)
console.log(view.text.css, view.palette.at(1)?.css, view.border)

// What a wrapper throws arrives with the place where it happened.
bytes[7] = 0x7f
try {
  fromBytes(Theme, bytes)
} catch (error) {
  if (!(error instanceof ValidationError)) throw error
  console.log(`${error.code} at ${error.path}: ${error.cause}`)
}
