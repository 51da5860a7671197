import { useEffect, useState } from "preact/hooks";

export const MINUTE_MS = 60_000;

/** A count that grows at each period: the `version` of a resource that changes with no event to say so. */
export function usePoll(periodMs = 5000): number {
  const [count, setCount] = useState(0);
  useEffect(() => {
    const timer = setInterval(() => setCount((old) => old + 1), periodMs);
    return () => clearInterval(timer);
  }, [periodMs]);
  return count;
}
