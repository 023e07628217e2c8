import { InvalidArgumentError } from 'commander';

export function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    if (/^-?\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(
      `Give a whole number${most < Number.MAX_SAFE_INTEGER ? ` from ${least} to ${most}` : ''}.`,
    );
  };
}

export const threadCount = wholeNumber(1, 256);

export function seconds(text: string): number {
  if (Number(text) > 0 && Number.isFinite(Number(text))) return Number(text);
  throw new InvalidArgumentError('Give a number of seconds above 0, such as 2 or 0.5.');
}

export function share(text: string): number {
  if (!/^(1(\.0*)?|0|0?\.\d+)$/.test(text))
    throw new InvalidArgumentError('Give a fraction from 0 to 1, such as 0.95.');
  return Number(text);
}
