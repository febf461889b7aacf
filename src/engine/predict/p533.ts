import * as z from 'zod';
import type { DataLoader } from '../../core/data';
import { latitude, longitude, numberIn, oneOf, validate } from '../../core/validate';
import { hfSchema, sunspotNumberSchema } from '../../project/hf';
import { hfAntennaSchema } from '../../project/hf-antenna';
import { modeName } from '../../propagation/hf/mode-code';
import { MODE_CODES, type SolvedCircuit } from '../../propagation/hf/p533/circuit';
import { P533Ionosphere } from '../../propagation/hf/p533/ionosphere';
import { loadMonthData } from '../../propagation/hf/p533/month';
import { findServiceQuality, type ServiceQuality } from '../../propagation/hf/p533/service-quality';
import type { CircuitRequest } from '../../propagation/hf/p533/solver';
import { gainTableAt } from '../hf/antenna-gains';
import { solveCircuits } from '../hf/p533/circuits';
import { flag, NOISE_FIELDS } from './hf-fields';
import type { Prediction, Predictor } from './predictor';

/** Each input may have its own ionosphere and antenna tables, and this many still fit the GPU's buffers. */
const INPUTS_PER_BATCH = 250;

const antenna = hfAntennaSchema.prefault({ kind: 'isotropic' });

const inputSchema = z.strictObject({
  txLat: latitude,
  txLon: longitude,
  rxLat: latitude,
  rxLon: longitude,
  longPath: flag,
  ...NOISE_FIELDS,
  ssn: sunspotNumberSchema,
  foF2OverrideMHz: hfSchema.shape.foF2OverrideMHz,
  txPowerDbKw: numberIn(-60, 60, 'dB over 1 kW').default(0),
  txAntenna: antenna,
  rxAntenna: antenna,
  bandwidthHz: numberIn(0.005, 3e6, 'Hz').default(3000),
  requiredSnrDb: numberIn(-50, 200, 'dB').default(10),
  modulation: oneOf(['ANALOG', 'DIGITAL']).default('ANALOG'),
  requiredSirDb: numberIn(-30, 200, 'dB').default(0),
  amplitudeRatioDb: numberIn(0, 1000, 'dB').default(0),
  timeWindowMs: numberIn(0, 50, 'ms').default(0),
  frequencyWindowHz: numberIn(0, 1000, 'Hz').default(0),
  timeSpreadMs: numberIn(0, 1000, 'ms').default(0),
  frequencySpreadHz: numberIn(0, 1000, 'Hz').default(0),
});

type Input = z.output<typeof inputSchema>;

async function circuitRequest(input: Input, loadData: DataLoader): Promise<CircuitRequest> {
  const { frequencyMHz, manMadeNoise } = input;
  const [txAntenna, rxAntenna] = [input.txAntenna, input.rxAntenna].map((main) =>
    gainTableAt({ main, ranges: [] }, frequencyMHz),
  );
  return {
    tx: { lat: input.txLat, lon: input.txLon },
    rx: { lat: input.rxLat, lon: input.rxLon },
    longPath: input.longPath,
    ionosphere: new P533Ionosphere(await loadMonthData(loadData, input.month), input),
    band: { frequencyMHz, powerDbKw: input.txPowerDbKw, txAntenna, rxAntenna, manMadeNoise },
  };
}

function describeDigital({ reliabilityPct, multipath, spreads }: ServiceQuality): Prediction {
  return {
    sirDb: multipath?.sirDb ?? null,
    multimodeReliabilityPct: multipath?.multimodePct ?? null,
    overallReliabilityPct: multipath?.overallPct ?? null,
    overallReliabilityScatterPct: multipath?.overallWithScatterPct ?? null,
    scatterProbabilityPct: multipath?.scatterPct ?? null,
    snrReliabilityPct: spreads ? reliabilityPct : null,
    timeSpreadReliabilityPct: spreads?.timePct ?? null,
    frequencySpreadReliabilityPct: spreads?.frequencyPct ?? null,
  };
}

function describe(input: Input, solved: SolvedCircuit): Prediction {
  const { circuit } = solved;
  const digital = input.modulation === 'DIGITAL' ? input : undefined;
  const service = findServiceQuality(solved, { ...input, digital });
  const hasMode = circuit.dominant >= 0;
  return {
    distanceKm: circuit.distanceKm,
    txBearingDeg: circuit.txBearingDeg,
    rxBearingDeg: circuit.rxBearingDeg,
    basicMufMHz: circuit.basicMufMHz,
    operationalMufMHz: circuit.operationalMufMHz,
    muf90MHz: circuit.muf90MHz,
    muf10MHz: circuit.muf10MHz,
    fieldStrengthDbuVm: circuit.fieldDbuVm,
    receivedPowerDbw: circuit.receivedPowerDbw,
    noiseDb: circuit.noise.totalDb,
    snrDb: service.snrDb,
    snrUpperDecileDb: circuit.snrUpperDb,
    snrLowerDecileDb: circuit.snrLowerDb,
    reliabilityPct: service.reliabilityPct,
    dominantMode: hasMode ? modeName(MODE_CODES[circuit.dominant]) : null,
    elevationDeg: hasMode ? circuit.rxElevationDeg : null,
    ...(digital && describeDigital(service)),
  };
}

export const p533Predictor: Predictor<Input> = {
  parse: (input) => validate(inputSchema, input),
  async run(inputs, { gpu, loadData }): Promise<Prediction[]> {
    const answers: Prediction[] = [];
    for (let start = 0; start < inputs.length; start += INPUTS_PER_BATCH) {
      const batch = inputs.slice(start, start + INPUTS_PER_BATCH);
      const requests = await Promise.all(batch.map((input) => circuitRequest(input, loadData)));
      answers.push(...(await solveCircuits(gpu, requests, (solved, i) => describe(batch[i], solved))));
    }
    return answers;
  },
};
