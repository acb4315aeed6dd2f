import type { ResultSummary } from 'neo4j-driver';
import { COUNTER_NAMES, type Counters, type Notification, type Plan, type PlanNode, type Timings } from '../model';

export function countersOf({ counters }: ResultSummary): Counters {
  const all: Record<string, number> = { ...counters.updates(), systemUpdates: counters.systemUpdates() };
  return Object.fromEntries(COUNTER_NAMES.filter((name) => all[name]).map((name) => [name, all[name]]));
}

export function serverTimingsOf(summary: ResultSummary): Omit<Timings, 'totalMs'> {
  return defined({
    availableAfterMs: numberOf(summary.resultAvailableAfter),
    consumedAfterMs: numberOf(summary.resultConsumedAfter),
  });
}

/** `prefixLength` characters were sent before the text as typed. */
export function notificationsOf(summary: ResultSummary, prefixLength: number): Notification[] {
  return summary.notifications.map(({ code, title, description, severityLevel, rawCategory, position }) => {
    const offset = 'offset' in position ? numberOf(position.offset) : undefined;
    return defined({
      code,
      title,
      description,
      severity: severityLevel === 'WARNING' ? 'warning' : 'information',
      category: rawCategory,
      offset: offset === undefined || offset < 0 ? undefined : Math.max(offset - prefixLength, 0),
    });
  });
}

interface Operator {
  operatorType: string;
  identifiers: string[];
  arguments: Record<string, unknown>;
  children: Operator[];
}

export function planOf(summary: ResultSummary): Plan | undefined {
  const root: Operator | false = summary.queryProfile || summary.plan;
  if (!root) return undefined;
  return defined({
    profiled: summary.queryProfile !== false,
    root: planNode(root),
    planner: textOf(root.arguments.planner),
    runtime: textOf(root.arguments.runtime),
    memoryBytes: numberOf(root.arguments.GlobalMemory),
  });
}

function planNode({ operatorType, identifiers, arguments: figures, children }: Operator): PlanNode {
  const nanoseconds = numberOf(figures.Time);
  return defined({
    operator: operatorType.replace(/@.*/, ''),
    details: textOf(figures.Details),
    identifiers,
    estimatedRows: numberOf(figures.EstimatedRows),
    rows: numberOf(figures.Rows),
    dbHits: numberOf(figures.DbHits),
    memoryBytes: numberOf(figures.Memory),
    pageCacheHits: numberOf(figures.PageCacheHits),
    pageCacheMisses: numberOf(figures.PageCacheMisses),
    timeMs: nanoseconds === undefined ? undefined : nanoseconds / 1e6,
    children: children.map(planNode),
  });
}

function numberOf(value: unknown): number | undefined {
  const number = typeof value === 'bigint' || typeof value === 'number' ? Number(value) : NaN;
  return Number.isFinite(number) ? number : undefined;
}

function textOf(value: unknown): string | undefined {
  return typeof value === 'string' && value !== '' ? value : undefined;
}

/** Without its undefined properties, so that it is the same after a trip through JSON. */
export function defined<const T extends object>(object: T): T {
  return Object.fromEntries(Object.entries(object).filter(([, value]) => value !== undefined)) as T;
}
