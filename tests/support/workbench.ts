import { TerrestrialEngine } from '../../src/engine/terrestrial/engine';
import { makeProject } from '../../src/project/project';
import { testCompute } from './compute';
import { FILES_ONLY, hgtTile, newTerrain } from './terrain';

/** Constructed ground lies round this post of the tile N00E000, where posts are 92.66 m apart both ways. */
export const POST_M = (6_371_000 * Math.PI) / 180 / 1200;
export const TILE_NAME = 'N00E000.hgt';

/** The place some posts east and north of the middle of the tile. */
export const post = (east, north = 0) => ({ lat: 0.5 + north / 1200, lon: 0.5 + east / 1200 });
export const postOffsets = ({ lat, lon }) => [Math.round((lon - 0.5) * 1200) + 0, Math.round((lat - 0.5) * 1200) + 0];
export const box = (west, south, east, north) => [
  post(west, south),
  post(east, south),
  post(east, north),
  post(west, north),
];

/** A cone of a height and a radius in posts, as a function of a post. */
export const cone = (east, north, heightM, radius) => (x, y) =>
  heightM * Math.max(1 - Math.hypot(x - east, y - north) / radius, 0);

export const constructedTile = (heightAt) =>
  hgtTile(0, 0, (lat, lon) => heightAt(Math.round((lon - 0.5) * 1200), Math.round((lat - 0.5) * 1200)));

/** A maker of workbenches on ground of `heightAt(east, north)`, or on the bundled terrain without it. */
export async function workbenchFactory(heightAt) {
  const terrain = newTerrain();
  if (heightAt) await terrain.addFile(TILE_NAME, constructedTile(heightAt));
  const engine = new TerrestrialEngine(await testCompute('cpu'), terrain);
  return (input, task = {}) => ({
    engine,
    terrain,
    task,
    project: makeProject({ ...input, terrain: { ...FILES_ONLY, bundled: !heightAt } }),
  });
}
