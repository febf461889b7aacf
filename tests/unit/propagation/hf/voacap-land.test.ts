import { expect, it } from 'vitest';
import { nodeHost } from '../../../../src/node/host';
import { loadHfCoefficients } from '../../../../src/propagation/hf/coefficients';
import { isLand, landSeries } from '../../../../src/propagation/hf/voacap/land';

const month = (number) => loadHfCoefficients(nodeHost().loadData, number);

it('tells the Sahara and Siberia from the Pacific and the Atlantic', async () => {
  const june = await month(6);
  const places = [
    [22, 12],
    [60, 100],
    [0, -150],
    [-30, -20],
  ];
  expect(places.map(([lat, lon]) => isLand(june, lat, lon))).toEqual([true, true, false, false]);
});

it("has the series' sign everywhere, whichever month filled its grid", async () => {
  const months = await Promise.all(Array.from({ length: 12 }, (_, i) => month(i + 1)));
  let wrong = 0;
  for (let i = 0; i < 50_000; i++) {
    const [northDeg, eastDeg] = [(180 * i) / 49_999, (i * 137.507_764) % 360];
    if (isLand(months[0], northDeg - 90, eastDeg) !== landSeries(months[i % 12], northDeg, eastDeg) >= 0) wrong++;
  }
  expect(wrong).toBe(0);
});
