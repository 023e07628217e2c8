export interface CropYear {
  /** In lower case, so that "CORN11" and "corn_2012" belong to one crop. */
  crop: string;
  year: number;
}

/** Reads names such as corn_2011, CORN11 and "Corn 2011". */
export function cropYearOf(column: string): CropYear | undefined {
  const match = /^(.*\p{L})[ _.-]?((?:19|20)\d\d|\d\d)$/u.exec(column) ?? /^(.+)[ _.-]((?:19|20)\d\d)$/.exec(column);
  if (!match) return undefined;
  const year = Number(match[2]);
  return { crop: match[1].toLowerCase(), year: year >= 100 ? year : year + (year >= 70 ? 1900 : 2000) };
}
