import { html, nothing, type TemplateResult } from 'lit';
import { computed } from 'nanostores';
import { validate } from '../../../core/validate';
import { terrainSchema } from '../../../project/terrain';
import type { TerrainSettings } from '../../../terrain/surface';
import { DEFAULT_TILE_URL } from '../../../terrain/tiles/services';
import { showBounds } from '../../state/map';
import { $project, editSettings } from '../../state/project';
import { allowTileHost } from '../../state/tile-hosts';
import { watch } from '../../state/watch';
import { pickFiles } from '../../storage/user-files';
import { disclosure, section } from '../../ui/blocks';
import { button, iconButton } from '../../ui/buttons';
import { confirm } from '../../ui/dialog';
import { switchField, textField } from '../../ui/fields';
import { formatMegabytes } from '../../ui/format';
import { SettingsForm } from '../../ui/settings-form';
import { type Content, view } from '../../ui/view';
import {
  $terrainFiles,
  $tileUsage,
  addTerrainFiles,
  keepAreaOffline,
  refreshTileUsage,
  removeTerrainFile,
  TERRAIN_EXTENSIONS,
} from './files';

const $terrain = computed($project, ({ terrain }) => terrain);

function change(label: string, changes: Partial<TerrainSettings>): void {
  editSettings(label, (draft) => Object.assign(draft.terrain, changes));
}

const form = new SettingsForm(
  () => watch($terrain),
  (changes) => change('Change terrain', changes),
);

/** An address that the user has typed needs no further consent. */
function setTileUrl(text: string): void {
  const tileUrl = validate(terrainSchema.shape.tileUrl, text.trim() || DEFAULT_TILE_URL);
  if (tileUrl) allowTileHost(new URL(tileUrl).host);
  change('Change tile service', { tileUrl });
}

export function addFilesButton(label: string, extensions: string[]): TemplateResult {
  const onClick = async (): Promise<void> => addTerrainFiles(await pickFiles(extensions));
  return html`<div class="row">${button({ label, icon: 'open', onClick })}</div>`;
}

function fileList(): Content {
  const { files, unreadable } = watch($terrainFiles);
  const removal = (name: string): Content =>
    iconButton({ label: `Remove ${name}`, icon: 'trash', onClick: () => removeTerrainFile(name) });
  if (files.length + unreadable.length === 0) return nothing;
  return html`<ul class="list" aria-label="Terrain files">
    ${files.map(
      ({ name, summary, bounds }) => html`<li>
        <button type="button" title="Show the area of ${name}" @click=${() => showBounds(bounds)}><span>${name}</span><small>${summary}</small></button>
        ${removal(name)}
      </li>`,
    )}
    ${unreadable.map(({ name, cause }) => html`<li><div title=${cause}><span>${name}</span><small class="bad">no longer opens</small></div>${removal(name)}</li>`)}
  </ul>`;
}

async function clearTiles(): Promise<void> {
  const text = 'All stored tiles are deleted, those kept for use offline too. They are downloaded again when needed.';
  if (!(await confirm({ title: 'Delete the stored tiles?', text, yes: 'Delete' }))) return;
  await (await import('../../storage/tiles')).clearTiles();
  await refreshTileUsage();
}

function offlineControls(): TemplateResult {
  const usage = watch($tileUsage);
  const disabled = watch($terrain).tileUrl === null;
  return html`<p class="hint">Download an area’s tiles now, to plan there with no network.</p>
    <div class="row">
      ${button({ label: 'Keep the sites’ area', disabled, onClick: () => keepAreaOffline('sites') })}
      ${button({ label: 'Keep this view', disabled, onClick: () => keepAreaOffline('screen') })}
    </div>
    ${
      usage &&
      html`<div class="heading">
        <p class="hint">${formatMegabytes(usage.keptBytes)} kept, ${formatMegabytes(usage.cachedBytes)} cached</p>
        ${iconButton({ label: 'Delete the stored tiles', icon: 'trash', disabled: usage.keptBytes + usage.cachedBytes === 0, onClick: clearTiles })}
      </div>`
    }`;
}

function sourceFields({ tileUrl }: TerrainSettings): Content {
  return [
    switchField({
      label: 'Download tiles',
      value: tileUrl !== null,
      onChange: (on) => change('Change tile service', { tileUrl: on ? DEFAULT_TILE_URL : null }),
    }),
    tileUrl === null
      ? nothing
      : textField({
          label: 'Tile address',
          hint: 'A service of Terrarium tiles, with {z}, {x} and {y}. Empty it to go back to the default.',
          value: tileUrl,
          onChange: setTileUrl,
        }),
    form.switch('bundled', 'Use the bundled terrain', 'It covers the examples alone.'),
    form.switch('fillVoids', 'Fill voids', 'Interpolates small holes in the data instead of leaving them unknown.'),
    form.optionalNumber('levelGroundM', 'Where there is none, assume level ground at', 'm', {
      placeholder: 'Assume nothing',
      onChange: (heightM) => change('Assume level ground', { levelGroundM: heightM }),
      onClear: () => change('Assume no ground', { levelGroundM: null }),
    }),
  ];
}

/** `sources` names the terrain data that the map on screen uses. */
export function terrainSection(sources: string | undefined): TemplateResult {
  const terrain = watch($terrain);
  return section(
    { title: 'Terrain', summary: sources },
    html`<p class="hint">Heights come from your files first, then the bundled example, then tiles.${sources ? ` This map uses: ${sources}.` : ''}</p>`,
    view(fileList),
    addFilesButton('Add .hgt or GeoTIFF…', TERRAIN_EXTENSIONS),
    disclosure(
      { title: 'Sources', summary: terrain.tileUrl === null ? 'no tiles' : new URL(terrain.tileUrl).host },
      sourceFields(terrain),
    ),
    disclosure({ title: 'For use offline', onOpen: refreshTileUsage }, view(offlineControls)),
  );
}
