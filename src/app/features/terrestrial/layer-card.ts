import { html, nothing, type TemplateResult } from 'lit';
import { computed } from 'nanostores';
import { editedLegend } from '../../../layers/legend';
import { LAYERS } from '../../../layers/terrestrial';
import type { Display } from '../../../project/display';
import { LAYER_IDS, type LayerId } from '../../../project/layers';
import { pickScenario } from '../../../project/project';
import { $project, editProject, editSettings } from '../../state/project';
import { watch } from '../../state/watch';
import { button } from '../../ui/buttons';
import { selectField, switchField } from '../../ui/fields';
import { formatArea, formatDistance } from '../../ui/format';
import { legendEditor, legendView } from '../../ui/legend';
import { type Content, view } from '../../ui/view';
import { retryFailedTiles } from '../terrain/files';
import { $coveredM2, $criterion } from './covered-area';
import { $coverageResult, $display, $legendEdits } from './state';

const $isPinned = computed($project, ({ pinned }) => pinned !== undefined);

export const $legend = computed([$coverageResult, $legendEdits], (result, legends) =>
  result ? editedLegend(result.legend, legends[result.coverage.layer]) : undefined,
);

const LAYER_CHOICES = LAYER_IDS.map((value) => ({ value, label: LAYERS[value].name }));

function changeDisplay(label: string, changes: Partial<Display>): void {
  editSettings(label, (draft) => Object.assign(draft.display, changes));
}

function pinScenario(): void {
  editProject('Pin scenario', (draft) => {
    draft.pinned = pickScenario(draft);
    draft.display.layer = 'difference';
  });
}

function goBackToPinned(): void {
  editProject('Go back to the pinned scenario', (draft) => {
    delete draft.calibration;
    Object.assign(draft, draft.pinned);
  });
}

function chooseLayer(layer: LayerId): void {
  if (layer === 'difference' && !$isPinned.get()) pinScenario();
  else changeDisplay('Change layer', { layer });
}

function pinControls(): TemplateResult {
  return html`<p class="hint">Change a site or a setting: blue gains on the pinned scenario, and red loses.</p>
    <div class="row">
      ${button({ label: 'Pin as it is now', onClick: pinScenario })}
      ${button({ label: 'Go back to it', kind: 'quiet', disabled: !watch($isPinned), onClick: goBackToPinned })}
    </div>`;
}

function colourKey(): Content {
  const legend = watch($legend);
  return legend && legendView(legend, watch($coverageResult)?.coverage);
}

function coverageSummary(): Content {
  const [criterion, areaM2, result] = [watch($criterion), watch($coveredM2), watch($coverageResult)];
  if (!criterion || areaM2 === undefined || !result) return nothing;
  const { preview, resolutionM } = result.coverage;
  return html`<p class="key">
      ${watch($display).boundary ? html`<i class="boundary"></i>` : nothing}<span>${criterion.text}</span>
      <output aria-label="Covered area" aria-live="off">${preview ? '≈ ' : ''}${formatArea(areaM2)}</output>
    </p>
    ${result.lacksTerrain ? html`<p class="key"><i class="hatching"></i><span>Terrain missing</span>${button({ label: 'Try again', kind: 'quiet', title: 'Ask for the failed tiles again', onClick: retryFailedTiles })}</p>` : nothing}
    ${preview ? html`<p class="preview-tag">Preview in ${formatDistance(resolutionM)} cells</p>` : nothing}`;
}

export function layerCard(): Content {
  const [display, legend, result] = [watch($display), watch($legend), watch($coverageResult)];
  const calibration = result?.project.calibration;
  const { layer } = display;
  const boundarySwitch = switchField({
    label: 'Coverage boundary',
    value: display.boundary,
    onChange: (boundary) => changeDisplay('Show boundary', { boundary }),
  });
  return [
    selectField({
      label: 'Layer',
      hint: LAYERS[layer].description,
      value: layer,
      options: LAYER_CHOICES,
      onChange: chooseLayer,
    }),
    view(colourKey),
    view(coverageSummary),
    calibration ? html`<p class="hint">Calibrated: ${calibration.label}</p>` : nothing,
    layer === 'difference' ? pinControls() : nothing,
    legend && result ? legendEditor('terrestrial', result.coverage.layer, legend, boundarySwitch) : nothing,
  ];
}
