import type { Color, Layer } from '@deck.gl/core';
import { PolygonLayer, SolidPolygonLayer } from '@deck.gl/layers';
import type { Building } from '../../../terrain/clutter/roofs';
import { $exaggeration } from '../../state/map';
import type { MapPosition, MapScene } from '../../state/map-content';
import { watch } from '../../state/watch';

/** A building whose height was assumed is the warmer of the two. */
const COLOURS: Record<MapScene['theme'], { known: Color; assumed: Color; outline: Color; veil: Color }> = {
  light: { known: [226, 231, 238], assumed: [236, 222, 198], outline: [30, 38, 50, 110], veil: [255, 255, 255, 70] },
  dark: { known: [140, 152, 170], assumed: [164, 148, 122], outline: [200, 210, 224, 90], veil: [16, 22, 31, 50] },
};

/** On a slope a building starts at its lowest corner, and has its height above the middle of the rise. */
function groundUnderBuilding({ rings: [outline] }: Building, scene: MapScene): { baseZ: number; riseZ: number } {
  const heights = outline.map(([lon, lat]) => scene.position({ lon, lat })[2]);
  const baseZ = heights.reduce((least, z) => Math.min(least, z));
  return { baseZ, riseZ: heights.reduce((most, z) => Math.max(most, z)) - baseZ };
}

export function buildingLayers(buildings: Building[], scene: MapScene): Layer[] {
  const { known, assumed, outline, veil } = COLOURS[scene.theme];
  if (scene.view !== '3d') {
    return [
      new PolygonLayer<Building>({
        id: 'footprints',
        data: buildings,
        getPolygon: ({ rings }) => rings as [number, number][][],
        getFillColor: veil,
        getLineColor: outline,
        lineWidthUnits: 'pixels',
        parameters: { depthCompare: 'always' },
      }),
    ];
  }
  const exaggeration = watch($exaggeration);
  return [
    new SolidPolygonLayer<Building>({
      id: 'buildings',
      data: buildings,
      extruded: true,
      getPolygon: (building) => {
        const { baseZ } = groundUnderBuilding(building, scene);
        return building.rings.map((ring) => ring.map(([lon, lat]): MapPosition => [lon, lat, baseZ]));
      },
      getElevation: (building) => building.heightM * exaggeration + groundUnderBuilding(building, scene).riseZ / 2,
      getFillColor: ({ isAssumed }) => (isAssumed ? assumed : known),
      material: { ambient: 0.55, diffuse: 0.5, shininess: 1, specularColor: [0, 0, 0] },
      updateTriggers: { getPolygon: [scene], getElevation: [scene], getFillColor: [scene.theme] },
    }),
  ];
}
