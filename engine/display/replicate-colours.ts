/** Strong hues, from Okabe and Ito and from Paul Tol. None is pale, since a reserve is drawn as a hollow dot. */
const HUES = [
  '#0072b2',
  '#e69f00',
  '#009e73',
  '#cc3311',
  '#aa4499',
  '#56b4e9',
  '#999933',
  '#332288',
  '#ee99aa',
  '#663333',
];

/** A colour for each of the first replicates. One that enters later takes the colour of the one that it replaces. */
export function replicateColours(count: number): string[] {
  return Array.from({ length: count }, (_, index) => HUES[index % HUES.length]);
}
