import { html } from 'lit';
import { InputError } from '../../core/errors';
import type { Notice } from '../../core/task';
import { MAX_PROJECT_BYTES, readProject } from '../../formats/project-file';
import { isShareFragment, readShareFragment, writeShareFragment } from '../../formats/share-link';
import { applyBand, BANDS } from '../../project/bands';
import { EXAMPLES } from '../../project/examples';
import { makeProject, type Project } from '../../project/project';
import { isAutosaved, lastProject, openDocument } from '../state/autosave';
import { currentDocument, saveDocument } from '../state/document';
import { $project, $undoLabel } from '../state/project';
import { checkStudy } from '../state/study-area';
import { notify, showError } from '../state/toasts';
import { button } from '../ui/buttons';
import { openDialog } from '../ui/dialog';
import { formatNumber } from '../ui/format';

/** Chat and mail programs start cutting addresses at about this length. */
const LONG_LINK = 8000;

async function mayDiscard(): Promise<boolean> {
  if (!$undoLabel.get() || (await isAutosaved())) return true;
  const answer = await openDialog<'save' | 'discard'>({
    title: 'Keep your changes?',
    content: (close) => html`<p>Autosave is off, so the changes to “${$project.get().name}” would be lost.</p>
      <div class="actions">
        ${button({ label: 'Discard them', kind: 'danger', onClick: () => close('discard') })}
        ${button({ label: 'Save a file first', kind: 'primary', onClick: () => close('save') })}
      </div>`,
  });
  if (answer === 'save') saveDocument();
  return answer !== undefined;
}

/** Opens a project in place of the current one, asking first if that would lose work. */
export async function openProject(...opened: Parameters<typeof openDocument>): Promise<void> {
  if (await mayDiscard()) await openDocument(...opened);
}

/** An empty project on the same band, looking at the same place. */
export async function newProject(): Promise<void> {
  const { mode, view, radio } = currentDocument();
  const empty: Project = makeProject({ mode, view });
  await openProject(radio.band && Object.hasOwn(BANDS, radio.band) ? applyBand(empty, radio.band) : empty);
}

/** Refuses a project whose map would have too many cells, before it replaces the open one. */
function checkMapSize(project: Project): Project {
  checkStudy(project.study);
  return project;
}

export async function openProjectFiles(files: File[]): Promise<void> {
  if (files.length > 1) throw new InputError(`${files.length} projects were given. Open one at a time.`);
  // One byte over the limit is enough for the reader to refuse it.
  const bytes = await files[0].slice(0, MAX_PROJECT_BYTES + 1).arrayBuffer();
  const notices: Notice[] = [];
  const project = readProject(new Uint8Array(bytes), files[0].name, notices);
  await openProject(checkMapSize(project));
  notices.forEach(notify);
}

/** Opens the project in the address, if it holds one that can be read. */
export async function openShareLink(): Promise<boolean> {
  if (!isShareFragment(location.hash)) return false;
  const project = await readShareFragment(location.hash).then(checkMapSize).catch(showError);
  if (!project) return false;
  await openProject(project);
  // From here on a reload should bring back the user's edits, not the link's project.
  if (await isAutosaved()) history.replaceState(null, '', location.pathname + location.search);
  return true;
}

export async function openFirstProject(): Promise<void> {
  if (await openShareLink()) return;
  const last = await lastProject();
  await openDocument(last?.project ?? EXAMPLES[0].project(), last?.record);
}

export async function shareProject(): Promise<void> {
  const link = location.origin + location.pathname + (await writeShareFragment(currentDocument()));
  const select = (event: Event): void => (event.target as HTMLInputElement).select();
  await openDialog({
    title: 'Share this project',
    content: (close) => {
      const copy = async (): Promise<void> => {
        close();
        await navigator.clipboard.writeText(link);
        notify({ level: 'info', text: 'The link is on the clipboard.' });
      };
      return html`<p>The link holds the whole project, and nothing is uploaded. Files of terrain or buildings are not in it.</p>
        <div class="input"><input readonly aria-label="Link" .value=${link} @focus=${select} /></div>
        <p class=${link.length > LONG_LINK ? 'warn' : 'hint'}>${formatNumber(link.length)} characters${
          link.length > LONG_LINK ? ', which some programs will cut short. A saved file is safer.' : '.'
        }</p>
        <div class="actions">${button({ label: 'Copy link', icon: 'copy', kind: 'primary', disabled: !navigator.clipboard, onClick: copy })}</div>`;
    },
  });
}
