<script setup lang="ts">
import { palette } from '../../engine/display/palette.ts';

const [COLUMNS, ROWS] = [36, 6];
const colours = palette(5);

/** Rangeland in the west and cropland in the east, roughened by a hash of the cell. */
const cells = Array.from({ length: COLUMNS * ROWS }, (_, cell) => {
  const [x, y] = [cell % COLUMNS, Math.floor(cell / COLUMNS)];
  const noise = Math.abs(Math.sin(cell * 12.9898) * 43758.5453) % 1;
  const stratum = Math.round(5.2 - (6.4 * x) / COLUMNS + 2.4 * (noise - 0.5));
  return { x, y, fill: colours[Math.min(4, Math.max(0, stratum))] };
});
</script>

<template>
  <svg :viewBox="`0.45 0.45 ${COLUMNS - 1} ${ROWS - 0.5}`" aria-hidden="true">
    <rect v-for="(cell, index) in cells" :key="index" v-bind="cell" width="0.9" height="0.9" />
  </svg>
</template>
