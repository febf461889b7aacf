import { html, LitElement, type TemplateResult } from 'lit';
import { type Content, Watcher } from '../state/watch';

export type { Content };

/** An element without a shadow root, so that the page's styles and label references reach its content. */
export class LightElement extends LitElement {
  protected override createRenderRoot(): HTMLElement {
    return this;
  }
}

class ViewElement extends LightElement {
  static override properties = { content: { attribute: false } };
  declare content: () => Content;
  private readonly watcher = new Watcher(() => this.requestUpdate());

  override connectedCallback(): void {
    super.connectedCallback();
    this.requestUpdate();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.watcher.stop();
  }

  protected override render(): Content {
    return this.isConnected ? this.watcher.run(this.content) : undefined;
  }
}
customElements.define('ff-view', ViewElement);

/** A part of the page that is drawn again, alone, whenever a store that `content` passed to `watch` changes. */
export function view(content: () => Content): TemplateResult {
  return html`<ff-view .content=${content}></ff-view>`;
}

let lastId = 0;

export function uniqueId(): string {
  return `ff-${++lastId}`;
}
