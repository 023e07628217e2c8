import { expect, test } from 'vitest';
import { solve } from '../../engine/search/solve.ts';
import { withPool } from '../../engine/search/thread-pool.ts';
import { smallProblem } from '../support/small-problem.ts';

test('a thread that dies fails the search with advice, and the next search is unharmed', async () => {
  const problem = smallProblem(1, { units: 2000, sampleSize: 40 });
  const before = await solve(problem, { effort: 0.1 });
  const pool = await withPool(async (lent) => lent);
  const doomed = solve(problem, { effort: 1000, onImprovement: () => void pool.threads[0].worker.terminate() });
  await expect(doomed).rejects.toThrow(/search thread stopped unexpectedly.*Run the design again/);
  expect(await solve(problem, { effort: 0.1 })).toEqual(before);
});
