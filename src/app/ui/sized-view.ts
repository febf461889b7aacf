import { html, type TemplateResult } from 'lit';
import { type Content, LightElement, view } from './view';

export interface PixelSize {
  width: number;
  height: number;
}

class SizedElement extends LightElement {
  static override properties = { content: { attribute: false }, size: { state: true } };
  declare content: (size: PixelSize) => Content;
  declare private size: PixelSize | undefined;
  private readonly observer = new ResizeObserver(([{ contentRect }]) => {
    this.size = { width: Math.floor(contentRect.width), height: Math.floor(contentRect.height) };
  });

  override connectedCallback(): void {
    super.connectedCallback();
    this.observer.observe(this);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.observer.disconnect();
  }

  protected override render(): Content {
    const { size, content } = this;
    return size?.width && size.height ? html`<div>${view(() => content(size))}</div>` : undefined;
  }
}
customElements.define('ff-sized', SizedElement);

/** A view that fills its flex or grid cell and is told its size: charts draw in real pixels. */
export function sizedView(content: (size: PixelSize) => Content): TemplateResult {
  return html`<ff-sized .content=${content}></ff-sized>`;
}
