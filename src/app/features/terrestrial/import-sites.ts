import { html, nothing } from 'lit';
import { formatList } from '../../../core/format';
import type { NamedFile } from '../../../formats/file';
import { POWER } from '../../../formats/tables/units';
import type { ImportOptions } from '../../../jobs/import';
import type { Project } from '../../../project/project';
import { type AntennaPattern, sectorName } from '../../../project/site';
import { runWithProgress } from '../../state/activity';
import { setMode } from '../../state/document';
import { showBounds } from '../../state/map';
import { $project, $undoLabel, editProject, replaceProject, undo } from '../../state/project';
import { studyBounds } from '../../state/study-area';
import { notify, withErrorToast } from '../../state/toasts';
import { inWorker } from '../../state/worker-client';
import { readUserFile } from '../../storage/read-file';
import { button } from '../../ui/buttons';
import { openDialog } from '../../ui/dialog';
import { selectField } from '../../ui/fields';
import { countLabel } from '../../ui/format';
import { showReadReport } from '../../ui/read-report';
import type { Content } from '../../ui/view';
import type { ImportPreview } from '../../worker/import';
import { patternPlot } from './pattern-plot';
import { setSectorPattern } from './site-edits';
import { $selectedSector, $selectedSite, selectSite } from './state';

const MAX_PLOTS = 12;
const ENCODINGS = {
  'windows-1252': 'Western European',
  'windows-1250': 'Central European',
  'windows-1251': 'Cyrillic',
  'windows-1253': 'Greek',
  'windows-1254': 'Turkish',
  'windows-1255': 'Hebrew',
  'windows-1256': 'Arabic',
  'windows-1257': 'Baltic',
  'windows-874': 'Thai',
  macintosh: 'Western European, Mac',
  shift_jis: 'Japanese',
  gbk: 'Simplified Chinese',
  big5: 'Traditional Chinese',
  'euc-kr': 'Korean',
};

function askPowerUnit(cause: string): Promise<string | undefined> {
  return openDialog<string>({
    title: 'What unit are the powers in?',
    content: (close) => html`<p>${cause}, or choose here.</p>
      <div class="actions">${POWER.units.map(({ symbol }) => button({ label: symbol, onClick: () => close(symbol) }))}</div>`,
  });
}

function summarize({ sites, patterns }: ImportPreview): string {
  const sectors = sites.reduce((count, site) => count + site.sectors.length, 0);
  const parts = [
    sites.length > 0 &&
      countLabel(sites.length, 'site') + (sectors > sites.length ? ` with ${countLabel(sectors, 'sector')}` : ''),
    patterns.length > 0 && countLabel(patterns.length, 'antenna pattern'),
  ].filter(Boolean);
  return parts.length > 0 ? `Added ${parts.join(' and ')}.` : 'Nothing was added.';
}

/** Takes away the sites that were there before the import: those of an example, often. */
function removeEarlierSitesAction({ sites }: Project): { label: string; run(): void } {
  const ids = new Set(sites.map(({ id }) => id));
  return {
    label: `Remove the ${sites.length > 1 ? countLabel(sites.length, 'earlier site') : 'earlier site'}`,
    run: () =>
      editProject('Remove earlier sites', (draft) => {
        draft.sites = draft.sites.filter(({ id }) => !ids.has(id));
      }),
  };
}

/** A button of the report that closes it, and then acts. */
function closingButton(label: string, close: () => void, run: () => void): Content {
  const onClick = (): void => {
    close();
    run();
  };
  return button({ label, onClick });
}

function patternCard(pattern: AntennaPattern, isOffered: boolean, close: () => void): Content {
  const [site, index] = [$selectedSite.get(), $selectedSector.get()];
  const offer =
    isOffered && site?.sectors[index] && site.sectors[index].patternId !== pattern.id
      ? closingButton(`Use on ${sectorName(site, index)}`, close, () => setSectorPattern(site.id, index, pattern))
      : nothing;
  return html`<div class="heading"><h3>${pattern.name}</h3>${offer}</div>${patternPlot(pattern)}`;
}

/** One set of files on its way into the project. */
interface FileImport {
  files: NamedFile[];
  options: ImportOptions;
  onAdded?(imported: ImportPreview): void;
}

async function runImport(job: FileImport): Promise<void> {
  const { files, options, onAdded } = job;
  const project = $project.get();
  const imported = await runWithProgress('Reading', (task) =>
    inWorker('imports', 'read', { files, project, options }, task),
  );
  if (!imported) return;
  if ('missingUnit' in imported) {
    const powerUnit = await askPowerUnit(imported.missingUnit);
    return powerUnit ? runImport({ ...job, options: { ...options, powerUnit } }) : undefined;
  }
  // An edit made meanwhile must not be lost.
  if (project !== $project.get()) return runImport(job);
  replaceProject('Import', imported.project);
  const bounds = studyBounds({ ...imported.project, sites: imported.sites });
  if (bounds) {
    setMode('terrestrial');
    selectSite(imported.sites[0].id);
    showBounds(bounds);
  }
  onAdded?.(imported);
  // Not awaited, so that the other files of the drop need not wait for the user to close the report.
  void reportImport(job, imported, project);
}

async function reportImport(job: FileImport, imported: ImportPreview, before: Project): Promise<void> {
  const { sites, patterns, badRows, notices, guessedEncoding } = imported;
  const summary = summarize(imported);
  const earlier = sites.length > 0 && before.sites.length > 0 ? removeEarlierSitesAction(before) : undefined;
  if (badRows.length + patterns.length === 0 && notices.every(({ level }) => level === 'info')) {
    return notify({ level: 'info', text: summary, details: notices.map(({ text }) => text), action: earlier });
  }
  const undoImport = (): void => {
    while ($project.get() !== before && $undoLabel.get()) undo();
  };
  const encodingField = (close: () => void): Content =>
    selectField({
      label: 'Text encoding',
      value: job.options.encoding ?? guessedEncoding,
      options: Object.entries(ENCODINGS).map(([value, name]) => ({ value, label: `${name} (${value})` })),
      onChange: (encoding) => {
        close();
        undoImport();
        void withErrorToast(() => runImport({ ...job, options: { ...job.options, encoding } }));
      },
    });
  await showReadReport({
    title: formatList(job.files.map(({ name }) => name)),
    summary,
    badRows,
    notices,
    content: (close) => [
      patterns.slice(0, MAX_PLOTS).map((pattern) => patternCard(pattern, sites.length === 0, close)),
      guessedEncoding && encodingField(close),
    ],
    actions: (close) => [
      $project.get() === before ? nothing : closingButton('Undo', close, undoImport),
      earlier && closingButton(earlier.label, close, earlier.run),
    ],
  });
}

/** Adds site lists, antenna patterns and SPLAT! stations to the project as one step of undo, and reports on them. */
export async function importSites(files: readonly File[], onAdded?: FileImport['onAdded']): Promise<void> {
  await runImport({ files: await Promise.all(files.map(readUserFile)), options: {}, onAdded });
}
