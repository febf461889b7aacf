/** The GeoTIFF keys of a file, by their names in the standard (OGC 19-008). */
export type GeoKeys = Partial<Record<string, unknown>>;

/** Between longitude and latitude on WGS 84 and a file's own coordinates. */
export interface Projection {
  forward(lonLat: number[]): number[];
  inverse(xy: number[]): number[];
}

const USER_DEFINED = 32_767;
const GEOGRAPHIC_MODEL = 2;
const WGS84_AXIS_M = 6_378_137;

export const METRES_PER_UNIT: Readonly<Record<number, number>> = { 9001: 1, 9002: 0.3048, 9003: 1200 / 3937 };

/** EPSG geographic systems that lie within about two metres of WGS 84. */
const LIKE_WGS84 = new Set([
  4326, 4979, 4258, 4937, 4269, 4152, 4759, 6318, 4617, 4283, 7844, 4167, 4674, 4171, 4612, 6668, 4490, 4619, 4148,
  4151, 4737, 6706,
]);

/** Runs of EPSG codes for UTM zones on such datums: first code, first zone, last zone, hemisphere. */
const UTM_RUNS: readonly [code: number, firstZone: number, lastZone: number, south: boolean][] = [
  [32_601, 1, 60, false],
  [32_701, 1, 60, true],
  [26_901, 1, 23, false],
  [6330, 1, 19, false],
  [25_828, 28, 38, false],
  [3040, 28, 37, false],
  [28_348, 48, 58, true],
  [7846, 46, 59, true],
  [31_965, 11, 22, false],
  [31_977, 17, 25, true],
  [6688, 51, 55, false],
];

/** Grids in which national elevation models are published, with the parameters that EPSG gives them. */
const NATIONAL_GRIDS: Readonly<Record<number, string>> = {
  2056: 'somerc +lat_0=46.9524055555556 +lon_0=7.43958333333333 +k_0=1 +x_0=2600000 +y_0=1200000 +ellps=bessel +towgs84=674.374,15.056,405.346',
  2154: 'lcc +lat_0=46.5 +lon_0=3 +lat_1=49 +lat_2=44 +x_0=700000 +y_0=6600000 +ellps=GRS80',
  2180: 'tmerc +lat_0=0 +lon_0=19 +k=0.9993 +x_0=500000 +y_0=-5300000 +ellps=GRS80',
  2193: 'tmerc +lat_0=0 +lon_0=173 +k=0.9996 +x_0=1600000 +y_0=10000000 +ellps=GRS80',
  3006: 'utm +zone=33 +ellps=GRS80',
  3031: 'stere +lat_0=-90 +lat_ts=-71 +lon_0=0 +x_0=0 +y_0=0 +ellps=WGS84',
  3035: 'laea +lat_0=52 +lon_0=10 +x_0=4321000 +y_0=3210000 +ellps=GRS80',
  3067: 'utm +zone=35 +ellps=GRS80',
  3413: 'stere +lat_0=90 +lat_ts=70 +lon_0=-45 +x_0=0 +y_0=0 +ellps=WGS84',
  3577: 'aea +lat_0=0 +lon_0=132 +lat_1=-18 +lat_2=-36 +x_0=0 +y_0=0 +ellps=GRS80',
  3857: 'merc +a=6378137 +b=6378137 +lat_ts=0 +lon_0=0 +x_0=0 +y_0=0 +k=1 +nadgrids=@null',
  3979: 'lcc +lat_0=49 +lon_0=-95 +lat_1=49 +lat_2=77 +x_0=0 +y_0=0 +ellps=GRS80',
  5070: 'aea +lat_0=23 +lon_0=-96 +lat_1=29.5 +lat_2=45.5 +x_0=0 +y_0=0 +ellps=GRS80',
  27700:
    'tmerc +lat_0=49 +lon_0=-2 +k=0.9996012717 +x_0=400000 +y_0=-100000 +ellps=airy +towgs84=446.448,-125.157,542.06,0.15,0.247,0.842,-20.489',
  28992:
    'sterea +lat_0=52.1561605555556 +lon_0=5.38763888888889 +k=0.9999079 +x_0=155000 +y_0=463000 +ellps=bessel +towgs84=565.417,50.3319,465.552,-0.398957,0.343988,-1.8774,4.0725',
};

/** Values of ProjCoordTransGeoKey. */
const METHODS: Readonly<Record<number, string>> = { 1: 'tmerc', 8: 'lcc', 9: 'lcc', 10: 'laea', 11: 'aea' };

/** The first of these keys that holds a number. Names are given without their ending "GeoKey". */
export function numberKey(keys: GeoKeys, ...names: string[]): number | undefined {
  return names.map((name) => keys[`${name}GeoKey`]).find((value) => typeof value === 'number');
}

function unknownSystem(what: string): Error {
  return new Error(`${what}, which is not known here; convert it with: gdalwarp -t_srs EPSG:4326 -r bilinear IN OUT`);
}

function checkDatum(keys: GeoKeys): void {
  const code = numberKey(keys, 'GeographicType') ?? USER_DEFINED;
  if (LIKE_WGS84.has(code)) return;
  if (code !== USER_DEFINED) throw unknownSystem(`its datum is that of EPSG:${code}`);
  const axisM = numberKey(keys, 'GeogSemiMajorAxis') ?? WGS84_AXIS_M;
  if (Math.abs(axisM - WGS84_AXIS_M) > 1) throw unknownSystem('it has a datum of its own');
}

function utm(zone: number, south: boolean): string {
  return `utm +zone=${zone}${south ? ' +south' : ''} +ellps=WGS84`;
}

function definitionOfCode(code: number): string {
  const run = UTM_RUNS.find(([first, from, to]) => code >= first && code <= first + to - from);
  if (run) return utm(run[1] + code - run[0], run[3]);
  if (code in NATIONAL_GRIDS) return NATIONAL_GRIDS[code];
  throw unknownSystem(`it is in the projection EPSG:${code}`);
}

/** A projection that the file spells out. */
function definitionOfKeys(keys: GeoKeys): string {
  checkDatum(keys);
  const unitM = METRES_PER_UNIT[numberKey(keys, 'ProjLinearUnits') ?? 9001];
  const conversion = numberKey(keys, 'Projection') ?? 0;
  const method = METHODS[numberKey(keys, 'ProjCoordTrans') ?? 0];
  const isUtm = conversion > 16_000 && conversion <= 16_160 && conversion % 100 <= 60;
  if (!unitM || !(method || isUtm)) throw unknownSystem('it has a projection of its own');
  if (isUtm) return `${utm(conversion % 100, conversion > 16_100)} +to_meter=${unitM}`;
  const originLat = numberKey(keys, 'ProjNatOriginLat', 'ProjFalseOriginLat', 'ProjCenterLat') ?? 0;
  const firstParallel = numberKey(keys, 'ProjStdParallel1') ?? originLat;
  const parameters = {
    lat_0: originLat,
    lon_0: numberKey(keys, 'ProjNatOriginLong', 'ProjFalseOriginLong', 'ProjCenterLong') ?? 0,
    lat_1: firstParallel,
    lat_2: numberKey(keys, 'ProjStdParallel2') ?? firstParallel,
    k_0: numberKey(keys, 'ProjScaleAtNatOrigin') ?? 1,
    x_0: (numberKey(keys, 'ProjFalseEasting', 'ProjFalseOriginEasting') ?? 0) * unitM,
    y_0: (numberKey(keys, 'ProjFalseNorthing', 'ProjFalseOriginNorthing') ?? 0) * unitM,
    to_meter: unitM,
  };
  return `${method} ${Object.entries(parameters)
    .map(([name, value]) => `+${name}=${value}`)
    .join(' ')} +ellps=GRS80`;
}

/** The file's projection, or undefined if its coordinates are degrees. Throws the cause if it is not known. */
export async function readProjection(keys: GeoKeys): Promise<Projection | undefined> {
  const code = numberKey(keys, 'ProjectedCSType');
  const model = numberKey(keys, 'GTModelType');
  if (model === GEOGRAPHIC_MODEL || (model === undefined && code === undefined && numberKey(keys, 'GeographicType'))) {
    checkDatum(keys);
    return undefined;
  }
  if (model === undefined && code === undefined) throw new Error('it does not say which coordinate system it is in');
  const definition = code === undefined || code === USER_DEFINED ? definitionOfKeys(keys) : definitionOfCode(code);
  const { default: proj4 } = await import('proj4');
  return proj4('EPSG:4326', `+proj=${definition}`);
}
