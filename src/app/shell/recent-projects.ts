import { html, nothing } from 'lit';
import { atom } from 'nanostores';
import { readProject } from '../../formats/project-file';
import { downloadProject } from '../state/document';
import { watch } from '../state/watch';
import { deleteStoredProject, listStoredProjects, type StoredProject } from '../storage/projects';
import { iconButton } from '../ui/buttons';
import { confirm, openDialog } from '../ui/dialog';
import { openProject } from './project-commands';

/** Lets the user open, save or delete what autosave holds. */
export async function showRecentProjects(): Promise<void> {
  const $records = atom(await listStoredProjects());
  const forget = async ({ id, name }: StoredProject): Promise<void> => {
    const text = `“${name}” will be gone from this browser.`;
    if (!(await confirm({ title: 'Delete this project?', text, yes: 'Delete' }))) return;
    await deleteStoredProject(id);
    $records.set(await listStoredProjects());
  };
  const chosen = await openDialog<StoredProject>({
    title: 'Recent projects',
    content: (close) => html`<p class="hint">Every project that you have changed stays here until the browser’s data is
        cleared. Save a file to keep one for good.</p>
      <ul class="list">
        ${watch($records).map(
          (record) => html`<li>
            <button type="button" @click=${() => close(record)}>
              <span>${record.name}</span>${record.unreadable ? html`<small class="bad">did not open</small>` : nothing}
              <small>${new Date(record.savedAt).toLocaleString([], { dateStyle: 'medium', timeStyle: 'short' })}</small>
            </button>
            ${iconButton({ label: `Save ${record.name}`, icon: 'download', onClick: () => downloadProject(record) })}
            ${iconButton({ label: `Delete ${record.name}`, icon: 'trash', onClick: () => forget(record) })}
          </li>`,
        )}
      </ul>`,
  });
  if (chosen) await openProject(readProject(chosen.text, chosen.name), chosen);
}
