import { dbFromPower } from '../../core/math';
import type { CellWindow } from '../../geo/window';
import type { LayerId } from '../../project/layers';
import type { Scenario } from '../../project/project';
import type { Radio } from '../../project/radio';
import type { Sector } from '../../project/site';
import type { Antenna } from '../../propagation/antenna';
import { fieldFromPowerDb, noiseDbm, subcarrierCount } from '../../propagation/link-budget';
import type { CoverageBuffers } from './coverage-buffers';
import { downlinkBudget, sectorAntenna, thresholdDbm, uplinkBudget } from './link-budget';

/** How a cell's value comes from its sectors' signals. */
export const LAYER_RULE = {
  SHIFTED_POWER: 0,
  LOSS: 1,
  SIGHT: 2,
  SERVER: 3,
  WHY: 4,
  SINR: 5,
  COUNT: 6,
  PROBABILITY: 7,
  DIFFERENCE: 8,
} as const;

const RULE_BY_LAYER: Partial<Record<LayerId, number>> = {
  pathLoss: LAYER_RULE.LOSS,
  lineOfSight: LAYER_RULE.SIGHT,
  bestServer: LAYER_RULE.SERVER,
  why: LAYER_RULE.WHY,
  sinr: LAYER_RULE.SINR,
  serverCount: LAYER_RULE.COUNT,
  probability: LAYER_RULE.PROBABILITY,
  difference: LAYER_RULE.DIFFERENCE,
};

/** What holds for every cell of a layer. It fills the WGSL struct of the same name. */
export interface LayerParams {
  rule: number;
  thresholdDbm: number;
  sensitivityDbm: number;
  noiseDbm: number;
  shadowingDb: number;
  load: number;
  bandwidthKHz: number;
}

/** A sector as the composite sees it. It fills the WGSL struct of the same name. */
export interface SectorParams {
  antenna: Antenna;
  /** What would be received on the boresight if the path cost nothing. */
  peakDbm: number;
  /** What turns received power into the layer's value, under `LAYER_RULE.SHIFTED_POWER`. */
  shiftDb: number;
  /** The frequency in two parts, since f32 cannot tell narrow channels apart in one. */
  wholeMHz: number;
  restKHz: number;
}

/** A path-loss grid, where it lies, and the numbers of the sectors that use it. */
interface CompositeSource<LossBuffer> {
  lossGrid: LossBuffer;
  window: CellWindow;
  servers: number[];
}

/** One scenario, ready to be composited. A server's number is its place in `sectors`. */
export interface CompositeInput<LossBuffer> {
  layerParams: LayerParams;
  sectors: SectorParams[];
  sources: CompositeSource<LossBuffer>[];
}

/** What a composite reads and writes. `baseline` is the scenario that the difference layer subtracts. */
export interface CompositeJob<LossBuffer> {
  input: CompositeInput<LossBuffer>;
  baseline?: CompositeInput<LossBuffer>;
  buffers: CoverageBuffers;
}

export function makeLayerParams(layer: LayerId, radio: Radio): LayerParams {
  return {
    rule: RULE_BY_LAYER[layer] ?? LAYER_RULE.SHIFTED_POWER,
    thresholdDbm: thresholdDbm(radio),
    sensitivityDbm: thresholdDbm(radio) - radio.fadeMarginDb,
    noiseDbm: noiseDbm(radio.bandwidthKHz, radio.noiseFigureDb),
    shadowingDb: radio.shadowingDb,
    load: radio.loadPct / 100,
    bandwidthKHz: radio.bandwidthKHz,
  };
}

function shiftDb(layer: LayerId, sector: Sector, radio: Radio, peakDbm: number): number {
  if (layer === 'linkMargin') return -thresholdDbm(radio);
  if (layer === 'rsrp') return -dbFromPower(subcarrierCount(radio.bandwidthKHz, radio.subcarrierKHz));
  if (layer === 'fieldStrength') return fieldFromPowerDb(sector.frequencyMHz) - radio.gainDbi + radio.lossDb;
  return layer === 'uplinkMargin' ? uplinkBudget(sector, radio, 0, 0).marginDb - peakDbm : 0;
}

export function makeSectorParams(layer: LayerId, sector: Sector, { radio, patterns }: Scenario): SectorParams {
  const peakDbm = downlinkBudget(sector, radio, 0, 0).receivedDbm;
  const wholeMHz = Math.floor(sector.frequencyMHz);
  return {
    antenna: sectorAntenna(sector, patterns),
    peakDbm,
    shiftDb: shiftDb(layer, sector, radio, peakDbm),
    wholeMHz,
    restKHz: Math.round(1e6 * (sector.frequencyMHz - wholeMHz)) / 1000,
  };
}
