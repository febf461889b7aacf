import { atom, computed, type WritableAtom } from 'nanostores';

export function readPreference(name: string): string | undefined {
  try {
    return localStorage.getItem(`farfield.${name}`) ?? undefined;
  } catch {
    return undefined;
  }
}

export function writePreference(name: string, value: string): void {
  try {
    localStorage.setItem(`farfield.${name}`, value);
  } catch {
    // Where storage is blocked or full, a preference lasts for the visit. Autosave reports that fault.
  }
}

/** A choice that belongs to this browser, not to the project. The first of `choices` is the default. */
function preference<const Choice extends string>(name: string, choices: readonly Choice[]): WritableAtom<Choice> {
  const store = atom(choices.find((choice) => choice === readPreference(name)) ?? choices[0]);
  store.listen((value) => writePreference(name, value));
  return store;
}

export const $themeChoice = preference('theme', ['system', 'light', 'dark']);
export const $powerUnit = preference('powerUnit', ['W', 'dBm']);
export const $heightUnit = preference('heightUnit', ['m', 'ft']);
export const $gainUnit = preference('gainUnit', ['dBi', 'dBd']);
export const $tip = preference('tip', ['shown', 'done']);
export const $baseMapChoice = preference('baseMap', ['online', 'bundled']);

const darkQuery = matchMedia('(prefers-color-scheme: dark)');
const $systemIsDark = atom(darkQuery.matches);
darkQuery.addEventListener('change', () => $systemIsDark.set(darkQuery.matches));

export const $theme = computed([$themeChoice, $systemIsDark], (choice, systemIsDark): 'light' | 'dark' => {
  if (choice !== 'system') return choice;
  return systemIsDark ? 'dark' : 'light';
});
