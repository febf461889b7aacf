import { html, nothing, type TemplateResult } from 'lit';
import { withErrorToast } from '../state/toasts';
import { type IconName, icon } from './icons';

export interface MenuItem {
  label: string;
  description?: string;
  /** Neighbours with the same group stand under one heading. */
  group?: string;
  /** Makes the item one of a set of choices. */
  checked?: boolean;
  run(): unknown;
}

export interface MenuOptions {
  label: string;
  icon?: IconName;
  /** Shown on the button in place of the label. */
  face?: TemplateResult;
  items: readonly MenuItem[];
}

const WINDOW_MARGIN_PX = 8;

function itemsOf(list: HTMLElement): HTMLButtonElement[] {
  return [...list.querySelectorAll<HTMLButtonElement>('button')];
}

function open(event: Event): void {
  const opener = event.currentTarget as HTMLButtonElement;
  const list = opener.nextElementSibling as HTMLElement;
  // As the popover's invoker, the button also closes it and gets the focus back.
  opener.popoverTargetElement = list;
  if (list.matches(':popover-open')) return;
  event.preventDefault();
  list.showPopover();
  const { left, bottom } = opener.getBoundingClientRect();
  list.style.top = `${bottom + 6}px`;
  list.style.maxHeight = `${innerHeight - bottom - 2 * WINDOW_MARGIN_PX}px`;
  list.style.left = `${Math.max(Math.min(left, innerWidth - list.offsetWidth - WINDOW_MARGIN_PX), WINDOW_MARGIN_PX)}px`;
  itemsOf(list)[0]?.focus();
}

function onKeyDown(event: KeyboardEvent): void {
  const list = event.currentTarget as HTMLElement;
  const items = itemsOf(list);
  const at = items.indexOf(document.activeElement as HTMLButtonElement);
  const next = { ArrowDown: (at + 1) % items.length, ArrowUp: at - 1, Home: 0, End: -1 }[event.key];
  if (next !== undefined) items.at(next)?.focus();
  else if (event.key === 'Escape' || event.key === 'Tab') list.hidePopover();
  if (next !== undefined || event.key === 'Escape') event.preventDefault();
}

function menuItem(item: MenuItem, index: number, items: readonly MenuItem[]): TemplateResult {
  const onClick = (event: Event): void => {
    (event.currentTarget as HTMLElement).parentElement?.hidePopover();
    void withErrorToast(item.run);
  };
  const heading = item.group !== items[index - 1]?.group;
  return html`${heading ? html`<div class="menu-heading" role="presentation">${item.group}</div>` : nothing}
    <button type="button" role=${item.checked === undefined ? 'menuitem' : 'menuitemradio'}
      aria-checked=${item.checked ?? nothing} @click=${onClick}>
      <span>${item.label}${item.description ? html`<small>${item.description}</small>` : nothing}</span>
      ${item.checked ? icon('check') : nothing}
    </button>`;
}

export function menu({ label, icon: iconName, face, items }: MenuOptions): TemplateResult {
  return html`<button type="button" class="button quiet menu-button" aria-haspopup="menu" aria-label=${label}
      @click=${open}>${face ?? html`${iconName && icon(iconName)}<span>${label}</span>${icon('chevron')}`}</button>
    <div class="menu" popover role="menu" aria-label=${label} @keydown=${onKeyDown}>${items.map(menuItem)}</div>`;
}
