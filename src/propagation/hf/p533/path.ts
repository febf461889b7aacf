import { wrap } from '../../../core/math';
import { EARTH_RADIUS_KM, findLatLon, GreatCircle, type SpherePoint } from '../great-circle';
import { GEOMAGNETIC_POLE } from '../magnetic-field';
import { MID_PATH, type P533Circuit, type P533ControlPoint } from './circuit';
import { ELayer } from './e-layer';
import { F2Maps } from './f2-maps';
import { localMeanHour, type P533Ionosphere } from './ionosphere';
import { LatticeCell, magneticLattice } from './lattice';
import { activityIndex, decileFactor, LOWER_DECILE, seasonIndex, UPPER_DECILE } from './muf-deciles';

/** Its nodes take megabytes and are worth keeping from hour to hour, so a thread has one. */
let f2Maps: F2Maps | undefined;

export function sharedF2Maps(ionosphere: P533Ionosphere): F2Maps {
  f2Maps ??= new F2Maps();
  f2Maps.use(ionosphere.f2Series);
  return f2Maps;
}

/** A great circle and the ionosphere along it. */
export class P533Path extends GreatCircle {
  readonly eLayer: ELayer;
  private readonly cell = new LatticeCell();

  constructor(readonly ionosphere: P533Ionosphere) {
    super();
    this.eLayer = new ELayer(ionosphere);
  }

  cosZenith({ x, y, z }: SpherePoint): number {
    const { sun } = this.ionosphere;
    return x * sun.x + y * sun.y + z * sun.z;
  }

  /** Moves a control point along the path, with the magnetic field there. */
  placeControlPoint(point: P533ControlPoint, distanceKm: number): void {
    const angle = distanceKm / EARTH_RADIUS_KM;
    this.pointAlong(point, Math.cos(angle), Math.sin(angle));
    findLatLon(point);
    point.distanceKm = distanceKm;
    point.sinGeomagneticLat =
      point.x * GEOMAGNETIC_POLE.x + point.y * GEOMAGNETIC_POLE.y + point.z * GEOMAGNETIC_POLE.z;
    const { gyroMHz, lowVerticalGyroMHz } = magneticLattice();
    this.cell.moveTo(point);
    point.gyroMHz = this.cell.interpolate(gyroMHz);
    point.verticalGyroMHz = Math.abs(this.cell.interpolate(lowVerticalGyroMHz));
  }

  /** Fills in the layers above a control point that has been placed. ITU-R P.1239 §2 and §4. */
  sampleLayers(point: P533ControlPoint): void {
    const { hourUtc, referenceQuirks } = this.ionosphere;
    const maps = sharedF2Maps(this.ionosphere);
    maps.moveTo(point, referenceQuirks);
    maps.findHour(hourUtc);
    point.foF2MHz = maps.foF2MHz[hourUtc];
    point.m3000 = maps.m3000[hourUtc];
    point.foEMHz = this.eLayer.criticalMHz(point, this.cosZenith(point));
  }

  /** The F2 deciles at a control point, in the season of mid-path. `referenceQuirks` reads them at UTC. P.533-14 §3.6. */
  findDeciles(circuit: P533Circuit, point: P533ControlPoint): void {
    const { referenceQuirks, sunHour, month, ssn } = this.ionosphere;
    const { decileTable } = this.ionosphere.data;
    const hour = referenceQuirks ? sunHour : wrap(localMeanHour(this.ionosphere, point.lon), 24);
    const block = 3 * seasonIndex(month, circuit.points[MID_PATH].lat) + activityIndex(ssn);
    circuit.lowerDecile = decileFactor(decileTable, 9 * LOWER_DECILE + block, point.lat, hour);
    circuit.upperDecile = decileFactor(decileTable, 9 * UPPER_DECILE + block, point.lat, hour);
  }
}
