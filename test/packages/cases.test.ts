// For one case: npm run test:packages -- cases -t '^geojson '
import { test } from 'vitest'
import { buildCase, caseNames, checkCase } from './project.js'

test.for(caseNames)('%s builds, and its data comes back equal', async (name) => {
  await buildCase(name)
  await checkCase(name)
})
