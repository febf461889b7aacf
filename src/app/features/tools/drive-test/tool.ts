import type { Layer } from '@deck.gl/core';
import { ScatterplotLayer } from '@deck.gl/layers';
import { html, nothing } from 'lit';
import { computed } from 'nanostores';
import type { DriveTest } from '../../../../analysis/calibration/drive-test';
import type { DriveTestComparison, Residual } from '../../../../analysis/calibration/residuals';
import { unknownTransmitters, withTransmitters } from '../../../../analysis/calibration/transmitters';
import { writeResiduals } from '../../../../formats/residuals';
import { distanceM, type LatLon } from '../../../../geo/sphere';
import type { Rgba } from '../../../../layers/colours';
import { legendColour } from '../../../../layers/legend';
import { LAYERS } from '../../../../layers/terrestrial';
import { $projection } from '../../../map/contents';
import { INK } from '../../../map/lines';
import type { ColouredRaster, MapScene } from '../../../state/map-content';
import { $project, setSites } from '../../../state/project';
import type { Tool } from '../../../state/registry';
import { watch } from '../../../state/watch';
import { download, pickFiles } from '../../../storage/user-files';
import { bindStore } from '../../../ui/bind';
import { notice, valueList } from '../../../ui/blocks';
import { button } from '../../../ui/buttons';
import { fieldGrid, numberField } from '../../../ui/fields';
import { countLabel, formatDistance, formatNumber, formatSigned } from '../../../ui/format';
import type { Content } from '../../../ui/view';
import { $sites } from '../../terrestrial/state';
import { buttonRow, chartsButton, dataTable, hint, noticeList } from '../result-views';
import { calibrationView, ERROR_HEADINGS, errorRow, fitControls } from './calibration';
import { openDriveTest } from './open';
import { scatterPlots } from './scatter';
import { $driveTest, $receiverFloor, liveComparison, RESIDUAL_LEGEND } from './state';

const HOVER_PX = 10;
/** An empty raster that hides the coverage, whose colours would drown the points, and shows the residuals' legend. */
const NO_COVERAGE: ColouredRaster = {
  raster: {
    grid: { west: 0, north: 0, stepLon: 1e-3, stepLat: 1e-3, columns: 1, rows: 1 },
    values: Float32Array.of(Number.NaN),
  },
  legend: RESIDUAL_LEGEND,
  opacity: 0,
};

const $unknownTransmitterCount = computed([$driveTest, $sites], (test) =>
  test ? unknownTransmitters($project.get(), test).length : 0,
);

async function chooseFile(): Promise<void> {
  const [file] = await pickFiles(['.csv', '.tsv', '.txt', '.gpx', '.xlsx', '.geojson', '.kml', '.kmz']);
  if (file) await openDriveTest(file);
}

function addTransmittersPrompt(test: DriveTest): Content {
  const count = watch($unknownTransmitterCount);
  if (count === 0) return nothing;
  const text = `The file places ${countLabel(count, 'transmitter')} where the project has no site.`;
  const title = 'With the mast and equipment of the first site on the air';
  const add = (): void => setSites('Add transmitters', withTransmitters($project.get(), test));
  return [notice({ level: 'info', text }), buttonRow({ label: 'Add as sites', icon: 'add', title, onClick: add })];
}

function comparisonView(comparison: DriveTestComparison, { name }: DriveTest): Content {
  const { errors, notices } = comparison;
  const save = (): void => download('residuals.csv', writeResiduals(comparison), 'text/csv');
  return [
    html`<div role="status">${dataTable('Measured less predicted', ERROR_HEADINGS, [errorRow(countLabel(errors.count, 'point'), errors, 'total')])}</div>`,
    html`<div class="row spread">${hint('A negative bias means that less was measured.')}${button({ label: 'CSV', icon: 'download', kind: 'quiet', title: 'Save each point with its prediction', onClick: save })}</div>`,
    chartsButton('Show the plots'),
    noticeList(notices),
    fitControls(comparison, name),
  ];
}

function panel(): Content {
  const [test, comparison] = [watch($driveTest), watch(liveComparison.$result)];
  if (!test) {
    return [
      hint('Open or drop a CSV or GPX file of places and measured levels: RSSI, RSRP or field strength.'),
      buttonRow({ label: 'Open a drive test…', icon: 'open', kind: 'primary', onClick: chooseFile }),
      calibrationView(),
    ];
  }
  const { name: quantity, scale } = LAYERS[test.quantity];
  const floor = numberField({
    label: 'Receiver’s floor',
    hint: 'The least that the receiver can read. Levels at or below it are left out.',
    unit: scale?.unit,
    placeholder: 'None',
    wide: true,
    ...bindStore($receiverFloor),
    onClear: () => $receiverFloor.set(undefined),
  });
  return [
    html`<div class="heading"><p><b>${test.name}</b><br /><span class="hint">${quantity}, ${countLabel(test.points.length, 'point')}</span></p>
      ${button({ label: 'Open another…', kind: 'quiet', onClick: chooseFile })}</div>`,
    fieldGrid(floor),
    addTransmittersPrompt(test),
    liveComparison.failure(),
    comparison && comparisonView(comparison, test),
    calibrationView(),
  ];
}

/** Points that cannot be compared yet are grey, so that the user sees where the site has to go. */
function layers(scene: MapScene): Layer[] {
  const data: readonly (Residual | LatLon)[] =
    watch(liveComparison.$result)?.residuals ?? watch($driveTest)?.points ?? [];
  const colour = (point: Residual | LatLon): Rgba =>
    'measured' in point ? legendColour(RESIDUAL_LEGEND, point.measured - point.predicted) : [150, 158, 168, 255];
  // All the edges lie under all the dots, so that a dense route is a ribbon and not a string of rings.
  return [true, false].map(
    (isEdge) =>
      new ScatterplotLayer<Residual | LatLon>({
        id: `residuals-${isEdge}-${scene.view}`,
        data,
        getPosition: (point) => scene.position(point),
        getFillColor: isEdge ? INK : colour,
        getRadius: isEdge ? 5.5 : 4.5,
        radiusUnits: 'pixels',
        billboard: scene.view === '3d',
        parameters: { depthCompare: 'always' },
        updateTriggers: { getPosition: [scene] },
      }),
  );
}

function readout(place: LatLon): Content {
  const comparison = watch(liveComparison.$result);
  let nearest: { point?: Residual; rangeM: number } = { rangeM: HOVER_PX * ($projection.get()?.metresPerPixel ?? 0) };
  for (const point of comparison?.residuals ?? []) {
    const rangeM = distanceM(place, point);
    if (rangeM <= nearest.rangeM) nearest = { point, rangeM };
  }
  if (!comparison || !nearest.point) return nothing;
  const { measured, predicted, site, distanceM: fromSiteM, line } = nearest.point;
  const unit = LAYERS[comparison.quantity].scale?.unit;
  return html`<p class="reading">${formatSigned(measured - predicted, 1)} <small>dB</small></p>
    ${valueList([
      { label: 'Measured', value: `${formatNumber(measured, 1)} ${unit}` },
      { label: 'Predicted', value: `${formatNumber(predicted, 1)} ${unit}` },
      { label: `From ${site}`, value: formatDistance(fromSiteM) },
      { label: 'Line in the file', value: String(line) },
    ])}`;
}

export const tool: Tool = {
  activate: () => liveComparison.start(),
  panel,
  drawer: () => {
    const comparison = watch(liveComparison.$result);
    if (comparison) return scatterPlots(comparison);
    return watch($driveTest) && hint('The plots appear once the points are predicted.');
  },
  raster: () => watch(liveComparison.$result) && NO_COVERAGE,
  layers,
  readout,
};
