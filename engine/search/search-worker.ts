import { parentPort, workerData } from 'node:worker_threads';
import { Descent } from './auto/descent.ts';
import { rehearse } from './auto/rehearse.ts';
import type { SharedFrame } from './auto/shared-frame.ts';
import { runTrial, type Trial } from './auto/trial.ts';

import { touchFirstPages } from './kernel/arena.ts';

export type WorkerMessage = { frame: SharedFrame } | { trial: Trial };

let descent: Descent;

if (workerData.early) {
  touchFirstPages(workerData.memory);
  rehearse();
}

parentPort!.on('message', (message: WorkerMessage) => {
  if ('frame' in message) descent = new Descent(message.frame, workerData.thread);
  else parentPort!.postMessage(runTrial(descent, message.trial));
});
