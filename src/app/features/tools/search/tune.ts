import { nothing } from 'lit';
import { atom } from 'nanostores';
import { TOOL_DEFAULTS } from '../../../../analysis/defaults';
import type { TuningResult } from '../../../../analysis/search/tune';
import { siteName } from '../../../../project/site';
import type { Tool } from '../../../state/registry';
import { watch } from '../../../state/watch';
import { inWorker } from '../../../state/worker-client';
import { bindStore } from '../../../ui/bind';
import { fieldGrid, labelledOptions, numberField, selectField, switchField } from '../../../ui/fields';
import type { Content } from '../../../ui/view';
import { $selectedSite } from '../../terrestrial/state';
import { REGION_MAP_CONTENT, regionControls } from '../region';
import { dataTable } from '../result-views';
import { SearchRunner } from './search-runner';

const $goal = atom<'coverage' | 'sinr'>('coverage');
const $sinrDb = atom(5);
const $whichSites = atom<'all' | 'selected'>('all');
const $turns = atom(true);
const $tilts = atom(true);
const $minTiltDeg = atom(TOOL_DEFAULTS.minTiltDeg);
const $maxTiltDeg = atom(TOOL_DEFAULTS.maxTiltDeg);
const search = new SearchRunner<TuningResult>('Tune sectors');

function start(): Promise<void> {
  const selected = $selectedSite.get();
  const request = {
    siteIds: $whichSites.get() === 'selected' && selected ? [selected.id] : undefined,
    sinrDb: $goal.get() === 'sinr' ? $sinrDb.get() : undefined,
    azimuths: $turns.get(),
    tiltRangeDeg: $tilts.get() ? ([$minTiltDeg.get(), $maxTiltDeg.get()] as const) : undefined,
  };
  return search.run((project, task) => inWorker('planning', 'tune', { project, request }, task));
}

function changeTable({ changes }: TuningResult): Content {
  const step = (before: number, after: number): string => (before === after ? `${after}°` : `${before}° → ${after}°`);
  const rows = changes.map(({ name, before, after }) => ({
    cells: [name, step(before.azimuthDeg, after.azimuthDeg), step(before.tiltDeg, after.tiltDeg)],
  }));
  return rows.length > 0 ? dataTable('Sectors that changed', ['Sector', 'Azimuth', 'Tilt'], rows) : nothing;
}

function fields(): Content {
  const selected = watch($selectedSite);
  const tiltFields = [
    numberField({ label: 'Least downtilt', unit: '°', min: -90, max: watch($maxTiltDeg), ...bindStore($minTiltDeg) }),
    numberField({ label: 'Most downtilt', unit: '°', min: watch($minTiltDeg), max: 90, ...bindStore($maxTiltDeg) }),
  ];
  const sinrField = numberField({ label: 'Least SINR', unit: 'dB', min: -60, max: 80, ...bindStore($sinrDb) });
  return fieldGrid(
    selectField({
      label: 'Goal',
      hint: 'Coverage is the area with a working link. SINR also asks that the signal stand clear of the other sectors on its channel.',
      options: labelledOptions({ coverage: 'Coverage', sinr: 'SINR' }),
      ...bindStore($goal),
    }),
    selectField({
      label: 'Sectors of',
      options: [
        { value: 'all', label: 'All sites' },
        ...(selected ? [{ value: 'selected' as const, label: siteName(selected) }] : []),
      ],
      ...bindStore($whichSites),
    }),
    watch($goal) === 'sinr' ? sinrField : nothing,
    switchField({ label: 'Turn azimuths', ...bindStore($turns) }),
    switchField({ label: 'Change tilts', ...bindStore($tilts) }),
    watch($tilts) ? tiltFields : nothing,
  );
}

export const tool: Tool = {
  ...REGION_MAP_CONTENT,
  activate: () => search.reset,
  panel: () => [
    regionControls('For the whole map, unless you mark an area.'),
    fields(),
    search.startButton('Tune', start, !watch($turns) && !watch($tilts)),
    search.resultView(changeTable),
  ],
};
