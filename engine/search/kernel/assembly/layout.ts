// Read both as AssemblyScript, by the kernel, and as TypeScript, by its callers.

export const TILE = 32;
/** One feature of one tile, in single precision. */
export const FEATURE_BYTES = 128;
export const STRATUM_BITS = 7;
export const STRATUM_MASK = 127;
/** The largest finite cost, marked as stratum 0: where an item goes if all its costs overflow. */
export const DEAREST_BITS = 0x7f7fff80;
