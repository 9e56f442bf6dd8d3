// Each takes the path of a site's folder, whose pack lies beside it.
import { execFile } from 'node:child_process'
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { createServer, type RequestListener } from 'node:http'
import type { AddressInfo } from 'node:net'
import { fileURLToPath } from 'node:url'
import { promisify } from 'node:util'
import createSirv from 'sirv'
import { createResponder, loadPack, type Pack } from 'zerive/pack'
import type { Scenario } from '../harness/race.js'
import { SIRV_OPTIONS, timeStart, type Way } from '../harness/sites.js'

async function figureFrom(program: string, ...args: string[]): Promise<number> {
  const path = fileURLToPath(new URL(`../harness/${program}.js`, import.meta.url))
  return Number((await promisify(execFile)(process.execPath, [path, ...args])).stdout)
}

function serving(listenerOf: (site: string, pack: Pack) => RequestListener): Scenario {
  return async (site) => {
    const pack = loadPack(readFileSync(`${site}.pack`))
    const server = createServer(listenerOf(site, pack))
    await once(server.listen(0, '127.0.0.1'), 'listening')
    return () => figureFrom('load', String((server.address() as AddressInfo).port), ...pack.files.keys())
  }
}

export const zerive = serving((_, pack) => createResponder(pack).listener)
export const sirv = serving((site) => createSirv(site, SIRV_OPTIONS))

const warm =
  (way: Way): Scenario =>
  async (site) =>
  async () =>
    timeStart(way, site)
const cold =
  (way: Way): Scenario =>
  async (site) =>
  () =>
    figureFrom('start-site', way, site)

export const load = warm('load')
export const startSirv = warm('sirv')
export const coldLoad = cold('read')
export const coldSirv = cold('sirv')
