import { html, nothing, type TemplateResult } from 'lit';
import { checkByteLimit } from '../../../core/limits';
import { decodeText } from '../../../core/text';
import type { ModelParameters, ParameterSpec } from '../../../propagation/terrestrial/parameters';
import { pickFiles } from '../../storage/user-files';
import { button } from '../../ui/buttons';
import { field } from '../../ui/field-element';
import { numberField, selectField, switchField } from '../../ui/fields';

type Value = ModelParameters[string];

/** The file's text becomes part of the project. */
const MAX_FILE_BYTES = 4 * 1024 ** 2;
/** A longer label does not fit half of the panel. */
const MAX_NARROW_LABEL_LENGTH = 18;

function fileField({ label, hint }: ParameterSpec, text: Value, onChange: (text: string) => void): TemplateResult {
  const choose = async (): Promise<void> => {
    const [file] = await pickFiles();
    if (!file) return;
    checkByteLimit(file.name, file.size, MAX_FILE_BYTES);
    onChange(decodeText(new Uint8Array(await file.arrayBuffer())));
  };
  return field(
    { label, hint, wide: true },
    text,
    () => html`<div class="row" role="group" aria-label=${label}>
      ${button({ label: text ? 'Replace file…' : 'Choose file…', icon: 'open', onClick: choose })}
      ${text ? button({ label: 'Remove', kind: 'quiet', onClick: () => onChange('') }) : nothing}
    </div>`,
  );
}

/** The control for one of a model's parameters, as its registry entry describes it. */
export function parameterField(spec: ParameterSpec, value: Value, onChange: (value: Value) => void): TemplateResult {
  const common = { label: spec.label, hint: spec.hint, onChange };
  if (spec.type === 'file') return fileField(spec, value, onChange);
  if (spec.type === 'switch') return switchField({ ...common, value: value === true });
  if (spec.type === 'choice')
    return selectField({ ...common, wide: true, value: value as string | number, options: spec.options });
  const step = spec.max - spec.min > 20 ? 1 : 0.1;
  const wide = spec.label.length > MAX_NARROW_LABEL_LENGTH;
  return numberField({ ...common, wide, value: Number(value), unit: spec.unit, step });
}
