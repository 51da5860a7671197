import { useEffect, useState } from "preact/hooks";

const POLL_MS = 5000;

/** A count that grows every few seconds: the `version` of a resource that another module changes. */
export function usePoll(): number {
  const [count, setCount] = useState(0);
  useEffect(() => {
    const timer = setInterval(() => setCount((old) => old + 1), POLL_MS);
    return () => clearInterval(timer);
  }, []);
  return count;
}
