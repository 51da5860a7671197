import { ArrowLeft, Check, Pentagon, RefreshCw } from "lucide-preact";
import { useState } from "preact/hooks";
import { Button, Checkbox, IconButton, Loaded, Notice, NumberField, SelectField } from "../../../components";
import { t } from "../../../lib/i18n";
import { useResource } from "../../../lib/resource";
import { planAll } from "../../edits";
import { startTool, useOverlay } from "../../store";
import { zoning } from "../navigation";
import { searchAreas } from "../progress";
import { COLOURS } from "../tracks/look";
import { draftOf, type Kind, kindLabel, type Proposal, type Proposed, propose, summary } from "./proposal";

const DEFAULT_TARGET_HA = 25;
const KINDS: Kind[] = ["zone", "line", "point"];

function close(): void {
  zoning.value = undefined;
}

function drawByHand(): void {
  close();
  startTool("zone");
}

/** The server's cut of an area, as a preview to accept whole or in part. */
export function Zoning({ area }: { area: string }) {
  const [typed, setTyped] = useState<number | undefined>(DEFAULT_TARGET_HA);
  const [target, setTarget] = useState(DEFAULT_TARGET_HA);
  const proposal = useResource(() => propose(area, target), [area, target]);
  const areas = searchAreas().map(({ name }) => ({ value: name, label: name }));

  function recut(event: Event) {
    event.preventDefault();
    if (typed === target) void proposal.refetch();
    else setTarget(typed ?? DEFAULT_TARGET_HA);
  }

  return (
    <div class="stack">
      <header class="row">
        <IconButton icon={ArrowLeft} label={t("Back to the list", "Torna all'elenco")} onClick={close} />
        <h2 class="grow">{t("Proposed missions", "Mission proposte")}</h2>
        <Button size="small" icon={Pentagon} onClick={drawByHand}>
          {t("Draw by hand", "Disegna a mano")}
        </Button>
      </header>
      {areas.length > 1 && (
        <SelectField
          label={t("Area", "Area")}
          options={areas}
          value={area}
          onChange={(name) => {
            zoning.value = name;
          }}
        />
      )}
      <form class="row zoning-target" onSubmit={recut}>
        <NumberField
          label={t("Size of a zone", "Estensione di una zona")}
          unit="ha"
          value={typed}
          onChange={setTyped}
        />
        <Button type="submit" icon={RefreshCw}>
          {t("Cut again", "Ricalcola")}
        </Button>
      </form>
      <Loaded resource={proposal}>{(loaded) => <Choice proposal={loaded} />}</Loaded>
    </div>
  );
}

function Choice({ proposal: { features, notes } }: { proposal: Proposal }) {
  const [declined, setDeclined] = useState<Proposed[]>([]);
  const chosen = features.filter((feature) => !declined.includes(feature));
  const choose = (some: Proposed[], on: boolean) =>
    setDeclined(on ? declined.filter((other) => !some.includes(other)) : [...declined, ...some]);
  const numberOf = (feature: Proposed) => `${features.indexOf(feature) + 1}`;
  useOverlay(
    () =>
      features.map((feature) => {
        const on = chosen.includes(feature);
        return {
          geometry: feature.geometry,
          label: numberOf(feature),
          colour: on ? (feature.properties.kind === "zone" ? COLOURS.day : COLOURS.night) : COLOURS.dropped,
          dashed: !on,
          filled: on,
          onClick: () => choose([feature], !on),
        };
      }),
    [features, declined],
  );

  async function accept() {
    await planAll(chosen.map(draftOf));
    close();
  }

  return (
    <>
      {notes.map((note) => (
        <Notice key={note}>{note}</Notice>
      ))}
      <Button variant="primary" icon={Check} disabled={chosen.length === 0} onClick={accept}>
        {t(`Accept (${chosen.length})`, `Accetta (${chosen.length})`)}
      </Button>
      <p class="muted small">
        {t(
          "Nothing is stored until you accept. Click one on the map to leave it out.",
          "Nulla è salvato finché non accetti. Un clic sulla mappa ne esclude una.",
        )}
      </p>
      {KINDS.map((kind) => {
        const group = features.filter(({ properties }) => properties.kind === kind);
        const count = group.filter((feature) => chosen.includes(feature)).length;
        return (
          group.length > 0 && (
            <div key={kind} class="stack stack-tight">
              <Checkbox
                label={<strong>{`${kindLabel(kind)} (${count}/${group.length})`}</strong>}
                value={count > 0}
                onChange={(on) => choose(group, on)}
              />
              <ul class="plain-list plan-list">
                {group.map((feature) => (
                  <li key={numberOf(feature)}>
                    <Checkbox
                      label={`${numberOf(feature)} · ${summary(feature)}`}
                      value={chosen.includes(feature)}
                      onChange={(on) => choose([feature], on)}
                    />
                    <p class="field-hint">{feature.properties.reason}</p>
                  </li>
                ))}
              </ul>
            </div>
          )
        );
      })}
    </>
  );
}
