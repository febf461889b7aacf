import { Cache } from '../../core/cache';
import { powerFromDb } from '../../core/math';
import { antennaAt, type HfAntenna, type HfAntennas } from '../../project/hf-antenna';
import { antennaGainDbi } from '../../propagation/hf/antennas/gain-table';
import { wireGroundWaveGains } from '../../propagation/hf/antennas/wire-antenna';
import { GROUNDS, type GroundId } from '../../propagation/hf/ground';
import { type GroundWaveCurve, type GroundWaveGains, tabulateGroundWave } from '../../propagation/hf/ground-wave/curve';
import { unrotatedGainTable } from './antenna-gains';

/** A gain table says nothing of the ground wave, so its gain at this elevation stands in, as vertically polarized. */
const TABLE_ELEVATION_DEG = 5;

/** The ground's image doubles a wire's field. That belongs to the path once, so the receiving end leaves it out. */
const IMAGE_POWER_RATIO = 4;

function groundWaveGains(
  antenna: HfAntenna,
  frequencyMHz: number,
  ground: GroundId,
  end: 'tx' | 'rx',
): GroundWaveGains {
  if (antenna.kind === 'isotropic' || antenna.kind === 'pattern') {
    const table = unrotatedGainTable(antenna, frequencyMHz);
    let sum = 0;
    for (let row = 0; row < table.azimuths; row++) {
      sum += powerFromDb(antennaGainDbi(table, (360 * row) / table.azimuths, TABLE_ELEVATION_DEG));
    }
    return { vertical: sum / table.azimuths, horizontal: 0 };
  }
  const gains = wireGroundWaveGains({ ...antenna, ground: GROUNDS[antenna.ground] }, frequencyMHz, GROUNDS[ground]);
  const divisor = end === 'rx' ? IMAGE_POWER_RATIO : 1;
  return { vertical: gains.vertical / divisor, horizontal: gains.horizontal / divisor };
}

const curves = new Cache(128);

/** The ground wave of 1 kW between two antennas. Curves are shared between callers: do not change one. */
export function groundWaveCurve(
  txAntennas: HfAntennas,
  rxAntennas: HfAntennas,
  ground: GroundId,
  frequencyMHz: number,
): GroundWaveCurve {
  const tx = antennaAt(txAntennas, frequencyMHz);
  const rx = antennaAt(rxAntennas, frequencyMHz);
  const unaimed = [tx, rx].map((antenna) => ({ ...antenna, azimuthDeg: undefined }));
  return curves.memo([unaimed, ground, frequencyMHz], () =>
    tabulateGroundWave(
      frequencyMHz,
      GROUNDS[ground],
      groundWaveGains(tx, frequencyMHz, ground, 'tx'),
      groundWaveGains(rx, frequencyMHz, ground, 'rx'),
    ),
  );
}
