/**
 * Something the user can mend: a value, a file, a setting. The message names the place and the cause.
 *
 * @example
 * ```ts
 * try {
 *   makeProject({ sites: [{ lat: 95, lon: 0 }] });
 * } catch (error) {
 *   if (!(error instanceof InputError)) throw error;
 *   console.log(error.message); // Names sites[0].lat and its limits.
 * }
 * ```
 */
export class InputError extends Error {
  override readonly name = 'InputError';
}

/** Tests the name, because an error that crossed from a worker has lost its class. */
export function isInputError(error: unknown): error is Error {
  return error instanceof Error && error.name === 'InputError';
}

/** Calls `read`, and puts `place` in front of the message of an `InputError` that it throws. */
export function withErrorPrefix<Value>(place: string, read: () => Value): Value {
  try {
    return read();
  } catch (error) {
    throw isInputError(error) ? new InputError(`${place}: ${error.message}`) : error;
  }
}

/** True for the error that work ends with when its `AbortSignal` fires. */
export function isCancelled(error: unknown): boolean {
  return error instanceof Error && error.name === 'AbortError';
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/**
 * The GPU failed, through no fault of the input. The same work can be done on the CPU.
 *
 * @example
 * ```ts
 * const map = await engine.coverage(project).catch(async (error) => {
 *   if (!(error instanceof GpuError)) throw error;
 *   const cpu = await openCompute(nodeHost(), 'cpu');
 *   return new TerrestrialEngine(cpu, terrain).coverage(project).finally(() => cpu.close());
 * });
 * console.log(map.model);
 * ```
 */
export class GpuError extends Error {
  override readonly name = 'GpuError';
}

export function isGpuError(error: unknown): error is Error {
  return error instanceof Error && error.name === 'GpuError';
}
