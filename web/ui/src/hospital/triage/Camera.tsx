import { useEffect, useRef, useState } from "preact/hooks";
import { ErrorNotice } from "../../components";

type Detector = new () => { detect(source: HTMLVideoElement): Promise<{ rawValue: string }[]> };

const LOOK_MS = 200;
const { BarcodeDetector } = globalThis as { BarcodeDetector?: Detector };

export const canScan = Boolean(BarcodeDetector && navigator.mediaDevices);

/** Shows the rear camera until it reads a bar code. */
export function Camera({ onRead }: { onRead(code: string): void }) {
  const video = useRef<HTMLVideoElement>(null);
  const [error, setError] = useState<unknown>();
  useEffect(() => {
    const screen = video.current;
    if (!BarcodeDetector || !screen) return;
    const detector = new BarcodeDetector();
    const opened = navigator.mediaDevices.getUserMedia({ video: { facingMode: "environment" } });
    opened.then((stream) => Object.assign(screen, { srcObject: stream })).catch(setError);
    const timer = setInterval(async () => {
      const [found] = await detector.detect(screen).catch(() => []); // It fails until the first frame.
      if (found) onRead(found.rawValue);
    }, LOOK_MS);
    return () => {
      clearInterval(timer);
      const stop = (stream: MediaStream) => {
        for (const track of stream.getTracks()) track.stop();
      };
      opened.then(stop, () => undefined);
    };
  }, []);
  return error ? <ErrorNotice error={error} /> : <video ref={video} class="triage-camera" autoPlay muted playsInline />;
}
