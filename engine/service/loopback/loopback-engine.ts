// The entry of the engine's process under `stratacre serve`. The server passes on the window's messages unread.
import { Encoder } from 'cbor-x/index-no-eval';
import { becomeEngine } from '../engine-host.ts';

/** Windows are numbered, so that a late answer to one never reaches the next. Without bytes, it has come or gone. */
export interface Relayed {
  window: number;
  bytes?: Uint8Array;
}

const cbor = new Encoder({ useRecords: false, mapsAsObjects: true });
const attach = becomeEngine();
let receive: ((message: unknown) => void) | undefined;

function decoded(bytes: Uint8Array): unknown {
  try {
    return cbor.decode(bytes);
  } catch {
    return undefined;
  }
}

process.on('message', ({ window, bytes }: Relayed) => {
  if (bytes) return receive?.(decoded(bytes));
  if (window === 0) return attach(undefined);
  attach({
    post: (message) => process.send?.({ window, bytes: cbor.encode(message) } satisfies Relayed),
    onMessage: (listener) => (receive = listener),
  });
});
process.on('disconnect', () => process.exit());
