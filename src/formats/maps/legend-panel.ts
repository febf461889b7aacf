import { parseColour, type Rgba } from '../../layers/colours';
import {
  type CategoricalLegend,
  type ContinuousLegend,
  legendColour,
  legendHeading,
  legendTicks,
  listedCategories,
} from '../../layers/legend';
import { createImage, type Font, fillRect, type PixelRect, type RgbaImage } from '../image/image';
import { type ExportedMap, thresholdNote, truncate } from './map';

const TEXT_COLOUR: Rgba = [24, 30, 38, 255];
const MUTED_COLOUR: Rgba = [84, 94, 106, 255];
const WARNING_COLOUR: Rgba = [150, 70, 0, 255];
const MARGIN = 20;
const MAX_CHARACTERS = { label: 36, paragraph: 1200 };

/** Lays things out from the top down in units of `scale` pixels, and draws them once the height is known. */
class PanelLayout {
  top = MARGIN;
  readonly right: number;
  private readonly steps: ((image: RgbaImage) => void)[] = [];

  constructor(
    private readonly widthPx: number,
    readonly scale: number,
    private readonly font: Font,
  ) {
    this.right = widthPx / scale - MARGIN;
  }

  measure(text: string, size: number): number {
    return this.font.measure(text, size * this.scale) / this.scale;
  }

  box({ left, top, width, height }: PixelRect, colour: Rgba): void {
    const { scale } = this;
    const box = { left: left * scale, top: top * scale, width: width * scale, height: height * scale };
    this.steps.push((image) => fillRect(image, box, colour));
  }

  text(text: string, left: number, size: number, colour: Rgba): void {
    const { width, height, data } = this.font.draw(text, size * this.scale);
    const box = { left: left * this.scale, top: this.top * this.scale, width, height };
    this.steps.push((image) => fillRect(image, box, colour, (pixel) => data[4 * pixel + 3] / 255));
  }

  paragraph(text: string, size: number, colour: Rgba): void {
    const lines: string[] = [];
    for (const word of truncate(text, MAX_CHARACTERS.paragraph).match(/\S+/g) ?? []) {
      const longer = `${lines.at(-1)} ${word}`;
      if (lines.length > 0 && MARGIN + this.measure(longer, size) <= this.right) lines[lines.length - 1] = longer;
      else lines.push(word);
    }
    for (const line of lines) {
      this.text(line, MARGIN, size, colour);
      this.top += 1.45 * size;
    }
  }

  finish(): RgbaImage {
    const image = createImage(this.widthPx, Math.ceil((this.top + MARGIN / 2) * this.scale));
    image.data.fill(255);
    for (const step of this.steps) step(image);
    return image;
  }
}

function addColourBar(panel: PanelLayout, legend: ContinuousLegend): void {
  const { min, max } = legend;
  const width = Math.min(panel.right - MARGIN, 480);
  const pixels = Math.round(width * panel.scale);
  panel.box({ left: MARGIN - 1, top: panel.top - 1, width: width + 2, height: 16 }, MUTED_COLOUR);
  panel.box({ left: MARGIN, top: panel.top, width, height: 14 }, [255, 255, 255, 255]);
  for (let x = 0; x < pixels; x++) {
    const slice = { left: MARGIN + x / panel.scale, top: panel.top, width: 1 / panel.scale, height: 14 };
    panel.box(slice, legendColour(legend, min + ((x + 0.5) / pixels) * (max - min)));
  }
  panel.top += 19;
  for (const tick of legendTicks(legend, 7)) {
    const x = MARGIN + (max > min ? ((tick - min) / (max - min)) * width : 0);
    panel.box({ left: x - 0.5, top: panel.top - 4, width: 1, height: 4 }, MUTED_COLOUR);
    const label = String(tick).replace('-', '−');
    panel.text(label, x - panel.measure(label, 13) / 2, 13, TEXT_COLOUR);
  }
  panel.top += 24;
}

function addSwatches(panel: PanelLayout, legend: CategoricalLegend): void {
  const { listed, more } = listedCategories(legend);
  let left = MARGIN;
  for (const { label, colour } of more > 0 ? [...listed, { label: `and ${more} more`, colour: '#ffffff' }] : listed) {
    const text = truncate(label, MAX_CHARACTERS.label);
    const width = 18 + panel.measure(text, 13);
    if (left > MARGIN && left + width > panel.right) {
      left = MARGIN;
      panel.top += 20;
    }
    panel.box({ left, top: panel.top + 2, width: 13, height: 13 }, parseColour(colour));
    panel.text(text, left + 18, 13, TEXT_COLOUR);
    left += width + 16;
  }
  panel.top += 26;
}

function warnings({ notices }: ExportedMap): string[] {
  return notices.filter(({ level }) => level === 'warning').map(({ text }) => text);
}

/** All the text that a map brings to its legend. */
export function legendText(map: ExportedMap): string {
  const { title, legend, model, sources } = map;
  const labels = legend.kind === 'categorical' ? listedCategories(legend).listed.map(({ label }) => label) : [];
  return [title, legendHeading(legend), ...labels, model, ...sources, ...warnings(map)].join(' ');
}

/** Title, colour key, model, credits and warnings on a white ground. `scale` enlarges all of it. */
export function legendPanel(map: ExportedMap, font: Font, widthPx: number, scale = 1): RgbaImage {
  const { legend } = map;
  const panel = new PanelLayout(widthPx, scale, font);
  panel.paragraph(map.title, 18, TEXT_COLOUR);
  const subtitle = [legendHeading(legend), thresholdNote(map).replace(/-(?=\d)/, '−')].filter(Boolean).join(' · ');
  panel.paragraph(subtitle, 14, TEXT_COLOUR);
  panel.top += 5;
  if (legend.kind === 'continuous') addColourBar(panel, legend);
  else addSwatches(panel, legend);
  panel.paragraph(`Model: ${map.model}`, 12, MUTED_COLOUR);
  if (map.sources.length > 0) panel.paragraph(`Data: ${map.sources.join('; ')}`, 12, MUTED_COLOUR);
  panel.paragraph(warnings(map).join(' · '), 12, WARNING_COLOUR);
  return panel.finish();
}
