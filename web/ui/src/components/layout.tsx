import type { ComponentChildren } from "preact";
import { useEffect } from "preact/hooks";

interface Titled {
  title: string;
  actions?: ComponentChildren;
  children?: ComponentChildren;
}

/** Names the browser's tab while the component is shown. */
export function useTitle(title: string): void {
  useEffect(() => {
    document.title = `${title} · Battuta`;
    return () => {
      document.title = "Battuta";
    };
  }, [title]);
}

/** A screen that scrolls, in a centred column unless `wide`. */
export function Page({ title, actions, wide, children }: Titled & { wide?: boolean }) {
  useTitle(title);
  return (
    <div class={wide ? "page page-wide" : "page"}>
      <header class="row">
        <h1 class="grow">{title}</h1>
        {actions}
      </header>
      {children}
    </div>
  );
}

export function Section({ title, actions, children }: Titled) {
  return (
    <section class="section" aria-label={title}>
      <header class="row">
        <h2 class="grow">{title}</h2>
        {actions}
      </header>
      {children}
    </section>
  );
}
