import { nameList, namePairs, type TableSpec } from '../tables/header';
import { ANGLE, DECIBELS, FREQUENCY, GAIN, LENGTH, POWER } from '../tables/units';

const HEIGHT = nameList('height, ht, hgt, h');
const ABOVE_SEA = nameList('amsl, asl, msl, above sea, above sea level, above mean sea level');
const BEAMWIDTH = nameList('beamwidth, bw');
const TILT = nameList('tilt, downtilt');

/** The columns of a site list, by the names that planners, regulators and spreadsheets in several languages use. */
export const SITE_LIST = {
  kind: 'site list',
  fillers: nameList(
    'tx, transmit, transmitter, antenna, ant, site, sector, station, cell, rf, output, main, centre, center, dl, downlink, carrier',
  ),
  columns: {
    name: {
      names:
        nameList(`site name, name, site, station, call sign, callsign, call, site id, site code, standort, nom, nombre,
        nome, naam, название, label, title, node, node name, long name, repeater, tower, tower name, location name,
        location, id, bezeichnung`),
    },
    height: {
      quantity: LENGTH,
      names: [
        ...nameList('antenna height, tx height'),
        ...namePairs(HEIGHT, nameList('agl, above ground, above ground level')),
        ...nameList('altitude above ground, altitude agl, agl, rc agl, rad center, radiation center, centerline'),
        ...HEIGHT,
        ...nameList(
          'antennenhöhe, antennenhoehe, höhe, hoehe, hauteur, altura, altezza, hoogte, высота, mast height, mast, tower height',
        ),
      ],
    },
    heightAboveSea: { quantity: LENGTH, names: [...namePairs(HEIGHT, ABOVE_SEA), 'rc amsl'] },
    heightReference: { names: nameList('height reference, height ref, height datum') },
    altitude: {
      names: nameList('altitude, elevation, alt, elev, ele, ground elevation, ground height, amsl, asl, z'),
      quantity: LENGTH,
    },
    azimuth: {
      quantity: ANGLE,
      names: nameList(
        'azimuth, azimut, azimute, azi, azim, azm, az, bearing, direction, heading, orientation, dir, richtung, азимут',
      ),
    },
    beamwidth: {
      quantity: ANGLE,
      names: [
        ...namePairs(BEAMWIDTH, nameList('horizontal, horiz, hor, h, azimuth, az')),
        ...nameList('beamwidth, hpbw, h width, beam'),
      ],
    },
    verticalBeamwidth: {
      quantity: ANGLE,
      names: [...namePairs(BEAMWIDTH, nameList('vertical, vert, ver, v, elevation, el')), 'v width'],
    },
    tilt: {
      quantity: ANGLE,
      names: [...namePairs(TILT, nameList('electrical, electric, elec, el, e')), ...TILT, 'edt', 'ret', 'neigung'],
    },
    mechanicalTilt: { quantity: ANGLE, names: [...namePairs(TILT, nameList('mechanical, mech, m')), 'mdt'] },
    gain: { quantity: GAIN, names: nameList('gain, gewinn, antennengewinn, ganancia, dbi, dbd') },
    frontToBack: {
      quantity: DECIBELS,
      names: nameList('front to back, front to back ratio, front back, fb, fb ratio, f2b, ftb'),
    },
    feederLoss: {
      quantity: DECIBELS,
      names: nameList('feeder loss, cable loss, line loss, feed loss, feedline loss, feeder, loss, losses'),
    },
    power: {
      quantity: POWER,
      names: nameList(
        'power, pwr, pow, ptx, leistung, sendeleistung, puissance, potencia, potenza, vermogen, мощность, watts',
      ),
    },
    eirp: { quantity: POWER, names: nameList('eirp, eirp power, power eirp') },
    erp: { quantity: POWER, names: nameList('erp, erp power, power erp') },
    frequency: {
      quantity: FREQUENCY,
      names: nameList(
        'frequency, freq, frq, frequenz, fréquence, frecuencia, frequenza, frequentie, частота, qrg, mhz, ghz',
      ),
    },
    enabled: { names: nameList('enabled, active, on, on air, on off') },
    pattern: {
      names: nameList(
        'pattern, pattern file, pattern name, antenna file, antenna model, antenna type, antenna name, antenna',
      ),
    },
  },
} as const satisfies TableSpec<string>;

export type SiteColumn = keyof typeof SITE_LIST.columns;
