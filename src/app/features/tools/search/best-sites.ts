import { nothing } from 'lit';
import { atom } from 'nanostores';
import { MAX_CANDIDATES } from '../../../../analysis/search/best-sites';
import { antennaHeightSchema } from '../../../../analysis/sites';
import { integerIn } from '../../../../core/validate';
import type { Tool } from '../../../state/registry';
import { watch } from '../../../state/watch';
import { inWorker } from '../../../state/worker-client';
import { bindStore } from '../../../ui/bind';
import { fieldGrid, labelledOptions, numberField, selectField } from '../../../ui/fields';
import { heightField } from '../../../ui/unit-fields';
import { $region, REGION_MAP_CONTENT, regionControls } from '../region';
import { SearchRunner } from './search-runner';

const $count = atom(2);
const $candidates = atom<'sites' | 'hilltops'>('sites');
const $mastM = atom(30);
const search = new SearchRunner('Choose the best sites');

function start(): Promise<void> {
  const request = { count: $count.get(), hilltopMastM: $candidates.get() === 'hilltops' ? $mastM.get() : undefined };
  return search.run((project, task) => inWorker('planning', 'bestSites', { project, request }, task));
}

export const tool: Tool = {
  ...REGION_MAP_CONTENT,
  activate: () => search.reset,
  panel: () => [
    regionControls('First mark the area to cover.'),
    fieldGrid(
      selectField({
        label: 'Candidates',
        hint: 'Among the project’s sites, on or off, the best are switched on and the rest off. New sites on hilltops are added to those on the air.',
        wide: true,
        options: labelledOptions({ sites: 'The project’s sites', hilltops: 'New sites on the area’s hilltops' }),
        ...bindStore($candidates),
      }),
      numberField({ label: 'How many', ...bindStore($count, integerIn(1, MAX_CANDIDATES)) }),
      watch($candidates) === 'hilltops'
        ? heightField({ label: 'Their masts', ...bindStore($mastM, antennaHeightSchema) })
        : nothing,
    ),
    search.startButton('Choose the best', start, !watch($region)),
    search.resultView(),
  ],
};
