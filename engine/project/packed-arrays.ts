export const NUMBER_ARRAYS = {
  Float64Array,
  Float32Array,
  Int32Array,
  Uint32Array,
  Int16Array,
  Uint16Array,
  Int8Array,
  Uint8Array,
};
export type NumberArray = InstanceType<(typeof NUMBER_ARRAYS)[keyof typeof NUMBER_ARRAYS]>;

const CODE_ARRAYS = { u8: Uint8Array, u16: Uint16Array, u32: Uint32Array };
const DIVISORS = [1, 10, 100, 1000, 10_000];

/** A run of numbers. Under u8, u16 and u32 each is (code + base) / divisor, and the highest code is NaN. */
export interface PackedNumbers {
  encoding: keyof typeof CODE_ARRAYS | 'f64';
  base: number;
  divisor: number;
  bytes: Uint8Array;
}

function bytesOf({ buffer, byteOffset, byteLength }: ArrayBufferView): Uint8Array {
  return new Uint8Array(buffer, byteOffset, byteLength);
}

/** The range of the values times the divisor, if that makes whole numbers of them all and loses nothing. */
function wholeRange(values: Float64Array, divisor: number): [number, number] | undefined {
  let least = Infinity;
  let most = -Infinity;
  for (let at = 0; at < values.length; at++) {
    const value = values[at];
    const whole = Math.floor(value * divisor + 0.5);
    if (whole / divisor !== value && !Number.isNaN(value)) return undefined;
    if (whole < least) least = whole;
    if (whole > most) most = whole;
  }
  if (least > most) return [0, 0];
  return Number.isSafeInteger(least) && Number.isSafeInteger(most) ? [least, most] : undefined;
}

/** Packs numbers into the fewest bytes that give them back exactly. Acres to one decimal take two bytes each. */
export function packNumbers(numbers: NumberArray): PackedNumbers {
  const values = numbers instanceof Float64Array ? numbers : new Float64Array(numbers);
  for (const divisor of DIVISORS) {
    const range = wholeRange(values, divisor);
    if (!range) continue;
    const [base, most] = range;
    for (const encoding of ['u8', 'u16', 'u32'] as const) {
      const blank = 256 ** CODE_ARRAYS[encoding].BYTES_PER_ELEMENT - 1;
      if (most - base >= blank) continue;
      const codes = new CODE_ARRAYS[encoding](values.length);
      for (let at = 0; at < values.length; at++) {
        codes[at] = Number.isNaN(values[at]) ? blank : Math.floor(values[at] * divisor + 0.5) - base;
      }
      return { encoding, base, divisor, bytes: bytesOf(codes) };
    }
    break;
  }
  return { encoding: 'f64', base: 0, divisor: 1, bytes: bytesOf(values) };
}

/** Fills `values` from their packed form. */
export function unpackNumbers({ encoding, base, divisor, bytes }: PackedNumbers, values: NumberArray): void {
  // A view must start at a multiple of its values' size, which a copy does.
  const { buffer, byteOffset } = bytes.byteOffset % 8 === 0 ? bytes : new Uint8Array(bytes);
  if (encoding === 'f64') return values.set(new Float64Array(buffer, byteOffset, values.length));
  const codes = new CODE_ARRAYS[encoding](buffer as ArrayBuffer, byteOffset, values.length);
  const blank = 256 ** codes.BYTES_PER_ELEMENT - 1;
  for (let at = 0; at < codes.length; at++) values[at] = codes[at] === blank ? NaN : (codes[at] + base) / divisor;
}
