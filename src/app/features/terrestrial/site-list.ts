import { html, nothing, type TemplateResult } from 'lit';
import { ref } from 'lit/directives/ref.js';
import { atom, computed } from 'nanostores';
import { clamp } from '../../../core/math';
import { type Site, siteName } from '../../../project/site';
import { showPlace } from '../../state/map';
import { withErrorToast } from '../../state/toasts';
import { watch } from '../../state/watch';
import { countLabel, formatFrequency } from '../../ui/format';
import { type Content, view } from '../../ui/view';
import { deleteSite } from './site-edits';
import { $selectedSiteId, $sites, selectSite } from './state';

const ROWS_SHOWN = 6;
/** Only this many rows exist at a time, however long the list. */
const ROWS_DRAWN = 4 * ROWS_SHOWN;
const MIN_TO_SEARCH = 12;

const $search = atom('');
const $firstRow = atom(0);
let list: Element | undefined;

/** The sites whose names match the search box. */
export const $listedSites = computed([$sites, $search], (sites, search) => {
  const text = search.trim().toLowerCase();
  return text && sites.length >= MIN_TO_SEARCH
    ? sites.filter((site) => siteName(site).toLowerCase().includes(text))
    : sites;
});

function rowHeightPx(): number {
  // A hidden list has no height.
  return (list?.scrollHeight ?? 0) / Math.max($listedSites.get().length, 1) || 1;
}

function followScroll(): void {
  $firstRow.set(Math.floor((list?.scrollTop ?? 0) / rowHeightPx()));
}

$selectedSiteId.listen((id) =>
  requestAnimationFrame(() => {
    const top = rowHeightPx() * $listedSites.get().findIndex((site) => site.id === id);
    if (list && top >= 0) list.scrollTop = clamp(list.scrollTop, top + rowHeightPx() - list.clientHeight, top);
  }),
);

function show(site: Site): void {
  selectSite(site.id);
  showPlace(site);
}

function onKeyDown(event: KeyboardEvent): void {
  const sites = $listedSites.get();
  const at = sites.findIndex(({ id }) => id === $selectedSiteId.get());
  const steps: Partial<Record<string, number>> = {
    ArrowDown: 1,
    ArrowUp: -1,
    PageDown: ROWS_SHOWN,
    PageUp: -ROWS_SHOWN,
    Home: -Infinity,
    End: Infinity,
  };
  const step = steps[event.key];
  if (step !== undefined) show(sites[clamp(at + step, 0, sites.length - 1)]);
  else if (event.key === 'Delete' && at >= 0) void withErrorToast(() => deleteSite(sites[at]));
  else return;
  event.preventDefault();
}

function siteSummary({ enabled, sectors }: Site): string {
  if (!enabled) return 'off';
  if (sectors.length === 1) return formatFrequency(sectors[0].frequencyMHz);
  const count = countLabel(sectors.length, 'sector');
  const frequencies = new Set(sectors.map(({ frequencyMHz }) => frequencyMHz));
  return frequencies.size === 1 ? `${count} · ${formatFrequency(sectors[0].frequencyMHz)}` : count;
}

function rows(): Content {
  const sites = watch($listedSites);
  if (sites.length === 0) return html`<p class="hint">No site has that in its name.</p>`;
  const selectedId = watch($selectedSiteId);
  const first = clamp(watch($firstRow) - ROWS_SHOWN, 0, Math.max(sites.length - ROWS_DRAWN, 0));
  const drawn = sites.slice(first, first + ROWS_DRAWN);
  const active = drawn.findIndex(({ id }) => id === selectedId);
  const row = (site: Site, i: number): TemplateResult =>
    html`<div role="option" id="site-row-${i}" aria-selected=${i === active} aria-setsize=${sites.length}
      aria-posinset=${first + i + 1} style="--row: ${first + i}" @click=${() => show(site)}>
      <span>${siteName(site)}</span><small>${siteSummary(site)}</small>
    </div>`;
  return html`<div class="list site-list" role="listbox" tabindex="0" aria-label="Sites" ${ref(setListElement)}
    aria-activedescendant=${active < 0 ? nothing : `site-row-${active}`} style="--rows: ${sites.length}; --shown: ${ROWS_SHOWN}"
    @scroll=${followScroll} @keydown=${onKeyDown}>${drawn.map(row)}</div>`;
}

function setListElement(element: Element | undefined): void {
  list = element;
  queueMicrotask(followScroll);
}

export function siteList(): Content {
  const { length } = watch($sites);
  if (length === 0) return html`<p class="hint">Click the map to place the first site, or drop a site list on it.</p>`;
  const onInput = (event: Event): void => $search.set((event.target as HTMLInputElement).value);
  const search = html`<div class="input"><input type="search" aria-label="Find a site" placeholder="Find a site"
    .value=${$search.get()} @input=${onInput} /></div>`;
  return html`${length >= MIN_TO_SEARCH ? search : nothing}${view(rows)}`;
}
