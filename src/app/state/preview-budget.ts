import { $device } from './activity';

/** How long a preview may take: 60 frames a second on a real GPU, else 30. */
export function previewFrameMs(): number {
  const device = $device.get();
  return device?.backend === 'gpu' && !device.software ? 1000 / 60 : 1000 / 30;
}
