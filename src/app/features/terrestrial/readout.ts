import { html, nothing, type TemplateResult } from 'lit';
import type { OneWayBudget } from '../../../engine/terrestrial/link-budget';
import { readCoverage } from '../../../engine/terrestrial/read-coverage';
import { valueAt } from '../../../geo/grid';
import { bearingDeg, distanceM, type LatLon } from '../../../geo/sphere';
import type { Legend } from '../../../layers/legend';
import { STATUS } from '../../../propagation/terrestrial/status';
import { watch } from '../../state/watch';
import { valueList } from '../../ui/blocks';
import { formatDistance, formatNumber, formatSigned } from '../../ui/format';
import type { Content } from '../../ui/view';
import { $coverageResult, $relief } from './state';

function headline(legend: Legend, value: number): TemplateResult {
  if (legend.kind === 'categorical') {
    return html`<h2>${legend.categories.find((category) => category.value === value)?.label ?? 'None'}</h2>`;
  }
  const text =
    legend.min < 0 && legend.max > 0 && legend.unit === 'dB' ? formatSigned(value, 1) : formatNumber(value, 1);
  return html`<p class="reading">${text} <small>${legend.unit}</small></p>`;
}

function pathKind(status: number): string {
  if (status & STATUS.terrainFree) return 'terrain not used';
  if (status & STATUS.building) return 'behind a building or trees';
  if (status & STATUS.clear) return 'line of sight';
  return status & STATUS.troposcatter ? 'troposcatter' : 'behind terrain';
}

function budgetList(budget: OneWayBudget): TemplateResult {
  const level = (dbm: number): string => `${formatNumber(dbm, 1)} dBm`;
  const gain = (db: number): string => `${formatSigned(db, 1)} dB`;
  return valueList([
    { label: 'Power less feeder', value: level(budget.powerDbm - budget.txLossDb) },
    { label: 'Antenna, this way', value: gain(budget.txGainDbi) },
    { label: 'Path loss', value: gain(-budget.pathLossDb) },
    { label: 'Receiver gain and loss', value: gain(budget.rxGainDbi - budget.rxLossDb) },
    { label: 'Received', value: level(budget.receivedDbm), total: true },
    { label: 'Sensitivity', value: level(budget.sensitivityDbm) },
    { label: 'Fade margin', value: `${formatNumber(budget.fadeMarginDb, 1)} dB` },
    {
      label: 'Link margin',
      value: html`<span class=${budget.marginDb >= 0 ? 'good' : 'bad'}>${gain(budget.marginDb)}</span>`,
      total: true,
    },
  ]);
}

/** The layer's value at a place, and the link budget of the strongest sector there. */
export function coverageReadout(place: LatLon): Content {
  const [result, relief] = [watch($coverageResult), watch($relief)?.elevation];
  const groundM = relief ? valueAt(relief, place) : Number.NaN;
  const ground = Number.isNaN(groundM)
    ? nothing
    : html`<p class="hint">Ground ${formatNumber(groundM)} m above sea level</p>`;
  const reading = result && readCoverage(result.coverage, result.project.radio, place);
  if (!result || !reading) return ground;
  const { value, status, server, budget } = reading;
  const site = result.project.sites.find(({ id }) => id === server?.siteId);
  return html`${Number.isNaN(value) && !budget ? nothing : headline(result.legend, value)}
    ${
      site &&
      html`<p class="from"><b>${server?.name}</b>
        <span class="hint">${formatDistance(distanceM(site, place))} at ${formatNumber(bearingDeg(site, place))}°, ${pathKind(status)}</span></p>`
    }
    ${status & STATUS.noTerrain ? html`<p class="warn">Terrain is missing on the way from a site.</p>` : nothing}
    ${status & STATUS.outOfRange ? html`<p class="warn">Outside the model’s range.</p>` : nothing}
    ${budget && budgetList(budget)}${ground}`;
}
