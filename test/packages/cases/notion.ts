import type { PageObjectResponse, RichTextItemResponse } from '@notionhq/client'
import { derive } from 'zerive'
import type { Samples } from '../case.js'

export const Root = derive<PageObjectResponse>()

const title: RichTextItemResponse = {
  type: 'text',
  text: { content: 'Winter timetable', link: null },
  plain_text: 'Winter timetable',
  href: null,
  annotations: {
    bold: true,
    italic: false,
    strikethrough: false,
    underline: false,
    code: false,
    color: 'blue_background',
  },
}

export function samples(): Samples<PageObjectResponse> {
  const user = { object: 'user', id: 'u1' } as const
  return {
    page: {
      object: 'page',
      id: 'p1',
      created_time: '2025-01-05T08:00:00.000Z',
      last_edited_time: '2025-01-06T09:30:00.000Z',
      created_by: user,
      last_edited_by: user,
      in_trash: false,
      archived: false,
      is_archived: false,
      is_locked: true,
      url: 'https://example.com/p1',
      public_url: null,
      parent: { type: 'workspace', workspace: true },
      icon: { type: 'emoji', emoji: '🚢' },
      cover: { type: 'external', external: { url: 'https://example.com/sea.jpg' } },
      properties: {
        Name: { id: 'a', type: 'title', title: [title] },
        Seats: { id: 'b', type: 'number', number: null },
        Season: { id: 'c', type: 'select', select: { id: 's', name: 'Winter', color: 'gray' } },
        Full: { id: 'd', type: 'formula', formula: { type: 'boolean', boolean: false } },
        Crew: {
          id: 'e',
          type: 'people',
          people: [
            user,
            { ...user, type: 'person', name: 'Ada', avatar_url: null, person: { email: 'ada@example.com' } },
          ],
        },
      },
    },
  }
}
