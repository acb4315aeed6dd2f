/** Plain data and pure functions, with no import of the driver or of Node: cheap to load, and fit for the webview. */
export * from './error';
export * from './result';
export * from './settings';
export * from './value';

// formatValue(value, { maxLength? }): string, as Cypher writes it, shortened with … past maxLength.
// escapeName(name): string, with backticks where needed. quoteString(text): string.
export * from './format';

// type ExportFormat = 'csv' | 'json' | 'markdown'.
// createWriter(format, columns): { start(): string; row(values): string; end(): string }, for streaming.
// writeTable(format, columns, rows): string. toJson(value): string, with exact integers.
export * from './writers';

// parseLiteral(text): Value | undefined, for a Cypher or JSON literal; undefined for anything else.
export * from './literal';

// redactSecrets(text): string, for the history. It returns the text itself when there was nothing to remove.
export * from './redact';

// describeCounters(counters): string[], such as ['2 nodes created', '1 property set'].
// documentOffset(statement, offset): number, the place in the document of a Failure's or Notification's offset.
export * from './describe';
