import { html, nothing, type TemplateResult } from 'lit';
import { MONTH_NAMES } from '../../../../core/format';
import { OLD_SCALE_FACTOR } from '../../../../formats/noaa-sunspots';
import type { HfSettings } from '../../../../project/hf';
import { section } from '../../../ui/blocks';
import { button } from '../../../ui/buttons';
import { fieldGrid, numberField, sliderField, switchField } from '../../../ui/fields';
import type { Content } from '../../../ui/view';
import { editHf, hfForm } from '../settings';
import { useNoaaForecast } from '../sunspots';

const MONTH_CHOICES = MONTH_NAMES.map((label, index) => ({ value: index + 1, label }));
/** The foF2 that the slider starts at. */
const FIRST_OVERRIDE_MHZ = 6;

function foF2Override({ foF2OverrideMHz }: HfSettings): Content {
  const toggle = switchField({
    label: 'Teaching: set foF2 by hand',
    hint: 'foF2 is the highest frequency that the F2 layer sends back from straight overhead. This puts one value over the whole earth, to show how it governs the skip zone. The result is not a prediction.',
    value: foF2OverrideMHz !== null,
    onChange: (on) => editHf({ foF2OverrideMHz: on ? FIRST_OVERRIDE_MHZ : null }),
  });
  if (foF2OverrideMHz === null) return [toggle, nothing];
  const slider = sliderField({
    label: 'foF2 everywhere',
    value: foF2OverrideMHz,
    min: 1,
    max: 20,
    step: 0.1,
    format: (value) => `${value.toFixed(1)} MHz`,
    onChange: (value) => editHf({ foF2OverrideMHz: value }),
  });
  return [toggle, slider];
}

export function ionosphereSection(settings: HfSettings): TemplateResult {
  const { month, sunspots } = settings;
  return section(
    { title: 'Ionosphere', summary: `${MONTH_NAMES[month - 1]} · ${sunspots.number} sunspots`, open: true },
    fieldGrid(
      hfForm.select('month', 'Month', MONTH_CHOICES),
      numberField({
        label: 'Sunspot number',
        hint: `The twelve-month smoothed number (R12), not today's count: about 10 at solar minimum, 80 to 160 at maximum. The models use the scale from before 2015, so multiply a number published since by ${OLD_SCALE_FACTOR}. "Ask NOAA" does that for you.`,
        unit: 'R12',
        step: 5,
        value: sunspots.number,
        onChange: (number) => editHf({ sunspots: { number, source: 'typed in' } }),
      }),
    ),
    html`<div class="heading">
      <p class="hint">Sunspot source: ${sunspots.source}</p>
      ${button({ label: 'Ask NOAA', title: "Fetch NOAA's sunspot forecast for this month", onClick: useNoaaForecast })}
    </div>`,
    foF2Override(settings),
  );
}
