import type { Scenario } from '../../project/project';
import { autoRecipe, type ModelChoice } from '../../propagation/terrestrial/auto';
import type { CurveModel, Link, PathModel, Setup } from '../../propagation/terrestrial/model';
import { type Parameters, withInitials } from '../../propagation/terrestrial/parameters';
import { MODELS, type ModelId } from '../../propagation/terrestrial/registry';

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

export function partsFor({ propagation }: Scenario, link: Link): Parts {
  const { model, environment, diffraction } = propagation;
  const recipe =
    model === 'auto'
      ? autoRecipe(link, environment)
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
  const names = [main, added ?? [], addOns].flat().map(({ id }) => MODELS[id].name);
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
