import { InputError, isInputError, messageOf } from '../../core/errors';
import { checkpoint, type Task } from '../../core/task';
import { decodeText, splitLines } from '../../core/text';
import { type ClutterFeatures, FeatureCollector, isRecord, OSM_CREDIT } from './features';
import { addGeoJsonFeature } from './geojson';
import { OverpassReader } from './overpass';

const FEATURES_PER_SLICE = 5000;
const SINGLE_TYPES: readonly unknown[] = ['Feature', 'Polygon', 'MultiPolygon', 'GeometryCollection'];

/** One JSON document or, as large sets of footprints come, one feature on each line. */
function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const lines = splitLines(text.replaceAll('\x1e', ''));
    if (!/^\s*\{.*\}\s*$/s.test(lines[0])) throw new InputError(`it is not valid JSON: ${messageOf(error)}`);
    return lines.flatMap((line, i) => {
      try {
        return line.trim() === '' ? [] : [JSON.parse(line)];
      } catch (lineError) {
        throw new InputError(`line ${i + 1} is not valid JSON: ${messageOf(lineError)}`);
      }
    });
  }
}

function geoJsonFeatures(document: unknown): unknown[] {
  if (Array.isArray(document)) return document;
  if (isRecord(document) && Array.isArray(document.features)) return document.features;
  if (isRecord(document) && SINGLE_TYPES.includes(document.type)) return [document];
  throw new InputError('it is neither GeoJSON nor an Overpass answer in JSON');
}

async function forEachInSlices<Item>(items: Item[], task: Task, use: (item: Item, i: number) => void): Promise<void> {
  for (let i = 0; i < items.length; i++) {
    use(items[i], i);
    if (i % FEATURES_PER_SLICE !== 0) continue;
    task.onProgress?.({ stage: 'Reading buildings', fraction: i / items.length });
    await checkpoint(task);
  }
}

async function collect(name: string, bytes: Uint8Array, task: Task): Promise<ClutterFeatures> {
  const document = parseJson(decodeText(bytes));
  const collector = new FeatureCollector();
  let isOsm = isRecord(document) && 'elements' in document;
  if (isRecord(document) && isOsm) {
    const reader = new OverpassReader(document);
    await forEachInSlices(reader.elements, task, (element) => reader.add(collector, element));
  } else {
    const features = geoJsonFeatures(document);
    await forEachInSlices(features, task, (feature, i) => addGeoJsonFeature(collector, feature, i));
    isOsm = features.some((one) => isRecord(one) && typeof one.id === 'string' && /^(way|relation)\//.test(one.id));
  }
  return collector.finish({ name, attribution: isOsm ? OSM_CREDIT : '' });
}

/** The buildings and ground cover in a GeoJSON or Overpass JSON file. */
export async function readFeatures(name: string, bytes: Uint8Array, task: Task): Promise<ClutterFeatures> {
  const features = await collect(name, bytes, task).catch((error) => {
    throw isInputError(error) ? new InputError(`${name}: ${error.message}`) : error;
  });
  if (features.buildings || features.cover) return features;
  const why = features.notices.map(({ text }) => ` ${text.slice(name.length + 2)}`).join('');
  throw new InputError(`${name}: it holds no outline of a building, a wood or water.${why}`);
}
