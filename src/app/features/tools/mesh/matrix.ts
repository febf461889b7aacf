import { html, type TemplateResult } from 'lit';
import { VERDICT_LABELS } from '../../../../analysis/link/clearance-labels';
import type { Mesh, MeshLink } from '../../../../analysis/link/mesh';
import { siteName } from '../../../../project/site';
import { withErrorToast } from '../../../state/toasts';
import { openTool } from '../../../state/workspace';
import { formatDistance, formatSigned } from '../../../ui/format';
import type { Content } from '../../../ui/view';
import { $ends } from '../link/state';
import { hint } from '../result-views';

const MAX_ROWS = 40;

async function openLink({ sites }: Mesh, from: number, to: number): Promise<void> {
  $ends.set([{ siteId: sites[from].id }, { siteId: sites[to].id }]);
  await openTool('link');
}

function cell(mesh: Mesh, link: MeshLink | undefined, from: number, to: number): Content {
  if (!link) return html`<td></td>`;
  const marginDb = link.from === from ? link.outDb : link.backDb;
  const text = link.sameChannel ? formatSigned(marginDb, Math.abs(marginDb) < 1 ? 1 : 0) : '≠';
  const names = `${siteName(mesh.sites[from])} to ${siteName(mesh.sites[to])}`;
  const path = link.verdict ? VERDICT_LABELS[link.verdict].name.toLowerCase() : 'terrain unknown';
  const words = `${names}: ${link.sameChannel ? `${text} dB` : 'other channel'}, ${formatDistance(link.distanceM)}, ${path}`;
  return html`<td><button type="button" class=${link.works ? 'works' : 'fails'} title=${words} aria-label=${words}
    @click=${() => withErrorToast(() => openLink(mesh, from, to))}>${text}</button></td>`;
}

/** All sites if they fit, or else the selected one and its nearest neighbours. */
function shownSites({ sites, links }: Mesh, selectedId: string | undefined): number[] {
  if (sites.length <= MAX_ROWS) return [...sites.keys()];
  const selected = sites.findIndex(({ id }) => id === selectedId);
  const centre = Math.max(selected, 0);
  const own = links
    .filter(({ from, to }) => from === centre || to === centre)
    .sort((a, b) => a.distanceM - b.distanceM);
  return [centre, ...own.map(({ from, to }) => from + to - centre)].slice(0, MAX_ROWS);
}

export function marginMatrix(mesh: Mesh, selectedId: string | undefined): TemplateResult {
  const shown = shownSites(mesh, selectedId);
  const byPair = new Map(mesh.links.map((link) => [`${link.from} ${link.to}`, link]));
  const between = (a: number, b: number): MeshLink | undefined => byPair.get(`${Math.min(a, b)} ${Math.max(a, b)}`);
  const name = (site: number): string => siteName(mesh.sites[site]);
  const part = shown.length < mesh.sites.length ? ' These are the selected site and its nearest neighbours.' : '';
  return html`<div class="stack">
    ${hint(`Link margin in dB, from the row’s site to the column’s. Choose one to see its profile.${part}`)}
    <table class="matrix" aria-label="Link margins between sites">
      <tr><td></td>${shown.map((site) => html`<th scope="col" title=${name(site)}>${name(site)}</th>`)}</tr>
      ${shown.map((from) => html`<tr><th scope="row">${name(from)}</th>${shown.map((to) => cell(mesh, between(from, to), from, to))}</tr>`)}
    </table>
  </div>`;
}
