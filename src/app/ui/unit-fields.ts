import { html, type TemplateResult } from 'lit';
import type { WritableAtom } from 'nanostores';
import { InputError } from '../../core/errors';
import { METRES_PER_FOOT } from '../../core/math';
import { DIPOLE_GAIN_DBI, dbmFromWatts, wattsFromDbm } from '../../propagation/link-budget';
import { $gainUnit, $heightUnit, $powerUnit } from '../state/preferences';
import { watch } from '../state/watch';
import { type NumberOptions, numberField } from './fields';

/** The unit in which a quantity is stored, and a second unit in which the user may see and type it. */
interface UnitPair<Unit extends string> {
  store: WritableAtom<Unit>;
  stored: Unit;
  other: Unit;
  toOther(value: number): number;
  fromOther(value: number): number;
}

type QuantityOptions = Omit<NumberOptions, 'unit' | 'decimals' | 'min' | 'max'>;

function unitField<Unit extends string>(pair: UnitPair<Unit>): (options: QuantityOptions) => TemplateResult {
  return (options) => {
    const shown = watch(pair.store);
    const next = shown === pair.stored ? pair.other : pair.stored;
    const unit = html`<button type="button" title="Show in ${next}" @click=${() => pair.store.set(next)}>${shown}</button>`;
    if (shown === pair.stored) return numberField({ ...options, unit, decimals: 2 });
    const value = options.value === undefined ? undefined : Number(pair.toOther(options.value).toPrecision(4));
    return numberField({ ...options, unit, value, onChange: (typed) => options.onChange(pair.fromOther(typed)) });
  };
}

/** A power in dBm, which the user may see in watts. */
export const powerField = unitField({
  store: $powerUnit,
  stored: 'dBm',
  other: 'W',
  toOther: wattsFromDbm,
  fromOther: (watts) => {
    if (watts <= 0) throw new InputError(`must be above 0 W (got ${watts})`);
    return dbmFromWatts(watts);
  },
});

/** A height in metres, which the user may see in feet. */
export const heightField = unitField({
  store: $heightUnit,
  stored: 'm',
  other: 'ft',
  toOther: (metres) => metres / METRES_PER_FOOT,
  fromOther: (feet) => feet * METRES_PER_FOOT,
});

/** A gain in dBi, which the user may see in dBd. */
export const gainField = unitField({
  store: $gainUnit,
  stored: 'dBi',
  other: 'dBd',
  toOther: (dbi) => Number((dbi - DIPOLE_GAIN_DBI).toFixed(2)),
  fromOther: (dbd) => dbd + DIPOLE_GAIN_DBI,
});
