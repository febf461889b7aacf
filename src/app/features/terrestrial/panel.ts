import { html, nothing, type TemplateResult } from 'lit';
import { computed } from 'nanostores';
import { watch } from '../../state/watch';
import { section } from '../../ui/blocks';
import { button } from '../../ui/buttons';
import { countLabel } from '../../ui/format';
import { type Content, view } from '../../ui/view';
import { clutterSection } from '../clutter/section';
import { terrainSection } from '../terrain/section';
import { areaSection } from './area-section';
import { editManySectors } from './bulk-edit';
import { modelSection } from './model-section';
import { radioSection } from './radio-section';
import { siteEditor } from './site-editor';
import { pickNewSite } from './site-edits';
import { siteList } from './site-list';
import { $coverageResult, $sites } from './state';

const $siteCount = computed($sites, (sites) => sites.length);
const $sectorCount = computed($sites, (sites) => sites.reduce((sum, { sectors }) => sum + sectors.length, 0));
const $sourceNames = computed($coverageResult, (result) => result?.coverage.sources.map(({ name }) => name).join(', '));

function sitesSection(): TemplateResult {
  const [sites, sectors] = [watch($siteCount), watch($sectorCount)];
  return section(
    { title: 'Sites', summary: `${countLabel(sites, 'site')}, ${countLabel(sectors, 'sector')}`, open: true },
    view(siteList),
    html`<div class="row">
      ${button({ label: 'Add site', icon: 'add', onClick: pickNewSite })}
      ${sectors > 1 ? button({ label: 'Change many…', kind: 'quiet', title: 'Set the frequency, power or tilt of many sectors at once', onClick: editManySectors }) : nothing}
    </div>`,
    view(siteEditor),
  );
}

export function terrestrialPanel(): Content {
  const terrain = (): Content => terrainSection(watch($sourceNames));
  return [sitesSection, radioSection, modelSection, areaSection, terrain, clutterSection].map(view);
}
