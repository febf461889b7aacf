import { EARTH_RADIUS_M } from '../../../geo/sphere';
import type { PathModel, PathSolver } from '../model';
import { evenProfile, type Profile } from '../profile';
import { BULLINGTON_CHANNELS, Bullington, smoothBullingtonLossDb } from './bullington';
import { SEA_CHANNELS, SeaFraction } from './sea-fraction';
import { SMOOTH_SURFACE_CHANNELS, SmoothSurface } from './smooth-surface';
import { sphericalEarthLossDb, type WaveParams, waveParams } from './spherical-earth';

export interface DeltaBullingtonSetup {
  wave: WaveParams;
  radiusM: number;
  txHeightM: number;
  rxHeightM: number;
}

/** What a smooth earth costs beyond its own Bullington loss: the "delta" of P.526-15 eq. (66). */
export function smoothEarthDeltaDb(
  wave: WaveParams,
  seaFraction: number,
  profile: Profile,
  last: number,
  radiusM: number,
  h1: number,
  h2: number,
): number {
  const sphereDb = sphericalEarthLossDb(wave, seaFraction, radiusM, profile.distanceM[last], h1, h2);
  if (sphereDb <= 0) return 0;
  return Math.max(sphereDb - smoothBullingtonLossDb(profile, last, radiusM, h1, h2, wave.wavelengthM), 0);
}

/** The general method of ITU-R P.526-15 §4.5. */
class DeltaBullington implements PathSolver {
  flags = 0;
  private profile = evenProfile(0, 0);
  private readonly bullington = new Bullington();
  private readonly surface = new SmoothSurface();
  private readonly sea = new SeaFraction();

  constructor(private readonly setup: DeltaBullingtonSetup) {}

  prepare(profile: Profile): void {
    const txM = profile.groundM[0] + this.setup.txHeightM;
    this.profile = profile;
    this.bullington.prepare(profile, this.setup.radiusM, txM, true);
    this.surface.prepare(profile, txM);
    this.sea.prepare(profile);
  }

  excessDb(last: number): number {
    const { profile, surface } = this;
    const { wave, radiusM, txHeightM, rxHeightM } = this.setup;
    const txM = profile.groundM[0] + txHeightM;
    const rxM = profile.groundM[last] + rxHeightM;
    surface.fit(last, txM, rxM);
    return (
      this.bullington.lossDb(last, txM, rxM, wave.wavelengthM) +
      smoothEarthDeltaDb(wave, this.sea.fractions[last], profile, last, radiusM, txM - surface.txM, rxM - surface.rxM)
    );
  }
}

export const deltaBullington: PathModel<DeltaBullingtonSetup> = {
  kind: 'path',
  shader: { file: 'terrestrial/p526/delta-bullington.wgsl', name: 'deltaBullington' },
  channels: BULLINGTON_CHANNELS + SMOOTH_SURFACE_CHANNELS + SEA_CHANNELS,
  setUp: ({ frequencyMHz, polarization, kFactor, txHeightM, rxHeightM }) => ({
    wave: waveParams(frequencyMHz, polarization),
    radiusM: kFactor * EARTH_RADIUS_M,
    txHeightM,
    rxHeightM,
  }),
  solver: (setup) => new DeltaBullington(setup),
  report: (diffractionLossDb) => ({ diffractionLossDb }),
};
