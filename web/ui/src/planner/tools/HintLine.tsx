import type OlMap from "ol/Map";
import { useLayoutEffect, useState } from "preact/hooks";
import { Button, Checkbox, ErrorNotice } from "../../components";
import { t } from "../../lib/i18n";
import { useShortcuts } from "../../lib/shortcuts";
import { picking, startTool, type ToolName, tool } from "../mapState";
import { type Option, Session, type Step } from "./session";
import { tools } from "./tools";

/** Runs the tool in hand, and says what it expects next. */
export function HintLine({ map }: { map: OlMap }) {
  if (picking.value) return <PickHint hint={picking.value.hint} />;
  return tool.value ? <RunningTool key={tool.value} map={map} name={tool.value} /> : null;
}

function PickHint({ hint }: { hint?: string }) {
  const cancel = { keys: "Escape", label: t("Cancel", "Annulla"), run: () => startTool(undefined) };
  useShortcuts([cancel]);
  return (
    <div class="map-float hint-line">
      <div class="row">
        <span role="status">{hint ?? t("Click the position on the map.", "Clicca la posizione sulla mappa.")}</span>
        <Button size="small" onClick={cancel.run}>
          {cancel.label}
        </Button>
      </div>
    </div>
  );
}

function RunningTool({ map, name }: { map: OlMap; name: ToolName }) {
  const [session] = useState(() => new Session(map));
  useLayoutEffect(() => {
    tools.find((candidate) => candidate.name === name)?.start(session);
    return () => session.end();
  }, [session, name]);
  const step = session.step.value;
  return step ? <StepHint session={session} step={step} /> : null;
}

function toggle({ on }: Option): void {
  on.value = !on.value;
}

function StepHint({ session, step }: { session: Session; step: Step }) {
  const { sketch, confirm, options = [], back } = step;
  const drawing = session.size.value !== "" && sketch?.drawing();
  const retreat = drawing ? sketch?.abort : back;
  const leave = {
    label: retreat ? t("Discard", "Scarta") : t("Close", "Chiudi"),
    run: retreat ?? (() => startTool(undefined)),
  };
  const finish = drawing && sketch ? { label: () => t("Finish", "Termina"), run: sketch.finish } : confirm;
  const removePoint = drawing &&
    sketch && { label: t("Remove the last point", "Togli l'ultimo punto"), run: sketch.removeLastPoint };
  useShortcuts([
    { keys: "Escape", ...leave },
    ...(finish ? [{ keys: "Enter", label: finish.label(), run: finish.run }] : []),
    ...(removePoint ? ["Backspace", "Ctrl+Z"].map((keys) => ({ keys, ...removePoint })) : []),
    ...options.map((option) => ({ keys: option.keys, label: option.label(), run: () => toggle(option) })),
  ]);

  return (
    <div class="map-float hint-line">
      <div class="row row-wrap">
        <span role="status">{step.hint()}</span>
        {session.size.value && <strong class="numeric">{session.size.value}</strong>}
        {options.map((option) => (
          <Checkbox key={option.keys} label={option.label()} value={option.on.value} onChange={() => toggle(option)} />
        ))}
        {finish && (
          <Button
            size="small"
            variant="primary"
            title={t("Enter", "Invio")}
            busy={session.busy.value}
            onClick={finish.run}
          >
            {finish.label()}
          </Button>
        )}
        <Button size="small" title="Esc" onClick={leave.run}>
          {leave.label}
        </Button>
      </div>
      <ErrorNotice error={session.error.value} />
    </div>
  );
}
