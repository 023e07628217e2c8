import type { Frame } from '../../frame/frame.ts';
import type { Section } from '../../frame/plss-keys.ts';
import { type SectionReader, sectionReader, townshipKey } from '../../frame/plss.ts';

export interface Township {
  /** Such as "T140N R52W". */
  label: string;
  units: number[];
  /** The mean of its located units' centroids. */
  location: [number, number];
  /** A byte that is never 0 and differs from those of the townships around it. */
  code: number;
}

export interface Townships {
  read: SectionReader;
  list: Township[];
}

const known = new WeakMap<Frame['ids'], Townships>();

/** The frame's townships, worked out once. Undefined when its units are not PLSS sections. */
export function townshipsOf(frame: Frame): Townships | undefined {
  if (known.has(frame.ids)) return known.get(frame.ids);
  const read = sectionReader(frame);
  if (!read) return undefined;
  const byKey = new Map<string, Township>();
  let before: Section | undefined;
  let units: number[] = [];
  for (let unit = 0; unit < frame.ids.length; unit++) {
    const section = read(unit);
    if (!section) continue;
    const { survey, township, range } = section;
    // Most files list a township's sections together, which saves making and finding its key.
    if (range !== before?.range || township !== before.township || survey !== before.survey) {
      const key = townshipKey(section);
      const code = 1 + (signedTier(township) % 15) * 17 + (signedTier(range) % 17);
      if (!byKey.has(key)) byKey.set(key, { label: `T${township} R${range}`, units: [], location: [0, 0], code });
      units = byKey.get(key)!.units;
    }
    before = section;
    units.push(unit);
  }
  const list = [...byKey.values()];
  for (const township of list) township.location = meanLocation(frame, township.units);
  known.set(frame.ids, { read, list });
  return known.get(frame.ids);
}

export function townshipCodes(frame: Frame): Uint8Array | undefined {
  const townships = townshipsOf(frame);
  if (!townships) return undefined;
  const codes = new Uint8Array(frame.ids.length);
  for (const { units, code } of townships.list) for (const unit of units) codes[unit] = code;
  return codes;
}

/** Half-townships along one axis, counted so that those on either side of a base line or meridian differ. */
function signedTier(tier: string): number {
  const halves = 2 * parseInt(tier) + Number(/[¼½¾.]/.test(tier));
  return 10_000 + (/[SW]$/.test(tier) ? -halves : halves);
}

function meanLocation({ centroids }: Frame, units: number[]): [number, number] {
  const located = units.filter((unit) => Number.isFinite(centroids?.[2 * unit]));
  const mean = (axis: number): number =>
    located.reduce((sum, unit) => sum + centroids![2 * unit + axis], 0) / located.length;
  return [mean(0), mean(1)];
}
