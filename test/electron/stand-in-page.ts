import { EventEmitter } from 'node:events';
import { readFileSync } from 'node:fs';
import { compileFunction } from 'node:vm';
import { copyAcrossProcesses } from './stand-in-ports.ts';

/** Functions are proxied and the rest is copied, so a port cannot cross. */
function overBridge(value: unknown): unknown {
  if (value instanceof Promise) return value.then(overBridge);
  if (value instanceof File) return value;
  if (typeof value === 'function') return (...args: unknown[]) => overBridge(value(...args.map(overBridge)));
  return structuredClone(value);
}

/** One loaded page: its window, and its preload run as a sandbox runs it. */
export class Page {
  readonly ipcRenderer = new EventEmitter();
  readonly window = Object.assign(new EventTarget(), {
    postMessage: (data: unknown, _origin: string, ports: unknown[]) =>
      setImmediate(() =>
        this.window.dispatchEvent(Object.assign(new Event('message'), { data, ports, source: this.window })),
      ),
  });
  /** The files that the test has dropped, by their paths on the disk. */
  readonly dropped = new Map<File, string>();

  constructor(preload: string, invoke: (channel: string, args: unknown[]) => Promise<unknown>) {
    const electron = {
      ipcRenderer: Object.assign(this.ipcRenderer, {
        invoke: async (channel: string, ...args: unknown[]) =>
          copyAcrossProcesses(await invoke(channel, copyAcrossProcesses(args))),
      }),
      contextBridge: {
        exposeInMainWorld: (name: string, api: object) =>
          Object.assign(this.window, {
            [name]: Object.fromEntries(Object.entries(api).map(([key, item]) => [key, overBridge(item)])),
          }),
      },
      webUtils: { getPathForFile: (file: File) => this.dropped.get(file) ?? '' },
    };
    const require = (name: string) => {
      if (name !== 'electron') throw new Error(`A sandboxed preload cannot load ${name}.`);
      return electron;
    };
    compileFunction(readFileSync(preload, 'utf8'), ['require', 'exports', 'window'])(require, {}, this.window);
  }
}
