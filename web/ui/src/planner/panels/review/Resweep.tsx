import { useEffect, useState } from "preact/hooks";
import { api, unwrap } from "../../../api/client";
import { Button, Form, TextArea } from "../../../components";
import { t } from "../../../lib/i18n";
import { inSearch, type Mission, pickPosition, startTool, useOverlay } from "../../store";
import { COLOURS } from "../tracks/look";
import { announce } from "./Gaps";

const polygonOf = (corners: number[][]) => ({ type: "Polygon", coordinates: [[...corners, corners[0]]] });

/** Orders part of a BATTUTA mission swept again: its corners are clicked on the map. */
export function Resweep({ mission: { code }, onClose }: { mission: Mission; onClose(): void }) {
  const [corners, setCorners] = useState<number[][]>([]);
  const [note, setNote] = useState("");
  const closed = corners.length >= 3;

  async function collect() {
    const hint = t("Click the corners of the part to sweep again", "Clicca i vertici della parte da battere di nuovo");
    setCorners([]);
    for (let at = await pickPosition(hint); at; at = await pickPosition(hint)) {
      const corner = [at.lon, at.lat];
      setCorners((earlier) => [...earlier, corner]);
    }
  }
  useEffect(() => {
    void collect();
    return () => startTool(undefined);
  }, []);
  useOverlay(
    () => [
      { geometry: closed ? polygonOf(corners) : { type: "MultiPoint", coordinates: corners }, colour: COLOURS.marked },
    ],
    [corners],
  );

  async function submit() {
    const body = { geometry: polygonOf(corners), note };
    await announce(await unwrap(api.POST("/searches/{id}/missions/{code}/resweep", { ...inSearch({ code }), body })));
    onClose();
  }
  return (
    <Form
      submitLabel={t("Reopen this part", "Riapri questa parte")}
      disabled={!closed}
      onSubmit={submit}
      onCancel={onClose}
    >
      <div class="row">
        <span class="grow">
          {t(
            `Click at least three corners on the map (${corners.length}).`,
            `Clicca in mappa almeno tre vertici (${corners.length}).`,
          )}
        </span>
        <Button size="small" onClick={() => void collect()}>
          {t("Start again", "Ricomincia")}
        </Button>
      </div>
      <TextArea
        label={t("Why it must be swept again", "Perché va battuta di nuovo")}
        required
        value={note}
        onChange={setNote}
      />
    </Form>
  );
}
