import { html } from 'lit';
import { atom } from 'nanostores';
import { validate } from '../../../core/validate';
import { type Sector, type Site, sectorSchema, siteName } from '../../../project/site';
import { $project, editProject } from '../../state/project';
import { notify } from '../../state/toasts';
import { watch } from '../../state/watch';
import { bindStore } from '../../ui/bind';
import { button } from '../../ui/buttons';
import { openDialog } from '../../ui/dialog';
import { fieldGrid, numberField, selectField } from '../../ui/fields';
import { countLabel, formatFrequency } from '../../ui/format';
import { gainField, powerField } from '../../ui/unit-fields';
import { $listedSites } from './site-list';
import { $selectedSite } from './state';

interface Scope {
  label: string;
  includes(site: Site, sector: Sector): boolean;
}

const QUANTITIES = {
  frequencyMHz: { label: 'Frequency', unit: 'MHz', field: numberField },
  powerDbm: { label: 'Power', unit: undefined, field: powerField },
  tiltDeg: { label: 'Downtilt', unit: '°', field: numberField },
  gainDbi: { label: 'Gain', unit: undefined, field: gainField },
  feederLossDb: { label: 'Feeder loss', unit: 'dB', field: numberField },
};

type Quantity = keyof typeof QUANTITIES;

const QUANTITY_CHOICES = Object.entries(QUANTITIES).map(([key, { label }]) => ({ value: key as Quantity, label }));

function sectorScopes(sites: readonly Site[]): Scope[] {
  const scopes: Scope[] = [{ label: 'All sectors', includes: () => true }];
  const listed = new Set($listedSites.get().map(({ id }) => id));
  if (listed.size < sites.length)
    scopes.push({ label: 'Those of the sites found', includes: ({ id }) => listed.has(id) });
  const selected = $selectedSite.get();
  if (selected) scopes.push({ label: `Those of ${siteName(selected)}`, includes: ({ id }) => id === selected.id });
  const frequencies = new Set(sites.flatMap(({ sectors }) => sectors.map(({ frequencyMHz }) => frequencyMHz)));
  for (const mHz of frequencies.size > 1 ? [...frequencies].sort((a, b) => a - b) : []) {
    scopes.push({ label: `Those on ${formatFrequency(mHz)}`, includes: (_, sector) => sector.frequencyMHz === mHz });
  }
  return scopes;
}

function sectorsIn(sites: readonly Site[], scope: Scope): Sector[] {
  return sites.flatMap((site) => site.sectors.filter((sector) => scope.includes(site, sector)));
}

/** Sets one quantity of many sectors, as one step of undo. */
export async function editManySectors(): Promise<void> {
  const { sites } = $project.get();
  const scopes = sectorScopes(sites);
  const scopeChoices = scopes.map(({ label }, value) => ({ value, label }));
  const [$scope, $quantity, $value] = [atom(0), atom<Quantity>('frequencyMHz'), atom<number | undefined>(undefined)];
  $quantity.listen(() => $value.set(undefined));
  await openDialog({
    title: 'Change many sectors',
    content: (close) => {
      const [scope, quantity] = [scopes[watch($scope)], watch($quantity)];
      const { label, unit, field } = QUANTITIES[quantity];
      const count = countLabel(sectorsIn(sites, scope).length, 'sector');
      const onChange = (typed: number): void => $value.set(validate(sectorSchema.shape[quantity], typed));
      const apply = (): void => {
        const typed = $value.get();
        const input = document.querySelector('dialog input') as HTMLElement;
        if (typed === undefined || input.ariaInvalid === 'true') {
          input.focus();
          return;
        }
        editProject(`Change ${label.toLowerCase()} of ${count}`, (draft) => {
          for (const sector of sectorsIn(draft.sites, scope)) sector[quantity] = typed;
        });
        close();
        notify({ level: 'info', text: `Changed the ${label.toLowerCase()} of ${count}.` });
      };
      return html`${fieldGrid(
        selectField({ label: 'Sectors', wide: true, options: scopeChoices, ...bindStore($scope) }),
        selectField({ label: 'Change', options: QUANTITY_CHOICES, ...bindStore($quantity) }),
        field({ label: `New ${label.toLowerCase()}`, unit, value: watch($value), onChange }),
      )}
        <div class="actions">${button({ label: `Change ${count}`, kind: 'primary', onClick: apply })}</div>`;
    },
  });
}
