import { BitmapLayer } from '@deck.gl/layers';
import { clamp, mix } from '../../core/math';
import { MERCATOR_LIMIT_DEG } from '../../geo/mercator';
import { memo } from '../state/watch';
import { RASTER_EXTENSIONS, type RasterProps } from './raster-extension';

const MIN_STRIPS = 48;

/** BitmapLayer draws nothing without an image, although the extension never reads it. */
const NO_IMAGE = new ImageData(1, 1);

/**
 * A bitmap on a fine mesh. Between its vertices Mercator and the globe are close enough to linear, so cells stay on
 * their coordinates without the inverse projection that BitmapLayer does per fragment, in f32, good to some metres.
 */
class FineBitmapLayer extends BitmapLayer<RasterProps & { beforeId?: string }> {
  static override layerName = 'FineBitmapLayer';

  protected override _createMesh(): ReturnType<BitmapLayer['_createMesh']> {
    const [west, south, east, north] = this.props.bounds as number[];
    const across = Math.ceil((east - west) / 2);
    const down = Math.max(Math.ceil(north - south), MIN_STRIPS);
    const positions = new Float64Array(3 * (across + 1) * (down + 1));
    const texCoords = new Float32Array(2 * (across + 1) * (down + 1));
    const indices = new Uint32Array(6 * across * down);
    for (let row = 0, vertex = 0; row <= down; row++) {
      for (let column = 0; column <= across; column++, vertex++) {
        positions.set([mix(west, east, column / across), mix(north, south, row / down)], 3 * vertex);
        texCoords.set([column / across, row / down], 2 * vertex);
        if (row === down || column === across) continue;
        const below = vertex + across + 1;
        indices.set([vertex, below, below + 1, vertex, below + 1, vertex + 1], 6 * (row * across + column));
      }
    }
    return { vertexCount: indices.length, positions, indices, texCoords };
  }
}

/** Returns a function that makes the deck.gl layer with this id, for the flat map or the globe. */
export function rasterLayerFactory(
  id: string,
): (props: RasterProps, onGlobe: boolean, beforeId?: string) => FineBitmapLayer {
  const corners = memo((...values: [number, number, number, number]) => values);
  return (props, onGlobe, beforeId) => {
    const limit = onGlobe ? 90 : MERCATOR_LIMIT_DEG;
    const { south, north } = props.area;
    const area = { ...props.area, south: clamp(south, -limit, limit), north: clamp(north, -limit, limit) };
    return new FineBitmapLayer({
      ...props,
      // A layer keeps its mesh's kind of coordinates, so each projection has its own.
      id: onGlobe ? `${id}-globe` : id,
      area,
      beforeId,
      bounds: corners(area.west, area.south, area.east, area.north),
      image: NO_IMAGE,
      extensions: RASTER_EXTENSIONS,
      parameters: { depthCompare: 'always', depthWriteEnabled: false },
    });
  };
}
