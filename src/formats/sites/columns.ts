import { pairs, type TableSpec, words } from '../tables/header';
import { ANGLE, DECIBELS, FREQUENCY, GAIN, LENGTH, POWER } from '../tables/units';

const HEIGHT = words('height, ht, hgt, h');
const ABOVE_SEA = words('amsl, asl, msl, above sea, above sea level, above mean sea level');
const BEAMWIDTH = words('beamwidth, bw');
const TILT = words('tilt, downtilt');

/** The columns of a site list, by the names that planners, regulators and spreadsheets in several languages use. */
export const SITE_LIST = {
  kind: 'site list',
  fillers: words(
    'tx, transmit, transmitter, antenna, ant, site, sector, station, cell, rf, output, main, centre, center, dl, downlink, carrier',
  ),
  columns: {
    name: {
      names:
        words(`site name, name, site, station, call sign, callsign, call, site id, site code, standort, nom, nombre,
        nome, naam, название, label, title, node, node name, long name, repeater, tower, tower name, location name,
        location, id, bezeichnung`),
    },
    height: {
      quantity: LENGTH,
      names: [
        ...words('antenna height, tx height'),
        ...pairs(HEIGHT, words('agl, above ground, above ground level')),
        ...words('altitude above ground, altitude agl, agl, rc agl, rad center, radiation center, centerline'),
        ...HEIGHT,
        ...words(
          'antennenhöhe, antennenhoehe, höhe, hoehe, hauteur, altura, altezza, hoogte, высота, mast height, mast, tower height',
        ),
      ],
    },
    heightAboveSea: { quantity: LENGTH, names: [...pairs(HEIGHT, ABOVE_SEA), 'rc amsl'] },
    heightReference: { names: words('height reference, height ref, height datum') },
    altitude: {
      names: words('altitude, elevation, alt, elev, ele, ground elevation, ground height, amsl, asl, z'),
      quantity: LENGTH,
    },
    azimuth: {
      quantity: ANGLE,
      names: words(
        'azimuth, azimut, azimute, azi, azim, azm, az, bearing, direction, heading, orientation, dir, richtung, азимут',
      ),
    },
    beamwidth: {
      quantity: ANGLE,
      names: [
        ...pairs(BEAMWIDTH, words('horizontal, horiz, hor, h, azimuth, az')),
        ...words('beamwidth, hpbw, h width, beam'),
      ],
    },
    verticalBeamwidth: {
      quantity: ANGLE,
      names: [...pairs(BEAMWIDTH, words('vertical, vert, ver, v, elevation, el')), 'v width'],
    },
    tilt: {
      quantity: ANGLE,
      names: [...pairs(TILT, words('electrical, electric, elec, el, e')), ...TILT, 'edt', 'ret', 'neigung'],
    },
    mechanicalTilt: { quantity: ANGLE, names: [...pairs(TILT, words('mechanical, mech, m')), 'mdt'] },
    gain: { quantity: GAIN, names: words('gain, gewinn, antennengewinn, ganancia, dbi, dbd') },
    frontToBack: {
      quantity: DECIBELS,
      names: words('front to back, front to back ratio, front back, fb, fb ratio, f2b, ftb'),
    },
    feederLoss: {
      quantity: DECIBELS,
      names: words('feeder loss, cable loss, line loss, feed loss, feedline loss, feeder, loss, losses'),
    },
    power: {
      quantity: POWER,
      names: words(
        'power, pwr, pow, ptx, leistung, sendeleistung, puissance, potencia, potenza, vermogen, мощность, watts',
      ),
    },
    eirp: { quantity: POWER, names: words('eirp, eirp power, power eirp') },
    erp: { quantity: POWER, names: words('erp, erp power, power erp') },
    frequency: {
      quantity: FREQUENCY,
      names: words(
        'frequency, freq, frq, frequenz, fréquence, frecuencia, frequenza, frequentie, частота, qrg, mhz, ghz',
      ),
    },
    enabled: { names: words('enabled, active, on, on air, on off') },
    pattern: {
      names: words(
        'pattern, pattern file, pattern name, antenna file, antenna model, antenna type, antenna name, antenna',
      ),
    },
  },
} as const satisfies TableSpec<string>;

export type SiteColumn = keyof typeof SITE_LIST.columns;
