import type { Notice } from '../core/task';
import { decodeText } from '../core/text';
import { validate } from '../core/validate';
import { fileExtension, fileStem, type NamedFile } from '../formats/file';
import { readLines } from '../formats/lines';
import type { ParsedPattern } from '../formats/patterns/cuts';
import { CUT_HEADING, readPlanet } from '../formats/patterns/planet';
import { readRadioMobile } from '../formats/patterns/radio-mobile';
import { type MountedPattern, readSplatPattern } from '../formats/patterns/splat';
import { readSiteList } from '../formats/sites/list';
import { readLrp, readQth, type SplatParameters } from '../formats/sites/splat';
import type { BadRow } from '../formats/tables/table';
import { normalizeName } from '../formats/tables/units';
import type { ReadOptions } from '../formats/text-file';
import { bandSector } from '../project/bands';
import { makeProject, type Project } from '../project/project';
import { type AntennaPattern, patternSchema, type Sector, type Site, siteIdGenerator } from '../project/site';

export interface ImportOptions extends ReadOptions {
  /** For a column of powers that names no unit: W, dBm, dBW, mW or kW. */
  powerUnit?: string;
}

export interface ImportResult {
  /** The project with all that was read added to it. */
  project: Project;
  /** What was added, as it stands in `project`. */
  sites: Site[];
  patterns: AntennaPattern[];
  /** Rows that were left out, each with its cause. */
  badRows: BadRow[];
  /** What was assumed, converted or passed over. */
  notices: Notice[];
}

const PLANET_EXTENSIONS = ['.msi', '.pln', '.pla'];
const SPLAT_EXTENSIONS = ['.qth', '.lrp', '.az', '.el'];
const SNIFFED_BYTES = 16_384;

function fileKind({ name, bytes }: NamedFile): 'planet' | 'radioMobile' | 'splat' | 'list' {
  const extension = fileExtension(name);
  if (SPLAT_EXTENSIONS.includes(extension)) return 'splat';
  const head = decodeText(bytes.subarray(0, SNIFFED_BYTES));
  if (CUT_HEADING.test(head) || PLANET_EXTENSIONS.includes(extension)) return 'planet';
  return extension === '.ant' ? 'radioMobile' : 'list';
}

/** One import of several files, which may refer to each other. */
class Importer {
  readonly sites: Omit<Site, 'id'>[] = [];
  readonly patterns: AntennaPattern[] = [];
  readonly badRows: BadRow[] = [];
  readonly notices: Notice[] = [];
  propagation: Project['propagation'];
  private readonly defaults: Sector;
  private readonly patternsByName: Map<string, AntennaPattern>;
  private parameters?: { fileName: string; json: string };

  constructor(
    private readonly base: Project,
    private readonly options: ImportOptions,
  ) {
    this.propagation = base.propagation;
    this.defaults = bandSector(base.radio.band);
    this.patternsByName = new Map(
      base.patterns.flatMap((pattern) => [pattern.id, pattern.name].map((name) => [normalizeName(name), pattern])),
    );
  }

  /** A pattern that the project already has is used again. The id comes from the file's name. */
  addPattern(read: ParsedPattern, fileName: string): AntennaPattern {
    const known = [...this.base.patterns, ...this.patterns];
    const stem = fileStem(fileName).slice(0, 100);
    let id = stem;
    for (let number = 2; known.some((other) => other.id === id); number++) id = `${stem} (${number})`;
    const fresh = validate(patternSchema, { ...read, id }, fileName);
    const pattern = known.find((other) => JSON.stringify({ ...other, id }) === JSON.stringify(fresh)) ?? fresh;
    if (!this.patterns.includes(pattern)) this.patterns.push(pattern);
    for (const name of [stem, read.name]) this.patternsByName.set(normalizeName(name), pattern);
    return pattern;
  }

  addPatternFile(file: NamedFile, read: typeof readPlanet): void {
    this.addPattern(read(readLines(file, this.notices, this.options), file.name, this.notices), file.name);
  }

  addList(file: NamedFile): void {
    const findPattern = (name: string): AntennaPattern | undefined =>
      this.patternsByName.get(normalizeName(name)) ?? this.patternsByName.get(normalizeName(fileStem(name)));
    const { sites, badRows, notices } = readSiteList(file, { ...this.options, defaults: this.defaults, findPattern });
    for (const site of sites) this.sites.push(site);
    for (const badRow of badRows) this.badRows.push(badRow);
    this.notices.push(...notices);
  }

  /** The files of one name are one station. As in SPLAT!, splat.lrp serves those that have no .lrp of their own. */
  addSplat(files: readonly NamedFile[]): void {
    const stem = (file: NamedFile): string => fileStem(file.name).toLowerCase();
    for (const name of new Set(files.map(stem))) {
      const own = (extension: string, of = name): NamedFile | undefined =>
        files.find((file) => stem(file) === of && fileExtension(file.name) === extension);
      const [qth, az, el] = ['.qth', '.az', '.el'].map((extension) => own(extension));
      const lrp = own('.lrp') ?? (qth && own('.lrp', 'splat'));
      const radio = lrp && readLrp(lrp, this.notices, this.options);
      if (lrp && radio) this.useParameters(radio, lrp.name);
      const mount =
        az || el
          ? this.mount(readSplatPattern({ az, el }, this.notices, this.options), (az ?? el)?.name ?? name, qth)
          : {};
      if (qth) this.addStation(qth, radio?.sector ?? {}, mount);
    }
  }

  private mount(
    { pattern, azimuthDeg, mechanicalTiltDeg }: MountedPattern,
    fileName: string,
    qth?: NamedFile,
  ): Partial<Sector> {
    if (!qth && (azimuthDeg !== 0 || mechanicalTiltDeg !== 0)) {
      this.warn(
        `${fileName}: asks for an azimuth of ${azimuthDeg}° and a mechanical tilt of ${mechanicalTiltDeg}°; set them on the sector that uses it.`,
      );
    }
    return { patternId: this.addPattern(pattern, fileName).id, azimuthDeg, mechanicalTiltDeg };
  }

  private addStation(qth: NamedFile, radio: Partial<Sector>, mount: Partial<Sector>): void {
    const site = readQth(qth, this.notices, this.options);
    const sector = {
      ...this.defaults,
      horizontalBeamwidthDeg: 360,
      verticalBeamwidthDeg: 180,
      tiltDeg: 0,
      ...radio,
      ...mount,
    };
    if (radio.frequencyMHz === undefined)
      this.warn(`${qth.name}: came without its .lrp file; took ${sector.frequencyMHz} MHz and ${sector.powerDbm} dBm.`);
    else if (radio.powerDbm === undefined)
      this.warn(`${qth.name}: its .lrp file gives no ERP; took a power of ${sector.powerDbm} dBm.`);
    this.sites.push({ ...site, sectors: [sector] });
  }

  private useParameters({ itm, polarization }: SplatParameters, fileName: string): void {
    const json = JSON.stringify([itm, polarization]);
    if (!this.parameters) {
      this.parameters = { fileName, json };
      this.propagation = {
        ...this.propagation,
        model: 'itm',
        polarization,
        parameters: { ...this.propagation.parameters, itm },
      };
      this.warn(
        `${fileName}: the whole project now uses Longley-Rice, with this file's ground, climate, polarization and percentages.`,
      );
    } else if (json !== this.parameters.json) {
      this.warn(
        `${fileName}: a project has one ground, climate and polarization, so those of ${this.parameters.fileName} stand.`,
      );
    }
  }

  private warn(text: string): void {
    this.notices.push({ level: 'warning', text });
  }
}

/**
 * Adds site lists, antenna patterns and SPLAT! stations to a project, which is left as it was. A bad row is reported
 * and the others are kept; a file that cannot be read at all throws an `InputError`.
 *
 * @example
 * ```ts
 * const imported = importFiles([{ name: 'sites.csv', bytes }], project, { powerUnit: 'W' });
 * console.log(`The project now has ${imported.project.sites.length} sites`);
 * for (const { file, line, cause } of imported.badRows) console.warn(`${file}: ${line}: ${cause}`);
 * ```
 */
export function importFiles(files: readonly NamedFile[], base: Project, options: ImportOptions = {}): ImportResult {
  const kinds = files.map(fileKind);
  const ofKind = (kind: (typeof kinds)[number]): NamedFile[] => files.filter((_, i) => kinds[i] === kind);
  const work = new Importer(base, options);
  // Patterns come first, since a list may name them.
  for (const file of ofKind('planet')) work.addPatternFile(file, readPlanet);
  for (const file of ofKind('radioMobile')) work.addPatternFile(file, readRadioMobile);
  work.addSplat(ofKind('splat'));
  for (const file of ofKind('list')) work.addList(file);

  const nextId = siteIdGenerator(base.sites);
  const sites = work.sites.map((site) => ({ id: nextId(), ...site }));
  const { patterns, badRows, notices, propagation } = work;
  const project = {
    ...base,
    sites: [...base.sites, ...sites],
    patterns: [...new Set([...base.patterns, ...patterns])],
    propagation,
  };
  // The checked copy is dropped, so that what did not change stays the same object.
  makeProject(project, files.length === 1 ? files[0].name : 'the imported files');
  return { project, sites, patterns, badRows, notices };
}
