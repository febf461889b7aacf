import { beforeEach, expect, test } from 'vitest';
import { beginGesture, endGesture } from '../../../src/app/state/gesture';
import {
  $project,
  $redoLabel,
  $undoLabel,
  editProject,
  editSettings,
  editSite,
  redo,
  resetProject,
  undo,
} from '../../../src/app/state/project';
import { makeProject } from '../../../src/project/project';

const start = makeProject({ sites: [10, 20].map((lat) => ({ lat, lon: 5 })) });

beforeEach(() => resetProject(start));

test('a drag is one step of undo, and a new edit ends redo', () => {
  beginGesture();
  for (const lat of [11, 12, 13]) editSite('Move site', 's1', (site) => Object.assign(site, { lat }));
  endGesture();
  undo();
  expect($project.get()).toBe(start);
  expect($undoLabel.get()).toBeUndefined();
  redo();
  expect($project.get().sites[0].lat).toBe(13);
  undo();
  editSettings('Rename', (draft) => Object.assign(draft, { name: 'Other' }));
  expect($redoLabel.get()).toBeUndefined();
});

test('what an edit leaves alone keeps its identity, so that nothing is computed for it', () => {
  editProject('Raise', (draft) => Object.assign(draft.sites[1], { heightM: 50 }));
  expect($project.get().sites[0]).toBe(start.sites[0]);
  expect($project.get().radio).toBe(start.radio);
  const { sites } = $project.get();
  editSettings('Fade', (draft) => Object.assign(draft.display, { opacity: 0.3 }));
  expect($project.get().sites).toBe(sites);
  expect($project.get().study).toBe(start.study);
});

test('a refused edit names the field and changes nothing, and an empty one is no step', () => {
  expect(() => editSite('Move', 's2', (site) => Object.assign(site, { lat: 95 }))).toThrow(/sites\[1\]\.lat/);
  expect(() => editSettings('Widen', (draft) => Object.assign(draft.study, { radiusKm: 301 }))).toThrow(/radiusKm/);
  editProject('Nothing', () => undefined);
  expect($project.get()).toBe(start);
  expect($undoLabel.get()).toBeUndefined();
});
