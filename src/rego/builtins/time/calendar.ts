import { BuiltinError } from '../errors.js';
import type { Zone } from './zones.js';

export const SECOND = 1_000_000_000n;
export const MONTHS = [
  'January',
  'February',
  'March',
  'April',
  'May',
  'June',
  'July',
  'August',
  'September',
  'October',
  'November',
  'December',
];
export const WEEKDAYS = ['Sunday', 'Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday'];

/** What a calendar and a clock show. Months and days count from 1. */
export interface WallTime {
  year: number;
  month: number;
  day: number;
  hour: number;
  minute: number;
  second: number;
  nanosecond: number;
}

export interface LocalTime extends Readonly<WallTime> {
  /** 0 is Sunday. */
  readonly weekday: number;
  /** Seconds east of UTC. */
  readonly offset: number;
  readonly zoneName: () => string;
}

export function fitsInt64(integer: bigint): boolean {
  return BigInt.asIntN(64, integer) === integer;
}

export function localTime(instant: bigint, zone: Zone): LocalTime {
  const nanosecond = ((instant % SECOND) + SECOND) % SECOND;
  const seconds = Number((instant - nanosecond) / SECOND);
  const offset = zone.offsetAt(seconds);
  const date = new Date((seconds + offset) * 1000);
  return {
    year: date.getUTCFullYear(),
    month: date.getUTCMonth() + 1,
    day: date.getUTCDate(),
    hour: date.getUTCHours(),
    minute: date.getUTCMinutes(),
    second: date.getUTCSeconds(),
    nanosecond: Number(nanosecond),
    weekday: date.getUTCDay(),
    offset,
    zoneName: () => zone.nameAt(seconds),
  };
}

/** Days since 1970. A month or day out of range carries over, so 31 April is 1 May. */
export function dayNumber(year: number, month: number, day: number): number {
  // Date.UTC would read the years 0 to 99 as 1900 to 1999.
  return new Date(0).setUTCFullYear(year, month - 1, day) / 86_400_000;
}

export function daysInMonth(year: number, month: number): number {
  return dayNumber(year, month + 1, 1) - dayNumber(year, month, 1);
}

/** Whether a text is a day that exists, written as `2027-06-30`. */
export function isDate(text: string): boolean {
  const [year = 0, month = 0, day = 0] = /^\d{4}-\d\d-\d\d$/.test(text) ? text.split('-').map(Number) : [];
  return month >= 1 && month <= 12 && day >= 1 && day <= daysInMonth(year, month);
}

/** Nanoseconds since 1970, for a clock that is `offset` seconds east of UTC. Go has 64 bits for them. */
export function instantOf({ year, month, day, hour, minute, second, nanosecond }: WallTime, offset: number): bigint {
  const seconds = dayNumber(year, month, day) * 86_400 + hour * 3600 + minute * 60 + second - offset;
  const instant = Number.isNaN(seconds) ? undefined : BigInt(seconds) * SECOND + BigInt(nanosecond);
  if (instant === undefined || !fitsInt64(instant)) throw new BuiltinError('time outside of valid range');
  return instant;
}
