import type { Workbench } from '../../analysis/workbench';
import { InputError } from '../../core/errors';
import type { Notice } from '../../core/task';
import { TerrestrialEngine } from '../../engine/terrestrial/engine';
import type { NamedFile } from '../../formats/file';
import { writeProject } from '../../formats/project-file';
import { makeProject, type Project } from '../../project/project';
import { writeResults } from '../output';
import { printNotices, withCompute } from '../run';
import { loadStudy, loadTerrain, withChanges } from '../study';
import type { StudyOptions } from '../study-options';
import { regionFromFlag } from './place-flags';

/** The flags that the planning commands share. */
export interface PlanningOptions extends StudyOptions {
  json?: boolean;
  out?: string;
  region?: string;
  save?: string;
}

/** What a planning command found. */
export interface ToolOutput {
  /** For `--json`. */
  data: object;
  /** Paragraphs and tables for a person. */
  text: (string | undefined | false)[];
  notices: Notice[];
  /** For `--save`. */
  project?: Project;
  files?: NamedFile[];
}

export type ToolCommand<Options> = (workbench: Workbench, options: Options) => Promise<ToolOutput>;

/** Runs a tool on the study that the flags describe. Its files are written together, or none is. */
export function runTool<Options extends PlanningOptions>(
  file: string | undefined,
  options: Options,
  tool: ToolCommand<Options>,
): Promise<void> {
  return withCompute(options, async (compute, task) => {
    const study = await loadStudy(file, options);
    if (study.mode === 'hf') throw new InputError('this command is for terrestrial projects, and this is an HF one');
    const region = options.region === undefined ? undefined : await regionFromFlag(options.region);
    const project = withChanges(study, [['--region', region, [['region']]]]);
    const terrain = await loadTerrain(options, task);
    const output = await tool({ engine: new TerrestrialEngine(compute, terrain), terrain, project, task }, options);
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
