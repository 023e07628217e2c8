import type { Polygons } from '../../../frame/frame.ts';
import type { Affine } from './raster.ts';

/** Vertices snap to this fraction of a pixel, so that an edge through pixel centres falls the same way all along. */
const SNAP = 65536;

/** Finds the runs of pixels whose centres lie inside a polygon, by the even-odd rule. Ties fall as they do in GDAL. */
export class ScanLines {
  /** Row, first column and end column of each run in turn. */
  runs = new Int32Array(0);
  private heads = new Int32Array(0);
  /** Column and next crossing in its row, of each crossing in turn. Crossing 0 ends a list. */
  private crossings = new Int32Array(1024);
  private readonly polygons: Polygons;
  private readonly toPixels: Affine;

  constructor(polygons: Polygons, toPixels: Affine) {
    this.polygons = polygons;
    this.toPixels = toPixels;
  }

  /** Fills `runs` for rows top to bottom − 1, and returns how much of it was filled. */
  scan(polygon: number, top: number, bottom: number): number {
    if (this.heads.length < bottom - top) this.heads = new Int32Array(bottom - top);
    const { heads } = this;
    const used = this.crossEdges(polygon, top, bottom);
    if (this.runs.length < used) this.runs = new Int32Array(2 * used);
    const { runs, crossings } = this;
    let filled = 0;
    for (let row = top; row < bottom; row++) {
      for (let enter = heads[row - top]; enter !== 0;) {
        const leave = crossings[enter + 1];
        runs[filled++] = row;
        runs[filled++] = crossings[enter];
        runs[filled++] = crossings[leave];
        enter = crossings[leave + 1];
      }
      heads[row - top] = 0;
    }
    return filled;
  }

  /** Lists where the edges cross each row's centre line, in order of column. */
  private crossEdges(polygon: number, top: number, bottom: number): number {
    const { coordinates, ringStarts, polygonStarts } = this.polygons;
    const [a, b, c, d, e, f] = this.toPixels;
    const { heads } = this;
    let used = 2;
    for (let ring = polygonStarts[polygon]; ring < polygonStarts[polygon + 1]; ring++) {
      let x0 = NaN;
      let y0 = NaN;
      for (let at = 2 * ringStarts[ring]; at < 2 * ringStarts[ring + 1]; at += 2) {
        const x1 = Math.round((a + b * coordinates[at] + c * coordinates[at + 1]) * SNAP) / SNAP;
        const y1 = Math.round((d + e * coordinates[at] + f * coordinates[at + 1]) * SNAP) / SNAP;
        const first = Math.max(top, Math.ceil(Math.min(y0, y1) - 0.5));
        const end = Math.min(bottom, Math.ceil(Math.max(y0, y1) - 0.5));
        if (first < end) {
          const crossings = this.room(used + 2 * (end - first));
          // Measured from its upper end, an edge gives the same crossings to the units on both sides of it.
          const upperX = y0 < y1 ? x0 : x1;
          const upperY = Math.min(y0, y1);
          const slope = (x1 - x0) / (y1 - y0);
          for (let row = first | 0; row < end; row++, used += 2) {
            const column = Math.floor(upperX + (row + 0.5 - upperY) * slope + 0.5);
            let before = 0;
            let after = heads[row - top];
            for (; after !== 0 && crossings[after] < column; after = crossings[after + 1]) before = after;
            crossings[used] = column;
            crossings[used + 1] = after;
            if (before === 0) heads[row - top] = used;
            else crossings[before + 1] = used;
          }
        }
        x0 = x1;
        y0 = y1;
      }
    }
    return used;
  }

  private room(length: number): Int32Array {
    if (this.crossings.length < length) this.crossings = new Int32Array(this.crossings.buffer.transfer(8 * length));
    return this.crossings;
  }
}
