import type { Plan, PlanNode } from '../../database';
import { displayWidth, printable } from '../terminal';

/** A longer cell is printed whole, and does not widen the other rows. */
const WIDEST_COLUMN = 80;

export function* tableLines(columns: readonly string[], rows: readonly string[][]): Iterable<string> {
  const header = columns.map((column) => column.replace(/\s+/g, ' '));
  const widths = header.map((title, at) =>
    Math.min(
      WIDEST_COLUMN,
      rows.reduce((widest, row) => Math.max(widest, displayWidth(row[at] ?? '')), displayWidth(title)),
    ),
  );
  const padded = (cell: string, at: number): string => cell + ' '.repeat(Math.max(0, widths[at]! - displayWidth(cell)));
  const line = (cells: readonly string[]): string => printable(cells.map(padded).join(' | ').trimEnd());
  yield line(header);
  yield widths.map((width) => '-'.repeat(width)).join('-+-');
  for (const row of rows) yield line(row);
}

export function planLines({ root, profiled }: Plan): Iterable<string> {
  const figure = (value?: number): string => (value === undefined ? '' : String(Math.round(value)));
  const rowsOf = (node: PlanNode, depth: number): string[][] => [
    [
      ' '.repeat(depth) + node.operator,
      figure(node.estimatedRows),
      ...(profiled ? [figure(node.rows), figure(node.dbHits)] : []),
      node.details?.replace(/\s+/g, ' ') ?? '',
    ],
    ...node.children.flatMap((child) => rowsOf(child, depth + 1)),
  ];
  return tableLines(
    ['Operator', 'Estimated rows', ...(profiled ? ['Rows', 'DB hits'] : []), 'Details'],
    rowsOf(root, 0),
  );
}
