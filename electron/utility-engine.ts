// The entry of the utility process. The main process sends it a port for each page that loads.
import type { MessagePortMain } from 'electron';
import { becomeEngine } from '../engine/service/engine-host.ts';

const attach = becomeEngine();
let current: MessagePortMain | undefined;

process.parentPort.on('message', ({ ports: [port] }) => {
  if (!port) return;
  current = port;
  attach({
    post: (message) => port.postMessage(message),
    onMessage: (listener) => port.on('message', ({ data }) => listener(data)),
  });
  port.on('close', () => current === port && attach(undefined));
  port.start();
});
