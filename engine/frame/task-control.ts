/** How a long task is watched and stopped. */
export interface TaskControl {
  signal?: AbortSignal;
  /** `fraction` runs from 0 to 1. */
  onProgress?: (fraction: number, stage: string) => void;
  /** Worker threads to use. The default is one for each core. */
  threads?: number;
}
