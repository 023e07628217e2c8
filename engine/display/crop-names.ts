const CROP_NAMES = new Map([
  ['cult', 'Cultivated'],
  ['corn', 'Corn'],
  ['soy', 'Soybeans'],
  ['wwht', 'Winter wheat'],
  ['swht', 'Spring wheat'],
  ['sorg', 'Sorghum'],
  ['alf', 'Alfalfa'],
]);

/** A crop's name in words where its abbreviation is a known one, and otherwise as the columns spell it. */
export function cropName(crop: string): string {
  return CROP_NAMES.get(crop) ?? crop;
}
