import type { Project } from '../../project/project';
import type { Sector, Site } from '../../project/site';
import { type CsvField, writeCsv } from '../csv';

/** Under headings that `readSiteList` reads back. */
const COLUMNS: Readonly<Record<string, (site: Site, sector: Sector) => CsvField>> = {
  Name: (site) => site.name,
  Latitude: (site) => site.lat,
  Longitude: (site) => site.lon,
  'Height (m)': (site) => site.heightM,
  'Height reference': (site) => site.heightReference,
  Enabled: (site, sector) => (site.enabled && sector.enabled ? 'yes' : 'no'),
  'Frequency (MHz)': (_, sector) => sector.frequencyMHz,
  'Power (dBm)': (_, sector) => sector.powerDbm,
  'Feeder loss (dB)': (_, sector) => sector.feederLossDb,
  'Gain (dBi)': (_, sector) => sector.gainDbi,
  'Azimuth (deg)': (_, sector) => sector.azimuthDeg,
  'Horizontal beamwidth (deg)': (_, sector) => sector.horizontalBeamwidthDeg,
  'Vertical beamwidth (deg)': (_, sector) => sector.verticalBeamwidthDeg,
  'Electrical tilt (deg)': (_, sector) => sector.tiltDeg,
  'Mechanical tilt (deg)': (_, sector) => sector.mechanicalTiltDeg,
  'Front to back (dB)': (_, sector) => sector.frontToBackDb,
  'Pattern file': (_, sector) => sector.patternId,
};

/** CSV with a row for each sector. */
export function writeSiteList({ sites }: Pick<Project, 'sites'>): Uint8Array {
  const fields = Object.values(COLUMNS);
  const rows = sites.flatMap((site) => site.sectors.map((sector) => fields.map((field) => field(site, sector))));
  return writeCsv([Object.keys(COLUMNS), ...rows]);
}
