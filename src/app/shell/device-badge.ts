import { html, type TemplateResult } from 'lit';
import type { BackendChoice } from '../../compute/compute';
import { $appState, $device, $lastCompute } from '../state/activity';
import { watch } from '../state/watch';
import { $backendChoice, chooseBackend } from '../state/worker-client';
import { formatDuration } from '../ui/format';
import { menu } from '../ui/menu';

const CHOICES: readonly { choice: BackendChoice; label: string; description: string }[] = [
  { choice: 'auto', label: 'Automatic', description: 'A graphics card if there is one, else the processor' },
  { choice: 'gpu', label: 'GPU', description: 'WebGPU, even on a software adapter' },
  { choice: 'cpu', label: 'CPU', description: 'Worker threads on the processor' },
];

/** Shows which device computes and how long the last map took. Its menu changes the device. */
export function deviceBadge(): TemplateResult {
  const device = watch($device);
  const last = watch($lastCompute);
  const kind = device ? `${device.software ? 'Software ' : ''}${device.backend.toUpperCase()}` : 'Device';
  const time = last ? `${last.preview ? 'preview ' : ''}${formatDuration(last.ms)}` : '';
  return menu({
    label: `Device: ${kind} ${time}`,
    face: html`<span class="badge" data-light=${watch($appState)}><b>${kind}</b><span class="hint">${time}</span></span>`,
    items: CHOICES.map(({ choice, label, description }) => ({
      label,
      description,
      group: device ? `Computing on ${device.name}` : 'Compute on',
      checked: choice === watch($backendChoice),
      run: () => chooseBackend(choice),
    })),
  });
}
