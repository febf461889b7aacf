import { InputError, withErrorPrefix } from '../core/errors';
import type { Notice, Task } from '../core/task';
import { MAX_PROJECT_BYTES, readProject } from '../formats/project-file';
import { findUnit, POWER } from '../formats/tables/units';
import { parsePlace } from '../geo/coordinates';
import { METRES_PER_DEGREE } from '../geo/sphere';
import { readInput } from '../node/files';
import { openTerrain } from '../node/terrain';
import { applyBand, BANDS } from '../project/bands';
import { HF_MODEL_IDS } from '../project/hf';
import { makeProject, type Project } from '../project/project';
import { wattsFromDbm } from '../propagation/link-budget';
import type { Terrain } from '../terrain/terrain';
import { assignmentChanges, type FieldChange, type FieldPath } from './assignments';
import { checkChoice, printNotice, printNotices } from './run';
import type { StudyOptions } from './study-options';

function powerDbm(text: string): number {
  const [, number, symbol] = /^\s*([-+]?[\d.]+)\s*([a-z]+)\s*$/i.exec(text) ?? [];
  const dbm = symbol && findUnit(POWER, symbol)?.toBase(Number(number));
  if (typeof dbm === 'number' && Number.isFinite(dbm)) return dbm;
  throw new InputError(`--power: "${text}" must be a power with its unit, such as 25W, 100mW or 44dBm`);
}

async function startingProject(file: string | undefined, { example }: StudyOptions): Promise<Project> {
  if (file !== undefined && example !== undefined) throw new InputError('give a project file or --example, not both');
  if (file !== undefined) {
    const notices: Notice[] = [];
    const project = readProject(await readInput(file, MAX_PROJECT_BYTES), file, notices);
    printNotices(notices);
    return project;
  }
  if (example === undefined) return makeProject({ name: 'Coverage' });
  const { EXAMPLES } = await import('../project/examples');
  const examples = Object.fromEntries(EXAMPLES.map((each) => [each.id, each]));
  return examples[checkChoice('--example', example, examples)].project();
}

function terrestrialChanges({ sites, propagation }: Project, options: StudyOptions): FieldChange[] {
  const everySite = (field: string): FieldPath[] => sites.map((_, i) => ['sites', i, field]);
  const everySector = (field: string): FieldPath[] =>
    sites.flatMap(({ sectors }, i) => sectors.map((_, j) => ['sites', i, 'sectors', j, field]));
  return [
    ['--height', options.height, everySite('heightM')],
    ['--height', options.height === undefined ? undefined : 'ground', everySite('heightReference')],
    ['--rx-height', options.rxHeight, [['radio', 'heightM']]],
    ['--frequency', options.frequency, everySector('frequencyMHz')],
    ['--power', options.power && powerDbm(options.power), everySector('powerDbm')],
    ['--model', options.model, [['propagation', 'model']]],
    ['--diffraction', options.diffraction, [['propagation', 'diffraction']]],
    ['--add', options.add && [...propagation.addOns, ...options.add], [['propagation', 'addOns']]],
    ['--polarization', options.polarization, [['propagation', 'polarization']]],
    ['--radius', options.radius, [['study', 'radiusKm']]],
    ['--resolution', options.resolution, [['study', 'resolutionM']]],
    ['--tile-url', options.tileUrl === 'none' ? null : options.tileUrl, [['terrain', 'tileUrl']]],
    ['--fill-voids', options.fillVoids, [['terrain', 'fillVoids']]],
    ['--level-ground', options.levelGround, [['terrain', 'levelGroundM']]],
    ['--preset', options.preset?.toLowerCase(), [['clutter', 'preset']]],
  ];
}

function hfChanges(options: StudyOptions): FieldChange[] {
  const { height, rxHeight, band, diffraction, add, polarization, terrain, clutter, preset } = options;
  const unused = { height, 'rx-height': rxHeight, band, diffraction, add, polarization, terrain, clutter, preset };
  const given = Object.entries(unused).find(([, value]) => value !== undefined)?.[0];
  if (given) throw new InputError(`--${given}: an HF map has no use for it; set its antennas in a project file`);
  return [
    ['--frequency', options.frequency, [['hf', 'frequencyMHz']]],
    ['--power', options.power && wattsFromDbm(powerDbm(options.power)), [['hf', 'powerW']]],
    ['--model', options.model, [['hf', 'model']]],
    ['--environment', options.environment, [['hf', 'noise']]],
    ['--radius', options.radius, [['hf', 'radiusKm']]],
    ['--resolution', options.resolution && options.resolution / METRES_PER_DEGREE, [['hf', 'resolutionDeg']]],
  ];
}

function applyChanges(project: Project, changes: readonly FieldChange[]): Project {
  const draft = structuredClone(project);
  for (const [flag, value, paths] of changes) {
    for (const path of paths) {
      let parent: Record<string | number, unknown> = draft;
      for (const key of path.slice(0, -1)) {
        if (!Object.hasOwn(parent, key) || parent[key] === null) parent[key] = {};
        if (typeof parent[key] !== 'object') throw new InputError(`${flag}: ${key} has no fields`);
        parent = parent[key] as typeof parent;
      }
      parent[path[path.length - 1]] = value;
    }
  }
  return makeProject(draft, changes[changes.length - 1][0]);
}

/** A checked copy with the changes made. If they fail together they are made one by one, to name the flag at fault. */
export function withChanges(project: Project, changes: readonly FieldChange[]): Project {
  const given = changes.filter(([, value]) => value !== undefined);
  try {
    return given.length > 0 ? applyChanges(project, given) : project;
  } catch {
    return given.reduce((changed, change) => applyChanges(changed, [change]), project);
  }
}

/** The project that a file, an example or the flags describe. Flags change what the file or the example says. */
export async function loadStudy(file: string | undefined, options: StudyOptions): Promise<Project> {
  let project = await startingProject(file, options);
  const { at, band, model } = options;
  if (model !== undefined) project.mode = HF_MODEL_IDS.some((id) => id === model) ? 'hf' : 'terrestrial';
  const place = at === undefined ? undefined : withErrorPrefix('--at', () => parsePlace(at));
  if (project.mode === 'hf') {
    project = withChanges(project, [['--at', place, [['hf', 'transmitter']]], ...hfChanges(options)]);
  } else {
    project = withChanges(project, [
      ['--at', place && [{ ...(project.sites.at(0) ?? { name: 'Site' }), ...place }], [['sites']]],
    ]);
    if (band !== undefined) project = applyBand(project, checkChoice('--band', band, BANDS));
    project = withChanges(project, terrestrialChanges(project, options));
  }
  return withChanges(project, await assignmentChanges(project, options));
}

/** The terrain that the flags name. */
export function loadTerrain(options: StudyOptions, task: Task): Promise<Terrain> {
  return openTerrain(options.terrain, { ...task, clutter: options.clutter, onNotice: printNotice });
}
