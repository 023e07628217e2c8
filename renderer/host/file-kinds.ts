/** What Open takes. */
export const OPENABLE = ['stratacre', 'json', 'zip', 'shp', 'gpkg', 'geojson', 'csv', 'tsv', 'txt', 'xlsx', 'dbf'];

export const SHAPEFILE_PARTS = ['shx', 'dbf', 'prj', 'cpg'];

const SIDECAR = /\.(shx|dbf|prj|cpg|sbn|sbx|qix|qmd|qpj|shp\.xml)$/i;

/** Of files that came together, leaves out the other parts of each shapefile. */
export function withoutSidecars(paths: string[]): string[] {
  const given = new Set(paths.map((path) => path.toLowerCase()));
  return paths.filter((path) => !SIDECAR.test(path) || !given.has(path.replace(SIDECAR, '.shp').toLowerCase()));
}

/** Of files that came together, the one to open. A design file leads, as it names the others. */
export function leadingFile(paths: string[]): string | undefined {
  const ofKind = (extension: string): string[] => paths.filter((path) => path.toLowerCase().endsWith(`.${extension}`));
  return [...OPENABLE.flatMap(ofKind), ...paths][0];
}
