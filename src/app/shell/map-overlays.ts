import { html, nothing, type TemplateResult } from 'lit';
import { ref } from 'lit/directives/ref.js';
import { formatPlace } from '../../geo/coordinates';
import { legendHeading } from '../../layers/legend';
import { $onlineStyle, $outline } from '../map/base-map';
import { $projection } from '../map/contents';
import { faceNorth, zoomBy } from '../map/mount';
import { $jobs, $outdated } from '../state/activity';
import { $cursor, $exaggeration, $pendingPick, $view, mapCentre } from '../state/map';
import { $tip } from '../state/preferences';
import { $undoLabel } from '../state/project';
import { watch } from '../state/watch';
import { $mode, $tool, fitToProject } from '../state/workspace';
import { notice, progressBar } from '../ui/blocks';
import { button, externalLink, iconButton } from '../ui/buttons';
import { sliderField } from '../ui/fields';
import { countLabel } from '../ui/format';
import { icon } from '../ui/icons';
import { legendView } from '../ui/legend';
import { type Content, view } from '../ui/view';

const SCALE_BAR_PX = 110;

function readout(): Content {
  const place = watch($cursor);
  const tool = watch($tool)?.tool;
  const source = tool?.readout ? tool : watch($mode);
  if (!place) return nothing;
  return html`<div class="card readout stack">${source?.readout?.(place)}<p class="hint">${formatPlace(place)}</p></div>`;
}

function legendCard(): Content {
  const legend = watch($tool)?.tool.raster?.()?.legend;
  return legend ? html`<h2>${legendHeading(legend)}</h2>${legendView(legend)}` : watch($mode)?.legend();
}

function focusFirstButton(element: Element | undefined): void {
  queueMicrotask(() => element?.querySelector('button')?.focus());
}

function picking(): Content {
  const pick = watch($pendingPick);
  if (!pick) return nothing;
  return html`<div class="card strip row" role="status" ${ref(focusFirstButton)}>
    <span>${pick.prompt}</span>
    ${button({ label: 'Use map centre', onClick: () => pick.answer(mapCentre()) })}
    ${button({ label: 'Cancel', kind: 'quiet', onClick: () => pick.answer(undefined) })}
  </div>`;
}

$undoLabel.listen((label) => label && $tip.set('done'));

function tip(): Content {
  const text = watch($mode)?.tip?.();
  if (!text || watch($tip) === 'done' || watch($tool) || watch($pendingPick)) return nothing;
  return html`<div class="card strip row tip">
    <span>${text}</span>${iconButton({ label: 'Hide the tip', icon: 'close', onClick: () => $tip.set('done') })}
  </div>`;
}

function outdated(): Content {
  const state = watch($outdated);
  if (!state) return nothing;
  return html`<div class="card strip row outdated" role="alert">
    ${notice({ level: state.cause === 'failed' ? 'error' : 'warning', text: state.text })}
    ${button({ label: state.cause === 'failed' ? 'Try again' : 'Compute', onClick: state.retry })}
  </div>`;
}

/** The map's notices, folded to one line that shows the first warning or the number of notes. */
function notices(): Content {
  const all = watch($mode)?.notices?.() ?? [];
  const warnings = all.filter(({ level }) => level === 'warning');
  if (all.length === 0) return nothing;
  const summary = warnings[0]?.text ?? countLabel(all.length, 'note');
  return html`<details class="card notices ${warnings.length ? 'warn' : ''}">
    <summary>
      ${icon(warnings.length ? 'warning' : 'info')}<span class="summary">${summary}</span>
      ${warnings.length && all.length > 1 ? html`<b>+${all.length - 1}</b>` : nothing}${icon('chevron')}
    </summary>
    <div class="stack" tabindex="0">${all.map(notice)}</div>
  </details>`;
}

function jobs(): Content {
  const running = watch($jobs);
  return running.length ? html`<div class="card strip jobs">${running.map(progressBar)}</div>` : nothing;
}

function scaleBar(): Content {
  const projection = watch($projection);
  if (!projection || watch($view) !== '2d') return nothing;
  const longestM = projection.metresPerPixel * SCALE_BAR_PX;
  const decade = 10 ** Math.floor(Math.log10(longestM));
  const metres = decade * ([5, 2].find((multiple) => multiple * decade <= longestM) ?? 1);
  return html`<div class="scale-bar" style="width: ${metres / projection.metresPerPixel}px">
    ${metres < 1000 ? `${Number(metres.toPrecision(1))} m` : `${metres / 1000} km`}</div>`;
}

function credits(): Content {
  const online = html`${externalLink('https://openfreemap.org', 'OpenFreeMap')}
    ${externalLink('https://www.openmaptiles.org', '© OpenMapTiles')} Data from
    ${externalLink('https://www.openstreetmap.org/copyright', 'OpenStreetMap')}`;
  const baseMap = watch($onlineStyle) ? online : watch($outline) && 'Outline: Natural Earth';
  const all = [baseMap, ...(watch($mode)?.attribution?.() ?? [])].filter(Boolean);
  return all.length ? html`<p class="credits">${all.map((credit) => html`<span>${credit}</span>`)}</p>` : nothing;
}

function compass(): Content {
  return html`<div class="compass" style="--turn: ${-(watch($projection)?.bearingDeg ?? 0)}deg">
    ${iconButton({ label: 'Face north', icon: 'north', onClick: faceNorth })}</div>`;
}

function navigation(): TemplateResult {
  const is3d = watch($view) === '3d';
  const exaggeration = sliderField({
    label: 'Height scale',
    hint: 'Stretches terrain and masts alike. Drag with the right button, or with Ctrl, to turn and tilt the view.',
    value: watch($exaggeration),
    min: 1,
    max: 5,
    step: 0.5,
    format: (factor) => `× ${factor}`,
    onChange: (factor) => $exaggeration.set(factor),
  });
  return html`${is3d ? html`<div class="card height-scale">${exaggeration}</div>` : nothing}
    <div class="card zoom">
      ${is3d ? view(compass) : nothing}
      ${iconButton({ label: 'Zoom in', icon: 'add', onClick: () => zoomBy(1) })}
      ${iconButton({ label: 'Zoom out', icon: 'remove', onClick: () => zoomBy(-1) })}
      ${iconButton({ label: 'Show everything', icon: 'fit', onClick: fitToProject })}
      ${iconButton({ label: 'Go to a place', icon: 'target', onClick: async () => (await import('./go-to')).goToPlace() })}
    </div>`;
}

/** Everything that floats over the map. */
export function mapOverlays(): TemplateResult {
  return html`
    <div class="stage-top">
      <div class="strips stack">${view(tip)}${view(picking)}${view(outdated)}${view(notices)}</div>
      <div class="cards stack">
        <section class="card layer-card stack" aria-label="Layer and legend">${view(legendCard)}</section>
        ${view(readout)}
      </div>
    </div>
    <div class="stage-bottom">
      <div class="corner">${view(scaleBar)}${view(credits)}</div>
      ${view(jobs)}
      <div class="card stage-bar">${view(() => watch($mode)?.bar?.())}</div>
      <div class="navigation">${view(navigation)}</div>
    </div>`;
}
