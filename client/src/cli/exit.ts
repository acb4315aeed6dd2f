export const EXIT = {
  clean: 0,
  /** Findings at error level, a file that is not formatted, or a failed statement. */
  failed: 1,
  /** Wrong use, unreadable input, or no connection. */
  unusable: 2,
} as const;

export type ExitCode = (typeof EXIT)[keyof typeof EXIT];

/** Ends the command with its message and exit code 2. */
export class UsageError extends Error {}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
