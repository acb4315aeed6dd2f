import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import type { Core, SingularElementReturnValue } from 'cytoscape';
import type { FrameLocator, Page } from 'playwright-core';

/** Waits until `read` gives `expected`, and else fails with what it gave last. */
export async function eventually<T>(read: () => T | Promise<T>, expected: T): Promise<void> {
  const deadline = Date.now() + 30_000;
  while (Date.now() < deadline && !isDeepStrictEqual(await read(), expected)) await sleep(50);
  assert.deepEqual(await read(), expected);
}

/** The results page, in VS Code's frame or on its own. */
export class ResultsUi {
  constructor(readonly root: Page | FrameLocator) {}

  get cells() {
    return this.root.getByRole('gridcell');
  }

  get status() {
    return this.root.locator('.status-line');
  }

  get inspector() {
    return this.root.getByRole('region', { name: 'Inspector' });
  }

  get canvas() {
    return this.root.locator('.canvas[aria-busy=false]');
  }

  text(text: string | RegExp) {
    return this.root.getByText(text).first();
  }

  button(name: string) {
    return this.root.getByRole('button', { name, exact: true });
  }

  header(name: string) {
    return this.root.getByRole('columnheader', { name, exact: true });
  }

  async choose(button: string, item: string) {
    await this.button(button).click();
    await this.root.getByRole('menuitem', { name: item }).click();
  }

  async showGraph() {
    await this.root.getByRole('tab', { name: 'Graph' }).click();
    await this.canvas.waitFor();
  }

  /** What Cytoscape has drawn, since a canvas has no elements to find. Places are in pixels of the canvas. */
  drawing(): Promise<Drawn> {
    return this.canvas.evaluate((canvas) => {
      const { cy } = Reflect.get(canvas, '_cyreg') as { cy: Core };
      const [nodes, edges] = [cy.nodes(), cy.edges()].map((elements) =>
        (elements.toArray() as SingularElementReturnValue[]).map((element) => ({
          caption: element.data('caption'),
          shown: element.style('label'),
          colour: element.style('background-color'),
          textColour: element.style('color'),
          faded: Number(element.style('opacity')) < 1,
          ...(element.group() === 'nodes' ? element.renderedPosition() : element.renderedMidpoint()),
        })),
      );
      return { nodes: nodes!, edges: edges!, zoom: cy.zoom() };
    });
  }

  async place(caption: string): Promise<{ x: number; y: number }> {
    const { nodes, edges } = await this.drawing();
    const found = [...nodes, ...edges].find((element) => element.caption.split('\n')[0] === caption);
    assert.ok(found, `Nothing has the caption ${caption}.`);
    return { x: found.x, y: found.y };
  }

  async captions(): Promise<string[]> {
    return (await this.drawing()).nodes.map(({ caption }) => caption).sort();
  }
}

interface DrawnElement {
  caption: string;
  shown: string;
  colour: string;
  textColour: string;
  faded: boolean;
  x: number;
  y: number;
}

interface Drawn {
  nodes: DrawnElement[];
  edges: DrawnElement[];
  zoom: number;
}
