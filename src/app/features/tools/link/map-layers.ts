import type { Layer } from '@deck.gl/core';
import { PathLayer, ScatterplotLayer, SolidPolygonLayer } from '@deck.gl/layers';
import { clearanceVerdict, fresnelRadiusM, type HopSample } from '../../../../analysis/link/clearance';
import type { LinkReport } from '../../../../analysis/link/report';
import { unwrapLon } from '../../../../geo/grid';
import { destination } from '../../../../geo/sphere';
import { AMBER, casedLines, INK, type Line, placeAlong, type Rgb, VERMILION, WHITE } from '../../../map/lines';
import type { MapPosition, MapScene, Pin } from '../../../state/map-content';
import { $project } from '../../../state/project';
import { memo, watch } from '../../../state/watch';
import { $cursorIndex, $ends, $samples, liveLink, setEnd } from './state';

const RAY_COLOURS = { clear: WHITE, partly: AMBER, blocked: VERMILION };
const ZONE = { rings: 24, sides: 16, colour: [86, 180, 233] as Rgb };

function onRay({ from, to, profile = [] }: LinkReport, sample: HopSample, scene: MapScene): MapPosition {
  const share = sample.distanceM / (profile.at(-1)?.distanceM ?? 1);
  return scene.position(placeAlong(from, to, share), sample.rayM - sample.bulgeM);
}

function clearanceColour({ rayM, topM, fresnelM }: HopSample): Rgb {
  return RAY_COLOURS[fresnelM === 0 ? 'clear' : clearanceVerdict((rayM - topM) / fresnelM)];
}

/** The ray in runs of one colour. Over unknown ground it is one plain line. */
const rayLines = memo((report: LinkReport, samples: readonly HopSample[] | undefined, scene: MapScene): Line[] => {
  if (!samples) {
    const path = Array.from({ length: 33 }, (_, i) => scene.position(placeAlong(report.from, report.to, i / 32)));
    return [{ path, colour: WHITE, widthPx: 1.5 }];
  }
  const lines: Line[] = [];
  const points = samples.map((sample) => onRay(report, sample, scene));
  for (let i = 1; i < samples.length; i++) {
    const colour = clearanceColour(samples[i]);
    if (lines.at(-1)?.colour !== colour) lines.push({ path: [points[i - 1]], colour, widthPx: 2.5 });
    lines.at(-1)?.path.push(points[i]);
  }
  return lines;
});

/** The first Fresnel zone as rings round the ray, closer together towards the ends, and the faces between them. */
const fresnelZoneMesh = memo((report: LinkReport, samples: readonly HopSample[], scene: MapScene) => {
  const { from, to } = report;
  const [first, last] = [samples[0], samples[samples.length - 1]];
  const middle = samples[samples.length >> 1];
  const bulgePerM2 = middle.bulgeM / (middle.distanceM * (last.distanceM - middle.distanceM)) || 0;
  const rings = Array.from({ length: ZONE.rings + 1 }, (_, ring) => {
    const share = (1 - Math.cos((Math.PI * ring) / ZONE.rings)) / 2;
    const [nearM, farM] = [share * last.distanceM, (1 - share) * last.distanceM];
    const radiusM = fresnelRadiusM(nearM, farM, from.frequencyMHz);
    const altitudeM = first.rayM + share * (last.rayM - first.rayM) - bulgePerM2 * nearM * farM;
    const centre = placeAlong(from, to, share);
    return Array.from({ length: ZONE.sides + 1 }, (_, side) => {
      const angle = (2 * Math.PI * side) / ZONE.sides;
      const { lat, lon } = destination(centre, from.bearingDeg + 90, radiusM * Math.cos(angle));
      return scene.position({ lat, lon: unwrapLon(lon, centre.lon) }, altitudeM + radiusM * Math.sin(angle));
    });
  });
  const faces = rings
    .slice(1)
    .flatMap((ring, i) => ring.slice(1).map((point, j) => [rings[i][j], rings[i][j + 1], point, ring[j]]));
  return { rings, faces };
});

function zoneLayers({ rings, faces }: ReturnType<typeof fresnelZoneMesh>): Layer[] {
  const parameters = { depthWriteEnabled: false, cullMode: 'none' } as const;
  return [
    new SolidPolygonLayer<MapPosition[]>({
      id: 'fresnel-zone',
      data: faces,
      getPolygon: (face) => face,
      getFillColor: [...ZONE.colour, 90],
      _full3d: true,
      parameters,
    }),
    new PathLayer<MapPosition[]>({
      id: 'fresnel-rings',
      data: rings,
      getPath: (ring) => ring,
      getColor: [...WHITE, 200],
      getWidth: 1,
      widthUnits: 'pixels',
      billboard: true,
      parameters,
    }),
  ];
}

function cursorLayer(position: MapPosition): Layer {
  return new ScatterplotLayer<MapPosition>({
    id: 'link-probe',
    data: [position],
    getPosition: (each) => each,
    getFillColor: ZONE.colour,
    getLineColor: INK,
    getRadius: 7,
    getLineWidth: 2,
    radiusUnits: 'pixels',
    lineWidthUnits: 'pixels',
    stroked: true,
    billboard: true,
    parameters: { depthCompare: 'always' },
  });
}

export function linkLayers(scene: MapScene): Layer[] {
  const [report, samples] = [watch(liveLink.$result), watch($samples)];
  if (!report) return [];
  const is3d = scene.view === '3d';
  const atCursor = samples?.[watch($cursorIndex) ?? -1];
  return [
    ...(is3d && samples ? zoneLayers(fresnelZoneMesh(report, samples, scene)) : []),
    ...casedLines('link', rayLines(report, samples, scene), is3d),
    ...(atCursor ? [cursorLayer(onRay(report, atCursor, scene))] : []),
  ];
}

/** The ends that are points; sites have their own pins. */
export function linkPins(): Pin[] {
  return watch($ends).flatMap((end, i): Pin | [] => {
    if (!end || 'siteId' in end) return [];
    return {
      id: `link-end-${i}`,
      label: `Point ${'AB'[i]}`,
      kind: 'point',
      place: end,
      heightAboveGroundM: end.heightM ?? watch($project).radio.heightM,
      onMove: (place) => setEnd(i, { ...end, ...place }),
    };
  });
}
