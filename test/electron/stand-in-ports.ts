import { EventEmitter } from 'node:events';

/** Copies a message as Electron does between processes, where shared memory cannot go. */
export function copyAcrossProcesses<Value>(value: Value): Value {
  const copy = structuredClone(value);
  const check = (item: unknown): void => {
    const memory = ArrayBuffer.isView(item) ? item.buffer : item;
    if (memory instanceof SharedArrayBuffer) throw new Error('An object could not be cloned.');
    if (typeof item === 'object' && item !== null && !ArrayBuffer.isView(item)) Object.values(item).forEach(check);
  };
  check(copy);
  return copy;
}

/** Holds what it receives until it is started, and hands it over as `{ data, ports }`. */
export class MessagePortMain extends EventEmitter {
  #queue: object[] | undefined = [];
  readonly #send: (data: unknown) => void;

  constructor(send: (data: unknown) => void) {
    super();
    this.#send = send;
    Object.preventExtensions(this);
  }

  deliver(data: unknown, ports: MessagePortMain[] = []): void {
    if (this.#queue) this.#queue.push({ data, ports });
    else this.emit('message', { data, ports });
  }

  start(): void {
    for (const event of this.#queue ?? []) queueMicrotask(() => this.emit('message', event));
    this.#queue = undefined;
  }

  postMessage(data: unknown, transfer: unknown[] = []): void {
    if (!transfer.every((item) => item instanceof MessagePortMain)) throw new TypeError('Port is not a valid port');
    this.#send(copyAcrossProcesses(data));
  }
}

/** What passes between the stand-in and its utility process. */
export interface Wire {
  port: number;
  event: 'transfer' | 'message' | 'close';
  data?: unknown;
}
