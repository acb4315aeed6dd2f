import type { StylesheetJson } from 'cytoscape';

export interface CanvasTheme {
  foreground: string;
  background: string;
  line: string;
  accent: string;
  font: string;
}

/** A canvas cannot use CSS variables, so the style sheet puts the theme's colours on the container, to be read here. */
export function readTheme(container: HTMLElement): CanvasTheme {
  const { color, backgroundColor, textDecorationColor, caretColor, fontFamily } = getComputedStyle(container);
  return {
    foreground: color,
    background: backgroundColor,
    line: textDecorationColor,
    accent: caretColor,
    // Cytoscape refuses a font list with single quotes.
    font: fontFamily.replaceAll("'", '"'),
  };
}

export function canvasStyle({ foreground, background, line, accent, font }: CanvasTheme): StylesheetJson {
  const caption = {
    'font-family': font,
    color: foreground,
    'text-background-color': background,
    'text-background-shape': 'roundrectangle',
    'text-background-padding': '1px',
  } as const;
  return [
    { selector: 'core', style: { 'active-bg-opacity': 0 } as never },
    {
      selector: 'node',
      style: {
        ...caption,
        width: 'data(size)',
        height: 'data(size)',
        'background-color': 'data(colour)',
        'font-size': 12,
        'text-valign': 'bottom',
        'text-margin-y': 4,
        'text-wrap': 'wrap',
        'text-background-opacity': 0.8,
        'overlay-opacity': 0,
      },
    },
    {
      selector: 'node[?hollow]',
      style: { 'background-color': background, 'border-width': 1.5, 'border-style': 'dashed', 'border-color': line },
    },
    {
      selector: 'edge',
      style: {
        ...caption,
        width: 1.2,
        // Bundles of curves are what keeps parallel relationships apart.
        'curve-style': 'bezier',
        'control-point-step-size': 36,
        'line-color': line,
        'target-arrow-color': line,
        'target-arrow-shape': 'triangle',
        'arrow-scale': 0.9,
        'font-size': 9.5,
        'text-rotation': 'autorotate',
        'text-background-opacity': 1,
        'overlay-opacity': 0,
      },
    },
    {
      selector: 'edge[loopDirection]',
      style: {
        'loop-direction': 'data(loopDirection)',
        'loop-sweep': '50deg',
        'control-point-step-size': 'data(loopSize)' as never,
      },
    },
    { selector: '.captioned', style: { label: 'data(caption)' } },
    { selector: '.dimmed', style: { opacity: 0.15 } },
    { selector: 'node.chosen', style: { 'outline-width': 3, 'outline-offset': 2, 'outline-color': accent } },
    { selector: 'edge.chosen', style: { width: 2.5, 'line-color': accent, 'target-arrow-color': accent } },
  ];
}
