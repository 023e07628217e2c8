import { cellText } from '../../frame/columns.ts';
import type { Frame } from '../../frame/frame.ts';
import type { Section } from '../../frame/plss-keys.ts';
import { countyColumn, legalDescription, sectionReader, townshipKey } from '../../frame/plss.ts';

/** How field staff know a unit. Each is absent when the frame does not tell it, and '' where one unit does not. */
export type PlaceNames = Partial<Record<'legal' | 'township' | 'county', (unit: number) => string>>;

export function placeNames(frame: Frame): PlaceNames {
  const sectionOf = sectionReader(frame);
  const county = countyColumn(frame);
  const spelled = (spell: (section: Section) => string): PlaceNames['legal'] =>
    sectionOf &&
    ((unit) => {
      const section = sectionOf(unit);
      return section ? spell(section) : '';
    });
  return {
    legal: spelled(legalDescription),
    township: spelled(townshipKey),
    county: county && ((unit) => cellText(county, unit)),
  };
}
