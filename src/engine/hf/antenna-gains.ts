import { Cache } from '../../core/cache';
import { InputError } from '../../core/errors';
import { antennaAt, DAMAGED_GAINS, type HfAntenna, type HfAntennas } from '../../project/hf-antenna';
import { decodeGainPattern } from '../../project/hf-pattern';
import { type GainTable, isotropicTable, rotateGainTable } from '../../propagation/hf/antennas/gain-table';
import { gainTableFromPattern } from '../../propagation/hf/antennas/pattern';
import { wireAntennaTable } from '../../propagation/hf/antennas/wire-antenna';
import { GROUNDS } from '../../propagation/hf/ground';

/** The antenna's pattern, with the beam to the north. With `beamOnly`, rows off the beam may be left out. */
export function unrotatedGainTable(antenna: HfAntenna, frequencyMHz: number, beamOnly = false): GainTable {
  if (antenna.kind === 'isotropic') return isotropicTable(antenna.gainDbi);
  if (antenna.kind !== 'pattern')
    return wireAntennaTable({ ...antenna, ground: GROUNDS[antenna.ground] }, frequencyMHz, beamOnly);
  const pattern = decodeGainPattern(antenna);
  if (!pattern) throw new InputError(`antenna "${antenna.name}": ${DAMAGED_GAINS}`);
  return gainTableFromPattern(pattern, frequencyMHz);
}

const tables = new Cache(256);

/** The gains of one end of a circuit at a frequency, as aimed. Tables are shared between callers: do not change one. */
export function gainTableAt(antennas: HfAntennas, frequencyMHz: number): GainTable {
  const antenna = antennaAt(antennas, frequencyMHz);
  const beamDeg = 'azimuthDeg' in antenna ? antenna.azimuthDeg : null;
  const beamOnly = beamDeg === null;
  const inputs = [{ ...antenna, azimuthDeg: beamOnly }, frequencyMHz];
  return rotateGainTable(
    tables.memo(inputs, () => unrotatedGainTable(antenna, frequencyMHz, beamOnly)),
    beamDeg,
  );
}
