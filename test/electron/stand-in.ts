// Stands in for Electron's main process, and throws where Electron's documentation says that it would refuse.
import { fork, type ChildProcess } from 'node:child_process';
import { EventEmitter } from 'node:events';
import { sep } from 'node:path';
import { MessageChannel, MessagePort } from 'node:worker_threads';
import type { BrowserWindowConstructorOptions, CustomScheme, MenuItemConstructorOptions } from 'electron';
import { Page } from './stand-in-page.ts';
import { copyAcrossProcesses, type Wire } from './stand-in-ports.ts';

type Handler = (event: object, ...args: unknown[]) => unknown;
export type StandIn = ReturnType<typeof standInForElectron>;

function onlyPorts(transfer: unknown[]): MessagePort[] {
  if (!transfer.every((item) => item instanceof MessagePort)) throw new TypeError('Port is not a valid port');
  return transfer;
}

function startUtility(entry: string, home: string): { child: ChildProcess; utility: EventEmitter } {
  if (entry.includes(`${sep}app.asar${sep}`))
    throw new Error('Workers and native code cannot be loaded from the asar.');
  const execArgv = ['--unhandled-rejections=warn', '--import', new URL('./stand-in-utility.ts', import.meta.url).href];
  const child = fork(entry, { execArgv, serialization: 'advanced', env: { ...process.env, STRATACRE_HOME: home } });
  const ports: MessagePort[] = [];
  const send = (wire: Wire) => child.send(wire, () => undefined);
  const utility = Object.assign(new EventEmitter(), {
    kill: () => child.kill(),
    postMessage(data: unknown, transfer: unknown[] = []) {
      for (const end of onlyPorts(transfer)) {
        const port = ports.push(end) - 1;
        send({ port, event: 'transfer', data });
        end.on('message', (data) => send({ port, event: 'message', data: copyAcrossProcesses(data) }));
        end.on('close', () => send({ port, event: 'close' }));
      }
    },
  });
  child.on('message', ({ port, data }: Wire) => ports[port].postMessage(data));
  child.on('exit', (code) => {
    for (const port of ports) port.close();
    utility.emit('exit', code);
  });
  return { child, utility };
}

export function standInForElectron(home: string, { firstInstance = true } = {}) {
  const ready = Promise.withResolvers<void>();
  const handlers = new Map<string, Handler>();
  const seen = {
    ready: false,
    quit: false,
    lockData: undefined as unknown,
    schemes: [] as CustomScheme[],
    serve: undefined as unknown as (request: Request) => Promise<Response>,
    windows: [] as BrowserWindow[],
    engines: [] as ChildProcess[],
    menu: [] as MenuItemConstructorOptions[],
    /** What the analyst will choose in the next dialogs. */
    choices: [] as (string | undefined)[],
  };
  const afterReady =
    <Args extends unknown[], Result>(work: (...args: Args) => Result) =>
    (...args: Args) => {
      if (!seen.ready) throw new Error('This can only be used after the app is ready.');
      return work(...args);
    };

  class WebContents extends EventEmitter {
    url = '';
    page!: Page;
    openWindow!: () => { action: string };
    askPermission!: (page: unknown, permission: string, answer: (granted: boolean) => void) => void;
    session = {
      setPermissionRequestHandler: (handler: WebContents['askPermission']) => (this.askPermission = handler),
      setPermissionCheckHandler() {},
    };
    readonly #preload: string;

    constructor(preload: string) {
      super();
      this.#preload = preload;
    }

    isDestroyed = () => seen.quit;
    setWindowOpenHandler = (handler: WebContents['openWindow']) => (this.openWindow = handler);
    send = (channel: string, ...args: unknown[]) => this.#emit(channel, { ports: [] }, args);
    postMessage = (channel: string, data: unknown, transfer: unknown[] = []) =>
      this.#emit(channel, { ports: onlyPorts(transfer) }, [data]);

    #emit(channel: string, event: object, args: unknown[]): void {
      if (this.isDestroyed()) throw new Error('Object has been destroyed');
      const [{ ipcRenderer }, copies] = [this.page, copyAcrossProcesses(args)];
      setImmediate(() => ipcRenderer.emit(channel, event, ...copies));
    }

    reload(): void {
      this.emit('did-navigate');
      this.page = new Page(this.#preload, async (channel, args) => {
        await new Promise(setImmediate);
        return handlers.get(channel)!({ sender: this, senderFrame: { url: this.url } }, ...args);
      });
    }
  }

  class BrowserWindow {
    readonly options: BrowserWindowConstructorOptions;
    readonly webContents: WebContents;
    focused = 0;

    constructor(options: BrowserWindowConstructorOptions) {
      afterReady(() => seen.windows.push(this))();
      this.options = options;
      this.webContents = new WebContents(options.webPreferences!.preload!);
    }

    isDestroyed = () => seen.quit;
    isMinimized = () => false;
    focus = () => this.focused++;

    async loadURL(url: string): Promise<void> {
      if (!(await seen.serve(new Request(url))).ok) throw new Error(`${url} did not load`);
      this.webContents.url = url;
      this.webContents.reload();
    }
  }

  const app = Object.assign(new EventEmitter(), {
    isPackaged: true,
    whenReady: () => ready.promise,
    requestSingleInstanceLock: (data: unknown) => ((seen.lockData = structuredClone(data)), firstInstance),
    getPath: () => home,
    getVersion: () => '1.0.0',
    setAboutPanelOptions() {},
    quit() {
      seen.quit = true;
      app.emit('will-quit');
    },
  });

  const electron = {
    app,
    BrowserWindow,
    MessageChannelMain: MessageChannel,
    nativeTheme: { shouldUseDarkColors: false },
    ipcMain: { handle: (channel: string, handler: Handler) => handlers.set(channel, handler) },
    Menu: {
      buildFromTemplate: (template: unknown) => template,
      setApplicationMenu: afterReady((menu: never[]) => (seen.menu = menu)),
    },
    protocol: {
      registerSchemesAsPrivileged(schemes: CustomScheme[]) {
        if (seen.ready) throw new Error('Schemes must be registered before the app is ready.');
        seen.schemes = schemes;
      },
      handle: afterReady((_: string, handler: typeof seen.serve) => (seen.serve = handler)),
    },
    dialog: {
      showOpenDialog: afterReady(async () => ({ filePaths: [seen.choices.shift()].filter(Boolean) })),
      showSaveDialog: afterReady(async () => {
        const filePath = seen.choices.shift() ?? '';
        return { filePath, canceled: filePath === '' };
      }),
    },
    utilityProcess: {
      fork: afterReady((entry: string) => {
        const { child, utility } = startUtility(entry, home);
        seen.engines.push(child);
        return utility;
      }),
    },
  };

  function becomeReady(): void {
    seen.ready = true;
    ready.resolve();
  }

  return { electron, seen, becomeReady };
}
