import type { Polarization } from '../link-budget';
import type { ModelParameters, ParameterSpecs } from './parameters';
import type { Profile } from './profile';

/** What every model is told about a path. Heights are above ground. */
export interface LinkParams {
  frequencyMHz: number;
  txHeightM: number;
  rxHeightM: number;
  /** Effective earth radius over the true one. */
  kFactor: number;
  polarization: Polarization;
}

/** The limits outside which no model is computed at all. */
export const LINK_LIMITS = { frequencyMHz: [0.1, 300_000], heightM: [0.01, 20_000], kFactor: [0.1, 1e12] } as const;

/**
 * What a model works out once for a link. It fills the WGSL struct `<Name>Setup` field by field, so the two must have
 * the same fields. It is bound as a uniform, where a nested struct must start and end on a multiple of 16 bytes.
 */
export type ModelSetup = object;

interface ModelBase<S extends ModelSetup> {
  /** The twin: a file of `shaders/`, the prefix of the names that it defines, and values for its `${NAME}`s. */
  shader: { file: string; name: string; substitutions?: Readonly<Record<string, number | ArrayLike<number>>> };
  /** Throws an `InputError` for a link that the model cannot compute at all. */
  setUp(link: LinkParams, parameters: ModelParameters): S;
}

/** A loss that depends on distance alone. WGSL: `fn <name>LossDb(setup, distanceM: f32, clear: bool) -> f32`. */
export interface CurveModel<S extends ModelSetup = ModelSetup> extends ModelBase<S> {
  kind: 'curve';
  /** `clear` is geometric line of sight. It is computed only for a model whose `ModelInfo` has `needsSight`. */
  lossDb(setup: S, distanceM: number, clear: boolean): number;
  /** What `predict` gives besides the loss. */
  report?(setup: S, distanceM: number, clear: boolean): Record<string, number | string | boolean>;
}

/** Answers for every receiver along one profile. Neither method allocates, once its arrays have grown to fit. */
export interface PathSolver {
  /** Does all that is common to the receivers, in time proportional to the profile's length. */
  prepare(profile: Profile): void;
  /**
   * Loss beyond `freeSpaceLossDb` of the ground distance, for a receiver on post `last` (at least 1). Receivers come in
   * any order, and posts beyond `last` must not matter. NaN where the model has no value.
   */
  excessDb(last: number): number;
  /** Set by `excessDb`: any of `STATUS.troposcatter` and `STATUS.outOfRange`, and the model's own bits from 256 up. */
  flags: number;
}

/**
 * A loss that depends on the ground between. WGSL: `fn <name>Prepare(setup, ray: Ray)` and
 * `fn <name>Solve(setup, ray: Ray, last: u32) -> PathLoss`.
 */
export interface PathModel<S extends ModelSetup = ModelSetup> extends ModelBase<S> {
  kind: 'path';
  /** How many values `<name>Prepare` keeps for each post, from `MODEL_CHANNEL` on. */
  channels: number;
  /**
   * For ITM: how many Δh samples a ray of `count` posts has. Between preparing and solving, one GPU thread runs `fn
   * <name>SampleDeltaH(setup, ray: Ray, sampleIndex: u32)` for each. The last post needs the last sample alone.
   */
  deltaHSamples?(count: number): number;
  /** Numbers that the twin reads from `modelTable`, as many for one link as for another. */
  table?(link: LinkParams, parameters: ModelParameters): Float32Array;
  solver(setup: S, parameters: ModelParameters): PathSolver;
  /** What `predict` gives besides `pathLossDb`. */
  report?(excessDb: number, flags: number): Record<string, number | string | boolean>;
}

export type Model = CurveModel | PathModel;

export type ValidRange = readonly [min: number, max: number];

/** What menus, range warnings and `predict` know of a model without loading it. */
export interface ModelInfo {
  name: string;
  /** The standard or paper. */
  source: string;
  /** One sentence on when to use it. */
  summary: string;
  kind: Model['kind'];
  /** A curve that tells clear paths from blocked ones, and so needs terrain. */
  needsSight?: boolean;
  /** A loss to add to another model's: `predict` knows it, the menu of models does not. */
  addOn?: boolean;
  /**
   * How it accounts for what stands on the ground, so that nothing counts twice. Without this it sees bare ground and
   * clutter is added to it. `profile`: it takes real heights in `clutterM`. `builtIn`: its losses already hold a town.
   * `foliage` and `entry`: an add-on that takes the place of real trees, or of the entry loss within footprints.
   */
  clutter?: 'profile' | 'builtIn' | 'foliage' | 'entry';
  /** What a request to `predict` may leave out, since the curve does not read it. */
  ignores?: readonly ('txHeightM' | 'rxHeightM' | 'distanceKm')[];
  /** The ranges in which the source says that the model is valid. Use outside them is computed, and marked. */
  ranges: { frequencyMHz?: ValidRange; distanceKm?: ValidRange; txHeightM?: ValidRange; rxHeightM?: ValidRange };
  /** Its source refuses input outside `ranges`, and so does `predict`. */
  isStrict?: boolean;
  parameters: ParameterSpecs;
  /**
   * Notices for the reader of a map; `false` is skipped. `hasCover` is whether land cover, and so the sea, is known.
   */
  advice?(link: LinkParams, parameters: ModelParameters, hasCover: boolean): (string | false)[];
  load(): Promise<Model>;
}
