import type { Scenario } from '../../project/project';
import { autoRecipe, type Environment, type ModelChoice, type Recipe } from '../../propagation/terrestrial/auto';
import type { CurveModel, Link, PathModel, Setup } from '../../propagation/terrestrial/model';
import { type Parameters, withInitials } from '../../propagation/terrestrial/parameters';
import { MODELS, type ModelId } from '../../propagation/terrestrial/registry';
import { clutterNames, clutterUse, type Known } from './clutter/use';

export interface Part {
  id: ModelId;
  parameters: Parameters;
}

/** The models whose losses add up for one link. Plain data, so that it can go to a worker. */
export interface Parts {
  /** The one that gives the whole its name. */
  main: ModelId;
  /** Free space when the main model is a path model, else the main model; then the add-ons. */
  curves: Part[];
  /** Gives the loss beyond free space that the ground causes. */
  path?: Part;
  name: string;
}

export interface Loaded<M> {
  model: M;
  setup: Setup;
  parameters: Parameters;
}

export interface LoadedParts {
  curves: Loaded<CurveModel>[];
  path?: Loaded<PathModel>;
}

/** Among real buildings Auto takes a model of bare ground, to which they can be added one by one. */
function autoAmong(link: Link, environment: Environment, known: Known | undefined): Recipe {
  const recipe = autoRecipe(link, environment);
  const takesBuildings = clutterUse([recipe.model, ...recipe.addOns]) === 'added';
  const addOns = recipe.addOns.filter(({ id }) => !known?.cover || MODELS[id].clutter !== 'foliage');
  return known?.isAmongBuildings && !takesBuildings
    ? { model: { id: 'delta-bullington' }, addOns: [] }
    : { ...recipe, addOns };
}

export function partsFor({ propagation, clutter }: Scenario, link: Link, known?: Known): Parts {
  const { model, environment, diffraction } = propagation;
  const recipe =
    model === 'auto'
      ? autoAmong(link, environment, known)
      : { model: { id: model }, diffraction: diffraction === 'none' ? undefined : diffraction, addOns: [] };
  const part = ({ id, parameters }: ModelChoice): Part => ({
    id,
    parameters: withInitials(MODELS[id].parameters, { ...propagation.parameters[id], ...parameters }),
  });
  const main = part(recipe.model);
  const picked = recipe.addOns.filter(({ id }) => !propagation.addOns.includes(id));
  const addOns = [...picked, ...[...new Set(propagation.addOns)].map((id) => ({ id }))].map(part);
  const isPath = MODELS[main.id].kind === 'path';
  const added = isPath || !recipe.diffraction ? undefined : part({ id: recipe.diffraction });
  const all = [main, added ?? [], addOns].flat();
  const names = all.map(({ id }) => MODELS[id].name);
  if (known) names.push(...clutterNames(all, known, clutter.preset === 'detailed'));
  return {
    main: main.id,
    curves: [isPath ? part({ id: 'free-space' }) : main, ...addOns],
    path: isPath ? main : added,
    name: `${model === 'auto' ? 'Auto: ' : ''}${names.join(' + ')}`,
  };
}

export function listParts({ curves, path }: Parts): Part[] {
  return path ? [...curves, path] : curves;
}

export async function loadParts({ curves, path }: Parts, link: Link): Promise<LoadedParts> {
  const load = async <M extends CurveModel | PathModel>({ id, parameters }: Part): Promise<Loaded<M>> => {
    const model = (await MODELS[id].load()) as M;
    return { model, parameters, setup: model.setUp(link, parameters) };
  };
  return { curves: await Promise.all(curves.map(load<CurveModel>)), path: path && (await load<PathModel>(path)) };
}
