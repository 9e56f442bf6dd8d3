import type { DynamoDBStreamEvent, S3Event, SQSEvent } from 'aws-lambda'
import { derive } from 'zerive'
import type { Samples } from '../case.js'

// Nothing tells these apart before the elements of `Records`.
type Event = SQSEvent | S3Event | DynamoDBStreamEvent

export const Root = derive<Event>()

export function samples(): Samples<Event> {
  return {
    empty: { Records: [] },
    queue: {
      Records: [
        {
          messageId: 'm1',
          receiptHandle: 'r1',
          body: '{"seats":2}',
          attributes: {
            ApproximateReceiveCount: '1',
            SentTimestamp: '1736064000000',
            SenderId: 'ada',
            ApproximateFirstReceiveTimestamp: '1736064000020',
          },
          messageAttributes: { deck: { dataType: 'String', stringValue: 'upper' } },
          md5OfBody: '00',
          eventSource: 'aws:sqs',
          eventSourceARN: 'arn:aws:sqs:eu-north-1:0:bookings',
          awsRegion: 'eu-north-1',
        },
      ],
    },
    table: {
      Records: [
        {
          eventName: 'MODIFY',
          userIdentity: { type: 'Service' },
          dynamodb: {
            Keys: { id: { N: '7' } },
            NewImage: {
              stops: { L: [{ S: 'Bodø' }, { M: { closed: { BOOL: true }, note: { NULL: true } } }] },
            },
            StreamViewType: 'NEW_IMAGE',
          },
        },
      ],
    },
  }
}
