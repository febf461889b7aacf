import { html, nothing, type TemplateResult } from 'lit';
import { clamp } from '../../../../core/math';
import type { HfSettings } from '../../../../project/hf';
import { antennaAt } from '../../../../project/hf-antenna';
import { watch } from '../../../state/watch';
import { pickFiles } from '../../../storage/user-files';
import { section } from '../../../ui/blocks';
import { button, segmented } from '../../../ui/buttons';
import { fieldGrid, labelledOptions, selectField } from '../../../ui/fields';
import { SettingsForm } from '../../../ui/settings-form';
import type { Content } from '../../../ui/view';
import {
  $antennaEditorOpened,
  $antennaSlot,
  type AntennaSlot,
  antennaInSlot,
  END_NAMES,
  editRange,
  existingSlot,
  setAntenna,
} from '../antenna-slot';
import { editHf } from '../settings';
import { antennaFields, antennaName } from './antenna-fields';
import { antennaPlot } from './antenna-plot';

function rangeFields(settings: HfSettings, { end, range }: AntennaSlot): Content {
  const { main, ranges } = settings[end];
  if (ranges.length === 0) return nothing;
  const chooser = selectField<number | 'main'>({
    label: 'Frequency range',
    hint: 'Each range has an antenna of its own. Where ranges overlap, the first in this list is used.',
    wide: true,
    value: range,
    options: [
      ...ranges.map(({ fromMHz, toMHz, antenna }, value) => ({
        value,
        label: `${fromMHz} to ${toMHz} MHz: ${antennaName(antenna)}`,
      })),
      { value: 'main', label: `Other frequencies: ${antennaName(main)}` },
    ],
    onChange: (picked) => $antennaSlot.set({ end, range: picked }),
  });
  if (range === 'main') return [chooser];
  const form = new SettingsForm(
    () => ranges[range],
    (changes) => editRange(end, range, changes),
  );
  return [chooser, form.number('fromMHz', 'Lowest', 'MHz'), form.number('toMHz', 'Highest', 'MHz')];
}

/** The pattern at the working frequency, or at the nearest in the antenna's range. */
function pattern(settings: HfSettings, slot: AntennaSlot): Content {
  const antenna = antennaInSlot(settings, slot);
  const limits = slot.range === 'main' ? undefined : settings[slot.end].ranges[slot.range];
  const frequencyMHz = limits ? clamp(settings.frequencyMHz, limits.fromMHz, limits.toMHz) : settings.frequencyMHz;
  return antennaPlot(antenna, frequencyMHz);
}

function actions(settings: HfSettings, { end, range }: AntennaSlot): TemplateResult {
  const { main, ranges } = settings[end];
  const addRange = (): void => {
    const added = { fromMHz: Math.floor(settings.frequencyMHz), toMHz: 30, antenna: main };
    editHf({ [end]: { main, ranges: [...ranges, added] } });
    $antennaSlot.set({ end, range: ranges.length });
  };
  const removeRange = (): void => {
    editHf({ [end]: { main, ranges: ranges.filter((_, index) => index !== range) } });
    $antennaSlot.set({ end, range: 'main' });
  };
  const load = async (): Promise<void> => {
    const files = await pickFiles();
    if (files.length > 0) await (await import('../open-files')).openHfFiles(files);
  };
  return html`<div class="row">
    ${button({ label: 'Load file', icon: 'open', title: 'A VOACAP antenna file of type 11, 13 or 14', onClick: load })}
    ${button({ label: 'Add range', icon: 'add', title: 'Use another antenna on some frequencies', onClick: addRange })}
    ${range === 'main' ? nothing : button({ label: 'Remove range', icon: 'trash', kind: 'danger', onClick: removeRange })}
    ${button({
      label: 'Use at both ends',
      icon: 'copy',
      onClick: () => editHf({ txAntennas: settings[end], rxAntennas: settings[end] }),
    })}
  </div>`;
}

export function antennaSection(settings: HfSettings): TemplateResult {
  const slot = existingSlot(settings, watch($antennaSlot));
  const { txAntennas, rxAntennas, frequencyMHz } = settings;
  const names = [txAntennas, rxAntennas].map((antennas) => antennaName(antennaAt(antennas, frequencyMHz)));
  return section(
    {
      title: 'Antennas',
      summary: [...new Set(names)].join(' · '),
      open: watch($antennaEditorOpened),
      onOpen: () => $antennaEditorOpened.set(true),
    },
    segmented({
      label: 'End of the circuit',
      value: slot.end,
      options: labelledOptions(END_NAMES),
      onChange: (end) => $antennaSlot.set({ end, range: 'main' }),
    }),
    fieldGrid(
      rangeFields(settings, slot),
      antennaFields(antennaInSlot(settings, slot), (antenna) => setAntenna(slot, antenna)),
    ),
    html`<figure class="antenna-plot">${watch($antennaEditorOpened) ? pattern(settings, slot) : nothing}</figure>`,
    actions(settings, slot),
  );
}
