import { InputError } from '../../core/errors';
import { formatMetres } from '../../core/format';
import type { Coverage } from '../../engine/terrestrial/results';
import { type ExportedMap, type MapSite, sourceCredits } from '../../formats/maps/map';
import { coverageLegend } from '../../layers/terrestrial-legend';
import type { LayerId } from '../../project/layers';
import type { Project } from '../../project/project';
import { enabledSectors, type Sector, type Site, siteName } from '../../project/site';
import { MODELS } from '../../propagation/terrestrial/registry';
import { STATUS } from '../../propagation/terrestrial/status';

const rounded = (value: number, digits = 1): number => Number(value.toFixed(digits));

function mapSite(site: Site): MapSite {
  const sectors = enabledSectors(site);
  const distinct = (read: (sector: Sector) => number): string => [...new Set(sectors.map(read))].join(' / ');
  const detail = [
    `${rounded(site.heightM)} m above ${site.heightReference === 'sea' ? 'sea level' : 'ground'}`,
    ...(sectors.length > 1 ? [`${sectors.length} sectors`] : []),
    `${distinct(({ frequencyMHz }) => frequencyMHz)} MHz`,
    `${distinct(({ powerDbm, feederLossDb, gainDbi }) => rounded(powerDbm - feederLossDb + gainDbi))} dBm EIRP`,
  ].join(', ');
  const pointed = sectors.filter((sector) => sector.horizontalBeamwidthDeg < 360 || sector.patternId !== undefined);
  const azimuthsDeg = pointed.map(({ azimuthDeg }) => azimuthDeg);
  return { name: siteName(site), lat: site.lat, lon: site.lon, detail, azimuthsDeg };
}

function modelSettings({ propagation: { model, environment, parameters } }: Project): string {
  if (model === 'auto') return `${environment} surroundings`;
  const settings = Object.entries(MODELS[model].parameters).map(([name, spec]) => {
    const value = parameters[model]?.[name] ?? spec.initial;
    if (spec.type === 'number') return `${spec.label} ${value} ${spec.unit ?? ''}`.trim();
    if (spec.type === 'choice') return `${spec.label}: ${spec.options.find((option) => option.value === value)?.label}`;
    return `${spec.label}: ${value ? 'yes' : 'no'}`;
  });
  return settings.join('; ');
}

/** A line with an empty value does not apply to this map. */
function listAssumptions(coverage: Coverage, project: Project): ExportedMap['assumptions'] {
  const { radio, propagation, study, calibration } = project;
  const bandwidth = radio.bandwidthKHz < 1000 ? `${radio.bandwidthKHz} kHz` : `${radio.bandwidthKHz / 1000} MHz`;
  const byLayer: Partial<Record<LayerId, string>> = {
    rsrp: `${radio.subcarrierKHz} kHz subcarriers`,
    sinr: `other sectors ${radio.loadPct} % loaded`,
    probability: `shadowing of ${radio.shadowingDb} dB`,
    uplinkMargin: `mobile at ${radio.txPowerDbm} dBm, site noise figure ${radio.siteNoiseFigureDb} dB`,
  };
  const lines: [string, string][] = [
    ['Model settings', modelSettings(project)],
    ['Calibration', calibration ? `${calibration.label}, fitted to ${calibration.model}` : ''],
    ['Grid', `${formatMetres(coverage.resolutionM)} cells, to ${study.radiusKm} km from each site`],
    ['Path', `${propagation.polarization} polarization, k-factor ${rounded(propagation.kFactor, 3)}`],
    ['Receiver', `${radio.heightM} m above ground, ${radio.gainDbi} dBi, ${radio.lossDb} dB of cable and body loss`],
    [
      'Threshold',
      `${rounded(coverage.thresholdDbm)} dBm: ${bandwidth}, noise figure ${radio.noiseFigureDb} dB, SNR ${radio.requiredSnrDb} dB, fade margin ${radio.fadeMarginDb} dB`,
    ],
    ['Layer', byLayer[coverage.layer] ?? ''],
  ];
  return lines.filter(([, value]) => value !== '');
}

/** A terrestrial map with all that its exports say about it. `project` is the one that it was computed from. */
export function terrestrialExport(project: Project, coverage: Coverage): ExportedMap {
  if (coverage.servers.length === 0) throw new InputError('the project has no sector that is switched on');
  const has = (bit: number): boolean => coverage.status.some((status) => status & bit);
  if (!has(STATUS.reached) && has(STATUS.noTerrain)) {
    throw new InputError(
      'there is no terrain under the sites, so nothing could be computed; open a terrain file in the app, or give it with --terrain',
    );
  }
  const serving = new Set(coverage.servers.map(({ siteId }) => siteId));
  return {
    raster: { grid: coverage.grid, values: coverage.values },
    legend: coverageLegend(coverage, project.display),
    title: project.name,
    model: coverage.model,
    sources: sourceCredits(coverage.sources),
    assumptions: listAssumptions(coverage, project),
    notices: coverage.notices,
    sites: project.sites.filter(({ id }) => serving.has(id)).map(mapSite),
  };
}
