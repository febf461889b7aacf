import { writeOutputs } from '../node/files';

const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Writes a command's files, all or none. A signal meanwhile cancels it, where by default it would leave drafts behind. */
export async function writeResults(files: Parameters<typeof writeOutputs>[0], signal?: AbortSignal): Promise<void> {
  const controller = new AbortController();
  const cancel = (): void => controller.abort();
  for (const name of STOP_SIGNALS) process.once(name, cancel);
  try {
    await writeOutputs(files, signal ? AbortSignal.any([signal, controller.signal]) : controller.signal);
  } finally {
    for (const name of STOP_SIGNALS) process.off(name, cancel);
  }
}
