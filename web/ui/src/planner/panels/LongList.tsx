import type { ComponentChildren } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";

/** More than the tallest screen shows. */
const STEP = 30;

/** A list that makes its further rows as the last one comes into view, since a large search has hundreds. */
export function LongList<Item>({ items, children }: { items: Item[]; children(item: Item): ComponentChildren }) {
  const list = useRef<HTMLUListElement>(null);
  const [count, setCount] = useState(STEP);
  const unmade = items.length > count;
  useEffect(() => {
    const last = list.current?.lastElementChild;
    if (!unmade || !last) return;
    const observer = new IntersectionObserver((seen) => {
      if (seen.some(({ isIntersecting }) => isIntersecting)) setCount(count + STEP);
    });
    observer.observe(last);
    return () => observer.disconnect();
  });
  return (
    <ul ref={list} class="plain-list">
      {items.slice(0, count).map((item) => children(item))}
    </ul>
  );
}
