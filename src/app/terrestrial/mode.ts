import type { Mode } from '../registry/types';
import { LiveJob } from '../state/live-job';
import { $project, editSite } from '../state/project';
import { watch } from '../state/watch';
import { inWorker } from '../worker/client';
import { reachBounds, reliefBounds } from './area';
import { $ground, $sites } from './state';

export const terrestrialMode: Mode = {
  views: ['2d', '3d', 'globe'],
  activate: () => {
    const job = new LiveJob('Loading terrain');
    job.request(async (task) => {
      const { study, terrain: settings } = $project.get();
      const reach = reachBounds($project.get());
      const request = reach && {
        bounds: reliefBounds(reach, undefined, true),
        resolutionM: study.resolutionM,
        settings,
      };
      $ground.set(request && (await inWorker('ground', 'ground', request, task)));
    });
    return () => job.stop();
  },
  home: () => reachBounds($project.get()),
  panel: () => undefined,
  legend: () => undefined,
  ground: () => watch($ground)?.ground,
  pins: () =>
    watch($sites).map((site) => ({
      id: site.id,
      label: site.name,
      place: site,
      onMove: (place) => editSite('Move site', site.id, (draft) => Object.assign(draft, place)),
    })),
};
