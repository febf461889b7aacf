import { html, type TemplateResult } from 'lit';

/** Strokes on a 20 × 20 canvas. */
const PATHS = {
  add: 'M10 4v12M4 10h12',
  remove: 'M4 10h12',
  close: 'M5 5l10 10M15 5L5 15',
  check: 'M4 10.5l4 4 8-9',
  chevron: 'M5.5 8l4.5 4.5L14.5 8',
  undo: 'M7 4L3.5 7.5 7 11M4 7.5h8a4.25 4.25 0 0 1 0 8.5H8',
  redo: 'M13 4l3.5 3.5L13 11M16 7.5H8a4.25 4.25 0 0 0 0 8.5h4',
  trash: 'M4 6h12M8 6V3.5h4V6M5.5 6l.7 10.5h7.6l.7-10.5M8.5 9v4.5M11.5 9v4.5',
  copy: 'M7.5 7.5h9v9h-9zM12.5 4.5v-1h-9v9h1',
  open: 'M3 15.5v-11h4.5l2 2H16v2.5M3 15.5L5.5 9H18l-2.5 6.5z',
  download: 'M10 3v10M6 9.5l4 4 4-4M4 16.5h12',
  export: 'M10 12.5v-10M6.5 6L10 2.5 13.5 6M6.5 9H4v8h12V9h-2.5',
  examples: 'M2.5 5.5l5-2 5 2 5-2v11l-5 2-5-2-5 2zM7.5 3.5v11M12.5 5.5v11',
  link: 'M8.5 11.5l3-3M9 6l1.3-1.3a3.5 3.5 0 0 1 5 5L14 11M11 14l-1.3 1.3a3.5 3.5 0 0 1-5-5L6 9',
  tools: 'M3 14.5L14.5 3 17 5.5 5.5 17zM6.5 11l1.5 1.5M9 8.5l1.5 1.5M11.5 6L13 7.5',
  settings: 'M3 6h7M14 6h3M3 14h3M10 14h7M10 6a2 2 0 1 0 4 0 2 2 0 1 0-4 0M6 14a2 2 0 1 0 4 0 2 2 0 1 0-4 0',
  fit: 'M3.5 7.5v-4h4M12.5 3.5h4v4M16.5 12.5v4h-4M7.5 16.5h-4v-4',
  north: 'M10 3l4.5 13.5L10 13.5l-4.5 3z',
  target: 'M5 10a5 5 0 1 0 10 0 5 5 0 1 0-10 0M10 2v5M10 13v5M2 10h5M13 10h5',
  power: 'M10 3v7M6 5.4a6 6 0 1 0 8 0',
  play: 'M6.5 4l9 6-9 6z',
  pause: 'M7 4.5v11M13 4.5v11',
  info: 'M2.5 10a7.5 7.5 0 1 0 15 0 7.5 7.5 0 1 0-15 0M10 9.5V14M10 6.4v.1',
  warning: 'M10 3l8 13.5H2zM10 8v4M10 14.2v.1',
  error: 'M2.5 10a7.5 7.5 0 1 0 15 0 7.5 7.5 0 1 0-15 0M10 6v5M10 13.7v.1',
};

export type IconName = keyof typeof PATHS;

export function icon(name: IconName): TemplateResult {
  return html`<svg class="icon" viewBox="0 0 20 20" aria-hidden="true"><path d=${PATHS[name]} /></svg>`;
}
