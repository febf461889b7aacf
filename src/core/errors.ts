/** Something the user can mend: a value, a file, a setting. The message names the place and the cause. */
export class InputError extends Error {
  override readonly name = 'InputError';
}

/** Tests the name, because an error that crossed from a worker has lost its class. */
export function isInputError(error: unknown): error is Error {
  return error instanceof Error && error.name === 'InputError';
}

/** True for the error that work ends with when its `AbortSignal` fires. */
export function isCancelled(error: unknown): boolean {
  return error instanceof Error && error.name === 'AbortError';
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The GPU failed, through no fault of the input. The same work can be done on the CPU. */
export class GpuError extends Error {
  override readonly name = 'GpuError';
}
