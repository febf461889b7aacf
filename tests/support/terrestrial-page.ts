import { decode } from 'fast-png';
import { expect } from 'vitest';
import { settled } from './page';

/** A summit of the bundled terrain. */
export const SUMMIT = { lat: 36.58583, lon: -84.26667 };
export const ZOOM = 11;

/** One site on a small grid, with the map centred on it: quick to compute and to draw in software. */
export function smallProject(changes = {}) {
  return {
    name: 'Small',
    sites: [{ name: 'Mast', ...SUMMIT, sectors: [{ azimuthDeg: 90, horizontalBeamwidthDeg: 65, powerDbm: 20 }] }],
    study: { radiusKm: 4, resolutionM: 90 },
    propagation: { model: 'delta-bullington' },
    view: { camera: { ...SUMMIT, zoom: ZOOM } },
    ...changes,
  };
}

/** Where Web Mercator puts a place, on a map that is centred on `SUMMIT` at `ZOOM`. */
export async function screenPosition(page, place) {
  const { x, y, width, height } = await page.locator('.map').boundingBox();
  const perRadian = (512 * 2 ** ZOOM) / (2 * Math.PI);
  const northing = ({ lat }) => Math.asinh(Math.tan((lat * Math.PI) / 180));
  return {
    x: x + width / 2 + (perRadian * (place.lon - SUMMIT.lon) * Math.PI) / 180,
    y: y + height / 2 - perRadian * (northing(place) - northing(SUMMIT)),
  };
}

/** Red, green and blue of each pixel in a part of the window. */
export async function pixelsIn(page, clip) {
  const { data, channels } = decode(await page.screenshot({ clip }));
  return Array.from({ length: data.length / channels }, (_, i) => [...data.subarray(channels * i, channels * i + 3)]);
}

/** The share of the map's middle that has a strong colour. Relief and paper have none. */
export async function colouredFraction(page) {
  const { x, y } = await screenPosition(page, SUMMIT);
  const pixels = await pixelsIn(page, { x: x - 100, y: y - 60, width: 200, height: 160 });
  return pixels.filter((rgb) => Math.max(...rgb) - Math.min(...rgb) > 60).length / pixels.length;
}

export async function coveredKm2(page) {
  await settled(page);
  return Number.parseFloat(await page.getByRole('status', { name: 'Covered area' }).innerText());
}

export function fieldValue(page, label) {
  return page.getByRole('textbox', { name: label, exact: true }).inputValue();
}

export function press(scope, name) {
  return scope.getByRole('button', { name, exact: true }).click();
}

export function select(page, label, value) {
  return page.getByRole('combobox', { name: label, exact: true }).selectOption(value);
}

/** Opens a folded part of the settings. */
export function unfold(page, title) {
  return page.locator('details:not([open]) > summary > .title').getByText(title, { exact: true }).click();
}

/** Waits for a message over the map, and dismisses it. */
export async function expectToast(page, text) {
  const toast = page.locator('.toast').filter({ hasText: text });
  await toast.getByRole('button', { name: 'Dismiss' }).click();
  expect(await toast.count()).toBe(0);
}
