import { html, render } from 'lit';
import { button, iconButton } from './buttons';
import { type Content, uniqueId, view } from './view';

export interface DialogOptions<Answer> {
  title: string;
  /** A view. Put its buttons last, in a `<div class="actions">`. */
  content(close: (answer?: Answer) => void): Content;
}

/** Opens a modal dialog. Gives what `close` was called with, or undefined when the user backed out. */
export function openDialog<Answer = void>(options: DialogOptions<Answer>): Promise<Answer | undefined> {
  const dialog = document.createElement('dialog');
  const titleId = uniqueId();
  dialog.setAttribute('aria-labelledby', titleId);
  let answer: Answer | undefined;
  const close = (given?: Answer): void => {
    answer = given;
    dialog.close();
  };
  render(
    html`<div class="heading">
        <h2 id=${titleId}>${options.title}</h2>
        ${iconButton({ label: 'Close', icon: 'close', onClick: close })}
      </div>
      <div class="stack">${view(() => options.content(close))}</div>`,
    dialog,
  );
  document.body.append(dialog);
  dialog.showModal();
  // The content is drawn a moment later than the frame, whose Close button would otherwise keep the focus.
  setTimeout(() => dialog.querySelector<HTMLElement>('input, select')?.focus());
  return new Promise((resolve) => {
    dialog.addEventListener('close', () => {
      dialog.remove();
      resolve(answer);
    });
  });
}

/** Asks a question with two answers. */
export async function confirm(question: { title: string; text: Content; yes: string }): Promise<boolean> {
  const answer = await openDialog<boolean>({
    title: question.title,
    content: (close) => html`<p>${question.text}</p>
      <div class="actions">
        ${button({ label: 'Cancel', onClick: () => close(false) })}
        ${button({ label: question.yes, kind: 'primary', onClick: () => close(true) })}
      </div>`,
  });
  return answer === true;
}
