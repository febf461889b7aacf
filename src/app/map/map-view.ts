import type { Layer } from '@deck.gl/core';
import { MapLibreOverlay } from '@deck.gl/maplibre';
import { render } from 'lit';
import { Map as MapLibreMap, type MapMouseEvent, setWorkerUrl } from 'maplibre-gl';
import { containsBounds } from '../../geo/grid';
import { BUNDLED_BOUNDS } from '../../terrain/elevation/bundled';
import { holdBusy } from '../state/activity';
import {
  $camera,
  $cameraTarget,
  $cursor,
  $view,
  $visibleBounds,
  type Camera,
  type MapViewKind,
  mapCentre,
} from '../state/map';
import { autorun, memo, watch } from '../state/watch';
import { view } from '../ui/view';
import { $onlineStyle, baseStyle, firstLayerOverRasters, requestOutline } from './base-map';
import workerUrl from './base-map-thread?thread';
import {
  applyViewLimits,
  frameBounds,
  liftPivotToGround,
  movePivotToTerrain,
  readCamera,
  restoreCamera,
  revealPlace,
} from './camera';
import { $projection, currentPins, currentRaster, currentRelief, currentScene, handleClick } from './contents';
import { currentLayers } from './layers';
import { pinAt } from './pin-layout';
import { pinsView } from './pins';
import { createProjection, roundPlace } from './projection';

setWorkerUrl(workerUrl);

/** Round the bundled example there is only land, so the outline would add nothing. */
const { west, south, east, north } = BUNDLED_BOUNDS;
const INLAND = { west: west - 2, south: south - 2, east: east + 2, north: north + 2 };

/** After this many failures of the online base map, the bundled one takes over. */
const MAX_BASE_MAP_ERRORS = 6;

/** Only the 3D view tests depth. On the globe, back-face culling hides the far side. */
const DRAW_PARAMETERS = {
  '2d': { depthCompare: 'always', cullMode: 'none' },
  '3d': { depthCompare: 'less-equal', cullMode: 'none' },
  globe: { depthCompare: 'always', cullMode: 'back' },
} as const;

/** MapLibre with deck.gl drawn into it, following the stores. It is replaced whole if its WebGL context is lost. */
export class MapView {
  readonly map: MapLibreMap;
  private readonly overlay = new MapLibreOverlay({
    interleaved: true,
    onAfterRender: () => this.afterDraw(),
    // deck.gl learns of a new size after MapLibre has drawn with it.
    onResize: () => this.map.triggerRepaint(),
    // Otherwise deck.gl would set the canvas back to its last size, if that changes twice between two frames.
    onDeviceInitialized: (device) => {
      const canvas = this.map.getCanvas();
      this.map.on('resize', () => device.getDefaultCanvasContext().setDrawingBufferSize(canvas.width, canvas.height));
    },
  });
  private readonly pins = document.createElement('div');
  private readonly stops: (() => void)[];
  private layers: Layer[] = [];
  private releaseDraw: (() => void) | undefined;
  private limitedToView: MapViewKind | undefined;
  /** True from a request to frame an area until the map is at rest. Until then a resize frames it again. */
  private isFraming = false;

  constructor(container: HTMLElement, camera: Camera | undefined) {
    this.map = new MapLibreMap({
      container,
      attributionControl: false,
      centerClampedToGround: false,
      maxZoom: 21,
      maxPitch: 85,
      fadeDuration: 0,
      canvasContextAttributes: { antialias: false },
      validateStyle: false,
    });
    this.listen();
    this.addPins();
    this.stops = [autorun(() => this.showStyle()), autorun(() => this.showScene())];
    this.map.addControl(this.overlay);
    this.stops.push(autorun(() => this.showLayers()));
    if (camera) restoreCamera(this.map, currentScene(), camera);
    else this.moveToTarget();
    this.stops.push($cameraTarget.listen(() => queueMicrotask(() => this.moveToTarget())));
  }

  destroy(): void {
    for (const stop of this.stops) stop();
    this.releaseDraw?.();
    this.pins.remove();
    $projection.set(undefined);
    this.map.remove();
  }

  private listen(): void {
    const { map } = this;
    let errors = 0;
    map.on('error', () => {
      if (++errors >= MAX_BASE_MAP_ERRORS) $onlineStyle.set(undefined);
    });
    map.on('idle', () => {
      errors = 0;
      // MapLibre notices a change of size late, so an idle map may not have its final size yet.
      if (map.getCanvas().clientHeight === map.getContainer().clientHeight) this.isFraming = false;
    });
    map.on('movestart', ({ originalEvent }) => {
      if (originalEvent) this.isFraming = false;
    });
    for (const type of ['resize', 'style.load'] as const) map.on(type, () => this.isFraming && this.moveToTarget());
    // deck.gl can join a style only once that has loaded.
    map.on('style.load', () => this.overlay.setProps({ layers: this.layers }));
    map.on('sourcedata', () => map.isStyleLoaded() && this.overlay.setProps({ layers: this.layers }));
    map.on('move', () => $projection.set(createProjection(map, currentScene())));
    map.on('moveend', (event) => {
      if ($view.get() === '3d' && !('pivoting' in event)) movePivotToTerrain(map, currentScene());
      this.reportVisible();
    });
    map.on('mousemove', ({ point }) => $cursor.set($projection.get()?.toPlace(point)));
    map.on('click', (event) => this.onClick(event));
    map.on('mouseout', () => matchMedia('(hover: hover)').matches && $cursor.set(undefined));
    // With the keyboard, the readout is that of the map's centre.
    map.getCanvas().addEventListener('keyup', () => $cursor.set(mapCentre()));
  }

  private addPins(): void {
    this.pins.className = 'pins';
    for (const type of ['mousedown', 'touchstart', 'click', 'dblclick']) {
      this.pins.addEventListener(type, (event) => event.stopPropagation(), { passive: true });
    }
    render(view(pinsView), this.pins);
    this.map.getCanvasContainer().append(this.pins);
  }

  private onClick({ point }: MapMouseEvent): void {
    const projection = $projection.get();
    const place = projection?.toPlace(point);
    if (!projection || !place) return;
    $cursor.set(place);
    const pin = pinAt(point, currentPins(), currentScene(), projection);
    handleClick(pin?.place ?? roundPlace(place), pin);
  }

  private reportVisible(): void {
    const [[west, south], [east, north]] = this.map.getBounds().toArray();
    // Until a project has been framed, the map looks at nothing worth saving.
    if (!$cameraTarget.get()) return;
    $camera.set(readCamera(this.map));
    $visibleBounds.set({ west, south, east, north });
  }

  private moveToTarget(): void {
    const destination = $cameraTarget.get();
    if (!destination) return;
    this.isFraming = 'bounds' in destination;
    if ('bounds' in destination) frameBounds(this.map, currentScene(), destination.bounds);
    else if ('camera' in destination) restoreCamera(this.map, currentScene(), destination.camera);
    else revealPlace(this.map, currentScene(), destination.centre);
  }

  private readonly setStyle = memo((style: ReturnType<typeof baseStyle>, type: 'globe' | 'mercator') => {
    this.map.setStyle({ ...style, projection: { type } }, { diff: false, validate: false });
    this.map.once('style.load', () => $projection.set(createProjection(this.map, currentScene())));
  });

  private showStyle(): void {
    this.setStyle(baseStyle(), watch($view) === 'globe' ? 'globe' : 'mercator');
    const visible = watch($visibleBounds);
    if (visible && !containsBounds(INLAND, visible)) requestOutline();
  }

  private showScene(): void {
    const scene = currentScene();
    if (scene.view !== this.limitedToView) applyViewLimits(this.map, scene);
    this.limitedToView = scene.view;
    liftPivotToGround(this.map, scene);
    $projection.set(createProjection(this.map, scene));
  }

  /** The app is not `ready` until a new result has reached the screen. */
  private readonly awaitDraw = memo((..._shown: unknown[]) => {
    this.releaseDraw ??= holdBusy();
    this.map.triggerRepaint();
  });

  private showLayers(): void {
    const kind = watch($view);
    this.layers = currentLayers(kind === '3d' ? undefined : firstLayerOverRasters(baseStyle()));
    this.overlay.setProps({ layers: this.layers, parameters: DRAW_PARAMETERS[kind] });
    this.awaitDraw(kind, currentRaster()?.raster, currentRelief(), this.layers[0]?.id);
  }

  private afterDraw(): void {
    if (!this.layers.every((layer) => layer.isLoaded)) return;
    this.releaseDraw?.();
    this.releaseDraw = undefined;
  }
}
