import { language, t } from "./i18n";

type Instant = string | number | Date;

const MISSING = "–";

// The record is kept in Italian time, whatever zone the computer is set to.
const romeClock = new Intl.DateTimeFormat("en-GB", {
  timeZone: "Europe/Rome",
  day: "2-digit",
  month: "2-digit",
  year: "numeric",
  hour: "2-digit",
  minute: "2-digit",
  hourCycle: "h23",
});

/** `gg/mm/aaaa hh:mm`. */
export function formatDateTime(at: Instant | null | undefined): string {
  const date = new Date(at ?? Number.NaN);
  return Number.isNaN(date.getTime()) ? MISSING : romeClock.format(date).replace(",", "");
}

export function formatDate(at: Instant | null | undefined): string {
  return formatDateTime(at).slice(0, 10);
}

export function formatTime(at: Instant | null | undefined): string {
  return formatDateTime(at).slice(-5);
}

/**
 * Reads `gg/mm/aaaa hh:mm`, or `hh:mm` for today, as Italian time and gives RFC 3339.
 * A time that does not exist gives undefined; the hour repeated in October is read as its first.
 */
export function parseDateTime(text: string): string | undefined {
  const full = /^\d{1,2}[:.]\d{2}$/.test(text.trim()) ? `${formatDate(Date.now())} ${text.trim()}` : text.trim();
  const match = /^(\d{1,2})[/.-](\d{1,2})[/.-](\d{4}|\d{2})[ ,]+(\d{1,2})[:.](\d{2})$/.exec(full);
  if (!match) return undefined;
  const [day, month, shortYear, hour, minute] = match.slice(1).map((part) => part.padStart(2, "0"));
  const year = shortYear?.padStart(4, "20");
  return ["+02:00", "+01:00"]
    .map((offset) => new Date(`${year}-${month}-${day}T${hour}:${minute}:00${offset}`))
    .find((date) => formatDateTime(date) === `${day}/${month}/${year} ${hour}:${minute}`)
    ?.toISOString();
}

export function formatNumber(value: number, decimals = 0): string {
  return value.toLocaleString(language.value, { minimumFractionDigits: decimals, maximumFractionDigits: decimals });
}

/** Reads a number written with a decimal comma or point, without thousands separators. */
export function parseNumber(text: string): number | undefined {
  const plain = text.trim().replace(",", ".");
  return /^[+-]?(\d+\.?\d*|\.\d+)$/.test(plain) ? Number(plain) : undefined;
}

export function formatHectares(hectares: number): string {
  return `${formatNumber(hectares, hectares < 1 ? 2 : hectares < 100 ? 1 : 0)}\u00a0ha`;
}

/** A share from 0 to 1, rounded down: 79.6 % of a zone must not read as 80 %. */
export function formatPercent(share: number): string {
  return `${Math.floor(share * 100 + 1e-9)}\u00a0%`;
}

export function formatDistance(metres: number): string {
  return metres < 999.5 ? `${formatNumber(metres)}\u00a0m` : `${formatNumber(metres / 1000, 2)}\u00a0km`;
}

export function formatDuration(seconds: number): string {
  if (seconds < 60) return `${Math.max(0, Math.floor(seconds))}\u00a0s`;
  const minutes = Math.floor(seconds / 60);
  const hours = Math.floor(minutes / 60);
  if (hours === 0) return `${minutes}\u00a0min`;
  if (hours < 48) return `${hours}\u00a0h ${minutes % 60}\u00a0min`;
  return `${Math.floor(hours / 24)}\u00a0${t("days", "giorni")}`;
}
