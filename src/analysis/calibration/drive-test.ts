import type { LatLon } from '../../geo/sphere';

/** The layers that can be measured. */
export type MeasuredQuantity = 'receivedPower' | 'rsrp' | 'fieldStrength';

export interface Measurement extends LatLon {
  /** The line of the file that it was read from. */
  line: number;
  /** In dBm, or dBµV/m for field strength. */
  level: number;
  /** The place or the name of the transmitter that was measured, if the file gives one. */
  transmitter?: LatLon;
  siteName?: string;
}

/** Signal levels that were measured along a route. */
export interface DriveTest {
  /** The name of the file. */
  name: string;
  quantity: MeasuredQuantity;
  points: Measurement[];
}
