import type { Feature, MultiPolygon, Polygon, Position } from 'geojson';
import { feature, mesh } from 'topojson-client';
import type { GeometryCollection, GeometryObject, Topology } from 'topojson-specification';
import atlasUrl from 'us-atlas/counties-10m.json?url';

type Atlas = Topology<Record<'counties' | 'states' | 'nation', GeometryCollection<{ name: string }>>>;
type Area = Feature<Polygon | MultiPolygon, { name: string }>;

export interface Outlines {
  land: Feature[];
  borders: Feature[];
  places: Feature[];
}

const WORLD: Polygon = {
  type: 'Polygon',
  coordinates: [
    [
      [-180, -85],
      [180, -85],
      [180, 85],
      [-180, 85],
      [-180, -85],
    ],
  ],
};

let loading: Promise<Atlas> | undefined;

/** Every state's outline, and the counties of the states that hold the frame's units. The atlas ships with the app. */
export async function outlinesAround(locations: Position[]): Promise<Outlines> {
  const atlas: Atlas = await (loading ??= fetch(atlasUrl).then((response) => response.json()));
  const areasOf = (geometries: GeometryObject[]): Area[] =>
    feature(atlas, { type: 'GeometryCollection', geometries }).features as Area[];
  const { states, counties } = atlas.objects;
  const stateAreas = areasOf(states.geometries);
  const nearStates = new Set(stateAreas.filter((state) => holdsUnits(state, locations)).map(({ id }) => id));
  const nearCounties = counties.geometries.filter(({ id }) => nearStates.has(String(id).slice(0, 2)));
  const countyAreas = areasOf(nearCounties);
  const border = (kind: string, geometry: Feature['geometry']): Feature => ({
    type: 'Feature',
    properties: { kind },
    geometry,
  });
  const place = (kind: string, area: Area): Feature => ({
    type: 'Feature',
    properties: { kind, text: area.properties.name },
    geometry: { type: 'Point', coordinates: centreOf(area) },
  });
  const countyLines = mesh(
    atlas,
    { type: 'GeometryCollection', geometries: nearCounties } as GeometryObject,
    (a, b) => a !== b,
  );
  return {
    // The atlas knows only the United States, and a frame elsewhere should not seem to lie at sea.
    land: nearStates.size > 0 ? stateAreas : [border('land', WORLD)],
    borders: [border('state', mesh(atlas, states)), border('county', countyLines)],
    places: [
      ...stateAreas.map((state) => place('state', state)),
      ...countyAreas.map((county) => place('county', county)),
    ],
  };
}

function ringsOf({ geometry }: Area): Position[][] {
  return geometry.type === 'Polygon' ? geometry.coordinates : geometry.coordinates.flat();
}

/** By the even-odd rule. A few strays across a border do not count. */
function holdsUnits(area: Area, locations: Position[]): boolean {
  const rings = ringsOf(area);
  const latitudes = rings.flat().map(([, y]) => y);
  const [south, north] = [Math.min(...latitudes), Math.max(...latitudes)];
  const isInside = ([x, y]: Position): boolean => {
    let inside = false;
    for (const ring of rings) {
      for (let vertex = 1; vertex < ring.length; vertex++) {
        const from = ring[vertex - 1];
        const to = ring[vertex];
        if (from[1] > y !== to[1] > y && x < from[0] + ((to[0] - from[0]) * (y - from[1])) / (to[1] - from[1]))
          inside = !inside;
      }
    }
    return inside;
  };
  return (
    locations.filter((place) => place[1] >= south && place[1] <= north && isInside(place)).length >
    locations.length / 500
  );
}

/** The centroid of the largest ring, by the shoelace formula. */
function centreOf(area: Area): Position {
  let largest = { size: -1, centre: [0, 0] };
  for (const ring of ringsOf(area)) {
    let [twiceArea, x, y] = [0, 0, 0];
    for (let vertex = 1; vertex < ring.length; vertex++) {
      const [from, to] = [ring[vertex - 1], ring[vertex]];
      const cross = from[0] * to[1] - to[0] * from[1];
      twiceArea += cross;
      x += (from[0] + to[0]) * cross;
      y += (from[1] + to[1]) * cross;
    }
    const size = Math.abs(twiceArea);
    if (size > largest.size)
      largest = { size, centre: size > 1e-9 ? [x / (3 * twiceArea), y / (3 * twiceArea)] : ring[0] };
  }
  return largest.centre;
}
