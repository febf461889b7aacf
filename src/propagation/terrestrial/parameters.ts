type ParameterLabel = {
  label: string;
  /** A sentence for those who do not know the term. */
  hint?: string;
};

/** One setting of a model, described well enough to draw its control and to check its value. */
export type ParameterSpec = ParameterLabel &
  (
    | { type: 'number'; initial: number; min: number; max: number; unit?: string }
    | { type: 'choice'; initial: string | number; options: readonly { value: string | number; label: string }[] }
    | { type: 'switch'; initial: boolean }
    /** The text of a file that the user supplies; empty when there is none. */
    | { type: 'file'; initial: '' }
  );

export type ParameterSpecs = Readonly<Record<string, ParameterSpec>>;
export type ModelParameters = Readonly<Record<string, number | string | boolean>>;

/** A choice among the keys of `labels` or, for a list of labels, among the numbers from 1 up. */
export function choiceSpec(
  label: string,
  initial: string | number,
  labels: Readonly<Record<string, string>> | readonly string[],
): ParameterSpec & { type: 'choice' } {
  const options = Object.entries(labels).map(([key, text], i) => ({
    value: Array.isArray(labels) ? i + 1 : key,
    label: text,
  }));
  return { type: 'choice', label, initial, options };
}

export function numberSpec(
  label: string,
  initial: number,
  [min, max]: readonly [number, number],
  unit?: string,
): ParameterSpec {
  return { type: 'number', label, initial, min, max, unit };
}

/** The chosen values, and the default for every other parameter. */
export function withDefaults(specs: ParameterSpecs, chosen: Partial<ModelParameters> = {}): ModelParameters {
  return Object.fromEntries(Object.entries(specs).map(([name, spec]) => [name, chosen[name] ?? spec.initial]));
}
