import { nodeHost } from '../../src/node/host';
import { Terrain } from '../../src/terrain/terrain';

export const FILES_ONLY = { tileUrl: null, bundled: false, fillVoids: false, levelGroundM: null };

export const newTerrain = (services = {}) => new Terrain({ loadData: nodeHost({ workers: 0 }).loadData, ...services });

/** The bytes of an .hgt tile with its south-west corner at whole degrees, and `heightAt(lat, lon)` at each post. */
export function hgtTile(south, west, heightAt, side = 1201) {
  const view = new DataView(new ArrayBuffer(2 * side * side));
  for (let row = 0; row < side; row++) {
    for (let column = 0; column < side; column++) {
      const height = heightAt(south + 1 - row / (side - 1), west + column / (side - 1));
      view.setInt16(2 * (row * side + column), Math.round(height));
    }
  }
  return new Uint8Array(view.buffer);
}
