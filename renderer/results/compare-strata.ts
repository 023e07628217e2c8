interface Stratified {
  /** For each unit, the index of its stratum, or a negative number if it is left out. */
  assignment: Int32Array;
  strata: readonly unknown[];
}

/** `[row][column]`: the units in one design's stratum `row` and the other's `column`. The last of each is "left out". */
export function crossTabulate(rows: Stratified, columns: Stratified): number[][] {
  const counts = Array.from({ length: rows.strata.length + 1 }, () =>
    new Array<number>(columns.strata.length + 1).fill(0),
  );
  rows.assignment.forEach((row, unit) => {
    const column = columns.assignment[unit];
    counts[row < 0 ? rows.strata.length : row][column < 0 ? columns.strata.length : column]++;
  });
  return counts;
}
