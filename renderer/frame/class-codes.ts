const MOST_CODE = 255;

/** Such as "1–36, 61". */
export function formatCodes(codes: readonly number[]): string {
  const sorted = codes.toSorted((a, b) => a - b);
  const runs: number[][] = [];
  for (const code of sorted) {
    if (runs.at(-1)?.at(-1) === code - 1) runs.at(-1)!.push(code);
    else runs.push([code]);
  }
  return runs.map((run) => (run.length > 2 ? `${run[0]}–${run.at(-1)}` : run.join(', '))).join(', ');
}

/** Undefined unless the text is one or more codes and ranges of codes. */
export function parseCodes(text: string): number[] | undefined {
  const codes = new Set<number>();
  for (const part of text
    .replace(/\s*[-–]\s*/g, '-')
    .split(/[\s,;]+/)
    .filter(Boolean)) {
    const [, from, to = from] = /^(\d+)(?:-(\d+))?$/.exec(part) ?? [];
    if (!(Number(from) >= 1 && Number(from) <= Number(to) && Number(to) <= MOST_CODE)) return undefined;
    for (let code = Number(from); code <= Number(to); code++) codes.add(code);
  }
  return codes.size > 0 ? [...codes] : undefined;
}
