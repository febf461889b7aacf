import { html, nothing, type TemplateResult } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import { computed } from 'nanostores';
import { $pendingPick, $view } from '../state/map';
import { $project, editSettings } from '../state/project';
import { withErrorToast } from '../state/toasts';
import { autorun, watch } from '../state/watch';
import { $mode, $panelOpen, $tool, closeTool } from '../state/workspace';
import { iconButton } from '../ui/buttons';
import { icon } from '../ui/icons';
import { type Content, view } from '../ui/view';
import { mapOverlays } from './map-overlays';
import { toastsView } from './toasts';
import { topBar } from './top-bar';

const $name = computed($project, ({ name }) => name);

function projectName(): TemplateResult {
  const rename = (event: Event): void => {
    const name = (event.target as HTMLInputElement).value;
    void withErrorToast(() => editSettings('Rename project', (draft) => Object.assign(draft, { name })));
  };
  return html`<div class="project-name">
    <input aria-label="Project name" title="Project name" maxlength="200" spellcheck="false" .value=${watch($name)} @change=${rename} />
  </div>`;
}

function toolPanel(): Content {
  const open = watch($tool);
  if (!open) return nothing;
  const panel = html`<section class="tool-panel stack" aria-label=${open.entry.label}>
    <div class="heading">
      <h2>${open.entry.label}</h2>
      ${iconButton({ label: 'Close tool', icon: 'close', onClick: closeTool })}
    </div>
    ${view(open.tool.panel)}
  </section>`;
  return html`${keyed(open.entry.id, panel)}`;
}

function drawer(): Content {
  const filled = (content: Content): Content => (content === nothing ? undefined : content);
  const content = filled(watch($tool)?.tool.drawer?.()) ?? filled(watch($mode)?.drawer?.());
  return content ? html`<section class="drawer" aria-label="Charts" tabindex="0">${content}</section>` : nothing;
}

function panelToggle(): TemplateResult {
  const isOpen = watch($panelOpen);
  const label = isOpen ? 'Hide the settings' : 'Show the settings';
  return html`<button type="button" class="panel-toggle" aria-label=${label} title=${label} aria-expanded=${isOpen}
    @click=${() => $panelOpen.set(!isOpen)}><span>Settings</span>${icon('chevron')}</button>`;
}

/** Mirrors the stores that decide the page's layout as classes, and shows a tool as it opens. */
export function followLayout(): void {
  autorun(() => {
    document.body.classList.toggle('panel-closed', !watch($panelOpen));
    document.body.classList.toggle('globe', watch($view) === 'globe');
    document.body.classList.toggle('picking', Boolean(watch($pendingPick) ?? watch($tool)?.tool.onMapClick));
  });
  $tool.listen((tool) => tool && document.querySelector('.panel')?.scrollTo(0, 0));
}

export function layout(): TemplateResult {
  return html`
    <header class="top-bar">${topBar()}</header>
    <aside class="side" aria-label="Settings">
      ${view(panelToggle)}
      <div class="panel">${view(projectName)}${view(toolPanel)}${view(() => watch($mode)?.panel())}</div>
    </aside>
    <main>
      <div class="stage">
        <div class="map"></div>
        ${mapOverlays()}
        <div class="toasts">${view(toastsView)}</div>
      </div>
      ${view(drawer)}
    </main>`;
}
