import { type Layer, type LayerContext, LayerExtension, type UpdateParameters } from '@deck.gl/core';
import { type Bounds, type Grid, gridBounds, type Raster, unwrapLon } from '../../geo/grid';
import { paletteRamp, parseColour, RAMP_STEPS } from '../../layers/colours';
import type { ContinuousLegend, Legend } from '../../layers/legend';
import type { ColouredRaster } from '../state/map-content';
import type { Relief } from '../worker/relief';
import fragmentSource from './raster.glsl?raw';

type Device = LayerContext['device'];
type Texture = ReturnType<Device['createTexture']>;

export interface RasterProps {
  /** The area that the layer's texture coordinates span, from the north-west. */
  area: Bounds;
  coloured?: ColouredRaster;
  relief?: Relief;
  dark: boolean;
  /** Draws the ground as a solid surface instead of as shading over the base map. */
  solid?: boolean;
}

const UNBOUNDED = 3e38;
const CATEGORY_ROW = 256;

const rasterModule = {
  name: 'raster',
  fs: fragmentSource,
  uniformTypes: {
    toValues: 'vec4<f32>',
    toShade: 'vec4<f32>',
    range: 'vec2<f32>',
    shown: 'vec2<f32>',
    opacity: 'f32',
    categorical: 'f32',
    wraps: 'f32',
    hasShade: 'f32',
    dark: 'f32',
    solid: 'f32',
    hatchedBit: 'f32',
    hasContour: 'f32',
    contourLevel: 'f32',
  },
} as const;

/** Scale and offset from texture coordinates over `area` to those over `grid`. */
function transform(area: Bounds, grid: Grid | undefined): number[] {
  if (!grid) return [0, 0, -1, -1];
  const { west, east, south, north } = gridBounds(grid);
  const turn = unwrapLon((area.west + area.east) / 2, (west + east) / 2) - (area.west + area.east) / 2;
  const [width, height] = [east - west, north - south];
  return [
    (area.east - area.west) / width,
    (area.north - area.south) / height,
    (area.west + turn - west) / width,
    (north - area.north) / height,
  ];
}

/** The values that the colour table spans. A categorical table has an entry for each whole number between them. */
function legendRange(legend: Legend | undefined): [number, number] {
  if (legend?.kind === 'continuous') return [legend.min, legend.max];
  const values = legend?.categories.map(({ value }) => value) ?? [];
  return values.length ? [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))] : [0, 0];
}

/** The white middle of a diverging palette means "no change", so there the map shows through. */
function rampOnMap(legend: ContinuousLegend): Uint8Array {
  const ramp = paletteRamp(legend);
  if (legend.palette !== 'diverging' || legend.min !== -legend.max) return ramp;
  const fromMiddle = (byte: number): number => Math.abs((2 * (byte >> 2) + 1) / RAMP_STEPS - 1);
  return ramp.map((value, byte) => (byte % 4 === 3 ? value * Math.min(0.12 + 8 * fromMiddle(byte), 1) : value));
}

function colourTexture(device: Device, legend: Legend | undefined): Texture {
  if (legend?.kind === 'continuous') {
    return device.createTexture({ format: 'rgba8unorm', width: RAMP_STEPS, height: 1, data: rampOnMap(legend) });
  }
  const [lowest, highest] = legendRange(legend);
  const height = Math.ceil((highest - lowest + 1) / CATEGORY_ROW);
  const data = new Uint8Array(4 * CATEGORY_ROW * height);
  for (const { value, colour } of legend?.categories ?? []) data.set(parseColour(colour), 4 * (value - lowest));
  return device.createTexture({ format: 'rgba8unorm', width: CATEGORY_ROW, height, data });
}

/** One texel for each cell, or for every nth where the grid is wider or taller than the device's textures. */
function cellTexture(
  device: Device,
  format: 'r32float' | 'r8unorm',
  raster?: Raster<Float32Array | Uint8Array>,
): Texture {
  const { columns = 1, rows = 1 } = raster?.grid ?? {};
  const [width, height] = [columns, rows].map((cells) => Math.min(cells, device.limits.maxTextureDimension2D));
  let data = raster?.values;
  if (data && width * height < data.length) {
    const all = data;
    const nearest = (texel: number, texels: number, cells: number): number =>
      Math.floor(((texel + 0.5) * cells) / texels);
    data = all
      .subarray(0, width * height)
      .map((_, i) => all[nearest(Math.floor(i / width), height, rows) * columns + nearest(i % width, width, columns)]);
  }
  return device.createTexture({ format, width, height, data, sampler: { minFilter: 'nearest', magFilter: 'nearest' } });
}

function shadeTexture(device: Device, relief: Relief | undefined): Texture {
  const { columns: width = 1, rows: height = 1 } = relief?.elevation.grid ?? {};
  const sampler = { minFilter: 'linear', magFilter: 'linear' } as const;
  return device.createTexture({ format: 'r8unorm', width, height, data: relief?.shade, sampler });
}

type Textures = Partial<
  Record<'rasterValues' | 'rasterContour' | 'rasterColours' | 'rasterFlags' | 'rasterShade', Texture>
>;

function layerTextures(layer: Layer): Textures {
  layer.state.rasterTextures ??= {};
  return layer.state.rasterTextures as Textures;
}

/** Colours a float grid by its legend, over shaded relief, in the fragment shader of a flat or a terrain mesh. */
class RasterExtension extends LayerExtension {
  static override extensionName = 'RasterExtension';
  static override defaultProps = { area: undefined, coloured: undefined, relief: undefined, dark: false, solid: false };

  override getShaders(): object {
    return {
      modules: [rasterModule],
      inject: {
        // The mesh's skirt is cut off at the base map, so that the terrain looks like a solid block.
        'vs:DECKGL_FILTER_SIZE': 'size.z = max(size.z, 0.0);',
        'fs:#main-end': 'fragColor = raster_colour(geometry.uv);',
      },
    };
  }

  override updateState(this: Layer, { props, oldProps, context }: UpdateParameters<Layer>): void {
    if (this.isComposite) return;
    const [now, before] = [props, oldProps] as Layer<RasterProps>['props'][];
    const textures = layerTextures(this);
    const renew = (name: keyof Textures, changed: boolean, create: () => Texture): void => {
      if (textures[name] && !changed) return;
      textures[name]?.destroy();
      textures[name] = create();
    };
    const { raster, legend, hatched, contour } = now.coloured ?? {};
    renew('rasterValues', raster !== before.coloured?.raster, () => cellTexture(context.device, 'r32float', raster));
    renew('rasterContour', contour?.values !== before.coloured?.contour?.values, () =>
      cellTexture(context.device, 'r32float', raster && contour && { grid: raster.grid, values: contour.values }),
    );
    renew('rasterFlags', hatched?.flags !== before.coloured?.hatched?.flags, () =>
      cellTexture(context.device, 'r8unorm', raster && hatched && { grid: raster.grid, values: hatched.flags }),
    );
    renew('rasterColours', legend !== before.coloured?.legend, () => colourTexture(context.device, legend));
    renew('rasterShade', now.relief !== before.relief, () => shadeTexture(context.device, now.relief));
  }

  override draw(this: Layer): void {
    const { area, coloured, relief, dark, solid } = (this as Layer<RasterProps>).props;
    const grid = coloured?.raster.grid;
    const threshold = coloured?.legend.kind === 'continuous' ? coloured.legend.threshold : undefined;
    const shown = [-UNBOUNDED, UNBOUNDED];
    if (threshold) shown[threshold.hide === 'below' ? 0 : 1] = threshold.value;
    this.setShaderModuleProps({
      raster: {
        ...layerTextures(this),
        toValues: transform(area, grid),
        toShade: transform(area, relief?.elevation.grid),
        range: legendRange(coloured?.legend),
        shown,
        opacity: coloured?.opacity ?? 0,
        categorical: Number(coloured?.legend.kind === 'categorical'),
        wraps: Number(grid !== undefined && Math.abs(grid.columns * grid.stepLon - 360) < 1e-6),
        hasShade: Number(relief !== undefined),
        dark: Number(dark),
        solid: Number(solid ?? false),
        hatchedBit: coloured?.hatched?.bit ?? 0,
        hasContour: Number(coloured?.contour !== undefined),
        contourLevel: coloured?.contour?.level ?? 0,
      },
    });
  }

  override finalizeState(this: Layer): void {
    for (const texture of Object.values(layerTextures(this))) texture.destroy();
  }
}

export const RASTER_EXTENSIONS = [new RasterExtension()];
