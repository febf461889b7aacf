import { InputError } from '../../core/errors';
import { tooManyError } from '../../core/limits';
import type { Notice } from '../../core/task';
import { distanceM, type LatLon } from '../../geo/sphere';
import {
  type AntennaPattern,
  MAX_SECTORS,
  MAX_SITES,
  type Sector,
  type Site,
  sectorSchema,
  siteSchema,
} from '../../project/site';
import type { NamedFile } from '../file';
import { readTable, type TableOptions } from '../tables/read';
import type { BadRow, PlaceTable } from '../tables/table';
import { quoted } from '../text-file';
import { checkValue } from './checks';
import { SITE_LIST, type SiteColumn } from './columns';
import { type AntennaHeight, readSiteRow, type SiteRow } from './row';

interface SiteListOptions extends TableOptions {
  /** Supplies the values that a row leaves out. */
  defaults: Sector;
  findPattern(name: string): AntennaPattern | undefined;
}

export interface SiteList {
  sites: Omit<Site, 'id'>[];
  badRows: BadRow[];
  notices: Notice[];
}

type SiteTable = PlaceTable<SiteColumn>;

interface SiteGroup {
  name: string;
  place: LatLon;
  height?: AntennaHeight;
  rows: (SiteRow & { pattern?: AntennaPattern })[];
}

/** Rows this close are one place: more than the rounding of five decimals or a tenth of a second. */
const SAME_PLACE_M = 3;
const SQUARE_DEG = 0.002;
const SQUARES_ROUND = 360 / SQUARE_DEG;
const SAME_HEIGHT_M = 0.05;
/** The usual panel of a three-sector site. */
const SECTOR_BEAMWIDTH_DEG = 65;
const PATTERN_FILE = /\.(?:msi|pln|pla|ant|az|el|txt)$/i;

function squareKey(lat: number, lon: number): number {
  return Math.floor(lat / SQUARE_DEG) * SQUARES_ROUND + Math.floor(lon / SQUARE_DEG);
}

/** The squares of the spatial index in which a site at this place may be stored. */
function squaresNear({ lat, lon }: LatLon): Set<number> {
  const near = SQUARE_DEG / 4;
  const [south, north, west, east] = [lat - near, lat + near, lon - near, lon + near];
  return new Set([squareKey(south, west), squareKey(south, east), squareKey(north, west), squareKey(north, east)]);
}

/** Gathers rows into sites: the same name at the same place and height. */
class SiteGrouper {
  readonly all: SiteGroup[] = [];
  private readonly byName = new Map<string, Map<number, SiteGroup[]>>();

  constructor(private readonly table: SiteTable) {}

  add(row: SiteGroup['rows'][number]): void {
    const { name, place, height, line } = row;
    const namesakes = this.byName.get(name.toLowerCase()) ?? new Map<number, SiteGroup[]>();
    const here: SiteGroup[] = [];
    for (const square of squaresNear(place)) {
      for (const group of namesakes.get(square) ?? []) {
        if (distanceM(group.place, place) <= SAME_PLACE_M) here.push(group);
      }
    }
    const group = here.findLast(
      (other) =>
        !height ||
        !other.height ||
        (height.heightReference === other.height.heightReference &&
          Math.abs(height.heightM - other.height.heightM) <= SAME_HEIGHT_M),
    );
    if (group) {
      if (group.rows.length >= MAX_SECTORS) throw new InputError(`a site can have at most ${MAX_SECTORS} sectors`);
      group.height ??= height;
      group.rows.push(row);
      return;
    }
    if (here.length > 0)
      this.table.warnRow(line, 'another height than an earlier row of the same site, so it is a site of its own');
    else if (name && namesakes.size > 0)
      this.table.warnRow(line, 'the name of an earlier row at another place, so it is a site of its own');
    const fresh = { name, place, height, rows: [row] };
    const square = squareKey(place.lat, place.lon);
    this.all.push(fresh);
    this.byName.set(name.toLowerCase(), namesakes.set(square, [...(namesakes.get(square) ?? []), fresh]));
  }
}

/** A list that names a pattern's file means that pattern. One that names a model may only be describing it. */
function resolvePattern(row: SiteRow, table: SiteTable, options: SiteListOptions): AntennaPattern | undefined {
  const { patternName, line } = row;
  const heading = table.heading('pattern') ?? '';
  const pattern = patternName === undefined ? undefined : options.findPattern(patternName);
  if (pattern || patternName === undefined || /^(?:omni\S*|none|n\/a|-)$/i.test(patternName)) return pattern;
  if (PATTERN_FILE.test(patternName) || /file/i.test(heading)) {
    throw new InputError(
      `the pattern ${quoted(patternName)} is not in the project; import its file together with the list`,
    );
  }
  table.warnRow(line, `${quoted(heading)} names no imported pattern, so the beamwidths shape the beam`);
  return undefined;
}

/** The transmitter's power, the gain and the loss that give a radiated power, keeping any that the row states. */
function fromRadiatedPower({ radiated, sector }: SiteRow, pattern?: AntennaPattern): Partial<Sector> {
  if (!radiated) return {};
  const { gainDbi = pattern?.gainDbi ?? radiated.referenceGainDbi, feederLossDb = 0 } = sector;
  const powerDbm = Number((radiated.dbm + radiated.referenceGainDbi - gainDbi + feederLossDb).toPrecision(12));
  return {
    gainDbi,
    feederLossDb,
    powerDbm: checkValue(sectorSchema.shape.powerDbm, powerDbm, 'the power before the antenna'),
  };
}

function buildSectors({ rows }: SiteGroup, defaults: Sector, table: SiteTable): Sector[] {
  const pointsSomewhere = rows.some(({ sector }) => (sector.azimuthDeg ?? 0) % 360 !== 0);
  const beamwidthDeg = defaults.horizontalBeamwidthDeg < 360 ? defaults.horizontalBeamwidthDeg : SECTOR_BEAMWIDTH_DEG;
  return rows.map(({ sector, pattern, line }) => {
    const isDirectional = pointsSomewhere && sector.azimuthDeg !== undefined;
    if (sector.horizontalBeamwidthDeg === undefined && !pattern && sector.azimuthDeg !== undefined) {
      const sectored = `an azimuth but no beamwidth; took ${beamwidthDeg}°`;
      table.warnRow(line, isDirectional ? sectored : 'an azimuth of 0° and no beamwidth; took it as omnidirectional');
    }
    if (sector.frequencyMHz === undefined) table.warnRow(line, `no frequency; took ${defaults.frequencyMHz} MHz`);
    if (sector.powerDbm === undefined) table.warnRow(line, `no power; took ${defaults.powerDbm} dBm`);
    if (pattern && sector.tiltDeg)
      table.warnRow(line, 'a pattern and an electrical tilt, which adds to any that the pattern holds');
    const shape = pattern ? { patternId: pattern.id, gainDbi: pattern.gainDbi ?? defaults.gainDbi, tiltDeg: 0 } : {};
    return { ...defaults, horizontalBeamwidthDeg: isDirectional ? beamwidthDeg : 360, ...shape, ...sector };
  });
}

function buildSite(group: SiteGroup, number: number, defaults: Sector, table: SiteTable): Omit<Site, 'id'> {
  const { heightM, heightReference, enabled } = siteSchema.parse({ ...group.place, ...group.height });
  for (const { line } of group.rows) {
    if (!group.name) table.warnRow(line, 'no name; took a number');
    if (!group.height) table.warnRow(line, `no antenna height; took ${heightM} m above ground`);
  }
  const sectors = buildSectors(group, defaults, table);
  return { name: group.name || `Site ${number}`, ...group.place, heightM, heightReference, enabled, sectors };
}

/** The sites of a table, a KML, KMZ, GPX or GeoJSON file. Each row is a sector. */
export function readSiteList(file: NamedFile, options: SiteListOptions): SiteList {
  const table = readTable(file, SITE_LIST, options);
  const groups = new SiteGrouper(table);
  const badRows = table.readRows((cells) => {
    if (groups.all.length > MAX_SITES) return;
    const row = readSiteRow(cells);
    const pattern = resolvePattern(row, table, options);
    groups.add({ ...row, pattern, sector: { ...row.sector, ...fromRadiatedPower(row, pattern) } });
  });
  if (groups.all.length > MAX_SITES) throw tooManyError(file.name, MAX_SITES, 'sites');
  const sites = groups.all.map((group, i) => buildSite(group, i + 1, options.defaults, table));
  table.reportRowWarnings();
  const altitude = table.heading('altitude');
  if (altitude)
    table.addNotice(
      'info',
      `${quoted(altitude)} was not used: it is taken to be the ground's height, which comes from the terrain. An antenna's belongs under "Height (m)" or "Height AMSL (m)".`,
    );
  return { sites, badRows, notices: table.notices };
}
