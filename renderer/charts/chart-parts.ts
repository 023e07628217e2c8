import { formatTarget } from '../../engine/display/format.ts';

export const PERCENT_AXIS = { type: 'value', splitNumber: 3, axisLabel: { formatter: formatTarget } } as const;

/** An axis title set along the middle of its axis. */
export function axisName(name: string): { name: string; nameLocation: 'middle'; nameGap: number } {
  return { name, nameLocation: 'middle', nameGap: 24 };
}

/** The palest stratum needs an edge on a light page, and the deepest on a dark one. */
export function stratumOutline(token: (name: string) => string): { borderColor: string; borderWidth: number } {
  return { borderColor: token('--text-muted'), borderWidth: 0.3 };
}

/** A name cut to the room that a small chart has for it. */
export function shorten(name: string): string {
  return name.length > 14 ? `${name.slice(0, 13)}…` : name;
}
