/** Where a key moves to in a vertical list, or undefined when it is not such a key. */
export function moveInList(key: string, index: number, count: number, page = 10): number | undefined {
  const steps: Record<string, number> = {
    ArrowDown: 1,
    ArrowUp: -1,
    PageDown: page,
    PageUp: -page,
    Home: -count,
    End: count,
  };
  const step = steps[key];
  return step === undefined ? undefined : clamp(index + step, 0, count - 1);
}

export function clamp(value: number, min: number, max: number): number {
  return Math.max(min, Math.min(value, max));
}

export function isShortcut(event: KeyboardEvent, letter: string): boolean {
  return (event.ctrlKey || event.metaKey) && !event.altKey && event.key.toLowerCase() === letter;
}

/** VS Code listens on the page's window, and would also act on a key that gets there. */
export function consume(event: Event): void {
  event.preventDefault();
  event.stopPropagation();
}
