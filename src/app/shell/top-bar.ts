import { html, type TemplateResult } from 'lit';
import { computed } from 'nanostores';
import { EXAMPLES } from '../../project/examples';
import { saveDocument, setMode } from '../state/document';
import { $view, type MapViewKind } from '../state/map';
import { $baseMapChoice, $themeChoice } from '../state/preferences';
import { $project, $redoLabel, $undoLabel, redo, undo } from '../state/project';
import { type ModeId, registry } from '../state/registry';
import { watch } from '../state/watch';
import { $mode, openTool } from '../state/workspace';
import { button, iconButton, segmented } from '../ui/buttons';
import { type IconName, icon } from '../ui/icons';
import { type MenuItem, menu } from '../ui/menu';
import { type Content, view } from '../ui/view';
import { deviceBadge } from './device-badge';
import { chooseFiles } from './open-files';
import { newProject, openProject, shareProject } from './project-commands';

const VIEW_LABELS: Readonly<Record<MapViewKind, string>> = { '2d': '2D', '3d': '3D', globe: 'Globe' };

const $modeId = computed($project, ({ mode }) => mode);

function switches(): TemplateResult {
  const offered = watch($mode)?.views ?? [];
  const views = (Object.keys(VIEW_LABELS) as MapViewKind[]).map((value) => ({
    value,
    label: VIEW_LABELS[value],
    disabled: !offered.includes(value),
  }));
  const modes = registry.modes.map(({ id, label }) => ({ value: id, label }));
  return html`${segmented({ label: 'Mode', value: watch($modeId), options: modes, onChange: setMode })}
    ${segmented({ label: 'View', value: watch($view), options: views, onChange: (kind) => $view.set(kind) })}`;
}

function undoButtons(): Content {
  const [undoes, redoes] = [watch($undoLabel), watch($redoLabel)];
  return [
    iconButton({ label: 'Undo', icon: 'undo', title: undoes && `Undo: ${undoes}`, disabled: !undoes, onClick: undo }),
    iconButton({ label: 'Redo', icon: 'redo', title: redoes && `Redo: ${redoes}`, disabled: !redoes, onClick: redo }),
  ];
}

/** A menu of those entries that suit the mode on screen. */
function modeMenu(label: string, iconName: IconName, entries: readonly (MenuItem & { mode?: ModeId })[]): Content {
  const offered = (): MenuItem[] => entries.filter(({ mode }) => !mode || mode === watch($modeId));
  return view(() => menu({ label, icon: iconName, items: offered() }));
}

function examplesMenu(): TemplateResult {
  const items = EXAMPLES.map(({ name, summary, project }) => ({
    label: name,
    description: summary,
    run: () => openProject(project()),
  }));
  return menu({ label: 'Examples', icon: 'examples', items });
}

function openMenu(): TemplateResult {
  const showRecent = async (): Promise<void> => (await import('./recent-projects')).showRecentProjects();
  const items = [
    {
      label: 'Files…',
      description: 'A project, sites, terrain or an antenna. Or drop them on the map.',
      run: chooseFiles,
    },
    { label: 'Recent projects…', description: 'What this browser has autosaved', run: showRecent },
    {
      label: 'New project',
      description: 'No sites yet; the open project stays among the recent ones',
      run: newProject,
    },
  ];
  return menu({ label: 'Open', icon: 'open', items });
}

function preferencesMenu(): TemplateResult {
  const theme = (value: ReturnType<typeof $themeChoice.get>, label: string): MenuItem => ({
    label,
    group: 'Theme',
    checked: watch($themeChoice) === value,
    run: () => $themeChoice.set(value),
  });
  const baseMap = (value: ReturnType<typeof $baseMapChoice.get>, label: string, description: string): MenuItem => ({
    label,
    description,
    group: 'Base map',
    checked: watch($baseMapChoice) === value,
    run: () => $baseMapChoice.set(value),
  });
  const showAbout = async (): Promise<void> => (await import('./about')).showAbout();
  const items = [
    theme('system', 'As the system'),
    theme('light', 'Light'),
    theme('dark', 'Dark'),
    baseMap('online', 'OpenFreeMap', 'Roads and names, whenever it can be reached'),
    baseMap('bundled', 'Relief and outline only', 'Contacts no map server'),
    { label: 'About Farfield…', description: 'Version, licences and data credits', run: showAbout },
  ];
  return menu({ label: 'Preferences', face: icon('settings'), items });
}

export function topBar(): TemplateResult {
  const tools = registry.tools.map((entry) => ({ ...entry, run: () => openTool(entry.id) }));
  return html`<h1><img src="icon.svg" alt="" /><span>Farfield</span></h1>
    ${view(switches)}
    <div class="commands">
      ${view(undoButtons)}<hr />
      ${examplesMenu()}${modeMenu('Tools', 'tools', tools)}<hr />
      ${openMenu()}
      ${button({ label: 'Save', icon: 'download', kind: 'quiet', title: 'Save the project as a file', onClick: saveDocument })}
      ${button({ label: 'Share', icon: 'link', kind: 'quiet', title: 'Make a link to this project', onClick: shareProject })}
      ${modeMenu('Export', 'export', registry.exports)}<hr />
      ${view(deviceBadge)}${view(preferencesMenu)}
    </div>`;
}
