import type { Notice } from '../core/task';
import { decodeText } from '../core/text';
import { validate } from '../core/validate';
import { fileExtension, fileStem, type NamedFile } from '../formats/file';
import { LineFile } from '../formats/lines';
import type { ParsedPattern } from '../formats/patterns/cuts';
import { CUT_HEADING, readPlanet } from '../formats/patterns/planet';
import { readRadioMobile } from '../formats/patterns/radio-mobile';
import { readSplatPattern } from '../formats/patterns/splat';
import { readSiteList } from '../formats/sites/list';
import { readLrp, readQth } from '../formats/sites/splat';
import type { TableOptions } from '../formats/tables/read';
import type { BadRow } from '../formats/tables/table';
import { normalizeName } from '../formats/tables/units';
import { bandSector } from '../project/bands';
import { makeProject, type Project } from '../project/project';
import { type AntennaPattern, patternSchema, type Sector, type Site, siteIdGenerator } from '../project/site';

export interface ImportOptions extends TableOptions {}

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

  open(file: NamedFile): LineFile {
    return new LineFile(file, this.notices, this.options);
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
      const open = (extension: string, wanted = name): LineFile | undefined => {
        const file = files.find((each) => stem(each) === wanted && fileExtension(each.name) === extension);
        return file && this.open(file);
      };
      const qth = open('.qth');
      const lrp = open('.lrp') ?? (qth && open('.lrp', 'splat'));
      const radio = lrp ? this.useParameters(lrp) : {};
      const cuts = ['.az', '.el'].flatMap((extension) => open(extension) ?? []);
      const antenna = cuts.length > 0 ? this.addSplatPattern(cuts, qth !== undefined) : {};
      if (qth) this.addStation(qth, { ...radio, ...antenna });
    }
  }

  private addSplatPattern(cuts: readonly LineFile[], hasStation: boolean): Partial<Sector> {
    const { pattern, azimuthDeg, mechanicalTiltDeg } = readSplatPattern(cuts);
    if (!hasStation && (azimuthDeg !== 0 || mechanicalTiltDeg !== 0)) {
      const mounting = `an azimuth of ${azimuthDeg}° and a mechanical tilt of ${mechanicalTiltDeg}°`;
      cuts[0].notify('warning', `asks for ${mounting}; set them on the sector that uses it.`);
    }
    return { patternId: this.addPattern(pattern, cuts[0].name).id, azimuthDeg, mechanicalTiltDeg };
  }

  private addStation(qth: LineFile, given: Partial<Sector>): void {
    const sector = { ...this.defaults, horizontalBeamwidthDeg: 360, verticalBeamwidthDeg: 180, tiltDeg: 0, ...given };
    this.sites.push({ ...readQth(qth), sectors: [sector] });
    if (given.frequencyMHz === undefined)
      qth.notify('warning', `came without its .lrp file; took ${sector.frequencyMHz} MHz and ${sector.powerDbm} dBm.`);
    else if (given.powerDbm === undefined)
      qth.notify('warning', `its .lrp file gives no ERP; took a power of ${sector.powerDbm} dBm.`);
  }

  /** The first .lrp file sets the project's model. Each gives the frequency and power of its own station. */
  private useParameters(lrp: LineFile): Partial<Sector> {
    const { itm, polarization, sector } = readLrp(lrp);
    const json = JSON.stringify([itm, polarization]);
    if (!this.parameters) {
      this.parameters = { fileName: lrp.name, json };
      const parameters = { ...this.propagation.parameters, itm };
      this.propagation = { ...this.propagation, model: 'itm', polarization, parameters };
      const taken = "this file's ground, climate, polarization and percentages";
      lrp.notify('warning', `the whole project now uses Longley-Rice, with ${taken}.`);
    } else if (json !== this.parameters.json) {
      const first = this.parameters.fileName;
      lrp.notify('warning', `a project has one ground, climate and polarization, so those of ${first} stand.`);
    }
    return sector;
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
  const importer = new Importer(base, options);
  // Patterns come first, since a list may name them.
  for (const file of ofKind('planet')) importer.addPattern(readPlanet(importer.open(file)), file.name);
  for (const file of ofKind('radioMobile')) importer.addPattern(readRadioMobile(importer.open(file)), file.name);
  importer.addSplat(ofKind('splat'));
  for (const file of ofKind('list')) importer.addList(file);

  const nextId = siteIdGenerator(base.sites);
  const sites = importer.sites.map((site) => ({ id: nextId(), ...site }));
  const { patterns, badRows, notices, propagation } = importer;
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
