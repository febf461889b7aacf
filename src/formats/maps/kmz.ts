import { zipSync } from 'fflate';
import { encodeText } from '../../core/text';
import { gridBounds } from '../../geo/grid';
import { legendHeading } from '../../layers/legend';
import { encodePng, type Font } from '../image/image';
import { type Markup, markup } from '../markup';
import { legendPanel } from './legend-panel';
import { describeMap, type ExportedMap, type MapSite } from './map';
import { mapImage } from './map-image';

/** Google Earth blurs an overlay as it enlarges it, so a small grid is enlarged here with sharp edges. */
const MIN_SIDE_PX = 1024;
const LEGEND_WIDTH_PX = 400;

/** Viewers show a description as HTML, so its text is escaped once for that and once more for the XML. */
function description(html: Markup): Markup {
  return markup`<description>${html.source}</description>`;
}

function placemark({ name, detail, lat, lon }: MapSite): Markup {
  return markup`
    <Placemark>
      <name>${name}</name>${description(markup`${detail}`)}
      <Point><coordinates>${lon},${lat}</coordinates></Point>
    </Placemark>`;
}

/** One ground overlay, whose box runs past 180° where the grid does, with the legend on screen and a pin a site. */
export function writeKmz(map: ExportedMap, font: Font): Uint8Array {
  const { west, south, east, north } = gridBounds(map.raster.grid);
  const about = describeMap(map).map(([label, value]) => markup`<p><b>${label}</b>: ${value}</p>`);
  const kml = markup`<?xml version="1.0" encoding="UTF-8"?>
<kml xmlns="http://www.opengis.net/kml/2.2">
  <Document>
    <name>${map.title}</name>
    <Snippet maxLines="0"/>
    ${description(markup`${about}`)}
    <GroundOverlay>
      <name>${legendHeading(map.legend)}</name>
      <color>c0ffffff</color>
      <Icon><href>map.png</href></Icon>
      <LatLonBox><north>${north}</north><south>${south}</south><east>${east}</east><west>${west}</west></LatLonBox>
    </GroundOverlay>
    <ScreenOverlay>
      <name>Legend</name>
      <Icon><href>legend.png</href></Icon>
      <overlayXY x="0" y="1" xunits="fraction" yunits="fraction"/>
      <screenXY x="12" y="12" xunits="pixels" yunits="insetPixels"/>
    </ScreenOverlay>${map.sites.map(placemark)}
  </Document>
</kml>
`;
  return zipSync({
    'doc.kml': encodeText(kml.source),
    'map.png': [encodePng(mapImage(map, MIN_SIDE_PX)), { level: 0 }],
    'legend.png': [encodePng(legendPanel(map, font, LEGEND_WIDTH_PX)), { level: 0 }],
  });
}
