import type { Endpoint } from '../../analysis/link/stations';
import type { Region } from '../../analysis/region';
import type { Workbench } from '../../analysis/workbench';
import { InputError, messageOf } from '../../core/errors';
import type { Notice } from '../../core/task';
import { TerrestrialEngine } from '../../engine/terrestrial/engine';
import { writeProject } from '../../formats/project-file';
import { MAX_REGION_BYTES, readRegion } from '../../formats/region-file';
import { parsePlace } from '../../geo/coordinates';
import type { LatLon } from '../../geo/sphere';
import { readInput } from '../../node/files';
import { makeProject, type Project } from '../../project/project';
import { siteName } from '../../project/site';
import { writeResults } from '../output';
import { printNotices, withCompute } from '../run';
import { loadStudy, loadTerrain, withChanges } from '../study';
import type { PlanningOptions } from './commands';

const MAX_SITES_NAMED = 12;

/** What a planning command found. */
export interface ToolOutput {
  /** For `--json`. */
  data: object;
  /** Paragraphs and tables for a person. */
  text: (string | undefined | false)[];
  notices: Notice[];
  /** For `--save`. */
  project?: Project;
  files?: { name: string; bytes: Uint8Array }[];
}

function placeFromFlag(flag: string, text: string, otherwise = ''): LatLon {
  try {
    return parsePlace(text);
  } catch (error) {
    throw new InputError(`${flag}: ${otherwise}${messageOf(error)}`);
  }
}

async function regionFromFlag(text: string): Promise<Region> {
  if (text.includes(';'))
    return text.split(';').flatMap((corner) => (corner.trim() ? placeFromFlag('--region', corner) : []));
  return readRegion({ name: text, bytes: await readInput(text, MAX_REGION_BYTES) });
}

function siteList({ sites }: Project): string {
  const names = sites.slice(0, MAX_SITES_NAMED).map(siteName).join(', ');
  return sites.length === 0
    ? 'there are no sites'
    : `the sites are ${names}${sites.length > MAX_SITES_NAMED ? ', …' : ''}`;
}

function siteIdNamed({ sites }: Project, flag: string, text: string): string | undefined {
  if (sites.some(({ id }) => id === text)) return text;
  const ids = sites.filter(({ name }) => name.toLowerCase() === text.toLowerCase()).map(({ id }) => id);
  if (ids.length > 1)
    throw new InputError(`${flag}: several sites are called "${text}"; give an id: ${ids.join(', ')}`);
  return ids[0];
}

/** The site of this name or id. Without either it is the project's one site. */
export function siteIdFromFlag(project: Project, flag: string, text: string | undefined): string {
  if (text === undefined && project.sites.length === 1) return project.sites[0].id;
  const id = text === undefined ? undefined : siteIdNamed(project, flag, text);
  if (id !== undefined) return id;
  throw new InputError(
    `${flag}: ${text === undefined ? 'is needed' : `there is no site "${text}"`}; ${siteList(project)}`,
  );
}

export function endpointFromFlag(project: Project, flag: string, text: string): Endpoint {
  const siteId = siteIdNamed(project, flag, text);
  return siteId === undefined
    ? placeFromFlag(flag, text, `"${text}" is no site (${siteList(project)}) and no place: `)
    : { siteId };
}

/** Runs a tool on the study that the flags describe. Its files are written together, or none is. */
export function runTool(
  file: string | undefined,
  options: PlanningOptions,
  work: (workbench: Workbench) => Promise<ToolOutput>,
): Promise<void> {
  return withCompute(options, async (compute, task) => {
    const study = await loadStudy(file, options);
    if (study.mode === 'hf') throw new InputError('this command is for terrestrial projects, and this is an HF one');
    const region = options.region === undefined ? undefined : await regionFromFlag(options.region);
    const project = withChanges(study, [['--region', region, [['region']]]]);
    const terrain = await loadTerrain(options, task);
    const output = await work({ engine: new TerrestrialEngine(compute, terrain), terrain, project, task });
    const { data, text, notices, files = [] } = output;
    const report = `${options.json ? JSON.stringify({ ...data, notices }, null, 2) : text.filter(Boolean).join('\n\n')}\n`;
    const saved = options.save
      ? [{ name: options.save, bytes: writeProject(makeProject(output.project ?? project)) }]
      : [];
    await writeResults(
      [...files, ...saved, ...(options.out ? [{ name: options.out, bytes: report }] : [])],
      task.signal,
    );
    printNotices(notices);
    if (!options.out) process.stdout.write(report);
  });
}
