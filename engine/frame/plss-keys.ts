/** A section of the Public Land Survey System. */
export interface Section {
  /** What sets apart townships of the same number: state, meridian and BLM's duplicate mark. May be empty. */
  survey: string;
  /** Such as "140N" or "27½S". */
  township: string;
  range: string;
  section: string;
}

// State, meridian, township, range, duplicate mark, division type, section, duplicate mark: ND051400N0520W0SN300.
const BLM_KEY = /^([A-Z]{2}\d\d)(\d{3})(\d)([NS])(\d{3})(\d)([EW])(\w)[A-Z]{2}(\d{2,3})\w$/;
// California's MTRS, with or without its county: M04S27E20, 10M04S27E20.
const MTRS_KEY = /^(?:\d\d)?([A-Z])(\d{2,3})([NS])(\d{2,3})([EW])(\d\d)$/;
// As people write it: T140N R52W S30, 140N-52W-30, T140NR52WSec30.
const WRITTEN_KEY =
  /^(?:(\w+) )??T?(\d{1,3}[¼½¾]?) ?([NS])[ ,_-]*R?(\d{1,3}[¼½¾]?) ?([EW])[ ,_-]*(?:S|SEC\.?|SECTION)? ?(\d{1,3})$/;
// BLM's fraction digit counts quarters.
const QUARTERS = ['', '¼', '½', '¾'];

export function parseSectionKey(text: string): Section | undefined {
  const key = text.toUpperCase();
  const blm = BLM_KEY.exec(key);
  if (blm) {
    const [, survey, township, townshipPart, northSouth, range, rangePart, eastWest, duplicate, section] = blm;
    return {
      survey: duplicate === '0' ? survey : survey + duplicate,
      township: unpadded(township) + (QUARTERS[Number(townshipPart)] ?? `.${townshipPart}`) + northSouth,
      range: unpadded(range) + (QUARTERS[Number(rangePart)] ?? `.${rangePart}`) + eastWest,
      section: unpadded(section),
    };
  }
  const match = (key.startsWith('T') ? null : MTRS_KEY.exec(key)) ?? WRITTEN_KEY.exec(key);
  if (!match) return undefined;
  const [, survey = '', township, northSouth, range, eastWest, section] = match;
  return {
    survey,
    township: unpadded(township) + northSouth,
    range: unpadded(range) + eastWest,
    section: unpadded(section),
  };
}

/** Reads a township, range or section such as "T04S", "27 E" or "140", whose direction may stand apart. Else ''. */
export function parseTier(text: string, direction = ''): string {
  const match = /^(?:[TRS]|SEC)?[. ]*(\d{1,3})(\.5|½)? *([NSEW]?)(?:ORTH|OUTH|AST|EST|\.)?$/.exec(text.toUpperCase());
  if (!match || Number(match[1]) === 0) return '';
  return (
    unpadded(match[1]) + (match[2] ? '½' : '') + (match[3] || (/^[NSEW]/.exec(direction.toUpperCase())?.[0] ?? ''))
  );
}

function unpadded(number: string): string {
  return number.replace(/^0+(?=\d)/, '');
}
