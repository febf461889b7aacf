import { InputError, isCancelled } from '../../../core/errors';
import type { Task } from '../../../core/task';
import { NOAA_FORECAST_URL, readNoaaSunspots } from '../../../formats/noaa-sunspots';
import { runWithProgress } from '../../state/activity';
import { $hf, editHf } from './settings';

const TIMEOUT_MS = 15_000;

async function download({ signal }: Task): Promise<Uint8Array> {
  const refuse = (cause: string): InputError =>
    new InputError(`NOAA ${cause}, so the sunspot number is unchanged. You can type one in.`);
  const signals = [AbortSignal.timeout(TIMEOUT_MS), signal ?? []].flat();
  let status: number;
  try {
    const response = await fetch(NOAA_FORECAST_URL, { signal: AbortSignal.any(signals) });
    if (response.ok) return new Uint8Array(await response.arrayBuffer());
    status = response.status;
  } catch (error) {
    throw isCancelled(error) ? error : refuse('could not be reached');
  }
  throw refuse(`answered with error ${status}`);
}

/** Takes NOAA's forecast for the project's month. NOAA is contacted only when the user asks for this. */
export async function useNoaaForecast(): Promise<void> {
  await runWithProgress('Asking NOAA for its forecast', async (task) => {
    const bytes = await download(task);
    editHf({ sunspots: readNoaaSunspots(bytes, $hf.get().month, new Date()) });
  });
}
