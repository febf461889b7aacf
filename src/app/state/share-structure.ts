function isContainer(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null;
}

/**
 * Structural sharing: each part of `next` that equals the same part of `previous` is replaced by that part, so that
 * unchanged parts keep their identity. It changes `next` in place and returns it.
 */
export function shareStructure<Value>(previous: unknown, next: Value): Value {
  if (previous === next || !isContainer(previous) || !isContainer(next)) return next;
  if (Array.isArray(previous) !== Array.isArray(next)) return next;
  const parts: Record<string, unknown> = next;
  const keys = Object.keys(parts);
  let same = keys.length === Object.keys(previous).length;
  for (const key of keys) {
    parts[key] = shareStructure(previous[key], parts[key]);
    same &&= key in previous && parts[key] === previous[key];
  }
  return same ? (previous as Value) : next;
}
