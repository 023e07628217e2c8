import { createBirpc, type BirpcReturn } from 'birpc';
import type { CallControl, Engine, EngineMessages, ProjectState, WindowMessages } from '../../engine/service/api.ts';
import { EngineError } from './engine-error.ts';
import { listeners } from './listeners.ts';

export type EngineStatus = 'ready' | 'restarting' | 'lost';

/** A connection to one run of the engine. */
export interface Line {
  post(message: unknown): void;
  onMessage(listener: (message: unknown) => void): void;
  /** Resolves when the line ends: with a reason if there is no use in connecting again. */
  ended: Promise<string | undefined>;
}

type Remote = BirpcReturn<EngineMessages, WindowMessages>;

const RESTARTING = 'The engine stopped and is being restarted. Everything up to your last change was saved.';
const MOST_FAILED_STARTS = 3;

/** A copy without Vue's proxies, which cannot be cloned. */
function plain(value: unknown): unknown {
  if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) return value;
  if (Array.isArray(value)) return value.map(plain);
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, plain(item)]));
}

/** Calls the engine. If it dies, pending calls fail, and new ones wait until it is back with the project open. */
export class EngineClient {
  readonly project = listeners<[ProjectState | null]>();
  readonly status = listeners<[EngineStatus, string]>();
  readonly engine = new Proxy({} as Engine, {
    get: (_, name) =>
      typeof name === 'string' && name !== 'then' && !name.startsWith('__v_')
        ? async (args: unknown, control?: CallControl) => this.#call(await this.#ready.promise, name, args, control)
        : undefined,
  });

  readonly #connect: () => Promise<Line>;
  readonly #controls = new Map<number, CallControl>();
  #ready = Promise.withResolvers<Remote>();
  #tasks = 0;
  #path?: string;

  constructor(connect: () => Promise<Line>) {
    this.#connect = connect;
  }

  /** Resolves once the engine has said which project is open. */
  async start(): Promise<void> {
    const first = this.#ready.promise;
    void this.#stayConnected();
    await first;
  }

  async #stayConnected(): Promise<void> {
    let lost: string | undefined;
    for (let failedStarts = 0; !lost;) {
      const line = await this.#connect();
      const remote = this.#remoteOver(line);
      const ended = line.ended.then((reason) => {
        remote.$close(new EngineError({ kind: 'engine-stopped', message: reason ?? RESTARTING }));
        return reason;
      });
      const resumed = await this.#resume(remote).catch(() => false);
      lost = await ended;
      if (resumed) this.#ready = Promise.withResolvers();
      failedStarts = resumed ? 0 : failedStarts + 1;
      if (failedStarts === MOST_FAILED_STARTS)
        lost ??= 'The engine cannot be started. Your work is saved. Quit Stratacre and start it again.';
      if (!lost) this.status.emit('restarting', RESTARTING);
    }
    this.#ready.promise.catch(() => undefined);
    this.#ready.reject(new EngineError({ kind: 'engine-stopped', message: lost }));
    this.status.emit('lost', lost);
  }

  async #resume(remote: Remote): Promise<boolean> {
    const state = (await this.#call(remote, 'currentProject', undefined)) as ProjectState | null;
    const path = this.#path;
    // A project that kills the engine as it opens is tried only once.
    this.#path = undefined;
    let message = '';
    if (state || !path) this.#show(state);
    else {
      await this.#call(remote, 'openFile', { path }).catch((error: EngineError) => {
        if (error.kind === 'engine-stopped') throw error;
        message = error.message;
        this.#show(null);
      });
    }
    this.#ready.resolve(remote);
    this.status.emit('ready', message);
    return true;
  }

  #show(state: ProjectState | null): void {
    this.#path = state?.path;
    this.project.emit(state);
  }

  #remoteOver(line: Line): Remote {
    const messages: WindowMessages = {
      progress: (task, fraction, stage) => this.#controls.get(task)?.onProgress?.(fraction, stage),
      improvement: (task, design) => this.#controls.get(task)?.onImprovement?.(design),
      project: (state) => this.#show(state),
    };
    return createBirpc<EngineMessages, WindowMessages>(messages, {
      post: line.post,
      on: line.onMessage,
      eventNames: ['cancel'],
      timeout: -1,
    });
  }

  async #call(remote: Remote, name: string, args: unknown, control: CallControl = {}): Promise<unknown> {
    if (remote.$closed) throw new EngineError({ kind: 'engine-stopped', message: RESTARTING });
    if (control.signal?.aborted) throw new EngineError({ kind: 'cancelled', message: 'Cancelled.' });
    const task = ++this.#tasks;
    const cancel = (): void => void remote.cancel(task);
    this.#controls.set(task, control);
    control.signal?.addEventListener('abort', cancel);
    try {
      const outcome = await remote.call(task, name, plain(args));
      if ('failure' in outcome) throw new EngineError(outcome.failure);
      return outcome.result;
    } finally {
      this.#controls.delete(task);
      control.signal?.removeEventListener('abort', cancel);
    }
  }
}
