/** How each kind of file that the HF mode opens is known: by its first lines, or failing that by its name. */
const KINDS = {
  antenna: { text: /^.*\r?\n.*\r?\n.*Max Gain/i, extensions: ['.voa', '.00', '.11', '.13', '.n13', '.t13', '.14'] },
  ituJob: { text: /^\s*Path\.L_tx\.lat\b/im, extensions: ['.in'] },
  areaJob: { text: /^Model +:/m, extensions: [] },
  deck: { text: /^(METHOD +\d|EXECUTE\s*$)/im, extensions: ['.dat', '.da1', '.deck'] },
};

export type HfFileKind = keyof typeof KINDS;

const ENTRIES = Object.entries(KINDS) as [HfFileKind, { text: RegExp; extensions: string[] }][];

/** `.ant` and `.txt` files mostly hold other things, so they count as HF files only if `isHfText` says so. */
export const HF_EXTENSIONS = [...ENTRIES.flatMap(([, { extensions }]) => extensions), '.ant', '.txt'];

export function isHfText(head: string): boolean {
  return ENTRIES.some(([, { text }]) => text.test(head));
}

export function hfFileKind(head: string, name: string): HfFileKind {
  const found =
    ENTRIES.find(([, { text }]) => text.test(head)) ??
    ENTRIES.find(([, { extensions }]) => extensions.some((each) => name.toLowerCase().endsWith(each)));
  return found?.[0] ?? 'antenna';
}
