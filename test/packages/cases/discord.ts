import {
  ButtonStyle,
  ComponentType,
  MessageFlags,
  MessageType,
  UserFlags,
  type APIMessage,
} from 'discord-api-types/v10'
import { derive } from 'zerive'
import type { Samples } from '../case.js'

export const Root = derive<APIMessage>()

const plain: APIMessage = {
  id: '1100000000000000001',
  channel_id: '1100000000000000002',
  author: {
    id: '7',
    username: 'ada',
    discriminator: '0',
    global_name: null,
    avatar: null,
    public_flags: UserFlags.Staff | UserFlags.VerifiedDeveloper,
  },
  content: 'Is the ferry running? ⛴',
  timestamp: '2025-01-05T08:00:00.000Z',
  edited_timestamp: null,
  tts: false,
  mention_everyone: false,
  mentions: [],
  mention_roles: [],
  attachments: [],
  embeds: [],
  pinned: false,
  type: MessageType.Default,
}

export function samples(): Samples<APIMessage> {
  return {
    plain,
    'numeric nonce': { ...plain, nonce: 42, referenced_message: null },
    reply: {
      ...plain,
      type: MessageType.Reply,
      nonce: 'a1',
      flags: MessageFlags.SuppressEmbeds | MessageFlags.SuppressNotifications,
      referenced_message: plain,
      mentions: [plain.author],
      embeds: [
        { title: 'Timetable', color: 0x3366ff, fields: [{ name: 'Next', value: '08:40', inline: true }] },
      ],
      components: [
        {
          type: ComponentType.ActionRow,
          components: [
            { type: ComponentType.Button, style: ButtonStyle.Primary, custom_id: 'book', label: 'Book' },
            {
              type: ComponentType.Button,
              style: ButtonStyle.Link,
              url: 'https://example.com/',
              label: 'Map',
            },
            {
              type: ComponentType.StringSelect,
              custom_id: 'deck',
              options: [{ label: 'Upper', value: 'u' }],
            },
          ],
        },
        {
          type: ComponentType.Container,
          components: [{ type: ComponentType.TextDisplay, content: 'On time' }],
        },
      ],
    },
  }
}
