import * as z from 'zod';
import { InputError } from '../../core/errors';
import { numberIn, validate } from '../../core/validate';
import { freeSpaceLossDb } from '../../propagation/terrestrial/free-space';
import type { CurveModel, LinkParams, ModelInfo, PathModel } from '../../propagation/terrestrial/model';
import { rangeProblems } from '../../propagation/terrestrial/ranges';
import type { Prediction, Predictor } from './predictor';
import { solveCurves, solvePaths } from './solve-cases';
import type { CurveCase, PathCase } from './terrestrial-cases';
import { linkSchema, parametersSchema, parseProfile, profileSchema } from './terrestrial-input';

function rangeWarning(entry: ModelInfo, link: LinkParams, distanceM: number): Prediction {
  const problems = rangeProblems(entry, link, distanceM);
  return problems.length > 0 ? { warning: problems.join('; ') } : {};
}

function curvePredictor(entry: ModelInfo, model: CurveModel): Predictor<CurveCase & { link: LinkParams }> {
  const parameters = parametersSchema(entry.parameters);
  const schema = linkSchema.extend({
    distanceKm: numberIn(1e-6, 1e9, 'km'),
    lineOfSight: z.boolean({ error: 'must be true or false' }).default(false),
  });
  // Stand-ins for what the model does not read, so that a request need not hold them.
  const unread = Object.fromEntries((entry.ignores ?? []).map((name) => [name, name === 'distanceKm' ? 1000 : 1]));
  return {
    parse: (input) => {
      const { distanceKm, lineOfSight, ...link } = validate(schema, { ...unread, ...(input as object) });
      const problems = entry.isStrict ? rangeProblems(entry, link, 1000 * distanceKm) : [];
      if (problems.length > 0) throw new InputError(problems.join('; '));
      // A request says whether its path is clear, where a map has to find out.
      const setup = model.setUp(link, validate(parameters, { sight: 'geometry', ...(input as object) }));
      return { link, setup, distanceM: 1000 * distanceKm, clear: lineOfSight };
    },
    run: async (cases, compute) =>
      (await solveCurves(model, cases, compute)).map((lossDb, i) => ({
        [entry.addOn ? 'lossDb' : 'pathLossDb']: lossDb,
        ...model.report?.(cases[i].setup, cases[i].distanceM, cases[i].clear),
        ...rangeWarning(entry, cases[i].link, cases[i].distanceM),
      })),
  };
}

function pathPredictor(entry: ModelInfo, model: PathModel, further: z.ZodType<object>): Predictor<PathCase> {
  const schema = parametersSchema(entry.parameters);
  return {
    parse: (input) => {
      const link = validate(linkSchema, input);
      const parameters = { ...validate(schema, input), ...validate(further, input) };
      const profile = parseProfile(validate(profileSchema, input));
      return { link, parameters, profile, setup: model.setUp(link, parameters) };
    },
    run: async (cases, compute) =>
      (await solvePaths(model, cases, compute)).map(({ excessDb, flags }, i) => {
        const { link, profile } = cases[i];
        const distanceM = profile.distanceM[profile.count - 1];
        return {
          pathLossDb: freeSpaceLossDb(link.frequencyMHz, distanceM) + excessDb,
          ...model.report?.(excessDb, flags),
          ...rangeWarning(entry, link, distanceM),
        };
      }),
  };
}

/** `predict` for a model of the registry. `further` reads a path model's parameters that only a request can give. */
export async function terrestrialPredictor(
  entry: ModelInfo,
  further: z.ZodType<object> = z.object({}),
): Promise<Predictor> {
  const model = await entry.load();
  return model.kind === 'curve' ? curvePredictor(entry, model) : pathPredictor(entry, model, further);
}
