import { ByteBuffer, type Builder, type Offset } from 'flatbuffers'
import type { Message } from '../../datasets/message.js'
import type { Codec } from '../contender.js'
import { MessageTable } from './message-accessors.js'
import { encoder } from './support.js'

function packMessage(builder: Builder, message: Message): Offset {
  const sender = builder.createString(message.sender)
  const topic = builder.createString(message.topic)
  builder.startVector(2, message.readings.length, 2)
  for (let i = message.readings.length - 1; i >= 0; i--) builder.addInt16(message.readings[i]!)
  const readings = builder.endVector()
  builder.startObject(8)
  builder.addFieldFloat64(2, message.sentAt, 0)
  builder.addFieldOffset(7, readings, 0)
  builder.addFieldFloat32(6, message.score, 0)
  builder.addFieldOffset(4, topic, 0)
  builder.addFieldOffset(3, sender, 0)
  builder.addFieldInt32(0, message.id, 0)
  builder.addFieldInt8(5, +message.urgent, 0)
  builder.addFieldInt8(1, message.priority, 0)
  return builder.endObject()
}

function unpackMessage(message: MessageTable): Message {
  const readings = new Array<number>(message.readingsLength())
  for (let i = 0; i < readings.length; i++) readings[i] = message.readings(i)
  return {
    id: message.id(),
    priority: message.priority(),
    sentAt: message.sentAt(),
    sender: message.sender()!,
    topic: message.topic()!,
    urgent: message.urgent(),
    score: message.score(),
    readings,
  }
}

const open = (bytes: Uint8Array) => new MessageTable().initAsRoot(new ByteBuffer(bytes))

export function message(data: Message): Codec {
  return {
    encode: encoder((builder) => packMessage(builder, data)),
    decode: (bytes) => unpackMessage(open(bytes)),
    field: (bytes) => open(bytes).id(),
    scan(bytes) {
      const root = open(bytes)
      const length = root.readingsLength()
      let sum = 0
      for (let i = 0; i < length; i++) sum += root.readings(i)
      return sum
    },
  }
}
