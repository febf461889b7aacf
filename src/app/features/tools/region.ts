import type { Layer } from '@deck.gl/core';
import { html, nothing, type TemplateResult } from 'lit';
import { atom, computed } from 'nanostores';
import { type Region, regionAreaM2, regionBounds, unwrapRegion } from '../../../analysis/region';
import { mix, wrapSignedDeg } from '../../../core/math';
import { MAX_REGION_BYTES, readRegion } from '../../../formats/region-file';
import type { LatLon } from '../../../geo/sphere';
import { casedLines, type Line, WHITE } from '../../map/lines';
import { $pendingPick, $visibleBounds, pickOnMap, showBounds } from '../../state/map';
import type { MapContent, MapScene, Pin } from '../../state/map-content';
import { $project, editSettings } from '../../state/project';
import { memo, watch } from '../../state/watch';
import { pickFiles } from '../../storage/user-files';
import { button } from '../../ui/buttons';
import { formatArea } from '../../ui/format';

/** A longer outline has no handles: they would hide it. */
const MAX_HANDLES = 60;
/** In 3D an outline follows the ground in about this many steps. */
const DRAPING_STEPS = 400;

export const $region = computed($project, ({ region }) => region);
/** The corners so far, while an area is being drawn. */
const $sketch = atom<Region | undefined>(undefined);

function setRegion(label: string, corners: Region | undefined): void {
  editSettings(label, (draft) => {
    if (corners) draft.region = corners.map(({ lat, lon }) => ({ lat, lon: wrapSignedDeg(lon) }));
    else delete draft.region;
  });
}

function finishSketch(): void {
  setRegion('Draw area', $sketch.get());
  $pendingPick.get()?.answer(undefined);
}

/** A click on a corner's pin gives that very corner, which closes the outline. */
async function drawRegion(): Promise<void> {
  const corners: LatLon[] = [];
  for (;;) {
    const picked = pickOnMap(
      corners.length < 3 ? 'Click the corners of the area' : 'Click more corners, or the first one to finish',
    );
    $sketch.set([...corners]);
    const place = await picked;
    const isCorner = corners.some(({ lat, lon }) => lat === place?.lat && lon === place.lon);
    if (isCorner && corners.length >= 3) setRegion('Draw area', corners);
    if (!place || (isCorner && corners.length >= 3)) break;
    if (!isCorner) corners.push(place);
  }
  $sketch.set(undefined);
}

function startRectangle(): void {
  const view = $visibleBounds.get();
  if (!view) return;
  const corner = (east: number, north: number): LatLon => ({
    lat: mix(view.south, view.north, north),
    lon: mix(view.west, view.east, east),
  });
  setRegion('Draw area', [corner(0.25, 0.25), corner(0.75, 0.25), corner(0.75, 0.75), corner(0.25, 0.75)]);
}

async function openRegion(): Promise<void> {
  const [file] = await pickFiles(['.geojson', '.json']);
  if (!file) return;
  const bytes = new Uint8Array(await file.slice(0, MAX_REGION_BYTES + 1).arrayBuffer());
  const region = readRegion({ name: file.name, bytes });
  setRegion('Open area', region);
  showBounds(regionBounds(region));
}

/** The project's area, and the ways to make one. `without` says what the tool does while there is none. */
export function regionControls(without: string): TemplateResult {
  const [region, sketch] = [watch($region), watch($sketch)];
  const first = sketch
    ? { label: 'Finish the area', kind: 'primary' as const, disabled: sketch.length < 3, onClick: finishSketch }
    : { label: region ? 'Draw anew' : 'Draw an area', onClick: drawRegion };
  const others = [
    button({ label: 'Rectangle', title: 'Start from a rectangle in the middle of the map', onClick: startRectangle }),
    region
      ? button({ label: 'Remove', kind: 'quiet', onClick: () => setRegion('Remove area', undefined) })
      : button({ label: 'Open…', kind: 'quiet', title: 'A polygon from a GeoJSON file', onClick: openRegion }),
  ];
  return html`<p class="hint">${region ? `The area is ${formatArea(regionAreaM2(region))}. Drag its corners to change it.` : without}</p>
    <div class="row" role="group" aria-label="Area">${button(first)}${sketch ? nothing : others}</div>`;
}

const regionOutline = memo((corners: Region, isClosed: boolean, scene: MapScene): Line[] => {
  const ring = unwrapRegion(isClosed ? [...corners, corners[0]] : corners);
  const steps = Math.ceil(DRAPING_STEPS / ring.length);
  const path = ring.flatMap((to, i) => {
    const from = ring[Math.max(i - 1, 0)];
    return Array.from({ length: i === 0 ? 1 : steps }, (_, step) => {
      const share = (step + 1) / steps;
      return scene.position({ lat: mix(from.lat, to.lat, share), lon: mix(from.lon, to.lon, share) });
    });
  });
  return [{ path, colour: WHITE, widthPx: 2 }];
});

function regionLayers(scene: MapScene): Layer[] {
  const sketch = watch($sketch);
  const corners = sketch ?? watch($region) ?? [];
  return corners.length > 1 ? casedLines('region', regionOutline(corners, !sketch, scene), scene.view === '3d') : [];
}

function regionPins(): Pin[] {
  const cornerPin = (place: LatLon, i: number): Pin => ({ id: `corner-${i}`, label: '', kind: 'point', place });
  const [sketch, corners = []] = [watch($sketch), watch($region)];
  if (sketch) return sketch.map(cornerPin);
  if (corners.length > MAX_HANDLES) return [];
  return corners.map((corner, i) => ({
    ...cornerPin(corner, i),
    onMove: (place) => setRegion('Move corner', corners.with(i, place)),
    onDelete: () => corners.length > 3 && setRegion('Delete corner', corners.toSpliced(i, 1)),
  }));
}

export const REGION_MAP_CONTENT: MapContent = { layers: regionLayers, pins: regionPins };
