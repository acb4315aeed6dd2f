import neo4j from 'neo4j-driver';
import type { TemporalValue } from '../model';

// The driver's own toString differs from Cypher's: it writes P1D as P1DT, and pads fractions and distant years.
export function decodeTemporal(value: unknown): TemporalValue | undefined {
  if (neo4j.isDate<bigint>(value)) return { type: 'date', text: date(value) };
  if (neo4j.isLocalTime<bigint>(value)) return { type: 'localtime', text: time(value) };
  if (neo4j.isTime<bigint>(value)) return { type: 'time', text: time(value) + offset(value.timeZoneOffsetSeconds) };
  if (neo4j.isLocalDateTime<bigint>(value)) return { type: 'localdatetime', text: `${date(value)}T${time(value)}` };
  if (neo4j.isDateTime<bigint>(value)) {
    const zone = offset(value.timeZoneOffsetSeconds) + (value.timeZoneId ? `[${value.timeZoneId}]` : '');
    return { type: 'datetime', text: `${date(value)}T${time(value)}${zone}` };
  }
  if (neo4j.isDuration<bigint>(value)) return { type: 'duration', text: duration(value) };
  return undefined;
}

type Fields<Name extends string> = Readonly<Record<Name, bigint>>;

const NANOS_PER_SECOND = 1_000_000_000n;

function digits(number: bigint, length: number): string {
  return String(number < 0n ? -number : number).padStart(length, '0');
}

function date({ year, month, day }: Fields<'year' | 'month' | 'day'>): string {
  const sign = year < 0n ? '-' : year > 9999n ? '+' : '';
  return `${sign}${digits(year, 4)}-${digits(month, 2)}-${digits(day, 2)}`;
}

function time({ hour, minute, second, nanosecond }: Fields<'hour' | 'minute' | 'second' | 'nanosecond'>): string {
  return `${digits(hour, 2)}:${digits(minute, 2)}:${digits(second, 2)}${fraction(nanosecond)}`;
}

function fraction(nanoseconds: bigint): string {
  return nanoseconds === 0n ? '' : `.${digits(nanoseconds, 9).replace(/0+$/, '')}`;
}

function offset(seconds: bigint | undefined): string {
  if (seconds === undefined) return '';
  if (seconds === 0n) return 'Z';
  const rest = seconds % 60n === 0n ? '' : `:${digits(seconds % 60n, 2)}`;
  return `${seconds < 0n ? '-' : '+'}${digits(seconds / 3600n, 2)}:${digits((seconds / 60n) % 60n, 2)}${rest}`;
}

function duration({
  months,
  days,
  seconds,
  nanoseconds,
}: Fields<'months' | 'days' | 'seconds' | 'nanoseconds'>): string {
  const part = (amount: bigint, unit: string): string => (amount === 0n ? '' : `${amount}${unit}`);
  const nanos = seconds * NANOS_PER_SECOND + nanoseconds;
  const minutes = nanos / (60n * NANOS_PER_SECOND);
  const rest = nanos % (60n * NANOS_PER_SECOND);
  const secondsPart =
    rest === 0n
      ? ''
      : `${rest < 0n ? '-' : ''}${digits(rest / NANOS_PER_SECOND, 1)}${fraction(rest % NANOS_PER_SECOND)}S`;
  const calendar = part(months / 12n, 'Y') + part(months % 12n, 'M') + part(days, 'D');
  const clock = part(minutes / 60n, 'H') + part(minutes % 60n, 'M') + secondsPart;
  return clock ? `P${calendar}T${clock}` : calendar ? `P${calendar}` : 'PT0S';
}
