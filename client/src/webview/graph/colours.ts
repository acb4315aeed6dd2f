/** Mid-tones, which stand out on light and dark backgrounds alike. The first are the easiest to tell apart. */
const FIRST_COLOURS = ['#4c9be8', '#f0883e', '#4fb477', '#a97ff0', '#e8587f', '#d9bb1a'];
const MORE_COLOURS = ['#2bc4cf', '#a9784f', '#5560d8', '#a3c43f', '#e79ad8', '#2f8577'];
export const NO_LABEL_COLOUR = '#8b949e';
const GOLDEN_ANGLE = 137.508;

/** Gives each label a colour of its own. It follows from the name where it can, and so tends to last across results. */
export class LabelColours {
  private readonly colours = new Map<string, string>();

  of(label: string): string {
    const colour = this.colours.get(label) ?? this.next(label);
    this.colours.set(label, colour);
    return colour;
  }

  private next(label: string): string {
    const { size } = this.colours;
    if (size >= FIRST_COLOURS.length) {
      return MORE_COLOURS[size - FIRST_COLOURS.length] ?? `hsl(${((size * GOLDEN_ANGLE) % 360).toFixed(1)}, 45%, 58%)`;
    }
    const taken = [...this.colours.values()];
    const start =
      [...label].reduce((hash, letter) => (hash * 31 + letter.charCodeAt(0)) % 1009, 7) % FIRST_COLOURS.length;
    const candidates = [...FIRST_COLOURS.slice(start), ...FIRST_COLOURS];
    return candidates.find((colour) => !taken.includes(colour)) ?? NO_LABEL_COLOUR;
  }
}
