import type { Deployment } from 'kubernetes-types/apps/v1.js'
import { derive } from 'zerive'
import type { Samples } from '../case.js'

export const Root = derive<Deployment>()

export function samples(): Samples<Deployment> {
  const labels = { app: 'ferry', 'app.kubernetes.io/version': '1.4' }
  return {
    empty: {},
    deployment: {
      apiVersion: 'apps/v1',
      kind: 'Deployment',
      metadata: { name: 'ferry', labels, managedFields: [{ manager: 'kubectl', operation: 'Apply' }] },
      spec: {
        replicas: 3,
        selector: { matchLabels: labels },
        strategy: { type: 'RollingUpdate', rollingUpdate: { maxSurge: '25%', maxUnavailable: 1 } },
        template: {
          metadata: { labels },
          spec: {
            containers: [
              {
                name: 'web',
                image: 'ferry:1.4',
                env: [
                  { name: 'MODE', value: 'live' },
                  { name: 'POD', valueFrom: { fieldRef: { fieldPath: 'metadata.name' } } },
                ],
                resources: { limits: { cpu: '500m', memory: '128Mi' } },
                livenessProbe: { httpGet: { path: '/health', port: 'http' } },
                readinessProbe: { tcpSocket: { port: 8080 } },
              },
            ],
            volumes: [{ name: 'scratch', emptyDir: {} }],
          },
        },
      },
    },
  }
}
