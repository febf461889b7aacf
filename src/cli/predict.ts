import type { Command } from 'commander';
import { InputError, messageOf } from '../core/errors';
import { checkpoint } from '../core/task';
import { decodeText, splitLines } from '../core/text';
import { readInput } from '../node/files';
import { writeResults } from './output';
import { type BackendOptions, backendOption, withCompute } from './run';
import { repeatedArgument } from './study-options';

const LINES_PER_BATCH = 500;
/** JavaScript's strings end a little above this. */
const MAX_INPUT_BYTES = 500 * 1024 ** 2;

interface Options extends BackendOptions {
  out?: string;
  set?: string[];
}

function parseLine(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    return new InputError(`not valid JSON (${messageOf(error)}); each request must be one object on one line`);
  }
}

/** The fields that `--set` gives to every request that lacks them. */
async function commonInput(assignments: readonly string[]): Promise<Record<string, unknown>> {
  if (assignments.length === 0) return {};
  const { parameterValue, splitAssignment } = await import('./assignments');
  const fields = assignments.map(splitAssignment).map(async ([name, text]) => [name, await parameterValue(name, text)]);
  return Object.fromEntries(await Promise.all(fields));
}

function withCommon(request: unknown, common: object): unknown {
  const { input } = (request ?? {}) as { input?: unknown };
  const isObject = typeof input === 'object' && input !== null && !Array.isArray(input);
  return isObject ? { ...(request as object), input: { ...common, ...input } } : request;
}

async function run(file: string | undefined, options: Options): Promise<void> {
  const common = await commonInput(options.set ?? []);
  const bytes = await readInput(file ?? '-', MAX_INPUT_BYTES);
  const lines = splitLines(decodeText(bytes))
    .map((text, i) => ({ text, number: i + 1 }))
    .filter(({ text }) => text.trim() !== '');
  const { predict } = await import('../engine/predict/predict');
  const output: string[] = [];
  let refused = 0;
  // Outside the work, so that after a GPU's failure the CPU goes on from the same line.
  let start = 0;
  await withCompute(options, async (compute, task) => {
    for (; start < lines.length; start += LINES_PER_BATCH) {
      const batch = lines.slice(start, start + LINES_PER_BATCH);
      const requests = batch.map(({ text }) => withCommon(parseLine(text), common));
      const answers = await predict(requests, compute);
      const printed = answers.map((answer, i) => {
        const request = requests[i];
        const cause = request instanceof InputError ? request.message : answer.error;
        if (cause !== undefined) refused++;
        return `${JSON.stringify(cause === undefined ? answer : { error: `line ${batch[i].number}: ${cause}` })}\n`;
      });
      if (options.out) output.push(...printed);
      else process.stdout.write(printed.join(''));
      task.onProgress?.({ stage: 'Predicting', fraction: (start + batch.length) / lines.length });
      await checkpoint(task);
    }
    if (options.out) await writeResults([{ name: options.out, bytes: output.join('') }]);
  });
  if (refused > 0) throw new InputError(`${refused} of ${lines.length} lines were refused; each has an "error" field`);
}

export function addPredictCommand(program: Command): void {
  program
    .command('predict')
    .description('answer JSON Lines of {"model", "input"} with one JSON object a line')
    .argument('[file]', 'the requests (default: standard input)')
    .option('--out <file>', 'write here instead of standard output')
    .option('--set <name=value>', 'an input for every request that lacks it, such as curveTable=FILE', repeatedArgument)
    .addOption(backendOption())
    .action(run);
}
