import { page, type Entry, type Row } from './entry';

/** The functions that every type of instant has. */
function instantRows(name: string, noun: string, unit: string): Row[] {
  return [
    [
      `${name}.realtime`,
      `The ${noun} at this very moment, which moves on while a query runs.`,
      `RETURN ${name}.realtime()`,
    ],
    [
      `${name}.statement`,
      `The ${noun} at the start of this statement, the same throughout it.`,
      `RETURN ${name}.statement()`,
    ],
    [
      `${name}.transaction`,
      `The ${noun} at the start of this transaction, the same throughout it.`,
      `RETURN ${name}.transaction()`,
    ],
    [
      `${name}.truncate`,
      `The ${noun} at the start of the unit, such as \`'${unit}'\`, that a value lies in. A map may then set smaller parts.`,
      `RETURN ${name}.truncate('${unit}', datetime())`,
    ],
  ];
}

export function temporalFunctionEntries(): Entry[] {
  return [
    ...page(
      'functions/temporal',
      [
        'date',
        'A day of the calendar: today, or one from an ISO string, a map of parts or another temporal value.',
        "RETURN date('2024-02-29').dayOfWeek // 4",
      ],
      [
        'datetime',
        'An instant with a time zone: now, or one from an ISO string, a map of parts or another temporal value.',
        "RETURN datetime('2024-02-29T12:30:00+01:00').hour // 12",
      ],
      [
        'localdatetime',
        'A date and time without a time zone: now, or one from an ISO string, a map of parts or another temporal value.',
        "RETURN localdatetime('2024-02-29T12:30').minute // 30",
      ],
      [
        'localtime',
        'A time of day without a time zone: now, or one from an ISO string, a map of parts or another temporal value.',
        'RETURN localtime({hour: 9, minute: 15}).minute // 15',
      ],
      [
        'time',
        'A time of day with an offset from UTC: now, or one from an ISO string, a map of parts or another temporal value.',
        "RETURN time('09:15+01:00').offset // '+01:00'",
      ],
      [
        'datetime.fromepoch',
        'The instant some seconds and nanoseconds after 1970-01-01 UTC.',
        'RETURN datetime.fromepoch(1700000000, 0).year // 2023',
      ],
      [
        'datetime.fromepochmillis',
        'The instant some milliseconds after 1970-01-01 UTC, such as a `timestamp()`.',
        'RETURN datetime.fromepochmillis(1700000000000).year // 2023',
      ],
    ),
    ...page(
      'functions/temporal/duration',
      [
        'duration',
        "An amount of time, from an ISO string such as `'P1DT2H'` or a map of units. Months, days and seconds are kept apart.",
        "RETURN toString(date('2024-01-31') + duration({months: 1})) // '2024-02-29'",
      ],
      [
        'duration.between',
        'The time from one temporal value to another, split into months, days and seconds. For a total in days, use `duration.inDays`.',
        "RETURN toString(duration.between(date('2024-01-01'), date('2024-03-05'))) // 'P2M4D'",
      ],
      [
        'duration.inDays',
        'The time from one temporal value to another, in whole days.',
        "RETURN duration.inDays(date('2024-01-01'), date('2024-03-05')).days // 64",
      ],
      [
        'duration.inMonths',
        'The time from one temporal value to another, in whole months.',
        "RETURN duration.inMonths(date('2023-01-01'), date('2024-03-05')).months // 14",
      ],
      [
        'duration.inSeconds',
        'The time from one temporal value to another, in seconds.',
        "RETURN duration.inSeconds(localtime('09:00'), localtime('09:02')).seconds // 120",
      ],
    ),
    ...page('functions/temporal/format', [
      'format',
      'A temporal value as a string, in ISO form or by a pattern. `MM` is the month and `mm` the minute.',
      "RETURN format(date('2024-02-29'), 'dd/MM/yyyy') // '29/02/2024'",
    ]),
    ...page(
      'functions/temporal',
      ...instantRows('date', 'date', 'month'),
      ...instantRows('datetime', 'zoned date and time', 'day'),
      ...instantRows('localdatetime', 'local date and time', 'day'),
      ...instantRows('localtime', 'local time', 'hour'),
      ...instantRows('time', 'zoned time', 'hour'),
    ),
  ];
}
