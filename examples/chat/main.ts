// Ada, Bo and a client that sends garbage. This prints what Ada sees.
import { once } from 'node:events'
import { connect, type AddressInfo } from 'node:net'
import { join } from './client.js'
import { startServer } from './server.js'

const server = await startServer(0)
const { port } = server.address() as AddressInfo

const ada = await join(port, 'Ada')
console.log(await ada.hear())

const bo = await join(port, 'Bo')
console.log(await ada.hear())

await bo.say('Hej, Ada 👋')
console.log(await ada.hear())

await once(connect(port, '127.0.0.1').end(Uint8Array.of(0xff, 0xff, 0x7f)), 'close')

await bo.leave()
console.log(await ada.hear())

await ada.leave()
server.close()
