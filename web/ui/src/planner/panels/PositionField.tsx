import { Crosshair } from "lucide-preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { api, unwrap } from "../../api/client";
import { describe } from "../../api/problem";
import { Button, Checkbox, Notice, TextField } from "../../components";
import type { Bound, FieldProps } from "../../components/fields";
import { t } from "../../lib/i18n";
import { useSettled } from "../../map/settled";
import { picking } from "../mapState";
import { inSearch, pickPosition, useOverlay } from "../store";

/** The fields of a request that carries a position. */
export interface TypedPosition {
  position: string;
  confirm_position: boolean;
}

export const noPosition: TypedPosition = { position: "", confirm_position: false };

const PAUSE_MS = 250;

export function readPosition(text: string) {
  return unwrap(api.GET("/searches/{id}/position", { params: { ...inSearch().params, query: { text } } }));
}

/** A position in any written form, or from a click on the map. It needs the map, so it cannot go in a dialog. */
export function PositionField({ value, onChange, ...field }: FieldProps & Bound<TypedPosition>) {
  const { value: reading, error } = useSettled(value.position.trim() || undefined, readPosition, PAUSE_MS) ?? {};
  const input = useRef<HTMLInputElement>(null);
  const ownRequest = useRef<unknown>(undefined);
  const type = (position: string) => onChange({ position, confirm_position: false });
  useOverlay(() => reading && [{ geometry: { type: "Point", coordinates: [reading.lon, reading.lat] } }], [reading]);
  useLayoutEffect(() => {
    if (field.autoFocus) input.current?.focus();
    return () => {
      if (picking.peek() === ownRequest.current) picking.peek()?.answer(undefined);
    };
  }, []);

  function pick() {
    void pickPosition().then((picked) => {
      if (picked) type(picked.text);
      input.current?.focus();
    });
    ownRequest.current = picking.peek();
  }

  const understood = reading && (
    <output class="position-reading numeric">
      {reading.dms}
      <br />
      {reading.utm}
    </output>
  );
  const forms = t("Degrees, DMS, UTM, MGRS or a map link.", "Gradi, GMS, UTM, MGRS o un link a una mappa.");
  return (
    <>
      <TextField
        {...field}
        inputRef={input}
        value={value.position}
        onChange={type}
        error={error ? describe(error) : undefined}
        hint={understood ?? field.hint ?? forms}
        after={
          <Button icon={Crosshair} onClick={pick}>
            {t("On the map", "Sulla mappa")}
          </Button>
        }
      />
      {reading?.doubt && (
        <Notice tone="warning">
          <div class="stack stack-tight">
            {reading.doubt}
            {reading.swapped && (
              <Button size="small" onClick={() => type(reading.swapped ?? "")}>
                {t(`Use ${reading.swapped}`, `Usa ${reading.swapped}`)}
              </Button>
            )}
            <Checkbox
              label={t("It is right as written", "È giusta così com'è")}
              value={value.confirm_position}
              onChange={(confirm_position) => onChange({ ...value, confirm_position })}
            />
          </div>
        </Notice>
      )}
    </>
  );
}
