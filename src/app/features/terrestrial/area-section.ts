import { html, nothing, type TemplateResult } from 'lit';
import { computed } from 'nanostores';
import { validate } from '../../../core/validate';
import { cellCount } from '../../../geo/grid';
import { type Study, studySchema } from '../../../project/project';
import { $project, editSettings } from '../../state/project';
import { checkStudy } from '../../state/study-area';
import { watch } from '../../state/watch';
import { section } from '../../ui/blocks';
import { fieldGrid } from '../../ui/fields';
import { formatNumber } from '../../ui/format';
import { SettingsForm } from '../../ui/settings-form';
import { $coverageResult } from './state';

const $study = computed($project, ({ study }) => study);
const $gridText = computed($coverageResult, (result) => {
  if (!result?.coverage.servers.length) return undefined;
  const { grid, preview } = result.coverage;
  const size = `${formatNumber(grid.columns)} × ${formatNumber(grid.rows)} = ${formatNumber(cellCount(grid))} cells`;
  return `The ${preview ? 'preview' : 'map'} has ${size}.`;
});

function change(changes: Partial<Study>, label: string): void {
  const study = validate(studySchema, { ...$study.get(), ...changes });
  checkStudy(study);
  editSettings(label, (draft) => Object.assign(draft, { study }));
}

const form = new SettingsForm(() => watch($study), change);

export function areaSection(): TemplateResult {
  const { radiusKm, resolutionM } = watch($study);
  const gridText = watch($gridText);
  return section(
    { title: 'Area', summary: `${radiusKm} km radius, ${resolutionM} m cells` },
    fieldGrid(
      form.number('radiusKm', 'Radius', 'km', { hint: 'How far from each site the map reaches, up to 300 km.' }),
      form.number('resolutionM', 'Resolution', 'm', {
        hint: 'The side of a cell, down to 1 m. Halving it takes four times as long.',
        step: 10,
      }),
    ),
    gridText ? html`<p class="hint note">${gridText}</p>` : nothing,
  );
}
