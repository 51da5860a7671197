import { useRef, useState } from "preact/hooks";

interface Action<Args extends unknown[]> {
  /** Tells whether it succeeded, and never rejects. A call made while busy is dropped. */
  run(...args: Args): Promise<boolean>;
  busy: boolean;
  /** Why the last run failed: give it to `ErrorNotice`. */
  error: unknown;
}

export function useAction<Args extends unknown[]>(perform: (...args: Args) => unknown): Action<Args> {
  const [state, setState] = useState<{ busy: boolean; error?: unknown }>({ busy: false });
  const running = useRef(false);

  async function run(...args: Args): Promise<boolean> {
    if (running.current) return false;
    running.current = true;
    setState({ busy: true });
    try {
      await perform(...args);
      setState({ busy: false });
      return true;
    } catch (error) {
      setState({ busy: false, error });
      return false;
    } finally {
      running.current = false;
    }
  }
  return { run, busy: state.busy, error: state.error };
}
