// Loaded ahead of a utility process's entry, to give it the `process.parentPort` that Electron would.
import { isMainThread } from 'node:worker_threads';
import { MessagePortMain, type Wire } from './stand-in-ports.ts';

if (isMainThread) {
  const send = process.send!.bind(process);
  const ports = new Map<number, MessagePortMain>();
  const parentPort = new MessagePortMain(() => undefined);
  parentPort.once('newListener', () => parentPort.start());
  Object.assign(process, { parentPort, send: undefined });

  process.on('disconnect', () => process.exit());
  process.on('message', ({ port, event, data }: Wire) => {
    if (event === 'message') return ports.get(port)?.deliver(data);
    if (event === 'close') return ports.get(port)?.emit('close');
    ports.set(port, new MessagePortMain((data) => send({ port, event: 'message', data } satisfies Wire)));
    parentPort.deliver(data, [ports.get(port)!]);
  });
}
