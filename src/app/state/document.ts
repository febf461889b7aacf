import { writeProject } from '../../formats/project-file';
import type { Project } from '../../project/project';
import { download, safeFileStem } from '../storage/user-files';
import { $camera, $cameraTarget, $cursor, $view } from './map';
import { $project, editProject, resetProject } from './project';
import type { ModeId } from './registry';
import { $mode, closeTool, enterMode, fitToProject } from './workspace';

let shownMode: ModeId | undefined;

/** The project with the view as it now is. The view is kept out of `$project`, so that undo does not move the map. */
export function currentDocument(): Project {
  const camera = $camera.get();
  return { ...$project.get(), view: { projection: $view.get(), ...(camera && { camera }) } };
}

export function downloadProject({ name, text }: { name: string; text: string }): void {
  download(`${safeFileStem(name)}.farfield.json`, text, 'application/json');
}

export function saveDocument(): void {
  const project = currentDocument();
  downloadProject({ name: project.name, text: writeProject(project) });
}

/** Shows a project in place of the open one, as it was last looked at. */
export async function showDocument(project: Project): Promise<void> {
  shownMode = project.mode;
  closeTool();
  $cursor.set(undefined);
  resetProject(project);
  await enterMode(project.mode);
  const views = $mode.get()?.views ?? [];
  const { projection, camera } = project.view;
  if (views.includes(projection)) $view.set(projection);
  if (camera) $cameraTarget.set({ camera });
  else fitToProject();
}

export function setMode(mode: ModeId): void {
  editProject('Change mode', (project) => {
    project.mode = mode;
  });
}

$project.listen(({ mode }) => {
  if (mode === shownMode) return;
  shownMode = mode;
  void enterMode(mode).then(fitToProject);
});
