import type { LatLon } from '../../geo/sphere';

/** The layers that can be measured. */
export const MEASURED_QUANTITIES = ['receivedPower', 'rsrp', 'fieldStrength'] as const;
export type MeasuredQuantity = (typeof MEASURED_QUANTITIES)[number];

export interface Measurement extends LatLon {
  /** In its file. */
  line: number;
  /** In dBm, or dBµV/m for field strength. */
  level: number;
  /** What was heard, where the file says. */
  transmitter?: LatLon;
  siteName?: string;
}

export interface DriveTest {
  /** Of its file. */
  name: string;
  quantity: MeasuredQuantity;
  points: Measurement[];
}
