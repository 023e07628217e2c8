import type { ExpressionSpecification, LayerSpecification } from 'maplibre-gl';
import type { MapTheme } from '../map-theme.ts';

export const SOURCES = ['land', 'borders', 'places', 'labels', 'sample', 'inspected'] as const;
export type SourceName = (typeof SOURCES)[number];

/** Imagery and the units go in under this layer. */
export const FIRST_OVER_UNITS = 'county-lines';
/** The atlas is drawn for 1:10 million, so its lines are gone before their error of half a mile shows. */
const ATLAS_GONE = 11.5;
const FONT = ['Inter Variable'];

function ofKind(kind: string): ExpressionSpecification {
  return ['==', ['get', 'kind'], kind];
}

function byZoom(...stops: (number | ExpressionSpecification)[]): ExpressionSpecification {
  return ['interpolate', ['linear'], ['zoom'], ...stops] as ExpressionSpecification;
}

/** Everything on the map but the units and the imagery, from the bottom up. */
export function styleLayers(theme: MapTheme): LayerSpecification[] {
  const haloed = { 'text-color': theme.text, 'text-halo-color': theme.halo, 'text-halo-width': 1.8 };
  const text = { 'text-field': ['get', 'text'] as ExpressionSpecification, 'text-font': FONT };
  const round = { 'line-join': 'round', 'line-cap': 'round' } as const;
  const isReserve: ExpressionSpecification = ['get', 'hollow'];
  return [
    { id: 'water', type: 'background', paint: { 'background-color': theme.water } },
    { id: 'land', type: 'fill', source: 'land', paint: { 'fill-color': theme.land, 'fill-antialias': false } },
    // Under the units, so that only the neighbouring states are named.
    {
      id: 'state-names',
      type: 'symbol',
      source: 'places',
      filter: ofKind('state'),
      minzoom: 3.5,
      maxzoom: 8,
      layout: {
        ...text,
        'text-size': 10.5,
        'text-transform': 'uppercase',
        'text-letter-spacing': 0.16,
        'text-max-width': 7,
      },
      paint: { 'text-color': theme.placeName },
    },
    {
      id: FIRST_OVER_UNITS,
      type: 'line',
      source: 'borders',
      filter: ofKind('county'),
      maxzoom: ATLAS_GONE,
      layout: round,
      paint: {
        'line-color': theme.countyLine,
        'line-width': byZoom(5, 0.6, 9, 1.6),
        'line-opacity': byZoom(3.5, 0, 5, 0.24, 9, 0.32, ATLAS_GONE, 0),
      },
    },
    {
      id: 'state-lines',
      type: 'line',
      source: 'borders',
      filter: ofKind('state'),
      maxzoom: ATLAS_GONE,
      layout: round,
      paint: {
        'line-color': theme.stateLine,
        'line-width': byZoom(3, 0.6, 9, 1.8),
        'line-opacity': byZoom(10, 1, ATLAS_GONE, 0),
      },
    },
    {
      id: 'county-names',
      type: 'symbol',
      source: 'places',
      filter: ofKind('county'),
      minzoom: 6.8,
      maxzoom: 9,
      layout: { ...text, 'text-size': byZoom(6.8, 10.5, 9, 13), 'text-max-width': 6, 'text-padding': 6 },
      paint: haloed,
    },
    {
      id: 'unit-names',
      type: 'symbol',
      source: 'labels',
      filter: ofKind('unit'),
      layout: { ...text, 'text-size': 11, 'text-padding': 1 },
      paint: { 'text-color': ['get', 'ink'], 'text-halo-color': ['get', 'halo'], 'text-halo-width': 1 },
    },
    {
      id: 'sample',
      type: 'circle',
      source: 'sample',
      paint: {
        'circle-radius': byZoom(4, 2.6, 6, 3.8, 10, 6),
        'circle-color': ['case', isReserve, theme.halo, ['get', 'colour']],
        'circle-stroke-color': ['case', isReserve, ['get', 'colour'], theme.text],
        'circle-stroke-width': ['case', isReserve, 1.2, 0.9],
      },
    },
    {
      id: 'township-names',
      type: 'symbol',
      source: 'labels',
      filter: ofKind('township'),
      layout: { ...text, 'text-size': 12, 'text-letter-spacing': 0.03, 'text-padding': 0 },
      paint: haloed,
    },
    {
      id: 'inspected-casing',
      type: 'line',
      source: 'inspected',
      layout: round,
      paint: { 'line-color': '#ffffff', 'line-width': 5 },
    },
    {
      id: 'inspected',
      type: 'line',
      source: 'inspected',
      layout: round,
      paint: { 'line-color': '#111413', 'line-width': 2 },
    },
    {
      id: 'inspected-point',
      type: 'circle',
      source: 'inspected',
      filter: ['==', ['geometry-type'], 'Point'],
      paint: { 'circle-radius': 9, 'circle-opacity': 0, 'circle-stroke-color': theme.text, 'circle-stroke-width': 2 },
    },
  ];
}
