export interface NumberRule {
  min?: number;
  max?: number;
  positive?: boolean;
  integer?: boolean;
  /** The analyst types a percentage, and the value is a fraction. `min` and `max` are as typed. */
  percent?: boolean;
}

/** Reads a typed number. "1,200" is twelve hundred, and a comma anywhere else is a decimal mark. */
export function parseTypedNumber(typed: string, rule: NumberRule): { value?: number; fault?: string } {
  const trimmed = (rule.percent ? typed.replace(/%\s*$/, '') : typed).trim();
  if (trimmed === '') return {};
  const grouped = /^-?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/.test(trimmed) && !rule.percent;
  const text = grouped ? trimmed.replaceAll(',', '') : trimmed.replace(',', '.');
  const number = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(text) ? Number(text) : NaN;
  if (!Number.isFinite(number)) return { fault: 'Type a number.' };
  if (rule.integer && !Number.isSafeInteger(number)) return { fault: 'Type a whole number.' };
  if (rule.positive && number <= 0) return { fault: 'Type a number above 0.' };
  if (rule.min !== undefined && number < rule.min) return { fault: `Type ${rule.min} or more.` };
  if (rule.max !== undefined && number > rule.max) return { fault: `Type ${rule.max} or less.` };
  return { value: rule.percent ? Number((number / 100).toPrecision(12)) : number };
}
