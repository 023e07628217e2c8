import { CholeskyDecomposition, Matrix } from 'ml-matrix';

/** Keeps the normal equations solvable when predictors repeat one another, as they do in a short history. */
const RIDGE = 1e-4;
const SWEEPS = 300;

/** Weighted least squares, from sums that are gathered a row at a time. */
export class LeastSquares {
  private readonly width: number;
  /** The lower triangle of X'WX. */
  private readonly gram: Float64Array;
  private readonly moments: Float64Array;

  constructor(width: number) {
    this.width = width;
    this.gram = new Float64Array(width * width);
    this.moments = new Float64Array(width);
  }

  add(row: Float64Array, response: number, weight: number): void {
    const { width, gram, moments } = this;
    for (let a = 0; a < width; a++) {
      const weighted = weight * row[a];
      if (weighted === 0) continue;
      moments[a] += weighted * response;
      for (let b = 0; b <= a; b++) gram[a * width + b] += weighted * row[b];
    }
  }

  /** Adds to X'Wy alone, for a response that is known only through its covariances with the predictors. */
  addMoments(row: Float64Array, response: number): void {
    for (let a = 0; a < this.width; a++) this.moments[a] += row[a] * response;
  }

  /** The sum of squares that least-squares coefficients explain. */
  explained(coefficients: Float64Array): number {
    return dot(coefficients, this.moments);
  }

  solve(): Float64Array {
    const { width, moments } = this;
    const scales = moments.map((_, a) => (this.cell(a, a) === 0 ? 0 : this.cell(a, a) ** -0.5));
    const scaled = Matrix.zeros(width, width);
    for (let a = 0; a < width; a++) {
      for (let b = 0; b < width; b++) scaled.set(a, b, a === b ? 1 + RIDGE : this.cell(a, b) * (scales[a] * scales[b]));
    }
    const solved = new CholeskyDecomposition(scaled).solve(
      Matrix.columnVector([...moments].map((m, a) => m * scales[a])),
    );
    return scales.map((scale, a) => scale * solved.get(a, 0));
  }

  /** The best coefficients of which none is negative, by coordinate descent. */
  solveNonNegative(): Float64Array {
    const { width, moments } = this;
    const coefficients = new Float64Array(width);
    for (let sweep = 0; sweep < SWEEPS; sweep++) {
      for (let a = 0; a < width; a++) {
        let rest = moments[a];
        for (let b = 0; b < width; b++) if (b !== a) rest -= this.cell(a, b) * coefficients[b];
        coefficients[a] = rest > 0 ? rest / this.cell(a, a) : 0;
      }
    }
    return coefficients;
  }

  private cell(a: number, b: number): number {
    return this.gram[Math.max(a, b) * this.width + Math.min(a, b)];
  }
}

export function dot(coefficients: Float64Array, row: Float64Array): number {
  let sum = 0;
  for (let a = 0; a < coefficients.length; a++) sum += coefficients[a] * row[a];
  return sum;
}
