export type GeoKeys = Partial<Record<string, unknown>>;

const USER_DEFINED = 32767;
const GEOGRAPHIC_MODEL = 2;
// The codes are those of the OGC GeoTIFF standard.
const METHODS: Record<number, string> = {
  1: 'tmerc',
  7: 'merc',
  8: 'lcc',
  9: 'lcc',
  10: 'laea',
  11: 'aea',
  13: 'eqdc',
  24: 'sinu',
};
const METRES: Record<number, number> = { 9001: 1, 9002: 0.3048, 9003: 1200 / 3937 };

/** A GeoTIFF's projection as an EPSG code, WKT or a PROJ string. Undefined if its keys give none. */
export function projectionOfKeys(keys: GeoKeys): string | undefined {
  const number = (...names: string[]): number | undefined =>
    names.map((name) => keys[`${name}GeoKey`]).find((value) => typeof value === 'number');
  const code = (name: string): number | undefined => (number(name) === USER_DEFINED ? undefined : number(name));
  if (code('ProjectedCSType')) return `EPSG:${code('ProjectedCSType')}`;
  if (number('GTModelType') === GEOGRAPHIC_MODEL) return `EPSG:${code('GeographicType') ?? 4326}`;
  const citation = `${keys.PCSCitationGeoKey} ${keys.GTCitationGeoKey}`;
  const wkt = /PROJCS\[.*\]/s.exec(citation)?.[0];
  if (wkt) return wkt;

  const [major, minor, flattening] = ['SemiMajorAxis', 'SemiMinorAxis', 'InvFlattening'].map((name) =>
    number(`Geog${name}`),
  );
  const isNad27 = code('GeographicType') === 4267 || code('GeogGeodeticDatum') === 6267;
  const ellipsoid = major ? `+a=${major} ${flattening ? `+rf=${flattening}` : `+b=${minor ?? major}`}` : '+ellps=GRS80';
  const metres = METRES[number('ProjLinearUnits') ?? 9001] ?? number('ProjLinearUnitSize');
  const common = `${isNad27 ? '+ellps=clrk66' : ellipsoid} +to_meter=${metres}`;
  const zone = (code('Projection') ?? 0) - 16000;
  if (zone >= 1 && zone <= 60) return `+proj=utm +zone=${zone} ${common}`;

  const method = METHODS[number('ProjCoordTrans') ?? 0];
  if (!method) return undefined;
  const terms = {
    lat_0: number('ProjNatOriginLat', 'ProjFalseOriginLat', 'ProjCenterLat') ?? 0,
    lon_0: number('ProjNatOriginLong', 'ProjFalseOriginLong', 'ProjCenterLong') ?? 0,
    [method === 'merc' ? 'lat_ts' : 'lat_1']: number('ProjStdParallel1'),
    lat_2: number('ProjStdParallel2'),
    k_0: number('ProjScaleAtNatOrigin', 'ProjScaleAtCenter'),
    x_0: (number('ProjFalseEasting', 'ProjFalseOriginEasting', 'ProjCenterEasting') ?? 0) * metres,
    y_0: (number('ProjFalseNorthing', 'ProjFalseOriginNorthing', 'ProjCenterNorthing') ?? 0) * metres,
  };
  const stated = Object.entries(terms).filter(([, value]) => value !== undefined);
  return `+proj=${method} ${stated.map(([name, value]) => `+${name}=${value}`).join(' ')} ${common}`;
}
