import type { KnownBlock } from '@slack/types'
import { derive } from 'zerive'
import type { Samples } from '../case.js'

export const Root = derive<KnownBlock[]>()

export function samples(): Samples<KnownBlock[]> {
  const label = (text: string) => ({ type: 'plain_text', text }) as const
  return {
    message: [
      { type: 'header', text: label('Departures') },
      { type: 'divider' },
      {
        type: 'section',
        text: { type: 'mrkdwn', text: '*08:40* to Moskenes' },
        accessory: { type: 'button', text: label('Book'), style: 'primary', action_id: 'book' },
      },
      { type: 'image', alt_text: 'Route', image_url: 'https://example.com/route.png' },
      { type: 'image', alt_text: 'Deck', slack_file: { id: 'F1' } },
      {
        type: 'actions',
        elements: [{ type: 'static_select', options: [{ text: label('Upper'), value: 'u' }] }],
      },
      {
        type: 'rich_text',
        elements: [
          {
            type: 'rich_text_list',
            style: 'bullet',
            elements: [
              {
                type: 'rich_text_section',
                elements: [
                  { type: 'text', text: 'Calm', style: { bold: true } },
                  { type: 'emoji', name: 'ocean' },
                ],
              },
            ],
          },
        ],
      },
    ],
  }
}
