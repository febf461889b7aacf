import { InputError } from '../../core/errors';
import type { Notice } from '../../core/task';
import type { NamedFile } from '../file';
import { checkFileSize, countOccurrences, decodeFile } from '../text-file';
import { Card, quotedColumns } from './card';
import { CARD_READERS, type DeckState, INITIAL_STATE } from './card-readers';
import { CARD_FIELDS, NAME_COLUMNS } from './fields';

const MAX_LINES = 100_000;
/** A second card of one of these kinds runs the deck so far, as EXECUTE does. */
const RUNS_WHEN_REPEATED = ['METHOD', 'MONTH', 'SUNSPOT', 'CIRCUIT', 'SYSTEM', 'TIME', 'FREQUENCY', 'LABEL'];
const CARD_NAMES = [...Object.keys(CARD_READERS), 'EXECUTE', 'QUIT', 'COMMENT'];
const UNSUPPORTED =
  /^(MONTHLOOP|INTEGRATE|SAMPLE|EFVAR|ESVAR|EDP|AUXIN|AUXOUT|ANTOUT|OUTGRAPH|FREEFORM|PROCEDURE|END|NEXT|TOPLINES|INFORM|ZONES)$/;

type Needed = 'method' | 'time' | 'circuit';

/** The settings at one EXECUTE. */
export interface DeckRun extends Omit<DeckState, Needed | 'months' | 'sunspots'>, Required<Pick<DeckState, Needed>> {
  /** The file and the line that started it. */
  place: string;
  months: { month: number; day: number; ssn: number }[];
  /** The `COMMENT   GROUP` cards since the run before, which the listing repeats. */
  groups: string[];
}

export interface Deck {
  name: string;
  /** Its cards up to QUIT. */
  lines: string[];
  runs: DeckRun[];
  notices: Notice[];
}

export function isGroupComment(line: string): boolean {
  return line.startsWith('COMMENT   GROUP');
}

function checkName({ name, line, place }: Card): void {
  const word = /^\s*([A-Z]*)/i.exec(line)?.[1].toUpperCase() ?? '';
  if (UNSUPPORTED.test(word)) throw new InputError(`${place}: the ${word} card is not supported`);
  if (line.includes('\t') && CARD_NAMES.includes(word)) {
    throw new InputError(
      `${place}: ${word} card, column ${line.indexOf('\t') + 1}, has a tab; fields are cut by column, so use blanks`,
    );
  }
  if (CARD_NAMES.includes(name)) return;
  const read = `columns 1-10 (name), read ${quotedColumns(line.slice(0, NAME_COLUMNS))}`;
  throw new InputError(
    CARD_NAMES.includes(word)
      ? `${place}: ${word} card, ${read}: the name starts in column 1 and the values in column 11`
      : `${place}: ${read}: there is no such card; the cards are ${CARD_NAMES.join(', ')}`,
  );
}

function completeRun(state: DeckState, seen: ReadonlyMap<string, Card>, place: string, notices: Notice[]): DeckRun {
  const { method, time, circuit, sunspots, area } = state;
  if (!method || !time || !circuit || !state.months || !sunspots) {
    const missing = ['METHOD', 'TIME', 'MONTH', 'SUNSPOT', 'CIRCUIT'].filter((name) => !seen.has(name));
    throw new InputError(`${place}: the deck is run here, and has had no ${missing.join(' card and no ')} card`);
  }
  if (state.isArea && !area) throw new InputError(`${place}: METHOD ${100 + method} needs an AREA card`);
  if (area && method === 26) throw new InputError(`${place}: METHOD 26 is not supported for an area`);
  const months = state.months.map((month, i) => {
    const cause = `there is none for month ${month.month}, so it is 0`;
    if (sunspots[i] === undefined) seen.get('SUNSPOT')?.warn(CARD_FIELDS.SUNSPOT[i], cause);
    return { ...month, ssn: sunspots[i] ?? 0 };
  });
  const spare = sunspots.findIndex((ssn, i) => i >= months.length && ssn);
  if (spare >= 0) seen.get('SUNSPOT')?.warn(CARD_FIELDS.SUNSPOT[spare], 'no month goes with it, so it is not used');
  if (!seen.has('SYSTEM')) {
    const text = `${place}: with no SYSTEM card the noise is -164 dBW/Hz, the minimum angle 3° and the required SNR 1 dB-Hz`;
    notices.push({ level: 'warning', text });
  }
  const foF2Map = months.some(({ day }) => day > 0) ? 'URSI' : state.foF2Map;
  return { ...state, method, time, circuit, months, foF2Map, place, groups: [] };
}

/** Reads VOACAP's fixed-column cards. docs/voacap.md has their layout. */
export function readDeck(file: NamedFile): Deck {
  checkFileSize(file);
  const deck: Deck = { name: file.name, lines: [], runs: [], notices: [] };
  const { runs, notices } = deck;
  // DOS editors end a file with Ctrl-Z.
  const text = decodeFile(file, notices).replace('\x1a', '');
  if (countOccurrences(text, '\n', MAX_LINES) > MAX_LINES) {
    throw new InputError(`${file.name}: a deck may have ${MAX_LINES} lines at most; split it`);
  }
  const seen = new Map<string, Card>();
  let state = INITIAL_STATE;
  const pending = new Map<string, Card>();
  let groups: string[] = [];
  const run = (place: string): void => {
    runs.push({ ...completeRun(state, seen, place, notices), groups });
    state = { ...state, firstPage: undefined };
    pending.clear();
    groups = [];
  };
  for (const [i, untrimmed] of text.split('\n').entries()) {
    const line = untrimmed.trimEnd();
    if (line === '') continue;
    deck.lines.push(line);
    if (isGroupComment(line)) groups.push(line);
    if (/^COMMENT/i.test(line)) continue;
    const card = new Card(line, `${file.name}, line ${i + 1}`, notices);
    checkName(card);
    if (card.name === 'QUIT') break;
    if (card.name === 'EXECUTE') {
      card.number(CARD_FIELDS.EXECUTE);
      run(card.place);
      continue;
    }
    if (RUNS_WHEN_REPEATED.includes(card.name) && pending.has(card.name)) {
      run(`${card.place}, a second ${card.name} card`);
    }
    state = { ...state, ...CARD_READERS[card.name](card, state) };
    seen.set(card.name, card);
    if (!pending.has(card.name)) pending.set(card.name, card);
  }
  if (runs.length === 0) throw new InputError(`${file.name}: there is no EXECUTE card, so nothing would be run`);
  const [unused] = pending.values();
  if (unused) {
    const text = `${unused.place}: no EXECUTE follows, so the cards from here on are not run`;
    notices.push({ level: 'warning', text });
  }
  return deck;
}
