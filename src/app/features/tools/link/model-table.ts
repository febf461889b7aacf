import { html, nothing, type TemplateResult } from 'lit';
import type { LinkReport } from '../../../../analysis/link/report';
import { $project } from '../../../state/project';
import { watch } from '../../../state/watch';
import { disclosure } from '../../../ui/blocks';
import { formatNumber, sentenceCase } from '../../../ui/format';
import { dataTable, hint, marginText, type ResultRow } from '../result-views';

/** The model itself; what is added to it follows in small type, as far as there is room. */
function modelName(name: string, usesTerrain: boolean): TemplateResult {
  const [main, ...added] = name.split(' + ');
  const notes = [...(usesTerrain ? [] : ['no terrain']), ...added.map((part) => `+ ${part}`)].join(' ');
  return html`<span title="${main} ${notes}">${main} <small>${notes}</small></span>`;
}

/** Every model's loss and margin. Models that do not apply are folded away, each with the reason. */
export function modelTable({ models, model: inUse }: LinkReport): TemplateResult {
  const chosen = inUse.replace(/^Auto: |, calibrated: .*/g, '');
  const rows: ResultRow[] = models
    .filter(({ caveats }) => caveats.length === 0)
    .map(({ name, lossDb, marginDb, usesTerrain }) => ({
      cells: [modelName(name, usesTerrain), formatNumber(lossDb, 1), marginText(marginDb)],
      kind: name === chosen ? 'chosen' : undefined,
    }));
  const others = models
    .filter(({ caveats }) => caveats.length > 0)
    .map(({ name, lossDb, caveats }) => {
      const loss = Number.isNaN(lossDb) ? '' : `, ${formatNumber(lossDb, 1)} dB`;
      return html`<p class="hint"><b>${name}</b>${loss}. ${sentenceCase(caveats.join('; '))}.</p>`;
    });
  const heading = watch($project).calibration ? 'Uncalibrated' : 'Model';
  return html`<div class="models" role="region" aria-label="Models side by side" tabindex="0">
    ${dataTable('Loss by each model', [heading, 'Loss (dB)', 'Margin (dB)'], rows)}
    ${models.length === 0 ? hint('The models are compared when the drag ends.') : nothing}
    ${others.length > 0 ? disclosure({ title: `${others.length} that do not apply here` }, others) : nothing}
  </div>`;
}
