import { powerFromDb } from '../../core/math';
import { sectorAntenna, thresholdDbm } from '../../engine/terrestrial/link-budget';
import type { Project } from '../../project/project';
import type { Sector } from '../../project/site';
import { patternLossDb } from '../../propagation/antenna';
import { channelOverlap, noiseDbm } from '../../propagation/link-budget';
import type { SampleGrid, SectorSignal } from './sample-grid';

export interface CoverageScore {
  /** The area that meets the goal. */
  served: number;
  /** The area weighted by how near each place is to the goal. Unlike `served`, it has no plateaus that stall a search. */
  smooth: number;
}

/** The powers at each sample, in mW, from the fixed sectors: all but the one that is being tuned. */
interface FixedSectorPowers {
  strongest: Float64Array;
  /** The interference that the strongest suffers from the rest, and that the tuned sector suffers from them all. */
  onStrongest: Float64Array;
  onSector: Float64Array;
  /** The share of the tuned sector's power that interferes with the strongest. */
  coupling: Float64Array;
}

/** The powers of a set of sectors at the samples, for trying other settings of one sector at a time. */
export class SectorNetwork {
  private readonly powersMw: Float64Array[];

  /** The goal is a working link, and also `sinrDb` if that is given. */
  constructor(
    private readonly project: Project,
    private readonly samples: SampleGrid,
    readonly signals: SectorSignal[],
    private readonly sinrDb: number | undefined,
  ) {
    this.powersMw = signals.map((signal) => this.powerMw(signal, signal.sector));
  }

  set(index: number, sector: Sector): void {
    this.signals[index] = { ...this.signals[index], sector };
    this.powersMw[index] = this.powerMw(this.signals[index], sector);
  }

  /** Scores settings of one sector, over the samples that it reaches, while the others stay as they are. */
  scorer(index: number): (sector: Sector) => CoverageScore {
    const signal = this.signals[index];
    const { strongest, onStrongest, onSector, coupling } = this.fixedSectorPowers(index);
    const { radio } = this.project;
    const { weights } = this.samples;
    const neededMw = powerFromDb(thresholdDbm(radio));
    const noiseMw = powerFromDb(noiseDbm(radio.bandwidthKHz, radio.noiseFigureDb));
    const neededSinr = this.sinrDb === undefined ? 0 : powerFromDb(this.sinrDb);
    const ownMw = new Float64Array(signal.cells.length);
    return (sector) => {
      this.powerMw(signal, sector, ownMw);
      const score = { served: 0, smooth: 0 };
      for (let i = 0; i < ownMw.length; i++) {
        const cell = signal.cells[i];
        const serves = ownMw[i] > strongest[cell];
        const unwantedMw = noiseMw + (serves ? onSector[cell] : onStrongest[cell] + coupling[cell] * ownMw[i]);
        const marginRatio = (serves ? ownMw[i] : strongest[cell]) / Math.max(neededMw, neededSinr * unwantedMw);
        if (marginRatio >= 1) score.served += weights[cell];
        score.smooth += (weights[cell] * marginRatio) / (marginRatio + 1);
      }
      return score;
    };
  }

  private powerMw(signal: SectorSignal, sector: Sector, into = new Float64Array(signal.cells.length)): Float64Array {
    const antenna = sectorAntenna(sector, this.project.patterns);
    for (let i = 0; i < into.length; i++) {
      into[i] = powerFromDb(signal.peakDbm[i] - patternLossDb(antenna, signal.azimuthDeg[i], signal.elevationDeg[i]));
    }
    return into;
  }

  private fixedSectorPowers(index: number): FixedSectorPowers {
    const { signals, powersMw } = this;
    const { loadPct, bandwidthKHz } = this.project.radio;
    const cells = this.samples.weights.length;
    const [strongest, onStrongest, onSector, coupling] = Array.from({ length: 4 }, () => new Float64Array(cells));
    const server = new Int32Array(cells);
    const others = [...signals.keys()].filter((other) => other !== index);
    for (const other of others) {
      signals[other].cells.forEach((cell, i) => {
        if (powersMw[other][i] <= strongest[cell]) return;
        strongest[cell] = powersMw[other][i];
        server[cell] = other;
      });
    }
    for (const other of this.sinrDb === undefined ? [] : others) {
      const { frequencyMHz } = signals[other].sector;
      const shares = signals.map(
        ({ sector }) => (loadPct / 100) * channelOverlap(1000 * (frequencyMHz - sector.frequencyMHz), bandwidthKHz),
      );
      signals[other].cells.forEach((cell, i) => {
        onSector[cell] += shares[index] * powersMw[other][i];
        if (server[cell] === other) coupling[cell] = shares[index];
        else onStrongest[cell] += shares[server[cell]] * powersMw[other][i];
      });
    }
    return { strongest, onStrongest, onSector, coupling };
  }
}
