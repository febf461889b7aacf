import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../../src/core/errors';
import { formatPlace, parseCoordinate, parsePlace } from '../../../src/geo/coordinates';
import { formatLocator, parseLocator } from '../../../src/geo/maidenhead';

const places = fc.record({
  lat: fc.double({ min: -90, max: 90, noNaN: true }),
  lon: fc.double({ min: -180, max: 179.999, noNaN: true }),
});

describe('one coordinate', () => {
  test.each([
    '-71.31',
    '−71,31',
    '71.31W',
    'w 71.31°',
    '-71.31 W',
    '71.31 West',
    '-7.131E+01',
    `71°18'36"W`,
    '71º 18′ 36,0″ W',
    "71°18'36''W",
    "W071° 18.6'",
    '-71 18 36',
    '71:18:36W',
    '71-18-36.0 W',
    '71d18m36s W',
    '71 deg 18 min 36 sec W',
    `71W18'36"`,
    '0711836W',
    '07118.600W',
  ])('%s is 71.31° west', (text) => {
    expect(parseCoordinate(text, 'longitude')).toBeCloseTo(-71.31, 10);
  });

  test('the sign applies to the minutes when the degrees are zero', () => {
    expect(parseCoordinate("-0°30'", 'latitude')).toBe(-0.5);
  });

  test('an s after minutes marked m means seconds, and otherwise south', () => {
    expect(parseCoordinate('10d30m00s', 'latitude')).toBe(10.5);
    expect(parseCoordinate('10d30m00sS', 'latitude')).toBe(-10.5);
    expect(parseCoordinate('10 30 00s', 'latitude')).toBe(-10.5);
  });

  test.each([
    ['95', /outside -90 to 90/],
    ['44.2E', /letter E/],
    ['-44.2N', /both a minus sign/],
    ['44 61 00', /60 or more/],
    ['44.5 30', /not a coordinate/],
    ['44.270.500', /not a coordinate/],
    [' ', /missing/],
  ])('latitude %s is refused', (text, cause) => {
    expect(() => parseCoordinate(text, 'latitude')).toThrow(cause);
  });
});

describe('a place', () => {
  test.each([
    '44.5,-71.25',
    '(44.5, -71.25)',
    '44,5 -71,25',
    '44,5; -71,25',
    '44,5, -71,25',
    '44.5N71.25W',
    'N44.5 W71.25',
    '71.25 W 44.5 N',
    '44 30 N 71 15 W',
    'N 44 30 W 71 15',
    '44 30 0 -71 15 0',
    `44°30'00"N, 71°15'00"W`,
    '443000N0711500W',
  ])('%s', (text) => {
    expect(parsePlace(text)).toEqual({ lat: 44.5, lon: -71.25 });
  });

  test('is read back from each style it is written in', () => {
    fc.assert(
      fc.property(places, fc.constantFrom('decimal', 'dms'), (place, style) => {
        const read = parsePlace(formatPlace(place, style));
        expect(Math.abs(read.lat - place.lat) + Math.abs(read.lon - place.lon)).toBeLessThan(3e-5);
      }),
    );
  });

  test('any text gives a place on the globe or a clear error', () => {
    const text = fc.string({ unit: fc.constantFrom(...`0123456789 .,;-°'"NSEWdm\n`) });
    fc.assert(
      fc.property(text, (typed) => {
        let place = { lat: 0, lon: 0 };
        try {
          place = parsePlace(typed);
        } catch (error) {
          expect(error).toBeInstanceOf(InputError);
        }
        expect(Math.abs(place.lat) <= 90 && Math.abs(place.lon) <= 180).toBe(true);
      }),
      { numRuns: 1000 },
    );
  });
});

describe('Maidenhead locators', () => {
  test('W1AW is in FN31pr and Sydney in QF56od', () => {
    expect(formatLocator({ lat: 41.714775, lon: -72.72726 })).toBe('FN31pr');
    expect(formatLocator({ lat: -33.8688, lon: 151.2093 })).toBe('QF56od');
  });

  test('a square stands for its centre', () => {
    expect(parsePlace('jo01')).toEqual({ lat: 51.5, lon: 1 });
  });

  test('a place lies within half a cell of its locator', () => {
    fc.assert(
      fc.property(places, (place) => {
        const centre = parseLocator(formatLocator(place, 8));
        expect(Math.abs(centre.lat - place.lat)).toBeLessThan(0.5001 / 240);
        expect(Math.abs(centre.lon - place.lon)).toBeLessThan(0.5001 / 120);
      }),
    );
  });
});
