import type { Note, TaskControl } from '../service/api.ts';
import { INTERRUPTED } from './exit-codes.ts';

/** A terminal sends Ctrl-C to the launcher as well, which passes it on. That echo is not a second press. */
const ECHO_MS = 500;

/** Text from a user's file, without the control characters that would drive the terminal. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n]/gu, ' ');
}

export function printNotes(notes: Note[]): void {
  for (const { level, text } of notes) console.error(`${level === 'warning' ? 'Warning' : 'Note'}: ${printable(text)}`);
}

interface Progress {
  show(fraction: number, stage: string): void;
  end(): void;
}

async function progressBar(): Promise<Progress> {
  const { default: bars } = await import('cli-progress');
  const format = '{bar} {percentage}%  {stage}';
  const bar = new bars.SingleBar(
    { format, barsize: 30, clearOnComplete: true, linewrap: true },
    bars.Presets.shades_classic,
  );
  bar.start(1, 0, { stage: '' });
  return { show: (fraction, stage) => bar.update(fraction, { stage: printable(stage) }), end: () => bar.stop() };
}

/** Where standard error is not a terminal, a line for each stage stands in for the bar. */
function progressLines(): Progress {
  const seen = new Set<string>();
  return {
    show: (_, stage) => seen.has(stage) || (seen.add(stage) && console.error(`${printable(stage)}…`)),
    end() {},
  };
}

/** Runs a task under a progress bar. Ctrl-C asks it to stop, and a second Ctrl-C ends the process. */
export async function withProgress<Result>(task: (control: TaskControl) => Promise<Result>): Promise<Result> {
  const progress = process.stderr.isTTY ? await progressBar() : progressLines();
  const controller = new AbortController();
  let stoppedAt = Infinity;
  function stop(): void {
    if (performance.now() - stoppedAt > ECHO_MS) process.exit(INTERRUPTED);
    stoppedAt = Math.min(stoppedAt, performance.now());
    controller.abort();
  }
  process.on('SIGINT', stop).on('SIGTERM', stop);
  try {
    return await task({ signal: controller.signal, onProgress: progress.show });
  } finally {
    progress.end();
    if (!controller.signal.aborted) process.off('SIGINT', stop).off('SIGTERM', stop);
  }
}
