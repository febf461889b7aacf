import type { Scenario } from '../../project/project';
import type { Propagation } from '../../project/propagation';
import { type ClutterAvailability, clutterNames, clutterUse } from '../../propagation/clutter/usage';
import { autoSelectModels, type ModelChoice, type ModelSelection } from '../../propagation/terrestrial/auto';
import type { CurveModel, LinkParams, ModelSetup, PathModel } from '../../propagation/terrestrial/model';
import { type ModelParameters, withDefaults } from '../../propagation/terrestrial/parameters';
import { MODELS, type ModelId } from '../../propagation/terrestrial/registry';

export interface ChainedModel {
  id: ModelId;
  parameters: ModelParameters;
}

/** The models whose losses add up for one link. Plain data, so that it can go to a worker. */
export interface ModelChain {
  /** The model that gives the chain its name. */
  main: ModelId;
  /** Free space when the main model is a path model, else the main model; then the add-ons. */
  curves: ChainedModel[];
  /** Gives the loss beyond free space that the ground causes. */
  path?: ChainedModel;
  name: string;
  /** Add-ons that were asked for, but would count the same clutter twice. */
  leftOut: ModelId[];
  /** Whether land cover, and with it the sea, is known round the site. */
  knowsCover: boolean;
}

interface LoadedModel<M> {
  model: M;
  setup: ModelSetup;
  parameters: ModelParameters;
}

export interface LoadedChain {
  curves: LoadedModel<CurveModel>[];
  path?: LoadedModel<PathModel>;
}

/** Among real buildings Auto takes a model of bare ground, to which they can be added one by one. */
function chooseAutoModels(
  link: LinkParams,
  { environment, parameters }: Propagation,
  availability: ClutterAvailability | undefined,
): ModelSelection {
  const lacksSeaCurves = availability?.cover && !parameters.p1546?.curveTable;
  const selection = autoSelectModels(link, environment, lacksSeaCurves ? ['p1546'] : []);
  const takesBuildings = clutterUse([selection.model, ...selection.addOns]) === 'added';
  // Real land cover takes the place of the typical wood or town.
  const addOns = availability?.cover ? [] : selection.addOns;
  return availability?.isAmongBuildings && !takesBuildings && environment !== 'factory'
    ? { model: { id: 'delta-bullington' }, addOns: [] }
    : { ...selection, addOns };
}

/** Whether the clutter that an add-on stands for is already in one of the models. */
function countsTwice(
  id: ModelId,
  models: readonly ChainedModel[],
  availability: ClutterAvailability | undefined,
): boolean {
  const { clutter } = MODELS[id];
  const taken = models.map((model) => MODELS[model.id].clutter);
  return taken.includes(clutter) || (clutter === 'builtIn' && availability !== undefined && taken.includes('profile'));
}

export function chooseModels(
  { propagation, clutter }: Scenario,
  link: LinkParams,
  availability?: ClutterAvailability,
): ModelChain {
  const { model, diffraction } = propagation;
  const selection =
    model === 'auto'
      ? chooseAutoModels(link, propagation, availability)
      : { model: { id: model }, diffraction: diffraction === 'none' ? undefined : diffraction, addOns: [] };
  const resolve = ({ id, parameters: chosen }: ModelChoice): ChainedModel => {
    const parameters = withDefaults(MODELS[id].parameters, { ...propagation.parameters[id], ...chosen });
    const seesBuildings = parameters.sight === 'auto' && availability?.isAmongBuildings;
    return { id, parameters: seesBuildings ? { ...parameters, sight: 'geometry' } : parameters };
  };
  const main = resolve(selection.model);
  const addOns: ChainedModel[] = [];
  for (const choice of [...propagation.addOns.map((id) => ({ id })), ...selection.addOns]) {
    if (!countsTwice(choice.id, [main, ...addOns], availability)) addOns.push(resolve(choice));
  }
  const isPath = MODELS[main.id].kind === 'path';
  const added = isPath || !selection.diffraction ? undefined : resolve({ id: selection.diffraction });
  const all = [main, added ?? [], addOns].flat();
  const names = all.map(({ id }) => MODELS[id].name);
  if (availability) names.push(...clutterNames(all, availability, clutter.preset === 'detailed'));
  return {
    main: main.id,
    curves: [isPath ? resolve({ id: 'free-space' }) : main, ...addOns],
    path: isPath ? main : added,
    name: `${model === 'auto' ? 'Auto: ' : ''}${names.join(' + ')}`,
    knowsCover: availability?.cover ?? false,
    leftOut: propagation.addOns.filter((id) => !addOns.some((addOn) => addOn.id === id)),
  };
}

export function listModels({ curves, path }: ModelChain): ChainedModel[] {
  return path ? [...curves, path] : curves;
}

export async function loadModels({ curves, path }: ModelChain, link: LinkParams): Promise<LoadedChain> {
  const load = async <M extends CurveModel | PathModel>({ id, parameters }: ChainedModel): Promise<LoadedModel<M>> => {
    const model = (await MODELS[id].load()) as M;
    return { model, parameters, setup: model.setUp(link, parameters) };
  };
  return { curves: await Promise.all(curves.map(load<CurveModel>)), path: path && (await load<PathModel>(path)) };
}
