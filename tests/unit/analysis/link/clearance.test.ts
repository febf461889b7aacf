import fc from 'fast-check';
import { expect, test } from 'vitest';
import { earthBulgeM, fresnelRadiusM, hopClearance } from '../../../../src/analysis/link/clearance';

const flat = { spacingM: 100, groundM: new Array(101).fill(0), frequencyMHz: 6000, kFactor: 4 / 3 };
const level = (heightM, rest = {}) => hopClearance({ ...flat, fromHeightM: heightM, toHeightM: heightM, ...rest });

test('the Fresnel radius and the bulge follow the handbook formulas', () => {
  // 17.3 √(d1 d2 / f d) in km and GHz (P.530), and d1 d2 / 17 in km for k = 4/3.
  expect(fresnelRadiusM(4000, 6000, 6000)).toBeCloseTo(17.3 * Math.sqrt(24 / 60), 1);
  expect(earthBulgeM(20_000, 30_000, 4 / 3)).toBeCloseTo(600 / 17, 1);
});

test('over smooth earth the verdict turns at the bulge and at 60 % of the zone above it', () => {
  // At mid-path of 10 km: 1.47 m of bulge, and a zone of 11.18 m.
  expect([1.4, 1.6, 8.1, 8.3].map((heightM) => level(heightM).verdict)).toEqual([
    'blocked',
    'partly',
    'partly',
    'clear',
  ]);
  expect(level(1).forFresnelZone.raiseBothM).toBeCloseTo(1.47 + 0.6 * 11.18 - 1, 1);
});

test('the limiting obstacle is the deepest in the zone, not the highest', () => {
  const groundM = flat.groundM.with(50, 22);
  const clutterM = flat.groundM.with(1, 21.5);
  expect(level(20, { groundM, clutterM }).obstacle).toMatchObject({ distanceM: 100, kind: 'clutter' });
  expect(level(20, { groundM }).obstacle).toMatchObject({ distanceM: 5000, kind: 'terrain' });
});

test('each clearing height is just enough', () => {
  const hills = fc.array(fc.integer({ min: 20, max: 200 }), { minLength: 1, maxLength: 30 });
  fc.assert(
    fc.property(hills, (inner) => {
      const hop = { ...flat, groundM: [0, ...inner, 5], fromHeightM: 10, toHeightM: 2 };
      const { forLineOfSight, forFresnelZone } = hopClearance(hop);
      const shareWith = (change) => hopClearance({ ...hop, ...change }).obstacle.fresnelShare;
      expect(shareWith({ fromHeightM: forLineOfSight.fromM })).toBeCloseTo(0, 6);
      expect(shareWith({ toHeightM: forFresnelZone.toM })).toBeCloseTo(0.6, 6);
      const raiseM = forFresnelZone.raiseBothM;
      expect(shareWith({ fromHeightM: 10 + raiseM, toHeightM: 2 + raiseM })).toBeCloseTo(0.6, 6);
    }),
    { seed: 1 },
  );
});
