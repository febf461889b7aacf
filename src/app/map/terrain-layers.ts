import type { Layer } from '@deck.gl/core';
import { TerrainLayer } from '@deck.gl/geo-layers';
import { LineLayer } from '@deck.gl/layers';
import workerUrl from '@loaders.gl/terrain/terrain-worker.js?url';
import { atom } from 'nanostores';
import { LiveJob } from '../state/live-job';
import { $exaggeration } from '../state/map';
import type { ColouredRaster, MapScene, Pin } from '../state/map-content';
import { memo, watch } from '../state/watch';
import { inWorker } from '../state/worker-client';
import type { HeightImage } from '../worker/height-image';
import type { Relief } from '../worker/relief';
import { pinPosition } from './pin-layout';
import { RASTER_EXTENSIONS, type RasterProps } from './raster-extension';

/** The mesh's source: an address for the image, and the ground that it was made from. */
type MeshSource = Omit<HeightImage, 'png'> & { url: string; relief: Relief };

const $source = atom<MeshSource | undefined>(undefined);
const job = new LiveJob();

const requestMeshSource = memo((relief: Relief): void =>
  job.request(async (task) => {
    const { elevation, lowestM, highestM } = relief;
    const { png, ...image } = await inWorker('heightImage', 'heightImage', { elevation, lowestM, highestM }, task);
    const previous = $source.get();
    $source.set({ ...image, relief, url: URL.createObjectURL(new Blob([png as BlobPart], { type: 'image/png' })) });
    // The layer may still be reading it.
    if (previous) setTimeout(() => URL.revokeObjectURL(previous.url), 10_000);
  }),
);

/** Without `workerUrl` the layer fetches its worker from a public CDN. The skirt is deeper than any relief. */
const LOAD_OPTIONS = { terrain: { workerUrl, skirtHeight: 10_000 } };

/** One mesh of the ground, with relief and `coloured` drawn on it. Undefined until the first mesh source is ready. */
export function terrainLayer(relief: Relief, coloured: ColouredRaster | undefined, scene: MapScene): Layer | undefined {
  requestMeshSource(relief);
  const source = watch($source);
  if (!source) return undefined;
  const [west, south, east, north] = source.bounds;
  const exaggeration = watch($exaggeration);
  return new TerrainLayer<RasterProps>({
    id: 'terrain',
    elevationData: source.url,
    elevationDecoder: source.decoder,
    bounds: source.bounds,
    meshMaxError: source.maxErrorM,
    loadOptions: LOAD_OPTIONS,
    material: false,
    extensions: RASTER_EXTENSIONS,
    area: { west, south, east, north },
    relief: source.relief,
    coloured,
    dark: scene.theme === 'dark',
    solid: true,
    _subLayerProps: { mesh: { getScale: [1, 1, exaggeration] } },
  });
}

export function mastLayer(id: string, pins: Pin[], scene: MapScene): Layer {
  return new LineLayer<Pin>({
    id,
    data: pins,
    getSourcePosition: (pin) => scene.position(pin.place),
    getTargetPosition: (pin) => pinPosition(pin, scene),
    getColor: scene.theme === 'dark' ? [255, 255, 255] : [16, 22, 31],
    getWidth: 3,
    updateTriggers: { getSourcePosition: [scene], getTargetPosition: [scene] },
  });
}
