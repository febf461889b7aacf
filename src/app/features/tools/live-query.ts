import { html, nothing } from 'lit';
import { atom } from 'nanostores';
import { isCancelled } from '../../../core/errors';
import type { Task } from '../../../core/task';
import type { Project } from '../../../project/project';
import { $gesture } from '../../state/gesture';
import { LiveJob } from '../../state/live-job';
import { $project } from '../../state/project';
import { messageForUser } from '../../state/toasts';
import { autorun, sameItems, stopAll, watch } from '../../state/watch';
import { notice } from '../../ui/blocks';
import { button } from '../../ui/buttons';
import type { Content } from '../../ui/view';
import { scenarioInputs } from '../terrestrial/state';

/** What a tool wants computed. It is computed again when the terrain, the scenario or one of `inputs` changes. */
interface ToolQuery<Result> {
  inputs: readonly unknown[];
  run(task: Task): Promise<Result>;
}

/** Keeps an open tool's result up to date with the project. */
export class LiveQuery<Result> {
  readonly $result = atom<Result | undefined>(undefined);
  private readonly $failure = atom<{ level: 'error' | 'info'; text: string; retry(): void } | undefined>(undefined);

  /** `describe` runs again when a store that it watches changes. Undefined means nothing to compute. */
  constructor(
    private readonly label: string,
    private readonly describe: (project: Project) => ToolQuery<Result> | undefined,
  ) {}

  /** Returns a stop function. A slow tool waits for a drag to end; a quick one follows it. */
  start({ followsDrags = false } = {}): () => void {
    const job = new LiveJob({ label: this.label, onError: (error, retry) => this.fail(error, retry) });
    let requested: unknown[] | undefined;
    const clear = (): void => {
      requested = undefined;
      job.stop();
      this.$result.set(undefined);
      this.$failure.set(undefined);
    };
    const stopWatching = autorun(() => {
      const project = watch($project);
      const query = this.describe(project);
      const inputs = [project.sites, ...scenarioInputs(project), ...(query?.inputs ?? [])];
      const isDragging = watch($gesture) !== undefined;
      if (isDragging && !followsDrags) return;
      if (!query) return clear();
      if (sameItems(requested, inputs)) return;
      requested = inputs;
      const work = async (task: Task): Promise<void> => {
        this.$failure.set(undefined);
        this.$result.set(await query.run(task));
      };
      job.request(work, { letFinish: isDragging });
    });
    return stopAll(stopWatching, clear);
  }

  /** Says why there is no result, with a button to try again. */
  failure(): Content {
    const failure = watch(this.$failure);
    if (!failure) return nothing;
    const again = button({ label: 'Try again', onClick: failure.retry });
    return html`<div class="stack" role="alert">${notice(failure)}<div class="row">${again}</div></div>`;
  }

  private fail(error: unknown, retry: () => void): void {
    this.$result.set(undefined);
    this.$failure.set(
      isCancelled(error)
        ? { level: 'info', text: 'Cancelled.', retry }
        : { level: 'error', text: messageForUser(error), retry },
    );
  }
}
