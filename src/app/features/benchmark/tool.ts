import { html, nothing } from 'lit';
import { atom } from 'nanostores';
import type { Device } from '../../../compute/compute';
import type { Task } from '../../../core/task';
import { describeDevice, markdownTable } from '../../../jobs/benchmark/text';
import { $device, runWithProgress } from '../../state/activity';
import type { Tool } from '../../state/registry';
import { notify } from '../../state/toasts';
import { watch } from '../../state/watch';
import { inWorker } from '../../state/worker-client';
import { notice } from '../../ui/blocks';
import { button } from '../../ui/buttons';
import type { Content } from '../../ui/view';
import type { BenchProgress } from '../../worker/benchmark';
import './benchmark.css';

const $running = atom(false);
const $report = atom<(BenchProgress & { device: Device }) | undefined>(undefined);

async function runJobs(task: Task): Promise<void> {
  $report.set(undefined);
  const started = $device.get();
  while (!$report.get()?.isComplete) {
    const progress = await inWorker('benchmark', 'nextJob', $report.get()?.measurements ?? [], task);
    const device = $device.get();
    if (!device || device.name !== started?.name) {
      notify({ level: 'warning', text: 'The device changed, so the benchmark has stopped.' });
      return;
    }
    $report.set({ ...progress, device });
  }
}

async function run(): Promise<void> {
  $running.set(true);
  await runWithProgress('Benchmark', runJobs);
  $running.set(false);
}

async function copy(): Promise<void> {
  const report = $report.get();
  if (!report) return;
  const about = `Device: ${describeDevice(report.device)}\nBrowser: ${navigator.userAgent}\n\n`;
  await navigator.clipboard.writeText(about + markdownTable(report.table));
  notify({ level: 'info', text: 'The table is on the clipboard.' });
}

function panel(): Content {
  const device = watch($device);
  return html`<p class="hint">Times standard jobs on this device, and checks a GPU’s maps against the CPU’s. It takes up
      to a few minutes and leaves your project alone. Change the device with the badge in the top bar.</p>
    ${device && notice({ level: device.software ? 'warning' : 'info', text: `Runs on ${describeDevice(device)}.` })}
    <div class="actions">
      ${button({ label: 'Copy table', icon: 'copy', disabled: !watch($report) || !navigator.clipboard, onClick: copy })}
      ${button({ label: 'Run', kind: 'primary', disabled: watch($running) || !device, onClick: run })}
    </div>`;
}

function drawer(): Content {
  const report = watch($report);
  if (!report) return nothing;
  const [headings, ...rows] = report.table;
  return html`<table class="table benchmark" aria-label="Benchmark">
    <thead><tr>${headings.map((heading) => html`<th scope="col">${heading}</th>`)}</tr></thead>
    <tbody>${rows.map((row) => html`<tr>${row.map((cell) => html`<td>${cell}</td>`)}</tr>`)}</tbody>
  </table>`;
}

export const tool: Tool = { panel, drawer };
