import { Encoder } from 'cbor-x/index-no-eval';
import type { Line } from './engine-client.ts';

const ENGINE_STOPPED = 4000;
const ANOTHER_WINDOW = 4001;

// CBOR carries typed arrays, maps and NaN, as Electron's ports do.
const cbor = new Encoder({ useRecords: false, mapsAsObjects: true });

function reasonFor(code: number): string | undefined {
  if (code === ENGINE_STOPPED) return undefined;
  if (code === ANOTHER_WINDOW) return 'Stratacre is now open in another tab. Reload this page to use it here.';
  return 'Stratacre is no longer running. Your work is saved. Start it again, and open the address that it prints.';
}

/** Connects to the engine behind the page at `address`. */
export async function loopbackLine(address: string): Promise<Line> {
  const socket = new WebSocket(new URL('engine', address).href.replace(/^http/, 'ws'));
  socket.binaryType = 'arraybuffer';
  const ended = new Promise<string | undefined>((resolve) => (socket.onclose = ({ code }) => resolve(reasonFor(code))));
  await Promise.race([new Promise((resolve) => (socket.onopen = resolve)), ended]);
  return {
    post: (message) => socket.readyState === WebSocket.OPEN && socket.send(new Uint8Array(cbor.encode(message))),
    onMessage: (listener) => (socket.onmessage = ({ data }) => listener(cbor.decode(new Uint8Array(data)))),
    ended,
  };
}
