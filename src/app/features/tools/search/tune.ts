import { nothing } from 'lit';
import { map } from 'nanostores';
import { TOOL_DEFAULTS } from '../../../../analysis/defaults';
import type { TuningResult } from '../../../../analysis/search/tune';
import { siteName } from '../../../../project/site';
import type { Tool } from '../../../state/registry';
import { watch } from '../../../state/watch';
import { inWorker } from '../../../state/worker-client';
import { fieldGrid, numberField, selectField, switchField } from '../../../ui/fields';
import type { Content } from '../../../ui/view';
import { $selectedSite } from '../../terrestrial/state';
import { REGION_MAP_CONTENT, regionControls } from '../region';
import { dataTable } from '../result-views';
import { SearchRunner } from './search-runner';

const $settings = map({
  goal: 'coverage',
  sinrDb: 5,
  sites: 'all',
  azimuths: true,
  tilts: true,
  minTiltDeg: TOOL_DEFAULTS.minTiltDeg,
  maxTiltDeg: TOOL_DEFAULTS.maxTiltDeg,
});
const search = new SearchRunner<TuningResult>('Tune sectors');

function start(): Promise<void> {
  const { goal, sinrDb, sites, azimuths, tilts, minTiltDeg, maxTiltDeg } = $settings.get();
  const selected = $selectedSite.get();
  const request = {
    siteIds: sites === 'selected' && selected ? [selected.id] : undefined,
    sinrDb: goal === 'sinr' ? sinrDb : undefined,
    azimuths,
    tiltRangeDeg: tilts ? ([minTiltDeg, maxTiltDeg] as const) : undefined,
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
  const settings = watch($settings);
  const selected = watch($selectedSite);
  const number = (
    key: 'sinrDb' | 'minTiltDeg' | 'maxTiltDeg',
    label: string,
    unit: string,
    min: number,
    max: number,
  ): Content =>
    numberField({ label, unit, value: settings[key], min, max, onChange: (value) => $settings.setKey(key, value) });
  return fieldGrid(
    selectField({
      label: 'Goal',
      hint: 'Coverage is the area with a working link. SINR also asks that the signal stand clear of the other sectors on its channel.',
      value: settings.goal,
      options: [
        { value: 'coverage', label: 'Coverage' },
        { value: 'sinr', label: 'SINR' },
      ],
      onChange: (goal) => $settings.setKey('goal', goal),
    }),
    selectField({
      label: 'Sectors of',
      value: settings.sites,
      options: [
        { value: 'all', label: 'All sites' },
        ...(selected ? [{ value: 'selected', label: siteName(selected) }] : []),
      ],
      onChange: (sites) => $settings.setKey('sites', sites),
    }),
    settings.goal === 'sinr' ? number('sinrDb', 'Least SINR', 'dB', -60, 80) : nothing,
    switchField({
      label: 'Turn azimuths',
      value: settings.azimuths,
      onChange: (isOn) => $settings.setKey('azimuths', isOn),
    }),
    switchField({ label: 'Change tilts', value: settings.tilts, onChange: (isOn) => $settings.setKey('tilts', isOn) }),
    settings.tilts
      ? [
          number('minTiltDeg', 'Least downtilt', '°', -90, settings.maxTiltDeg),
          number('maxTiltDeg', 'Most downtilt', '°', settings.minTiltDeg, 90),
        ]
      : nothing,
  );
}

export const tool: Tool = {
  ...REGION_MAP_CONTENT,
  activate: () => search.reset,
  panel: () => [
    regionControls('For the whole map, unless you mark an area.'),
    fields(),
    search.startButton('Tune', start, !watch($settings).azimuths && !watch($settings).tilts),
    search.resultView(({ result }) => changeTable(result)),
  ],
};
