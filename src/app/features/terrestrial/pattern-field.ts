import { computed } from 'nanostores';
import { InputError } from '../../../core/errors';
import type { Site } from '../../../project/site';
import { $project } from '../../state/project';
import { withErrorToast } from '../../state/toasts';
import { watch } from '../../state/watch';
import { pickFiles } from '../../storage/user-files';
import { selectField } from '../../ui/fields';
import type { Content } from '../../ui/view';
import { patternPlot } from './pattern-plot';
import { setSectorPattern } from './site-edits';

const PATTERN_EXTENSIONS = ['.msi', '.pln', '.pla', '.txt', '.ant', '.az', '.el'];
/** The option values. A pattern's is `PATTERN` followed by its id, so that no id can clash with the other two. */
const [BEAMWIDTHS, LOAD, PATTERN] = ['beamwidths', 'load', 'pattern:'];

const $patterns = computed($project, ({ patterns }) => patterns);

async function loadPattern(siteId: string, sectorIndex: number): Promise<void> {
  const files = await pickFiles(PATTERN_EXTENSIONS);
  if (files.length === 0) return;
  const { importSites } = await import('./import-sites');
  await importSites(files, ({ patterns: [pattern] }) => {
    if (!pattern) throw new InputError(`${files[0].name} holds no antenna pattern.`);
    setSectorPattern(siteId, sectorIndex, pattern);
  });
}

/** For a sector's editor: the choice between its beamwidths and a measured pattern, and that pattern's plots. */
export function patternField({ id: siteId, sectors }: Site, sectorIndex: number): Content {
  const patterns = watch($patterns);
  const inUse = patterns.find(({ id }) => id === sectors[sectorIndex].patternId);
  const choice = selectField({
    label: 'Pattern',
    hint: 'A measured pattern takes the place of the beamwidths. Farfield reads MSI Planet, Radio Mobile .ant and SPLAT! .az with .el.',
    wide: true,
    value: inUse ? PATTERN + inUse.id : BEAMWIDTHS,
    options: [
      { value: BEAMWIDTHS, label: 'From the beamwidths' },
      ...patterns.map(({ id }) => ({ value: PATTERN + id, label: id })),
      { value: LOAD, label: 'Load a pattern file…' },
    ],
    onChange: (value) => {
      const pattern = patterns.find(({ id }) => PATTERN + id === value);
      if (value === LOAD) void withErrorToast(() => loadPattern(siteId, sectorIndex));
      else setSectorPattern(siteId, sectorIndex, pattern);
    },
  });
  return [choice, inUse && patternPlot(inUse)];
}
