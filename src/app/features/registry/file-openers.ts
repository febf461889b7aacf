import { openProjectFiles } from '../../shell/project-commands';
import type { FileOpener } from '../../state/registry';
import { HF_EXTENSIONS, isHfText } from '../hf/file-kinds';
import { addTerrainFiles, BUILDING_EXTENSIONS, TERRAIN_EXTENSIONS } from '../terrain/files';

/**
 * Among the openers that list a file's extension, the file goes to the first that recognises it, else to the first that
 * has no `recognises`, else to the first.
 */
export const FILE_OPENERS: readonly FileOpener[] = [
  {
    label: 'projects',
    extensions: ['.json'],
    recognises: (head, name) => name.endsWith('.farfield.json') || /"format"\s*:\s*"farfield"/.test(head),
    open: openProjectFiles,
  },
  { label: 'terrain', extensions: TERRAIN_EXTENSIONS, open: addTerrainFiles },
  {
    label: 'buildings',
    extensions: BUILDING_EXTENSIONS,
    recognises: (head) =>
      /"elements"\s*:/.test(head) ||
      (/"(Multi)?Polygon"/.test(head) && (/"building"/.test(head) || !/"Point"/.test(head))),
    open: addTerrainFiles,
  },
  {
    label: 'ITURHFProp jobs, VOACAP decks and HF antennas',
    extensions: HF_EXTENSIONS,
    recognises: isHfText,
    open: async (files) => (await import('../hf/open-files')).openHfFiles(files),
  },
  {
    label: 'site lists, drive tests and antenna patterns',
    // Old workbooks are taken so that the reader can say how to save them.
    extensions:
      '.csv .tsv .txt .xlsx .xlsm .xls .geojson .json .kml .kmz .gpx .qth .lrp .msi .pln .pla .ant .az .el'.split(' '),
    open: async (files) => (await import('../files/open-tables')).openTables(files),
  },
];
