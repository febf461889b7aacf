import * as z from 'zod';
import { InputError } from '../../core/errors';
import { latitude, longitude, validate } from '../../core/validate';
import { downlinkBudget, type OneWayBudget, totalBudget, uplinkBudget } from '../../engine/terrestrial/link-budget';
import type { LatLon } from '../../geo/sphere';
import type { Project } from '../../project/project';
import type { Radio } from '../../project/radio';
import { enabledSectors, type Sector, type Site, sectorSchema, siteName } from '../../project/site';
import { noiseDbm } from '../../propagation/link-budget';
import { antennaHeightSchema, siteById } from '../sites';

const pointSchema = z.object({ lat: latitude, lon: longitude, heightM: antennaHeightSchema.optional() });

/** A place where the project's radio stands: at its own height above ground, unless one is given. */
interface RadioPosition extends LatLon {
  heightM?: number;
}

/** One end of a link: a site of the project, or a point. */
export type Endpoint = { siteId: string } | RadioPosition;

/** An end with its equipment. The radio at a point is described as a site with one omnidirectional sector. */
export interface Station {
  site: Site;
  isMobile: boolean;
}

/** One of a station's antennas, as the other end sees it. */
export interface LinkAntenna {
  sector: Sector;
  isMobile: boolean;
  /** How far its gain towards the other end lies below its peak. */
  patternDb: number;
}

export function resolveEndpoint(project: Project, end: Endpoint, name: string, frequencyMHz: number): Station {
  if ('siteId' in end) {
    const site = siteById(project, end.siteId);
    if (enabledSectors(site).length === 0) throw new InputError(`${siteName(site)} has no sector that is switched on.`);
    return { site, isMobile: false };
  }
  const { gainDbi, lossDb, txPowerDbm, heightM } = project.radio;
  const sectors = [validate(sectorSchema, { gainDbi, feederLossDb: lossDb, powerDbm: txPowerDbm, frequencyMHz }, name)];
  const place = { ...validate(pointSchema, end, name), heightM: end.heightM ?? heightM };
  return { site: { id: name, name, ...place, heightReference: 'ground', enabled: true, sectors }, isMobile: true };
}

/** With the radio at one end this is the map's downlink or uplink. Between sites it takes a site's noise figure. */
export function budgetBetween(tx: LinkAntenna, rx: LinkAntenna, radio: Radio, pathLossDb: number): OneWayBudget {
  if (rx.isMobile) return downlinkBudget(tx.sector, radio, pathLossDb, tx.patternDb);
  if (tx.isMobile) return uplinkBudget(rx.sector, radio, pathLossDb, rx.patternDb);
  const lines = {
    powerDbm: tx.sector.powerDbm,
    txLossDb: tx.sector.feederLossDb,
    txGainDbi: tx.sector.gainDbi - tx.patternDb,
    pathLossDb,
    rxGainDbi: rx.sector.gainDbi - rx.patternDb,
    rxLossDb: rx.sector.feederLossDb,
    noiseDbm: noiseDbm(radio.bandwidthKHz, radio.siteNoiseFigureDb),
  };
  return totalBudget(lines, radio);
}
