import { join } from 'node:path';
import { MessageChannelMain, utilityProcess, type UtilityProcess, type WebContents } from 'electron';
import { CHANNELS } from './channels.ts';

// Worker threads and native code cannot be loaded from inside the archive.
const ENTRY = join(import.meta.dirname, 'utility-engine.js').replace(
  /app\.asar(?=[\\/]out[\\/]main[\\/][^\\/]+$)/,
  'app.asar.unpacked',
);

/** The engine's utility process. If it dies the page is told, and its next connection starts another. */
export class EngineProcess {
  readonly #page: WebContents;
  #process?: UtilityProcess;

  constructor(page: WebContents) {
    this.#page = page;
    this.#start();
  }

  #start(): UtilityProcess {
    const engine = utilityProcess.fork(ENTRY, [], { serviceName: 'Stratacre engine' });
    engine.once('exit', () => {
      this.#process = undefined;
      if (!this.#page.isDestroyed()) this.#page.send(CHANNELS.engineStopped);
    });
    return (this.#process = engine);
  }

  /** Gives one end of a channel to the engine and the other to the page, which then talk directly. */
  connect(): void {
    const { port1, port2 } = new MessageChannelMain();
    (this.#process ?? this.#start()).postMessage(null, [port1]);
    this.#page.postMessage(CHANNELS.enginePort, null, [port2]);
  }

  stop(): void {
    this.#process?.kill();
  }
}
