import { html, nothing, type TemplateResult } from 'lit';
import { computed } from 'nanostores';
import type { CoverClass } from '../../../propagation/clutter/classes';
import { BASE_MAP_TILES, type ClassSettings, type ClutterSettings } from '../../../propagation/clutter/settings';
import { editSettings } from '../../state/project';
import { allowTileHost } from '../../state/tile-hosts';
import { watch } from '../../state/watch';
import { disclosure, section } from '../../ui/blocks';
import { fieldGrid, labelledOptions, switchField } from '../../ui/fields';
import { SettingsForm } from '../../ui/settings-form';
import type { Content } from '../../ui/view';
import { $terrainFiles, BUILDING_EXTENSIONS } from '../terrain/files';
import { addFilesButton } from '../terrain/section';
import { $clutter } from './buildings';

const PRESET_NAMES = { fast: 'Fast', standard: 'Standard', detailed: 'Detailed' };
const PRESET_HINTS = {
  fast: 'Terrain alone.',
  standard: 'Terrain, woods, and diffraction over roofs.',
  detailed: 'Terrain, woods, roofs, and the strongest wall reflection near each site.',
};

/** For each class: the label of its loss, the standard that gives the default, and the label of its height if any. */
const CLASSES: readonly [CoverClass, lossLabel: string, standard: string, heightLabel?: string][] = [
  ['building', 'Indoors', 'P.2109', 'Untagged building'],
  ['builtUp', 'In built-up land', 'P.2108', 'Built-up land'],
  ['trees', 'Among trees', 'P.833', 'Trees'],
  ['shrub', 'Among shrubs', 'P.833', 'Shrubs'],
  ['open', 'In the open', '0'],
  ['water', 'On inland water', '0'],
  ['sea', 'At sea', '0'],
];

const $fileNames = computed($terrainFiles, ({ files }) =>
  files.flatMap(({ kind, name }) => (kind === 'elevation' ? [] : [name])).join(', '),
);

function change(changes: Partial<ClutterSettings>): void {
  editSettings('Change clutter', (draft) => Object.assign(draft.clutter, changes));
}

const form = new SettingsForm(() => watch($clutter), change);

function classForm(name: CoverClass): SettingsForm<ClassSettings> {
  return new SettingsForm(
    () => watch($clutter).classes[name],
    (changes) => editSettings('Change clutter class', (draft) => Object.assign(draft.clutter.classes[name], changes)),
  );
}

function takeFromMap(isOn: boolean): void {
  if (isOn) allowTileHost(new URL(BASE_MAP_TILES).host);
  change({ mapTileUrl: isOn ? BASE_MAP_TILES : null });
}

function heightFields(): Content {
  const fields = CLASSES.map(([name, , , label]) => label && classForm(name).number('heightM', label, 'm'));
  return disclosure(
    { title: 'Heights' },
    html`<p class="hint">Assumed where the data gives none. In 3D, buildings with neither height nor storeys are sand-coloured.</p>`,
    fieldGrid(form.number('storeyHeightM', 'One storey', 'm', { step: 0.1 }), ...fields),
  );
}

function lossFields(): Content {
  const fields = CLASSES.map(([name, label, standard]) =>
    classForm(name).optionalNumber('lossDb', label, 'dB', { placeholder: standard }),
  );
  return disclosure(
    { title: 'Losses' },
    html`<p class="hint">What a receiver loses there. Left empty, it follows the ITU-R recommendation shown.</p>`,
    fieldGrid(...fields),
    form.switch('inLeaf', 'Trees are in leaf'),
  );
}

function sourceFields({ mapTileUrl }: ClutterSettings): Content {
  const names = watch($fileNames);
  return [
    switchField({
      label: 'Use the base map’s buildings',
      hint: 'Buildings, woods and water within a few kilometres of each site. Needs the network.',
      value: mapTileUrl !== null,
      onChange: takeFromMap,
    }),
    form.switch('bundled', 'Use the bundled city (Helsinki)'),
    html`<p class="hint">${names ? `Files, listed under Terrain: ${names}.` : 'Files may be GeoJSON, Overpass JSON or a WorldCover GeoTIFF.'}</p>`,
    addFilesButton('Add buildings or land cover…', [...BUILDING_EXTENSIONS, '.tif', '.tiff']),
  ];
}

export function clutterSection(): TemplateResult {
  const clutter = watch($clutter);
  const { preset } = clutter;
  return section(
    { title: 'Buildings and trees', summary: PRESET_NAMES[preset] },
    form.select('preset', 'Detail', labelledOptions(PRESET_NAMES)),
    html`<p class="hint">${PRESET_HINTS[preset]}</p>`,
    preset === 'fast' ? nothing : [sourceFields(clutter), heightFields(), lossFields()],
  );
}
