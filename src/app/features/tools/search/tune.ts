import { nothing } from 'lit';
import { map } from 'nanostores';
import { siteName } from '../../../../analysis/link/stations';
import { DEFAULT_TILT_RANGE_DEG, type Tuning } from '../../../../analysis/search/tune';
import type { Tool } from '../../../state/registry';
import { watch } from '../../../state/watch';
import { inWorker } from '../../../state/worker-client';
import { fieldGrid, numberField, selectField, switchField } from '../../../ui/fields';
import type { Content } from '../../../ui/view';
import { $selectedSite } from '../../terrestrial/state';
import { dataTable } from '../parts';
import { REGION_ON_MAP, regionControls } from '../region';
import { Search } from './search';

const $wish = map({
  goal: 'coverage',
  sinrDb: 5,
  sites: 'all',
  azimuths: true,
  tilts: true,
  minTiltDeg: DEFAULT_TILT_RANGE_DEG[0] as number,
  maxTiltDeg: DEFAULT_TILT_RANGE_DEG[1] as number,
});
const search = new Search<Tuning>('Tune sectors');

function start(): Promise<void> {
  const { goal, sinrDb, sites, azimuths, tilts, minTiltDeg, maxTiltDeg } = $wish.get();
  const selected = $selectedSite.get();
  const request = {
    siteIds: sites === 'selected' && selected ? [selected.id] : undefined,
    sinrDb: goal === 'sinr' ? sinrDb : undefined,
    azimuths,
    tiltRangeDeg: tilts ? ([minTiltDeg, maxTiltDeg] as const) : undefined,
  };
  return search.run((project, task) => inWorker('planning', 'tune', { project, request }, task));
}

function changeTable({ changes }: Tuning): Content {
  const step = (before: number, after: number): string => (before === after ? `${after}°` : `${before}° → ${after}°`);
  const rows = changes.map(({ name, before, after }) => ({
    cells: [name, step(before.azimuthDeg, after.azimuthDeg), step(before.tiltDeg, after.tiltDeg)],
  }));
  return rows.length > 0 ? dataTable('Sectors that changed', ['Sector', 'Azimuth', 'Tilt'], rows) : nothing;
}

function fields(): Content {
  const wish = watch($wish);
  const selected = watch($selectedSite);
  const number = (
    key: 'sinrDb' | 'minTiltDeg' | 'maxTiltDeg',
    label: string,
    unit: string,
    min: number,
    max: number,
  ): Content => numberField({ label, unit, value: wish[key], min, max, onChange: (value) => $wish.setKey(key, value) });
  return fieldGrid(
    selectField({
      label: 'Goal',
      hint: 'Coverage is the area with a working link. SINR also asks that the signal stand clear of the other sectors on its channel.',
      value: wish.goal,
      options: [
        { value: 'coverage', label: 'Coverage' },
        { value: 'sinr', label: 'SINR' },
      ],
      onChange: (goal) => $wish.setKey('goal', goal),
    }),
    selectField({
      label: 'Sectors of',
      value: wish.sites,
      options: [
        { value: 'all', label: 'All sites' },
        ...(selected ? [{ value: 'selected', label: siteName(selected) }] : []),
      ],
      onChange: (sites) => $wish.setKey('sites', sites),
    }),
    wish.goal === 'sinr' ? number('sinrDb', 'Least SINR', 'dB', -60, 80) : nothing,
    switchField({ label: 'Turn azimuths', value: wish.azimuths, onChange: (isOn) => $wish.setKey('azimuths', isOn) }),
    switchField({ label: 'Change tilts', value: wish.tilts, onChange: (isOn) => $wish.setKey('tilts', isOn) }),
    wish.tilts
      ? [
          number('minTiltDeg', 'Least downtilt', '°', -90, wish.maxTiltDeg),
          number('maxTiltDeg', 'Most downtilt', '°', wish.minTiltDeg, 90),
        ]
      : nothing,
  );
}

export const tool: Tool = {
  ...REGION_ON_MAP,
  activate: () => search.reset,
  panel: () => [
    regionControls('For the whole map, unless you mark an area.'),
    fields(),
    search.startButton('Tune', start, !watch($wish).azimuths && !watch($wish).tilts),
    search.result(({ found }) => changeTable(found)),
  ],
};
