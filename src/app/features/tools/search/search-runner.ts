import { html, nothing, type TemplateResult } from 'lit';
import { ref } from 'lit/directives/ref.js';
import { atom } from 'nanostores';
import type { SearchMetric, SearchResult } from '../../../../analysis/search/search-result';
import { InputError, isCancelled } from '../../../../core/errors';
import type { Task } from '../../../../core/task';
import type { Project } from '../../../../project/project';
import type { Site } from '../../../../project/site';
import { trackProgress } from '../../../state/activity';
import { $project, $undoLabel, replaceProject, undo } from '../../../state/project';
import { messageForUser } from '../../../state/toasts';
import { sameItems, watch } from '../../../state/watch';
import { notice } from '../../../ui/blocks';
import { formatNumber, formatSigned } from '../../../ui/format';
import type { Content } from '../../../ui/view';
import { $sites, scenarioInputs } from '../../terrestrial/state';
import { buttonRow, dataTable, noticeList, type ResultRow } from '../result-views';

interface FinishedSearch<Result> {
  result: Result;
  /** The project that was searched. */
  before: Project;
  /** The sites just after the result was applied. */
  applied?: Site[];
}

/** On a small screen the result arrives below the fold. */
function reveal(element: Element | undefined): void {
  requestAnimationFrame(() => element?.scrollIntoView({ block: 'nearest' }));
}

function metricRow({ label, unit, before, after }: SearchMetric): ResultRow {
  const format = (value: number): string =>
    unit === 'dB' ? formatSigned(value, 1) : formatNumber(value, unit ? 1 : 0);
  return { cells: [unit ? `${label} (${unit})` : label, format(before), html`<b>${format(after)}</b>`] };
}

/** Runs a search with progress and Cancel, and applies its result as one step of undo. */
export class SearchRunner<Result extends SearchResult> {
  readonly $finished = atom<FinishedSearch<Result> | undefined>(undefined);
  private readonly $failure = atom<string | undefined>(undefined);
  private readonly $running = atom<AbortController | undefined>(undefined);

  /** `label` names the job and the step of undo. */
  constructor(private readonly label: string) {}

  /** Stops the search and forgets what it found. */
  readonly reset = (): void => {
    this.$running.get()?.abort();
    this.$finished.set(undefined);
    this.$failure.set(undefined);
  };

  async run(work: (project: Project, task: Task) => Promise<Result>, { autoApply = true } = {}): Promise<void> {
    this.reset();
    const before = $project.get();
    const controller = new AbortController();
    this.$running.set(controller);
    try {
      await trackProgress(this.label, controller, async (task) => {
        const result = await work(before, task);
        if (!this.isCurrent(before)) throw new InputError('The project changed during the search. Search again.');
        this.$finished.set({ result, before });
        if (autoApply) this.apply();
      });
    } catch (error) {
      if (!isCancelled(error)) this.$failure.set(messageForUser(error));
    } finally {
      if (this.$running.get() === controller) this.$running.set(undefined);
    }
  }

  /** Whether the open project is still the one that was searched. */
  isCurrent(before: Project): boolean {
    const inputs = (project: Project): unknown[] => [project.sites, project.region, ...scenarioInputs(project)];
    return sameItems(inputs(before), inputs(watch($project)));
  }

  apply(): void {
    const finished = this.$finished.get();
    if (!finished) return;
    replaceProject(this.label, { ...$project.get(), sites: finished.result.sites });
    if ($sites.get() !== finished.before.sites) this.$finished.set({ ...finished, applied: $sites.get() });
  }

  /** One button, which starts the search and, while that runs, cancels it. */
  startButton(label: string, start: () => unknown, disabled = false): TemplateResult {
    const running = watch(this.$running);
    if (running) return buttonRow({ label: 'Cancel the search', onClick: () => running.abort() });
    return buttonRow({ label, kind: 'primary', disabled, onClick: start });
  }

  /** What was found, with its figures before and after. `more` adds the tool's own lines. */
  resultView(more?: (result: Result) => Content): Content {
    const [finished, failure] = [watch(this.$finished), watch(this.$failure)];
    if (failure) return html`<div role="alert" ${ref(reveal)}>${notice({ level: 'error', text: failure })}</div>`;
    if (!finished) return nothing;
    const { result, before, applied } = finished;
    const sites = watch($sites);
    if (applied && sites === before.sites) return html`<p class="hint" role="status">Undone.</p>`;
    const restore = (): void =>
      $undoLabel.get() === this.label
        ? undo()
        : replaceProject('Restore sites', { ...$project.get(), sites: before.sites });
    return html`<div class="stack outcome" role="status" ${ref(reveal)}>
        <p>${result.summary}</p>
        ${result.figures.length > 0 ? dataTable('Before and after', ['', 'Before', 'After'], result.figures.map(metricRow)) : nothing}
      </div>
      ${more?.(result)}
      ${applied === sites ? buttonRow({ label: 'Undo this change', icon: 'undo', onClick: restore }) : nothing}
      ${noticeList(result.notices)}`;
  }
}
