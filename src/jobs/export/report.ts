import { areasByValueM2, coveredAreaM2 } from '../../analysis/statistics';
import { type AreaRow, type ExportedMap, type MapReport, sourceCredits } from '../../formats/maps/map';
import { type Grid, gridBounds } from '../../geo/grid';
import type { CategoricalLegend } from '../../layers/legend';
import { legendLevels } from '../../layers/levels';

const MAX_CATEGORY_ROWS = 12;
/** Over fewer degrees of latitude than this, the bundled coasts are too coarse to draw. */
const MIN_OUTLINED_DEG = 5;

function categoryRows({ categories }: CategoricalLegend, areasM2: ReadonlyMap<number, number>): AreaRow[] {
  const rows = categories.map(({ value, label, colour }) => ({ label, colour, areaM2: areasM2.get(value) ?? 0 }));
  if (rows.length <= MAX_CATEGORY_ROWS) return rows;
  const rest = rows.sort((a, b) => b.areaM2 - a.areaM2).splice(MAX_CATEGORY_ROWS - 1);
  return [...rows, { label: `${rest.length} more`, areaM2: rest.reduce((sum, { areaM2 }) => sum + areaM2, 0) }];
}

async function coastsAndBorders(grid: Grid): Promise<MapReport['outlines']> {
  const { south, north } = gridBounds(grid);
  if (north - south < MIN_OUTLINED_DEG) return undefined;
  const { countryOutlines } = await import('../../geo/countries');
  return countryOutlines().features.flatMap(({ geometry }) => geometry.coordinates.flat());
}

/** Adds what only the report shows: the area of each level or category, the relief and the coasts, with their credits. */
export async function prepareReport(map: ExportedMap): Promise<MapReport> {
  const { raster, legend } = map;
  const totalAreaM2 = coveredAreaM2(raster, { level: Number.NEGATIVE_INFINITY });
  const areas =
    legend.kind === 'categorical'
      ? categoryRows(legend, areasByValueM2(raster))
      : legendLevels(legend).map((level) => ({ ...level, areaM2: coveredAreaM2(raster, level) }));
  const [ground, outlines] = await Promise.all([map.loadGround?.(), coastsAndBorders(raster.grid)]);
  const credits = [...sourceCredits(ground?.sources ?? []), ...(outlines ? ['Outlines from Natural Earth'] : [])];
  const terrain = ground?.sources.length ? ground.elevation : undefined;
  return { ...map, sources: [...new Set([...map.sources, ...credits])], areas, totalAreaM2, terrain, outlines };
}
