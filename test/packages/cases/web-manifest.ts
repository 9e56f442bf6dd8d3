import type { WebAppManifest } from 'web-app-manifest'
import { derive } from 'zerive'
import type { Samples } from '../case.js'

export const Root = derive<WebAppManifest>()

export function samples(): Samples<WebAppManifest> {
  const icons = [{ src: 'icon.png', sizes: '192x192', type: 'image/png', purpose: 'maskable' }]
  return {
    empty: {},
    app: {
      name: 'Ferry times',
      display: 'standalone',
      orientation: 'portrait-primary',
      dir: 'ltr',
      icons,
      shortcuts: [{ name: 'Next departure', url: '/next', icons }],
      related_applications: [{ platform: 'play', id: 'com.example.ferry' }],
    },
  }
}
