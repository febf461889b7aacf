import type { Font } from '../../formats/image/image';

/** The browser's own fonts, for the scripts that the bundled font lacks. Undefined where a worker has no canvas. */
export function systemFont(): Font | undefined {
  if (typeof OffscreenCanvas === 'undefined') return undefined;
  const canvas = new OffscreenCanvas(1, 1);
  const context = canvas.getContext('2d', { willReadFrequently: true });
  if (!context) return undefined;
  const useFont = (sizePx: number): void => {
    context.font = `${sizePx}px system-ui, sans-serif`;
  };
  const measure = (text: string, sizePx: number): number => {
    useFont(sizePx);
    return context.measureText(text).width;
  };
  return {
    measure,
    draw: (text, sizePx) => {
      canvas.width = Math.ceil(measure(text, sizePx)) + 2;
      canvas.height = Math.ceil(1.4 * sizePx);
      // Resizing a canvas resets its font.
      useFont(sizePx);
      context.fillText(text, 0, sizePx);
      return context.getImageData(0, 0, canvas.width, canvas.height);
    },
  };
}
