import { html, nothing, type TemplateResult } from 'lit';
import { computed } from 'nanostores';
import { validate } from '../../../core/validate';
import { cellCount } from '../../../geo/grid';
import { type Study, studySchema } from '../../../project/project';
import { $project, editSettings } from '../../state/project';
import { checkStudy } from '../../state/study-area';
import { watch } from '../../state/watch';
import { section } from '../../ui/blocks';
import { fieldGrid, numberField } from '../../ui/fields';
import { formatNumber } from '../../ui/format';
import { $coverageResult } from './state';

const $study = computed($project, ({ study }) => study);
const $gridText = computed($coverageResult, (result) => {
  if (!result?.coverage.servers.length) return undefined;
  const { grid, preview } = result.coverage;
  const size = `${formatNumber(grid.columns)} × ${formatNumber(grid.rows)} = ${formatNumber(cellCount(grid))} cells`;
  return `The ${preview ? 'preview' : 'map'} has ${size}.`;
});

function change(label: string, changes: Partial<Study>): void {
  const study = validate(studySchema, { ...$study.get(), ...changes });
  checkStudy(study);
  editSettings(label, (draft) => Object.assign(draft, { study }));
}

export function areaSection(): TemplateResult {
  const { radiusKm, resolutionM } = watch($study);
  const gridText = watch($gridText);
  return section(
    { title: 'Area', summary: `${radiusKm} km radius, ${resolutionM} m cells` },
    fieldGrid(
      numberField({
        label: 'Radius',
        unit: 'km',
        hint: 'How far from each site the map reaches, up to 300 km.',
        value: radiusKm,
        onChange: (typed) => change('Change radius', { radiusKm: typed }),
      }),
      numberField({
        label: 'Resolution',
        unit: 'm',
        hint: 'The side of a cell, down to 1 m. Halving it takes four times as long.',
        value: resolutionM,
        step: 10,
        onChange: (typed) => change('Change resolution', { resolutionM: typed }),
      }),
    ),
    gridText ? html`<p class="hint note">${gridText}</p>` : nothing,
  );
}
