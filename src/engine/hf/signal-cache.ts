import { clamp } from '../../core/math';
import type { HfSignals } from './model';

/** A day of world maps at 1°. */
const USUAL_BYTES = 96 * 1024 ** 2;
const MAX_BYTES = 512 * 1024 ** 2;

const bytesOf = (key: string, signals: HfSignals): number =>
  Object.values(signals).reduce((sum, { byteLength }) => sum + byteLength, 2 * key.length);

/** What the models have computed, by its inputs. The least recently used goes first. */
export class SignalCache {
  private readonly entries = new Map<string, HfSignals>();
  private bytes = 0;
  private capacity = USUAL_BYTES;

  /** Makes room, within reason, for all of a map that is larger than usual. */
  reserve(bytes: number): void {
    this.capacity = clamp(1.1 * bytes, USUAL_BYTES, MAX_BYTES);
  }

  has(key: string): boolean {
    return this.entries.has(key);
  }

  async get(key: string, compute: () => Promise<HfSignals>): Promise<HfSignals> {
    const signals = this.entries.get(key) ?? (await compute());
    if (!this.entries.delete(key)) this.bytes += bytesOf(key, signals);
    this.entries.set(key, signals);
    for (const [oldKey, old] of this.entries) {
      if (this.bytes <= this.capacity) break;
      this.entries.delete(oldKey);
      this.bytes -= bytesOf(oldKey, old);
    }
    return signals;
  }

  clear(): void {
    this.entries.clear();
    this.bytes = 0;
  }
}
