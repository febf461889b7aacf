import type { Notice } from '../../core/task';
import type { Bounds, Raster } from '../../geo/grid';
import { EARTH_RADIUS_M, type LatLon } from '../../geo/sphere';
import type { Project, Scenario } from '../../project/project';
import { type Calibration, MAX_COVER_CLASSES } from '../../project/propagation';
import type { Site } from '../../project/site';
import { type ClutterSetup, clutterSetup, type SiteClutter } from '../../propagation/clutter/setup';
import { type ClutterAvailability, clutterUse } from '../../propagation/clutter/usage';
import type { LinkParams } from '../../propagation/terrestrial/model';
import { rangeProblems } from '../../propagation/terrestrial/ranges';
import { MODELS } from '../../propagation/terrestrial/registry';
import { STATUS } from '../../propagation/terrestrial/status';
import type { DataSource } from '../../terrain/surface';
import { chooseModels, listModels, type ModelChain } from './model-chain';

/** A scenario together with the project's radius, resolution and terrain settings. */
export type StudyScenario = Scenario & Pick<Project, 'study' | 'terrain'>;

/** What turns a post of a ray into a loss. It fills the WGSL struct of the same name. */
interface ReceiverParams {
  /** The site's antenna above sea level; NaN where the ground is unknown or was not read. */
  txM: number;
  txHeightM: number;
  rxHeightM: number;
  /** One over the effective earth radius. */
  curvature: number;
  /** Beyond this a smooth earth hides the receiver. */
  horizonM: number;
  /** Receivers nearer than this are taken to be this far: the antennas are still apart by their heights. */
  nearestM: number;
  /** The range of distances in which all the models are valid. */
  minM: number;
  maxM: number;
  /** Status bits that hold for every place. */
  status: number;
  offsetDb: number;
  slopeDbPerDecade: number;
  diffractionWeight: number;
  coverDb: number[];
}

/** All that the loss from one site at one frequency depends on, except the rasters. It is plain data, for workers. */
export interface PathLossJob {
  site: LatLon;
  link: LinkParams;
  models: ModelChain;
  receiverParams: ReceiverParams;
  /** Whether rays are cast over terrain. */
  usesTerrain: boolean;
  /** Whether the antennas point as if over a smooth earth, because the model takes no notice of the ground. */
  ignoresTerrain: boolean;
  /** Present when rays are cast through real clutter. */
  clutter?: ClutterSetup;
}

export interface PreparedJob {
  job: PathLossJob;
  /** Present when the job uses terrain. */
  elevation?: Raster;
  /** Present when the job has `clutter`. */
  siteClutter?: SiteClutter;
  /** The clutter that is known round the site, whether or not the job uses it. */
  availability?: ClutterAvailability;
  groundM?: number;
  sources: DataSource[];
  terrainNotices: Notice[];
  clutterNotices?: Notice[];
}

export interface JobRequest {
  scenario: StudyScenario;
  site: Site;
  frequencyMHz: number;
  /** The ground that the rays cross, and how finely. */
  bounds: Bounds;
  resolutionM: number;
  /** Read the terrain even if the models do not. */
  needsSight: boolean;
}

function makeReceiverParams(
  link: LinkParams,
  models: ModelChain,
  groundM: number,
  calibration?: Calibration,
): ReceiverParams {
  const { txHeightM, rxHeightM } = link;
  const radiusM = link.kFactor * EARTH_RADIUS_M;
  const entries = listModels(models).map(({ id }) => MODELS[id]);
  const ranges = entries.map((entry) => entry.ranges.distanceKm ?? [0, 1e9]);
  return {
    txM: groundM + txHeightM,
    txHeightM,
    rxHeightM,
    curvature: 1 / radiusM,
    horizonM: Math.sqrt(2 * radiusM) * (Math.sqrt(txHeightM) + Math.sqrt(rxHeightM)),
    nearestM: Math.max(Math.abs(txHeightM - rxHeightM), 1),
    minM: 1000 * Math.max(...ranges.map(([min]) => min)),
    maxM: 1000 * Math.min(...ranges.map(([, max]) => max)),
    status: entries.some((entry) => rangeProblems(entry, link).length > 0) ? STATUS.outOfRange : 0,
    offsetDb: calibration?.offsetDb ?? 0,
    slopeDbPerDecade: calibration?.slopeDbPerDecade ?? 0,
    diffractionWeight: calibration?.diffractionWeight ?? 1,
    coverDb: Array.from({ length: MAX_COVER_CLASSES }, (_, cover) => calibration?.coverDb[cover] ?? 0),
  };
}

/** Chooses the models and their inputs for one pair of antenna heights. */
export function makePathLossJob(
  request: JobRequest,
  txHeightM: number,
  groundM: number,
  rxHeightM: number,
  availability?: ClutterAvailability,
): PathLossJob {
  const { scenario, site, frequencyMHz } = request;
  const { kFactor, polarization } = scenario.propagation;
  const link = { frequencyMHz, txHeightM, rxHeightM, kFactor, polarization };
  const models = chooseModels(scenario, link, availability);
  const addsClutter = availability !== undefined && clutterUse(listModels(models)) === 'added';
  const ignoresTerrain = !addsClutter && !models.path && !models.curves.some(({ id }) => MODELS[id].needsSight);
  const usesTerrain = request.needsSight || !ignoresTerrain;
  const receiverParams = makeReceiverParams(link, models, groundM, scenario.calibration);
  return {
    site: { lat: site.lat, lon: site.lon },
    link,
    models,
    receiverParams,
    ignoresTerrain,
    usesTerrain,
    ...(availability &&
      usesTerrain && { clutter: clutterSetup(link, receiverParams.txM, listModels(models), scenario.clutter) }),
  };
}
