export type Point = [x: number, y: number];

/** Chords of 2° lose a five-thousandth of a circle's area. */
const CHORD = Math.PI / 90;
const TURN = 2 * Math.PI;

/** The vertices of a line of chords along a string of arcs, each given by its start, a point on it and its end. */
export function alongArcs(points: Point[]): Point[] {
  if (points.length % 2 === 0 && points.length > 0) throw new RangeError('An arc lacks its end.');
  return points.flatMap((point, at) =>
    at === 0 ? [point] : at % 2 === 0 ? chordsOf(points[at - 2], points[at - 1], point) : [],
  );
}

/** The ends of the chords that follow a circular arc through three points, without its start. */
function chordsOf(start: Point, middle: Point, end: Point): Point[] {
  // Measured from the start, to keep their digits.
  const [mx, my, ex, ey] = [middle[0] - start[0], middle[1] - start[1], end[0] - start[0], end[1] - start[1]];
  const [toMiddle, toEnd, cross] = [mx * mx + my * my, ex * ex + ey * ey, mx * ey - my * ex];
  const isCircle = toEnd === 0;
  if (!isCircle && !(Math.abs(cross) > 1e-9 * toEnd)) return [middle, end];
  const [cx, cy] = isCircle
    ? [mx / 2, my / 2]
    : [(ey * toMiddle - my * toEnd) / (2 * cross), (mx * toEnd - ex * toMiddle) / (2 * cross)];
  const from = Math.atan2(-cy, -cx);
  const anticlockwise = (Math.atan2(ey - cy, ex - cx) - from + TURN) % TURN;
  const sweep = isCircle ? TURN : cross > 0 ? anticlockwise : anticlockwise - TURN;
  const [radius, chords] = [Math.hypot(cx, cy), Math.ceil(Math.abs(sweep) / CHORD)];
  const between = Array.from({ length: chords - 1 }, (_, index): Point => {
    const angle = from + (sweep * (index + 1)) / chords;
    return [start[0] + cx + radius * Math.cos(angle), start[1] + cy + radius * Math.sin(angle)];
  });
  return [...between, end];
}
