export const BAD_INPUT = 2;
export const HARD_TARGETS_MISSED = 3;
/** A second Ctrl-C, with the code that a shell gives it. */
export const INTERRUPTED = 130;
