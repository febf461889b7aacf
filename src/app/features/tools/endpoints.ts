import type { TemplateResult } from 'lit';
import type { Endpoint } from '../../../analysis/link/stations';
import type { LatLon } from '../../../geo/sphere';
import { type Site, siteName } from '../../../project/site';
import { pickOnMap } from '../../state/map';
import type { Pin } from '../../state/map-content';
import { withErrorToast } from '../../state/toasts';
import { watch } from '../../state/watch';
import { selectField } from '../../ui/fields';
import { $sites } from '../terrestrial/state';

const POINT = 'point';
const PICK = 'pick';

/** The endpoint that a click chose: the site that it hit, or else the place. */
export function endpointAt({ lat, lon }: LatLon, pin?: Pin): Endpoint {
  const site = $sites.get().find((each) => (pin ? each.id === pin.id : each.lat === lat && each.lon === lon));
  return site ? { siteId: site.id } : { lat, lon };
}

/** The site at an endpoint. Undefined for a point, and for a site that the project no longer has. */
export function endpointSite(end: Endpoint, sites = watch($sites)): Site | undefined {
  return 'siteId' in end ? sites.find(({ id }) => id === end.siteId) : undefined;
}

export function endpointExists(end: Endpoint | undefined): end is Endpoint {
  return end !== undefined && (!('siteId' in end) || endpointSite(end) !== undefined);
}

interface EndpointFieldOptions {
  label: string;
  end?: Endpoint;
  /** What the end is called while it is a point. */
  pointName?: string;
  onChange(end: Endpoint): void;
}

/** Chooses a site from a list, or a point on the map. */
export function endpointField({ label, end, pointName = 'A point', onChange }: EndpointFieldOptions): TemplateResult {
  const sites = watch($sites);
  const isPoint = end && !('siteId' in end);
  const pick = async (): Promise<void> => {
    const place = await pickOnMap('Click the point');
    if (place) onChange(endpointAt(place));
  };
  return selectField<string | number>({
    label,
    value: isPoint ? POINT : sites.findIndex(({ id }) => id === end?.siteId),
    options: [
      ...(isPoint ? [{ value: POINT, label: pointName }] : []),
      ...sites.map((site, value) => ({ value, label: siteName(site) })),
      { value: PICK, label: 'Pick on the map…' },
    ],
    onChange: (value) => {
      if (typeof value === 'number') onChange({ siteId: sites[value].id });
      else if (value === PICK) void withErrorToast(pick);
    },
  });
}
