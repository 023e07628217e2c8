import type { MultiPolygon, Polygon, Position } from 'geojson';
import { feature } from 'topojson-client';
import type { GeometryCollection, Topology } from 'topojson-specification';
import atlas from 'us-atlas/counties-10m.json' with { type: 'json' };

const SOUTH_DAKOTA_FIPS = '46';

/** The stretch of a parallel that lies in one county. */
export interface CountySpan {
  county: string;
  from: number;
  to: number;
}

/** A function that cuts South Dakota along a parallel. The outlines are the Census Bureau's, from us-atlas. */
export function countiesAlongParallels(): (latitude: number) => CountySpan[] {
  const topology = atlas as unknown as Topology<{ counties: GeometryCollection<{ name: string }> }>;
  const geometries = topology.objects.counties.geometries.filter(({ id }) => String(id).startsWith(SOUTH_DAKOTA_FIPS));
  const counties = feature(topology, { ...topology.objects.counties, geometries }).features.map((county) => {
    const shape = county.geometry as Polygon | MultiPolygon;
    return {
      name: county.properties.name,
      rings: shape.type === 'Polygon' ? shape.coordinates : shape.coordinates.flat(),
    };
  });
  return (latitude) =>
    counties.flatMap(({ name, rings }) => {
      const edges = crossings(rings, latitude);
      return Array.from({ length: edges.length / 2 }, (_, span) => ({
        county: name,
        from: edges[2 * span],
        to: edges[2 * span + 1],
      }));
    });
}

function crossings(rings: Position[][], latitude: number): number[] {
  const longitudes: number[] = [];
  for (const ring of rings) {
    for (let vertex = 1; vertex < ring.length; vertex++) {
      const from = ring[vertex - 1];
      const to = ring[vertex];
      if (from[1] > latitude === to[1] > latitude) continue;
      longitudes.push(from[0] + ((to[0] - from[0]) * (latitude - from[1])) / (to[1] - from[1]));
    }
  }
  return longitudes.sort((a, b) => a - b);
}
