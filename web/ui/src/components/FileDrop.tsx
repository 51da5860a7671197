import { Upload } from "lucide-preact";
import { useEffect, useRef, useState } from "preact/hooks";

interface FileDropProps {
  label: string;
  hint?: string;
  accept?: string;
  multiple?: boolean;
  /** Takes files dropped anywhere in the window, and shows itself only while some are dragged over it. */
  anywhere?: boolean;
  onFiles(files: File[]): void;
}

export function FileDrop({ label, hint, accept, multiple = true, anywhere, onFiles }: FileDropProps) {
  const zone = useRef<HTMLLabelElement>(null);
  const deliver = useRef(onFiles);
  deliver.current = (files) => files.length > 0 && onFiles(multiple ? files : files.slice(0, 1));
  const [over, setOver] = useState(false);

  useEffect(() => {
    const target = anywhere ? document.documentElement : zone.current;
    const listening = new AbortController();
    const handle = (event: DragEvent) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      // A drop zone under the pointer goes before the one that covers the window.
      const taken = event.defaultPrevented;
      event.preventDefault();
      setOver(event.type === "dragover" && !taken);
      if (event.type === "drop" && !taken) deliver.current([...event.dataTransfer.files]);
    };
    for (const type of ["dragover", "dragleave", "drop"] as const) {
      target?.addEventListener(type, handle, { signal: listening.signal });
    }
    return () => listening.abort();
  }, [anywhere]);

  function choose({ currentTarget: input }: { currentTarget: HTMLInputElement }) {
    deliver.current([...(input.files ?? [])]);
    input.value = "";
  }

  if (anywhere && !over) return null;
  return (
    <label ref={zone} class={anywhere ? "file-drop file-drop-window" : "file-drop"} data-over={over}>
      <Upload aria-hidden />
      <strong>{label}</strong>
      {hint && <span class="muted small">{hint}</span>}
      <input type="file" class="visually-hidden" accept={accept} multiple={multiple} onChange={choose} />
    </label>
  );
}
