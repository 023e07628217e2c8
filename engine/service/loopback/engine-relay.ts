import { fork, type ChildProcess } from 'node:child_process';
import type { WebSocket } from 'ws';
import type { Relayed } from './loopback-engine.ts';

// The renderer's loopback transport knows these two close codes.
const ENGINE_STOPPED = 4000;
const ANOTHER_WINDOW = 4001;

const ENTRY = new URL(
  import.meta.url.endsWith('.ts') ? './loopback-engine.ts' : './loopback-engine.js',
  import.meta.url,
);

/** Carries messages between one window at a time and the engine's process, which is started again when it is needed. */
export class EngineRelay {
  readonly #dataFolder: string;
  #engine?: ChildProcess;
  #socket?: WebSocket;
  #window = 0;

  constructor(dataFolder: string) {
    this.#dataFolder = dataFolder;
    this.#start();
  }

  #start(): ChildProcess {
    const engine = fork(ENTRY, {
      serialization: 'advanced',
      env: { ...process.env, STRATACRE_HOME: this.#dataFolder },
    });
    const stopped = (): void => {
      if (this.#engine !== engine) return;
      this.#engine = undefined;
      this.#socket?.close(ENGINE_STOPPED);
      this.#socket = undefined;
    };
    engine.on('exit', stopped).on('error', stopped);
    engine.on(
      'message',
      ({ window, bytes }: Required<Relayed>) => window === this.#window && this.#socket?.send(bytes),
    );
    return (this.#engine = engine);
  }

  connect(socket: WebSocket): void {
    this.#socket?.close(ANOTHER_WINDOW);
    this.#socket = socket;
    const window = ++this.#window;
    const engine = this.#engine ?? this.#start();
    const relay = (message: Relayed): unknown => this.#socket === socket && engine.send(message);
    relay({ window });
    socket.on('message', (bytes: Buffer) => relay({ window, bytes }));
    socket.on('close', () => relay({ window: 0 }));
    socket.on('error', () => socket.terminate());
  }

  close(): void {
    this.#socket?.terminate();
    this.#socket = undefined;
    this.#engine?.kill();
  }
}
