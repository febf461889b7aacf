import { isInputError } from '../../core/errors';
import type { Project } from '../../project/project';
import { rangeProblems } from '../../propagation/terrestrial/ranges';
import { MAP_MODEL_IDS, MODELS, type ModelId } from '../../propagation/terrestrial/registry';
import { STATUS } from '../../propagation/terrestrial/status';
import { progressStep, type Workbench } from '../workbench';
import type { Link } from './link';

export interface ModelLoss {
  id: ModelId;
  /** The model's name, with any diffraction method and add-ons. */
  name: string;
  /** In the link's outward direction; NaN when the model has no answer. */
  lossDb: number;
  /** The link's margin, moved by the difference in loss. */
  marginDb: number;
  /** False for a curve that takes no account of the ground on the way. */
  usesTerrain: boolean;
  /** Why the model does not apply to this link. Empty for a model within its valid range. */
  caveats: string[];
}

async function modelLoss({ engine, project, task }: Workbench, link: Link, id: ModelId): Promise<ModelLoss> {
  const [from, to] = link.stations;
  const [txHeightM, rxHeightM] = link.heightsM;
  const { frequencyMHz } = link.from.sector;
  const setting = { ...project.propagation, frequencyMHz, txHeightM, rxHeightM };
  const caveats = rangeProblems(MODELS[id], setting, link.from.path.distanceM);
  const trial: Project = { ...project, calibration: undefined, propagation: { ...project.propagation, model: id } };
  const target = { lat: to.site.lat, lon: to.site.lon, heightM: rxHeightM };
  try {
    const options = { exact: !link.followsMap };
    const { paths, model } = await engine.paths(trial, from.site, frequencyMHz, [target], options, task);
    const [{ lossDb, status }] = paths;
    if (status & STATUS.noTerrain) caveats.push('the terrain on the way is unknown');
    else if (status & STATUS.outOfRange && caveats.length === 0) caveats.push('the path is outside its range');
    const marginDb = link.marginDb + link.out.pathLossDb - lossDb;
    return { id, name: model, lossDb, marginDb, usesTerrain: !(status & STATUS.terrainFree), caveats };
  } catch (error) {
    if (!isInputError(error)) throw error;
    const { name } = MODELS[id];
    return { id, name, lossDb: Number.NaN, marginDb: Number.NaN, usesTerrain: false, caveats: [error.message] };
  }
}

/** The link's loss by every model, without calibration. Terrain models come first, and those out of range last. */
export async function compareModels(workbench: Workbench, link: Link): Promise<ModelLoss[]> {
  const losses: ModelLoss[] = [];
  for (const [i, id] of MAP_MODEL_IDS.entries()) {
    losses.push(await modelLoss(progressStep(workbench, 'Comparing models', i, MAP_MODEL_IDS.length), link, id));
  }
  const rank = ({ caveats, usesTerrain }: ModelLoss): number => (caveats.length > 0 ? 2 : usesTerrain ? 0 : 1);
  return losses.sort((a, b) => rank(a) - rank(b));
}
