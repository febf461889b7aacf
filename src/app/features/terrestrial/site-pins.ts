import { atom } from 'nanostores';
import type { LatLon } from '../../../geo/sphere';
import { categoryColour } from '../../../layers/colours';
import { type Site, sectorName, siteName } from '../../../project/site';
import { $camera } from '../../state/map';
import type { MapScene, Pin, PinBeam } from '../../state/map-content';
import { $project } from '../../state/project';
import { memo, watch } from '../../state/watch';
import { $tool } from '../../state/workspace';
import { addSite, changeSector, changeSite, deleteSite } from './site-edits';
import { $coverageResult, $selectedSector, $selectedSiteId, $sites, selectSite } from './state';

const BEAM_COLOUR = '#ffffff';
const SELECTED_BEAM_COLOUR = '#f2560d';

/** Where the "Add a site here" button is shown, after a click on the map away from any site. */
const $offer = atom<LatLon | undefined>(undefined);

for (const store of [$camera, $project, $selectedSiteId, $tool]) store.listen(() => $offer.set(undefined));

/** The first site goes where the click is. After that a stray click must not change the network, so it only offers. */
export function offerSite(place: LatLon): void {
  if ($sites.get().length === 0) addSite(place);
  else $offer.set($offer.get() ? undefined : place);
}

const buildSitePins = memo(
  (
    sites: Site[],
    selectedId: string | undefined,
    selectedSector: number,
    byServer: boolean,
    scene: MapScene,
  ): Pin[] => {
    let server = 0;
    const sectorBeam = (site: Site, index: number): PinBeam => {
      const { azimuthDeg, horizontalBeamwidthDeg, enabled, patternId } = site.sectors[index];
      const isOn = enabled && site.enabled;
      const isSelected = site.id === selectedId && index === selectedSector;
      const plain = isSelected ? SELECTED_BEAM_COLOUR : BEAM_COLOUR;
      return {
        label: sectorName(site, index),
        azimuthDeg,
        // A measured pattern has a direction even if the sector was set up as an omni.
        widthDeg: patternId !== undefined && horizontalBeamwidthDeg >= 360 ? 90 : horizontalBeamwidthDeg,
        colour: byServer && isOn ? categoryColour(server++) : plain,
        dimmed: !isOn,
        onTurn: (turned) => {
          selectSite(site.id, index);
          changeSector('Turn sector', site, index, { azimuthDeg: turned });
        },
      };
    };
    return sites.map((site) => ({
      id: site.id,
      label: siteName(site),
      place: { lat: site.lat, lon: site.lon },
      heightAboveGroundM: site.heightM - (site.heightReference === 'sea' ? scene.groundM(site) : 0),
      selected: site.id === selectedId,
      dimmed: !site.enabled,
      beams: site.sectors.map((_, index) => sectorBeam(site, index)),
      onSelect: () => site.id === $selectedSiteId.get() || selectSite(site.id),
      onMove: (place) => changeSite('Move site', site, place),
      onDelete: () => deleteSite(site),
    }));
  },
);

const withOffer = memo((pins: Pin[], place: LatLon | undefined): Pin[] =>
  place
    ? [...pins, { id: 'offer', kind: 'offer', label: 'Add a site here', place, onSelect: () => addSite(place) }]
    : pins,
);

/** On the best-server layer each lobe has the colour of the area that it serves. */
export function sitePins(scene: MapScene): Pin[] {
  const byServer = watch($coverageResult)?.coverage.layer === 'bestServer';
  return withOffer(
    buildSitePins(watch($sites), watch($selectedSiteId), watch($selectedSector), byServer, scene),
    watch($offer),
  );
}
