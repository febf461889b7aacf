import type { Notice } from '../../core/task';
import { checkCount, cleanText, countOccurrences } from '../text-file';
import { childText, findDescendants, readXmlElements, unescapeXml, type XmlElement } from '../xml';
import { FeatureSheetBuilder, MAX_ROWS, type Property, type Sheet, type SheetCell } from './sheet';

const MAX_DESCRIPTION_CHARACTERS = 10_000;
/** A KML point's third number is a height only in these modes. In the default one it is ignored. */
const ALTITUDE_HEADINGS = new Map([
  ['relativeToGround', 'altitude above ground (m)'],
  ['absolute', 'altitude (m)'],
]);

/** XML has no decimal comma and no thousands mark, so what reads as a number is one. */
function numberOrText(text: string): SheetCell {
  return /^\s*-?\d+\.\d+\s*$/.test(text) ? Number(text) : cleanText(text);
}

/** "Height: 30 m" on a line of a description, or the two cells of a row of an HTML table in it. */
function describedProperties(description: string): Property[] {
  const lines = description
    .slice(0, MAX_DESCRIPTION_CHARACTERS)
    .replace(/:?\s{0,20}<\/t[dh]>\s*<td[^<>]*>\s*/gi, ':')
    .replace(/<(?:br|\/?p|\/tr|\/li|\/?div)\b[^<>]*>/gi, '\n')
    .replace(/<[^<>]*>/g, '');
  return unescapeXml(lines)
    .split(/\n|;|, (?=\p{L}[^:=,]{0,40}[:=])/u)
    .map((line) => /^(\p{L}[^:=]{0,40})[:=](?!\/\/)(.*)$/u.exec(line.trim()))
    .flatMap((pair): Property[] => (pair ? [[cleanText(pair[1]), cleanText(pair[2])]] : []));
}

/** The innermost elements, each under its `name` attribute where KML gives it one. */
function extendedProperties(element: XmlElement): Property[] {
  const { name, attributes, children, text } = element;
  if (name === 'Data') return [[cleanText(attributes.name ?? ''), cleanText(childText(element, 'value'))]];
  if (children.length > 0) return children.flatMap(extendedProperties);
  return [[cleanText(attributes.name ?? name), cleanText(text)]];
}

function isLevel(text: string): boolean {
  return /^[-−]\d+(?:[.,]\d+)? ?dBm$/i.test(text);
}

function ownProperties(element: XmlElement, extension: string, descriptions: string[]): Property[] {
  // Loggers often write a measurement as the point's whole name or comment.
  const level = ['name', ...descriptions].map((name) => cleanText(childText(element, name))).find(isLevel);
  return [
    ['name', cleanText(childText(element, 'name'))],
    ['dBm', level ?? ''],
    ...findDescendants(element, extension).flatMap(extendedProperties),
    ...descriptions.flatMap((name) => describedProperties(childText(element, name))),
  ];
}

/** A row for each point of each placemark. */
export function readKmlSheet(text: string, name: string, notices: Notice[]): Sheet {
  checkCount(text, '<Point', MAX_ROWS, name, 'points');
  const sheet = new FeatureSheetBuilder(name, 'line', notices);
  let [shapes, links] = [0, 0];
  for (const element of readXmlElements(text, ['Placemark', 'NetworkLink'], name)) {
    const points = findDescendants(element, 'Point');
    const properties = ownProperties(element, 'ExtendedData', ['description']);
    if (element.name === 'NetworkLink') links++;
    else if (points.length > 0) {
      for (const point of points) {
        const [lon = '', lat = '', altitude = '0', ...rest] = childText(point, 'coordinates').split(',');
        const heading =
          Number(altitude) === 0 ? undefined : ALTITUDE_HEADINGS.get(childText(point, 'altitudeMode').trim());
        const height: Property[] = heading ? [[heading, numberOrText(altitude)]] : [];
        const problem =
          rest.length > 0 ? 'its coordinates are more than a longitude, a latitude and an altitude' : undefined;
        sheet.addPoint(element.line, numberOrText(lat), numberOrText(lon), [...properties, ...height], problem);
      }
    } else if (['coordinates', 'coord', 'Location'].some((part) => findDescendants(element, part).length > 0)) shapes++;
    else sheet.add(element.line, properties);
  }
  sheet.warnLeftOut(shapes, 'placemark', ' with a line or an area, as only points are read');
  sheet.warnLeftOut(links, 'network link', ', as other files are not fetched');
  return sheet.finish();
}

/** A row for each waypoint. The points of tracks and routes count only `withTracks`. */
export function readGpxSheet(text: string, name: string, notices: Notice[], withTracks: boolean): Sheet {
  const kinds = withTracks ? ['wpt', 'trkpt', 'rtept'] : ['wpt'];
  for (const kind of kinds) checkCount(text, `<${kind}`, MAX_ROWS, name, 'points');
  const sheet = new FeatureSheetBuilder(name, 'line', notices);
  for (const point of readXmlElements(text, kinds, name)) {
    const { lat = '', lon = '' } = point.attributes;
    sheet.addPoint(point.line, numberOrText(lat), numberOrText(lon), [
      ...ownProperties(point, 'extensions', ['desc', 'cmt']),
      ['altitude (m)', numberOrText(childText(point, 'ele'))],
    ]);
  }
  const onTracks = withTracks ? 0 : countOccurrences(text, '<trkpt') + countOccurrences(text, '<rtept');
  sheet.warnLeftOut(onTracks, 'point', ' of tracks and routes, as only waypoints are read');
  return sheet.finish();
}
