import { Pace } from '../../compute/preview-budget';
import { InputError } from '../../core/errors';
import type { Notice, Task } from '../../core/task';
import { cellCentre, cellCount, type Grid, gridBounds, gridPosition, interpolate } from '../../geo/grid';
import { type Patch, patchGrid } from '../../geo/lattice';
import { thresholdDbm } from '../../project/budget';
import type { LayerId } from '../../project/layers';
import type { Project } from '../../project/project';
import type { Surface } from '../../terrain/surface';
import type { Terrain } from '../../terrain/terrain';
import type { Backend } from './backend';
import { beamOf, compositionOf, type Scene } from './composite-input';
import { blankCanvas, type Canvas, copyCanvas } from './coverage-buffers';
import { type Contents, changedAreas, contentsOf } from './dirty-windows';
import { isActive, type Layout, layOut } from './layout';
import { calibrationNotices, condense, modelName, rangeNotices, rimNotices } from './notices';
import type { FieldRequest, FieldStore, StoredField } from './path-loss-cache';
import type { Coverage, CoverageOptions } from './results';
import { type Cast, castOf, checkFieldCells } from './server-set';

/** A map before any of it is computed. */
interface Plan {
  layer: LayerId;
  layout: Layout;
  /** The project's scenario, then the pinned one if the layer needs it. */
  casts: Cast[];
  requests: FieldRequest[];
  contents: Contents;
}

/** The last map of one kind, full or preview. */
interface Drawn {
  keys: string[];
  /** Absent while the canvas is being drawn on, so that a cancelled map is not trusted. */
  contents?: Contents;
  canvas?: Canvas;
}

function totalCells(patches: readonly Patch[]): number {
  return patches.reduce((sum, patch) => sum + cellCount(patch), 0);
}

function sampleGround({ elevation }: Surface, grid: Grid): Float32Array {
  const values = new Float32Array(cellCount(grid));
  const first = gridPosition(elevation.grid, cellCentre(grid, 0, 0));
  const [across, down] = [grid.stepLon / elevation.grid.stepLon, grid.stepLat / elevation.grid.stepLat];
  for (let row = 0, i = 0; row < grid.rows; row++) {
    for (let column = 0; column < grid.columns; column++) {
      values[i++] = interpolate(elevation, first.column + column * across, first.row + row * down);
    }
  }
  return values;
}

/** Turns a project into a map, redoing only the fields and the areas that differ from the last one. */
export class Mapper<Field> {
  private readonly pace = new Pace();
  private readonly full: Drawn = { keys: [] };
  private readonly preview: Drawn = { keys: [] };

  constructor(
    private readonly backend: Backend<Field>,
    private readonly store: FieldStore<Field>,
    private readonly terrain: Terrain,
  ) {}

  async map(project: Project, options: CoverageOptions, task: Task): Promise<Coverage> {
    const startMs = performance.now();
    const whole = this.plan(project, options);
    const factor = this.coarsening(project, whole, options.withinMs);
    const study = { ...project.study, resolutionM: project.study.resolutionM * factor };
    const plan = factor === 1 ? whole : this.plan({ ...project, study }, options);
    const drawn = factor === 1 ? this.full : this.preview;
    drawn.keys = plan.requests.map(({ key }) => key);
    this.trim();

    const swept = totalCells(this.store.missing(plan.requests).map(({ patch }) => patch));
    const stored = await this.timed('swept', swept, this.store.obtain(plan.requests, task));
    const canvas = await this.draw(plan, stored, drawn, options.reuse ?? false, task);
    const { patch: _, ...planes } = canvas;
    const grid = patchGrid(plan.layout.lattice, plan.layout.patch);
    const [cast] = plan.casts;
    const own = stored.slice(0, cast.groups.length);
    const showsGround = plan.layer === 'elevation' && own.length > 0;
    const ground = showsGround
      ? await this.terrain.surface(gridBounds(grid), study.resolutionM, project.terrain, task)
      : undefined;
    const parts = [...stored, ground ?? []].flat();
    return {
      ...planes,
      ...(ground && { values: sampleGround(ground, grid) }),
      layer: plan.layer,
      grid,
      servers: cast.servers,
      thresholdDbm: thresholdDbm(project.radio),
      resolutionM: study.resolutionM,
      preview: factor > 1,
      model: modelName(
        own.map(({ job }) => job),
        project,
      ),
      groundM: Object.fromEntries(
        own.flatMap(({ groundM = Number.NaN }, i) =>
          Number.isNaN(groundM) ? [] : [[cast.groups[i].request.site.id, groundM]],
        ),
      ),
      sources: [...new Map(parts.flatMap(({ sources }) => sources).map((source) => [source.name, source])).values()],
      notices: condense([...this.remarks(project, plan, own, canvas), ...parts.flatMap(({ notices }) => notices)]),
      computeMs: performance.now() - startMs,
    };
  }

  /** Frees the fields that neither the last map nor the last preview uses, beyond a few spare ones. */
  trim(): void {
    this.store.trim(new Set([...this.full.keys, ...this.preview.keys]));
  }

  private plan(project: Project, { layer = project.display.layer, focus, sight = false }: CoverageOptions): Plan {
    const settings = [project];
    if (layer === 'difference') {
      if (!project.pinned)
        throw new InputError('The difference layer needs a pinned scenario. Pin one, then change something.');
      settings.push({ ...project, calibration: undefined, ...project.pinned });
    }
    const layout = layOut(
      settings.flatMap(({ sites }) => sites.filter(isActive)),
      project.study,
      focus,
    );
    const needsSight = sight || layer === 'lineOfSight' || layer === 'why';
    const casts = settings.map((setting) => castOf(setting, layout, needsSight, this.store));
    const requests = casts.flatMap(({ groups }) => groups.map(({ request }) => request));
    checkFieldCells(requests);
    return { layer, layout, casts, requests, contents: contentsOf(casts, [layer, layout.lattice]) };
  }

  private coarsening({ study }: Project, plan: Plan, withinMs: number | undefined): number {
    if (withinMs === undefined) return 1;
    const swept = totalCells(this.store.missing(plan.requests).map(({ patch }) => patch));
    const drawn = totalCells(changedAreas(this.full.contents, plan.contents, plan.layout.patch));
    return this.pace.coarsening({ swept, drawn }, withinMs, (1000 * study.radiusKm) / study.resolutionM);
  }

  private async timed<Result>(stage: 'swept' | 'drawn', cells: number, work: Promise<Result>): Promise<Result> {
    const startMs = performance.now();
    const result = await work;
    this.pace.record(stage, cells, performance.now() - startMs);
    return result;
  }

  private async draw(
    plan: Plan,
    stored: StoredField<Field>[],
    drawn: Drawn,
    reuse: boolean,
    task: Task,
  ): Promise<Canvas> {
    const { layer, layout, contents } = plan;
    let next = 0;
    const [scene, baseline] = plan.casts.map(
      ({ setting, servers, groups }): Scene<Field> => ({
        composition: compositionOf(layer, setting.radio),
        beams: servers.map(({ sector }) => beamOf(layer, sector, setting)),
        members: groups.map(({ request, servers }) => ({ field: stored[next++].field, patch: request.patch, servers })),
      }),
    );
    const areas = changedAreas(drawn.contents, contents, layout.patch);
    const old = drawn.canvas;
    const isSamePatch = JSON.stringify(old?.patch) === JSON.stringify(layout.patch);
    const carriesOver = totalCells(areas) < cellCount(layout.patch) || areas.length > 1;
    const canvas =
      old && reuse && isSamePatch
        ? old
        : old && carriesOver
          ? copyCanvas(old, layout.patch)
          : blankCanvas(layout.patch);
    drawn.contents = undefined;
    const startMs = performance.now();
    for (const area of areas) await this.backend.composite(scene, baseline, area, canvas, task);
    this.pace.record('drawn', totalCells(areas), performance.now() - startMs);
    Object.assign(drawn, { contents, canvas });
    return canvas;
  }

  private remarks(
    project: Project,
    { casts: [cast], layout }: Plan,
    own: StoredField<Field>[],
    canvas: Canvas,
  ): Notice[] {
    const { radiusKm, resolutionM } = cast.setting.study;
    const jobs = own.map(({ job }) => job);
    const kinds = new Map(jobs.map((job) => [`${job.link.frequencyMHz} ${job.link.txHeightM}`, job]));
    const absent = project.sites.filter((site) => isActive(site) && !layout.patches.has(site)).length;
    const text = `${absent} of the sites ${absent === 1 ? 'is' : 'are'} too far from here to share this map’s grid. Move the map there to see ${absent === 1 ? 'it' : 'them'}.`;
    return [
      ...(absent > 0 ? [{ level: 'warning', text } as const] : []),
      ...[...kinds.values()].flatMap((job) => rangeNotices(job, resolutionM, 1000 * radiusKm)),
      ...calibrationNotices(jobs, project),
      ...rimNotices(canvas, cast, thresholdDbm(project.radio)),
    ];
  }
}
