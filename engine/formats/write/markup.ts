import type { Note } from '../../frame/frame.ts';
import { CellTally } from './cell-tally.ts';

export const XML_DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n';

/** The characters that XML 1.0 cannot hold, even as references. */
export const NOT_XML = /[^\t\n\r\u0020-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu;

const REFERENCES: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&#39;',
  '\r': '&#13;',
};

/** For the text of an element or an attribute, in XML or HTML. */
export function escapeMarkup(text: string): string {
  return text.replace(/[&<>"'\r]/g, (character) => REFERENCES[character]).replace(NOT_XML, '\uFFFD');
}

/** Reports the cells that `escapeMarkup` cannot keep as they are. */
export function notXmlNotes(columns: { name: string; values: Iterable<string | number> }[]): Note[] {
  const changed = new CellTally();
  for (const { name, values } of columns) {
    for (const value of values) if (typeof value === 'string' && value.search(NOT_XML) >= 0) changed.add(name, value);
  }
  return changed.notes('Control characters, which XML cannot hold, were replaced.');
}
