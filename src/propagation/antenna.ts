import { clamp, DEGREES_PER_RADIAN, RADIANS_PER_DEGREE, wrapSignedDeg } from '../core/math';

/** How far down the vertical side lobes lie, unless the front-to-back ratio is greater. 3GPP TR 36.814 table A.2.1.1-2. */
const SIDE_LOBE_DB = 20;

/** What shapes and points a terrestrial antenna. Tilts are positive downwards. */
export interface AntennaSettings {
  azimuthDeg: number;
  horizontalBeamwidthDeg: number;
  verticalBeamwidthDeg: number;
  tiltDeg: number;
  mechanicalTiltDeg: number;
  frontToBackDb: number;
}

/** Attenuation in equal steps round the circle: clockwise from the boresight, and down from the horizon ahead. */
export interface AntennaCuts {
  horizontalDb: readonly number[];
  verticalDb: readonly number[];
}

/** An antenna ready for `patternLossDb`. The numbers fill the WGSL struct of the same name. */
export interface Antenna {
  azimuthDeg: number;
  tiltDeg: number;
  tiltSin: number;
  tiltCos: number;
  /** dB for each square degree off the beam; 0 where there is no pattern in that plane. */
  horizontalRate: number;
  verticalRate: number;
  backDb: number;
  sideLobeDb: number;
  /** No direction is attenuated more than this. */
  maxLossDb: number;
  cuts: AntennaCuts | undefined;
}

function deepest(cut: readonly number[]): number {
  return cut.reduce((most, db) => Math.max(most, db), 0);
}

export function makeAntenna(settings: AntennaSettings, cuts?: AntennaCuts): Antenna {
  const { horizontalBeamwidthDeg, verticalBeamwidthDeg, frontToBackDb } = settings;
  const isOmni = horizontalBeamwidthDeg >= 360;
  const sideLobeDb = isOmni ? SIDE_LOBE_DB : Math.max(SIDE_LOBE_DB, frontToBackDb - 10);
  return {
    azimuthDeg: settings.azimuthDeg,
    tiltDeg: settings.tiltDeg,
    tiltSin: Math.sin(settings.mechanicalTiltDeg * RADIANS_PER_DEGREE),
    tiltCos: Math.cos(settings.mechanicalTiltDeg * RADIANS_PER_DEGREE),
    horizontalRate: isOmni ? 0 : 12 / horizontalBeamwidthDeg ** 2,
    verticalRate: verticalBeamwidthDeg >= 180 ? 0 : 12 / verticalBeamwidthDeg ** 2,
    backDb: frontToBackDb,
    sideLobeDb,
    maxLossDb: cuts
      ? Math.max(deepest(cuts.horizontalDb), deepest(cuts.verticalDb))
      : Math.max(isOmni ? 0 : frontToBackDb, sideLobeDb),
    cuts,
  };
}

/** For an angle from -360° up. */
export function cutLossDb(cut: readonly number[], angleDeg: number): number {
  const position = ((angleDeg + 360) / 360) * cut.length;
  const step = Math.floor(position);
  const low = cut[step % cut.length];
  return low + (cut[(step + 1) % cut.length] - low) * (position - step);
}

/** The two planes add, as in 3GPP TR 36.814. The angles are from the antenna's own boresight, upwards positive. */
function frameLossDb(antenna: Antenna, sideDeg: number, upDeg: number): number {
  const offBeamDeg = upDeg + antenna.tiltDeg;
  const { cuts } = antenna;
  const sumDb = cuts
    ? cutLossDb(cuts.horizontalDb, sideDeg) + cutLossDb(cuts.verticalDb, -offBeamDeg)
    : Math.min(antenna.horizontalRate * sideDeg * sideDeg, antenna.backDb) +
      Math.min(antenna.verticalRate * offBeamDeg * offBeamDeg, antenna.sideLobeDb);
  return Math.min(sumDb, antenna.maxLossDb);
}

function tiltedLossDb(antenna: Antenna, sideDeg: number, upDeg: number): number {
  const level = Math.cos(upDeg * RADIANS_PER_DEGREE);
  const ahead = level * Math.cos(sideDeg * RADIANS_PER_DEGREE);
  const right = level * Math.sin(sideDeg * RADIANS_PER_DEGREE);
  const up = Math.sin(upDeg * RADIANS_PER_DEGREE);
  return frameLossDb(
    antenna,
    Math.atan2(right, ahead * antenna.tiltCos - up * antenna.tiltSin) * DEGREES_PER_RADIAN,
    Math.asin(clamp(ahead * antenna.tiltSin + up * antenna.tiltCos, -1, 1)) * DEGREES_PER_RADIAN,
  );
}

/** How far the gain towards a bearing and an elevation (upwards positive) lies below the antenna's peak. */
export function patternLossDb(antenna: Antenna, azimuthDeg: number, elevationDeg: number): number {
  const sideDeg = wrapSignedDeg(azimuthDeg - antenna.azimuthDeg);
  return antenna.tiltSin === 0
    ? frameLossDb(antenna, sideDeg, elevationDeg)
    : tiltedLossDb(antenna, sideDeg, elevationDeg);
}

/** A cut's strongest direction within `withinDeg` of its start, and the width between its half-power points. */
export function mainLobe(cut: readonly number[], withinDeg: number): { peakDeg: number; widthDeg: number } {
  const stepDeg = 0.1;
  let peakDeg = 0;
  for (let step = 1; step * stepDeg <= withinDeg; step++) {
    for (const angleDeg of [step * stepDeg, -step * stepDeg]) {
      if (cutLossDb(cut, angleDeg) < cutLossDb(cut, peakDeg) - 1e-9) peakDeg = angleDeg;
    }
  }
  const reachDeg = (sign: number): number => {
    let offDeg = stepDeg / 2;
    while (offDeg < 360 && cutLossDb(cut, 360 + peakDeg + sign * offDeg) < cutLossDb(cut, peakDeg) + 3)
      offDeg += stepDeg;
    return offDeg - stepDeg / 2;
  };
  return { peakDeg, widthDeg: Math.min(reachDeg(1) + reachDeg(-1), 360) };
}
