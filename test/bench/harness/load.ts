// Asks a server on loopback for paths in turn, and prints the nanoseconds for each request. It speaks HTTP by
// hand, because Node's client is slower than the servers that it would time.
import { connect } from 'node:net'

const CONNECTIONS = 16
const REQUESTS_EACH = 800

const [port, ...paths] = process.argv.slice(2)
const requests = paths.map(
  (path) => `GET ${path} HTTP/1.1\r\nHost: localhost\r\nAccept-Encoding: gzip, br\r\n\r\n`,
)

function converse(first: number): Promise<void> {
  return new Promise((resolve, reject) => {
    const socket = connect(Number(port), '127.0.0.1').setNoDelay().on('error', reject)
    let sent = 0
    let missing = 0
    const ask = (): unknown => socket.write(requests[(first + sent++) % requests.length]!)
    socket.setTimeout(10_000, () => socket.destroy(new Error('The server stopped answering')))
    socket.on('data', (chunk) => {
      if (missing === 0) {
        const head = chunk.toString('latin1', 0, chunk.indexOf('\r\n\r\n') + 4)
        if (!/^HTTP\/1.1 200.*content-encoding: br/is.test(head))
          socket.destroy(new Error(`A wrong answer: ${head}`))
        missing = head.length + Number(/content-length: (\d+)/i.exec(head)?.[1])
      }
      if ((missing -= chunk.length) > 0) return
      if (sent < REQUESTS_EACH) ask()
      else socket.end(resolve)
    })
    ask()
  })
}

const start = performance.now()
await Promise.all(Array.from({ length: CONNECTIONS }, (_, i) => converse(i)))
console.log(((performance.now() - start) * 1e6) / (CONNECTIONS * REQUESTS_EACH))
