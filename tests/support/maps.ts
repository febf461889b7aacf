import { cellCentre } from '../../src/geo/grid';

export const HOSTILE_NAME = '=1+1 <script>alert("x")</script> & ]]> Süd';

const POWER_LEGEND = {
  kind: 'continuous',
  title: 'Received power',
  unit: 'dBm',
  palette: 'viridis',
  min: -120,
  max: -40,
  threshold: { value: -105, hide: 'below' },
};

/**
 * A made-up map round `centre`: -40 there, falling in a straight line to -120 at the rim of a circle that touches the
 * grid's top, and no value beyond. `tiltDb` is added in the north-east quarter, so that a mirrored map shows.
 */
export function coneMap({ centre = { lat: 44.27, lon: -71.3 }, columns = 61, rows = 51, tiltDb = 0, ...rest } = {}) {
  const [stepLon, stepLat] = [0.4 / rows, 0.3 / rows];
  const west = centre.lon - (columns / 2) * stepLon;
  const grid = { west, north: centre.lat + (rows / 2) * stepLat, stepLon, stepLat, columns, rows };
  const values = new Float32Array(columns * rows).map((_, i) => {
    const { lat, lon } = cellCentre(grid, i % columns, Math.floor(i / columns));
    const share = Math.hypot((lon - centre.lon) / 0.2, (lat - centre.lat) / 0.15);
    return share > 1 ? Number.NaN : -40 - 80 * share + (lat > centre.lat && lon > centre.lon ? tiltDb : 0);
  });
  return {
    raster: { grid, values },
    legend: POWER_LEGEND,
    title: 'Cone',
    model: 'Free space',
    sources: ['Made-up heights'],
    assumptions: [['Receiver height', '2 m']],
    notices: [{ level: 'warning', text: 'Coverage reaches the edge of the map.' }],
    sites: [{ name: 'Summit', ...centre, detail: '30 m above ground', azimuthsDeg: [0, 120, 240] }],
    ...rest,
  };
}

/** The cone in two classes, inner and outer half, with `name` in every place where a user can type. */
export function classMap(name, options = {}) {
  const map = coneMap(options);
  const categories = [
    { value: 0, label: name, colour: '#0072b2' },
    { value: 1, label: 'Outer', colour: '#e69f00' },
  ];
  return {
    ...map,
    raster: { ...map.raster, values: map.raster.values.map((value) => value * 0 + (value >= -80 ? 0 : 1)) },
    legend: { kind: 'categorical', title: 'Best server', categories },
    title: name,
    sources: [name],
    assumptions: [['Antenna', name]],
    notices: [{ level: 'warning', text: name }],
    sites: [{ ...map.sites[0], name, detail: name }],
  };
}
