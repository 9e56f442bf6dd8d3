import { access, deserialize, equals, toBytes, ZeriveError } from 'zerive'
import { Forecast } from './forecast.js'

function report(attempt: () => unknown): void {
  try {
    attempt()
  } catch (error) {
    if (!(error instanceof ZeriveError)) throw error
    console.log(`${error.code}: ${error.message}`)
  }
}

const forecast = new Forecast('Bergen', 12, [
  { hour: 9, celsius: -1, sky: 'clear' },
  { hour: 12, celsius: 3, sky: 'cloudy' },
  { hour: 15, celsius: 4, sky: 'rain' },
])

const bytes = toBytes(Forecast, forecast)
console.log(`${bytes.length} bytes, against ${JSON.stringify(forecast).length} of JSON`)

// A view decodes only what is asked of it.
const view = access(Forecast, bytes)
console.log(`${view.city} starts at ${view.hours.at(0)?.celsius} °C, with rain from ${view.firstRain()}:00`)
console.log('The view equals the original:', equals(Forecast, view, forecast))
console.log(deserialize(Forecast, view))

// Values are checked on the way in, and bytes on the way out.
report(() => toBytes(Forecast, { ...forecast, hours: [{ hour: 9, celsius: 451, sky: 'clear' }] }))
report(() => access(Forecast, bytes.subarray(4)))
