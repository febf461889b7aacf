import { html, nothing } from 'lit';
import { atom } from 'nanostores';
import { isCancelled, isInputError, messageOf } from '../../../core/errors';
import type { Task } from '../../../core/task';
import type { Project } from '../../../project/project';
import { holdBusy, trackProgress } from '../../state/activity';
import { $gesture } from '../../state/gesture';
import { $project } from '../../state/project';
import { autorun, watch } from '../../state/watch';
import { notice } from '../../ui/blocks';
import { button } from '../../ui/buttons';
import type { Content } from '../../ui/view';
import { $terrainVersion } from '../terrain/files';

/** What a tool wants computed. It is computed again when the ground, the scenario or one of `inputs` changes. */
export interface ToolQuery<Answer> {
  inputs: readonly unknown[];
  run(task: Task): Promise<Answer>;
}

export function sameItems(a: readonly unknown[], b: readonly unknown[]): boolean {
  return a.length === b.length && a.every((each, i) => each === b[i]);
}

/** All but the sites that decides a signal. It watches the terrain. */
export function scenarioInputs({
  patterns,
  radio,
  propagation,
  clutter,
  calibration,
  study,
  terrain,
}: Project): unknown[] {
  return [patterns, radio, propagation, clutter, calibration, study, terrain, watch($terrainVersion)];
}

/** Keeps an open tool's answer up with the project. The newest question wins. */
export class LiveQuery<Answer> {
  readonly $result = atom<Answer | undefined>(undefined);
  private readonly $failure = atom<{ level: 'error' | 'info'; text: string } | undefined>(undefined);
  private wanted: ToolQuery<Answer> | undefined;
  private running: AbortController | undefined;

  /** `question` is a view: it runs again when a store that it watches changes. */
  constructor(
    private readonly label: string,
    private readonly question: (project: Project) => ToolQuery<Answer> | undefined,
  ) {}

  /** Returns how to stop. A slow tool waits for a drag to end; a quick one follows it. */
  start({ followsDrags = false } = {}): () => void {
    const stop = autorun(() => {
      const project = watch($project);
      const question = this.question(project);
      const inputs = [project.sites, ...scenarioInputs(project), ...(question?.inputs ?? [])];
      if (watch($gesture) && !followsDrags) return;
      if (!question || !this.wanted || !sameItems(this.wanted.inputs, inputs))
        this.want(question && { ...question, inputs });
    });
    return () => {
      stop();
      this.want(undefined);
    };
  }

  /** Why there is no answer, with a way to try again. */
  failure(): Content {
    const failure = watch(this.$failure);
    if (!failure) return nothing;
    const again = button({ label: 'Try again', onClick: () => this.want(this.wanted) });
    return html`<div class="stack" role="alert">${notice(failure)}<div class="row">${again}</div></div>`;
  }

  private want(question: ToolQuery<Answer> | undefined): void {
    this.wanted = question;
    this.$failure.set(undefined);
    if (!question) this.$result.set(undefined);
    // During a drag the work under way is left to finish, or none ever would.
    if (!this.running) void this.drain().finally(holdBusy());
    else if (!question || !$gesture.get()) this.running.abort();
  }

  private async drain(): Promise<void> {
    for (let asked: ToolQuery<Answer> | undefined; this.wanted && this.wanted !== asked; ) {
      asked = this.wanted;
      this.running = new AbortController();
      try {
        this.$result.set(await trackProgress(this.label, this.running, asked.run));
      } catch (error) {
        if (asked === this.wanted) this.fail(error);
      }
    }
    this.running = undefined;
  }

  private fail(error: unknown): void {
    if (!isCancelled(error) && !isInputError(error)) console.error(error);
    this.$result.set(undefined);
    this.$failure.set(
      isCancelled(error) ? { level: 'info', text: 'Cancelled.' } : { level: 'error', text: messageOf(error) },
    );
  }
}
