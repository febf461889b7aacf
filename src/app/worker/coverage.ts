import { transfer } from 'comlink';
import type { Coverage, CoverageOptions } from '../../engine/terrestrial/results';
import type { Legend } from '../../layers/legend';
import { initialLegend } from '../../layers/terrestrial-legend';
import type { Project } from '../../project/project';
import { STATUS } from '../../propagation/terrestrial/status';
import type { WorkerContext } from './context';
import { terrestrialEngine } from './engine';

/** A map for the page, with whatever needs a pass over all its cells worked out here, off the main thread. */
export interface CoverageReply {
  coverage: Coverage;
  /** The layer's default legend, without the user's edits. */
  legend: Legend;
  lacksTerrain: boolean;
}

function lacksTerrain(status: Uint8Array): boolean {
  let bits = 0;
  for (let i = 0; i < status.length; i++) bits |= status[i];
  return (bits & STATUS.noTerrain) !== 0;
}

/** The engine reuses its arrays for the next map, so they are copied here, off the page's thread. */
export async function coverage(
  { project, options }: { project: Project; options: CoverageOptions },
  context: WorkerContext,
): Promise<CoverageReply> {
  const engine = await terrestrialEngine(context);
  const map = await engine.coverage(project, { ...options, reuse: true }, context.task);
  const planes = {
    values: map.values.slice(),
    powerDbm: map.powerDbm.slice(),
    lossDb: map.lossDb.slice(),
    server: map.server.slice(),
    status: map.status.slice(),
  };
  return transfer(
    { coverage: { ...map, ...planes }, legend: initialLegend(map), lacksTerrain: lacksTerrain(map.status) },
    Object.values(planes).map(({ buffer }) => buffer),
  );
}
