import './worker/no-eval';
import './styles/index.css';
import { render } from 'lit';
import { EXPORTS } from './features/registry/exports';
import { FILE_OPENERS } from './features/registry/file-openers';
import { MODES } from './features/registry/modes';
import { TOOLS } from './features/registry/tools';
import { mountMap } from './map/mount';
import { followLayout, layout } from './shell/layout';
import { keepAppOffline } from './shell/offline';
import { acceptDrops } from './shell/open-files';
import { openFirstProject, openShareLink } from './shell/project-commands';
import { listenForShortcuts } from './shell/shortcuts';
import { $appState, $device, whileBusy } from './state/activity';
import { startAutosave } from './state/autosave';
import { $theme } from './state/preferences';
import { $project } from './state/project';
import { registerFeatures } from './state/registry';
import { withErrorToast } from './state/toasts';
import { connect } from './state/worker-client';

const { dataset } = document.documentElement;

function mirror(name: string, value: string | undefined): void {
  if (value && dataset[name] !== value) dataset[name] = value;
}

connect();
registerFeatures({ modes: MODES, tools: TOOLS, exports: EXPORTS, fileOpeners: FILE_OPENERS });
$appState.subscribe((state) => mirror('state', state));
$device.subscribe((device) => mirror('backend', device?.backend));
$theme.subscribe((theme) => mirror('theme', theme));
$project.listen(({ name }) => {
  document.title = `${name} · Farfield`;
});

render(layout(), document.body);
followLayout();
listenForShortcuts();
acceptDrops();
startAutosave();
keepAppOffline();
addEventListener('hashchange', () => withErrorToast(openShareLink));
void whileBusy(() => withErrorToast(openFirstProject));
mountMap(document.querySelector('.map') as HTMLElement);
