/**
 * Strata run from most to least cultivated. The first colours are from Paul Tol's "muted" scheme, which stays distinct
 * under the common kinds of colour blindness, ordered from green cropland to pale rangeland.
 */
const DISTINCT = ['#117733', '#44aa99', '#88ccee', '#5548b0', '#aa4499', '#882255', '#cc6677', '#999933', '#ddcc77'];

/** Which of those colours to use for each count of strata, so that the first and last always mean the same. */
const CHOICES = [
  [0],
  [0, 8],
  [0, 2, 8],
  [0, 2, 6, 8],
  [0, 2, 3, 6, 8],
  [0, 1, 2, 3, 6, 8],
  [0, 1, 2, 3, 5, 6, 8],
  [0, 1, 2, 3, 4, 5, 6, 8],
];

export const EXCLUDED_COLOUR = '#9aa09b';

function lighten(colour: string, share: number): string {
  const channels = [1, 3, 5].map((start) => parseInt(colour.slice(start, start + 2), 16));
  const toward = share > 0 ? 255 : 0;
  const mixed = channels.map((channel) => Math.round(channel + (toward - channel) * Math.abs(share)));
  return `#${mixed.map((channel) => channel.toString(16).padStart(2, '0')).join('')}`;
}

/** `count` colours as #rrggbb. Past nine, the hues repeat lighter and darker. */
export function palette(count: number): string[] {
  if (count <= CHOICES.length) return (CHOICES[count - 1] ?? []).map((index) => DISTINCT[index]);
  const shades = [0, 0.45, -0.35, 0.7, -0.6];
  return Array.from({ length: count }, (_, index) =>
    lighten(DISTINCT[index % DISTINCT.length], shades[Math.floor(index / DISTINCT.length) % shades.length]),
  );
}

/** A colour for each stratum, by its place within its own domain. */
export function stratumColours(strata: readonly { domain?: string }[]): string[] {
  const colours = new Map<string | undefined, string[]>();
  for (const [domain, members] of Map.groupBy(strata, (stratum) => stratum.domain)) {
    colours.set(domain, palette(members.length));
  }
  return strata.map(({ domain }) => colours.get(domain)!.shift()!);
}
