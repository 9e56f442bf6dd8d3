import type { Log } from 'sarif'
import { derive } from 'zerive'
import type { Samples } from '../case.js'

export const Root = derive<Log>()

export function samples(): Samples<Log> {
  return {
    log: {
      version: '2.1.0',
      runs: [
        {
          tool: {
            driver: {
              name: 'lint',
              rules: [{ id: 'unused', properties: { tags: ['style'], precision: 'high' } }],
            },
          },
          invocations: [
            {
              executionSuccessful: false,
              toolExecutionNotifications: [
                {
                  message: { text: 'Stopped' },
                  exception: { kind: 'Error', innerExceptions: [{ kind: 'ENOENT' }] },
                },
              ],
            },
          ],
          results: [
            {
              ruleId: 'unused',
              level: 'warning',
              message: { text: '{0} is unused', arguments: ['deck'] },
              locations: [
                { physicalLocation: { artifactLocation: { uri: 'ferry.ts' }, region: { startLine: 3 } } },
              ],
              partialFingerprints: { line: 'a1b2' },
              properties: { score: 0.5, seen: [{ run: 1 }, null] },
            },
          ],
        },
      ],
    },
  }
}
