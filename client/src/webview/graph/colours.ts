/** Mid-tones, which stand out on light and dark backgrounds alike. */
const PALETTE = [
  ...['#4c9be8', '#f0883e', '#4fb477', '#b083f0', '#e8618c'],
  ...['#d4b106', '#2bbac5', '#b5835a', '#6f7bf7', '#94b53c'],
];
export const NO_LABEL_COLOUR = '#8b949e';
const GOLDEN_ANGLE = 137.508;

/** Gives each label a colour of its own. It follows from the name where it can, and so tends to last across results. */
export class LabelColours {
  private readonly colours = new Map<string, string>();
  private readonly taken = new Set<number>();

  of(label: string): string {
    const colour = this.colours.get(label) ?? this.next(label);
    this.colours.set(label, colour);
    return colour;
  }

  private next(label: string): string {
    if (this.taken.size === PALETTE.length)
      return `hsl(${Math.round(this.colours.size * GOLDEN_ANGLE) % 360}, 45%, 58%)`;
    let slot = [...label].reduce((hash, letter) => (hash * 31 + letter.charCodeAt(0)) >>> 0, 7) % PALETTE.length;
    while (this.taken.has(slot)) slot = (slot + 1) % PALETTE.length;
    this.taken.add(slot);
    return PALETTE[slot] ?? NO_LABEL_COLOUR;
  }
}
