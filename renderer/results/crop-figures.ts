import type { SavedDesign } from '../../engine/service/api.ts';
import { cropName } from '../../engine/display/crop-names.ts';

export interface FittedCrop {
  name: string;
  columns: string[];
}

export function fittedCrops({ crops }: SavedDesign): FittedCrop[] {
  return crops.flatMap(({ crop, fitted }) =>
    fitted ? { name: cropName(crop), columns: fitted.years.map(({ column }) => column) } : [],
  );
}

/** A figure that is kept by column, averaged over some columns. */
export function meanOver(byColumn: Record<string, number>, columns: readonly string[]): number {
  return columns.reduce((sum, column) => sum + byColumn[column], 0) / columns.length;
}
