import { expect, test } from 'vitest';
import { isDriveTest, readDriveTest } from '../../../src/formats/drive-test';
import { delimited, file, HEADINGS, noticeTexts, ROWS } from '../../support/sample-files';

const csv = (...lines) => file('drive.csv', lines.join('\n'));
const track = (inside) =>
  file('drive.gpx', `<gpx><trk><trkseg>\n<trkpt lat="1.5" lon="2">${inside}</trkpt></trkseg></trk></gpx>`);

test.each([
  [csv('lat;lon;RSSI', '1,5;2;−80,5'), 'receivedPower', -80.5],
  [csv('latitude,longitude,received_power', '1.5,2,-80'), 'receivedPower', -80],
  // 1 mV across 50 Ω is 20 nW.
  [csv('lat,lon,Level (dBµV)', '1.5,2,60'), 'receivedPower', 10 * Math.log10(2e-5)],
  [csv('lat,lon,RSSI,RSRP (dBm)', '1.5,2,-60,-90'), 'rsrp', -90],
  [csv('lat,lon,Signal (dBuV/m)', '1.5,2,54'), 'fieldStrength', 54],
  [csv('lat,lon,Field strength (mV/m)', '1.5,2,10'), 'fieldStrength', 80],
  [track('<extensions><x:rsrp>-101</x:rsrp></extensions>'), 'rsrp', -101],
  [track('<desc>RSSI: -77 dBm, SNR: 4</desc>'), 'receivedPower', -77],
  [track('<name>-77 dBm</name>'), 'receivedPower', -77],
])('a level is read with its quantity (%#)', (log, quantity, level) => {
  expect(readDriveTest(log).test).toMatchObject({
    quantity,
    points: [{ lat: 1.5, lon: 2, line: 2, level: expect.closeTo(level, 6) }],
  });
  expect(isDriveTest(log)).toBe(true);
});

test('a row may name its transmitter, by position or by name', () => {
  const [placed] = readDriveTest(csv('gatewayLat,gatewayLon,deviceLat,deviceLon,rssiDbm', '3,4,1,2,-99')).test.points;
  expect(placed).toMatchObject({ lat: 1, lon: 2, transmitter: { lat: 3, lon: 4 } });
  expect(readDriveTest(csv('lat,lon,site,rssi', '1,2,Ridge,-99')).test.points[0].siteName).toBe('Ridge');
});

test('placeholder levels, lost GPS fixes and rows without a level are reported by line', () => {
  const result = readDriveTest(csv('lat,lon,rsrp', '1,2,-90', '1,2,2147483647', '0,0,-90', '1,2,'));
  expect(result.test.points).toHaveLength(1);
  expect(result.badRows).toMatchObject([
    { line: 'line 3', cause: expect.stringMatching(/from -200 to 0 dBm/) },
    { line: 'line 4', cause: expect.stringMatching(/without a fix/) },
  ]);
  expect(noticeTexts(result)).toMatch(/line 5: no level/);
});

test('a site list is no drive test, whatever its sites are called', () => {
  const list = file('sites.csv', delimited([HEADINGS, ROWS[0].with(0, 'Signal')]));
  expect(isDriveTest(list)).toBe(false);
  expect(isDriveTest(csv('name,lat,lon,Power (W),RSSI', 'A,1,2,5,-80'))).toBe(false);
  expect(() => readDriveTest(list)).toThrow(/needs a measured level/);
});
