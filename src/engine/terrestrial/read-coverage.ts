import { cellAt } from '../../geo/grid';
import type { LatLon } from '../../geo/sphere';
import type { Radio } from '../../project/radio';
import { downlinkBudget, type OneWayBudget } from './link-budget';
import { type Coverage, NO_SERVER, type Server } from './results';

/** What a map holds for one place. */
export interface Reading {
  value: number;
  status: number;
  server?: Server;
  budget?: OneWayBudget;
}

/**
 * What a map holds at a place, with the link budget of the strongest sector there, or undefined off the map. `radio`
 * must come from the project that the map was computed for.
 *
 * @example
 * ```ts
 * const reading = readCoverage(coverage, project.radio, { lat: 36.62, lon: -84.2 });
 * console.log(reading?.value, reading?.server?.name, reading?.budget?.marginDb);
 * ```
 */
export function readCoverage(coverage: Coverage, radio: Radio, place: LatLon): Reading | undefined {
  const cell = cellAt(coverage.grid, place);
  if (cell === undefined) return undefined;
  const reading = { value: coverage.values[cell], status: coverage.status[cell] };
  if (coverage.server[cell] === NO_SERVER) return reading;
  const server = coverage.servers[coverage.server[cell]];
  const lossDb = coverage.lossDb[cell];
  const patternDb = downlinkBudget(server.sector, radio, lossDb, 0).receivedDbm - coverage.powerDbm[cell];
  return { ...reading, server, budget: downlinkBudget(server.sector, radio, lossDb, patternDb) };
}
