import { wrap } from '../../../core/math';
import { EARTH_RADIUS_KM, GreatCircle, locate, type Point } from '../great-circle';
import { GEOMAGNETIC_POLE } from '../magnetic-field';
import { ELayer } from './e-layer';
import { F2Maps } from './f2-maps';
import { LatticeCell, magneticLattice } from './lattice';
import { activityOf, decileFactor, LOWER_DECILE, seasonOf, UPPER_DECILE } from './muf-deciles';
import { localHourOf } from './quirks';
import type { Sky } from './sky';
import { type Circuit, type ControlPoint, MID_PATH } from './state';

/** Its nodes take megabytes and are worth keeping from hour to hour, so a thread has one. */
let f2Maps: F2Maps | undefined;

export function f2MapsOf(sky: Sky): F2Maps {
  f2Maps ??= new F2Maps();
  f2Maps.use(sky.f2Series);
  return f2Maps;
}

/** A great circle under a sky: the ionosphere along it. */
export class Path extends GreatCircle {
  readonly eLayer: ELayer;
  private readonly cell = new LatticeCell();

  constructor(readonly sky: Sky) {
    super();
    this.eLayer = new ELayer(sky);
  }

  cosZenith({ x, y, z }: Point): number {
    const { sun } = this.sky;
    return x * sun.x + y * sun.y + z * sun.z;
  }

  /** Moves a control point along the path, with the magnetic field there. */
  place(point: ControlPoint, distanceKm: number): void {
    const angle = distanceKm / EARTH_RADIUS_KM;
    this.aim(point, Math.cos(angle), Math.sin(angle));
    locate(point);
    point.distanceKm = distanceKm;
    point.sinGeomagneticLat =
      point.x * GEOMAGNETIC_POLE.x + point.y * GEOMAGNETIC_POLE.y + point.z * GEOMAGNETIC_POLE.z;
    const { gyroMHz, lowVerticalGyroMHz } = magneticLattice();
    this.cell.moveTo(point);
    point.gyroMHz = this.cell.interpolate(gyroMHz);
    point.verticalGyroMHz = Math.abs(this.cell.interpolate(lowVerticalGyroMHz));
  }

  /** Fills in the layers above a control point that has been placed. */
  sound(point: ControlPoint): void {
    const { hourUtc, conventions } = this.sky;
    const maps = f2MapsOf(this.sky);
    maps.moveTo(point, conventions.mirroredLattice);
    maps.findHour(hourUtc);
    point.foF2MHz = maps.foF2MHz[hourUtc];
    point.m3000 = maps.m3000[hourUtc];
    point.foEMHz = this.eLayer.criticalMHz(point, this.cosZenith(point));
  }

  /** The F2 deciles at a control point, in the season of mid-path. P.533-14 §3.6. */
  findDeciles(circuit: Circuit, point: ControlPoint): void {
    const { conventions, sunHour, month, ssn } = this.sky;
    const { decileTable } = this.sky.data;
    const hour = conventions.utcForLocalTime ? sunHour : wrap(localHourOf(conventions, sunHour, point.lon), 24);
    const block = 3 * seasonOf(month, circuit.points[MID_PATH].lat) + activityOf(ssn);
    circuit.lowerDecile = decileFactor(decileTable, 9 * LOWER_DECILE + block, point.lat, hour);
    circuit.upperDecile = decileFactor(decileTable, 9 * UPPER_DECILE + block, point.lat, hour);
  }
}
