import type { DeckHour, DeckHourResult } from '../../engine/hf/voacap/deck-hours';
import { lowestUsableMHz } from '../../engine/hf/voacap/frequencies';
import { longFromKm } from '../../propagation/hf/voacap/circuit';
import { pathBetween } from '../../propagation/hf/voacap/path';
import type { AbsorptionVariant } from '../../propagation/hf/voacap/system';
import { type Deck, type DeckRun, isGroupComment } from './deck';
import { CARD_COLUMNS } from './fields';
import { formatA, formatF, formatI } from './fortran';
import { DEFAULT_ROWS, hourBlock } from './hour-block';
import { pageHeader, voacapVersion } from './page-header';
import { type PreparedRun, shiftedHour } from './prepared-run';

/** The hours of one month on one set of frequencies. Each starts a page. */
export interface ListingSection {
  prepared: PreparedRun;
  month: DeckRun['months'][number];
  isFirstOfRun: boolean;
  hours: DeckHour[];
}

function banner({ lines }: Deck, version: string): string[] {
  return [
    '  IONOSPHERIC COMMUNICATIONS ANALYSIS AND PREDICTION PROGRAM',
    `                     VOACAP   VERSION ${version} (Farfield)`,
    '',
    '',
    '          1         2         3         4         5         6         7',
    ` ${'1234567890'.repeat(7)}12345`,
    '',
    ...lines.filter((line) => !isGroupComment(line)).map((line) => ` ${line.slice(0, CARD_COLUMNS).trimEnd()}`),
  ];
}

function mufTable({ prepared, hours }: ListingSection, results: readonly DeckHourResult[]): string[] {
  const rows = hours.map(({ hourUtc }, i) => {
    const { fotMHz, hpfMHz, esMufMHz, mufMHz } = results[i].outputs[0];
    const lufMHz = lowestUsableMHz(results[i], prepared.system.requiredReliabilityPct / 100);
    const times = [hourUtc, shiftedHour(hourUtc, prepared.tx, 1)].map((hour) => formatF(hour, 6, 1));
    const frequencies = [fotMHz, hpfMHz, esMufMHz, mufMHz, lufMHz].map((mhz) => formatF(mhz, 7, 2));
    return { order: Math.floor(hourUtc) || 24, text: `   ${times.join('')}${frequencies.join('')}` };
  });
  const sorted = rows.sort((a, b) => a.order - b.order).map(({ text }) => text);
  return ['', '', '      GMT   LMT    FOT    HPF  ESMUF    MUF    LUF', '', ...sorted];
}

/** VOACAP's listing of circuits: the deck, then each section's hours on numbered pages. */
export class Listing {
  private readonly texts: string[] = [];
  private readonly version: string;
  private page = 0;

  constructor(deck: Deck, absorption: AbsorptionVariant) {
    this.version = voacapVersion(absorption);
    this.write(banner(deck, this.version));
  }

  finish(): string {
    return `${this.texts.join('')} *****END OF RUN*****     VOACAP ${this.version}\n`;
  }

  private write(lines: readonly string[]): void {
    if (lines.length > 0) this.texts.push(`${lines.join('\n')}\n`);
  }

  /** A tilde marks the page of a section's first hour. */
  private startPage({ prepared: { run } }: ListingSection, top: readonly string[], isFirst: boolean): void {
    const method = `${isFirst ? '~' : ' '}METHOD${formatI(run.method, 3)}`;
    const title = `\f     ${run.foF2Map} Coefficients        ${method}   VOACAP L ${this.version}  PAGE${formatI(++this.page, 4)}`;
    this.write([title, '', ...top]);
  }

  add(section: ListingSection, results: readonly DeckHourResult[]): void {
    const { prepared, hours } = section;
    const { run } = prepared;
    const top = pageHeader(prepared, section.month);
    if (section.isFirstOfRun) {
      this.write(run.groups.map((line) => ` ${formatA(line, CARD_COLUMNS)}`));
      if (run.firstPage) this.page = run.firstPage - 1;
    }
    if (run.method === 26) {
      this.startPage(section, top, hours.length === 1);
      this.write(mufTable(section, results));
      return;
    }
    const usesLongModel =
      pathBetween(prepared.tx, run.circuit.rx, prepared.system.longPath).distanceKm >= longFromKm(prepared.system);
    const rows = (run.rows ?? DEFAULT_ROWS).length;
    let used = run.pageLines;
    for (const [i, { hourUtc }] of hours.entries()) {
      // VOACAP's count of a page's lines leaves out RANGLE, and is one over for an hour without a mode.
      if (used + rows >= run.pageLines) {
        this.startPage(section, top, i === 0);
        used = top.length + 2;
      }
      const block = hourBlock(prepared, hourUtc, results[i], usesLongModel);
      this.write(block);
      used += block.length === 2 && rows > 0 ? 3 : rows + 2;
    }
  }
}
