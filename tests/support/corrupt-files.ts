import fc from 'fast-check';

const SPLICES = [
  ',',
  ';',
  '"',
  '\n',
  '-',
  '.',
  '0',
  '1e999',
  'NaN',
  '9'.repeat(30),
  '<',
  '</a>',
  '[',
  '{',
  'null',
  '\0',
  '°',
];

/** A file with a few pieces cut out, overwritten or put in, or cut short; or else any bytes at all. */
export function corrupted(bytes) {
  const piece = fc.oneof(
    fc.constantFrom(...SPLICES).map((text) => Buffer.from(text)),
    fc.uint8Array({ maxLength: 3 }),
  );
  const edit = fc.tuple(fc.noBias(fc.nat(bytes.length)), fc.nat(6), piece);
  const edited = fc
    .array(edit, { minLength: 1, maxLength: 3 })
    .map((edits) =>
      edits.reduce(
        (text, [at, length, put]) => Buffer.concat([text.subarray(0, at), put, text.subarray(at + length)]),
        Buffer.from(bytes),
      ),
    );
  const cutShort = fc.noBias(fc.nat(bytes.length)).map((end) => bytes.subarray(0, end));
  return fc.oneof({ arbitrary: edited, weight: 8 }, cutShort, fc.uint8Array({ maxLength: 200 }));
}

/** Whether a value holds, at any depth, a number that is not finite. */
export function hasNonFinite(value) {
  if (typeof value === 'number') return !Number.isFinite(value);
  return typeof value === 'object' && value !== null && Object.values(value).some(hasNonFinite);
}
