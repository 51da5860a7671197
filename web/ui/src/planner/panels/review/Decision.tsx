import { Check, RotateCcw, Scissors } from "lucide-preact";
import { useState } from "preact/hooks";
import { hasRole } from "../../../account/session";
import { api, type Schemas } from "../../../api/client";
import { Button, Checkbox, ErrorNotice, Form, TextArea } from "../../../components";
import { useAction } from "../../../lib/action";
import { t } from "../../../lib/i18n";
import { toast } from "../../../lib/toast";
import { inSearch, type Mission, refresh } from "../../store";
import { Resweep } from "./Resweep";
import type { Reviewed } from "./ReviewPanel";

async function decide({ code, version }: Mission, outcome: Schemas["VerdictOutcome"]): Promise<void> {
  const body = { ...outcome, version };
  await api.POST("/searches/{id}/missions/{code}/outcome", { ...inSearch({ code }), body }).finally(refresh);
  toast(t(`${code} is ${outcome.state}`, `${code} è ${outcome.state}`));
}

export function Decision({ mission, review }: Reviewed) {
  const [step, setStep] = useState<"searched" | "back" | "part">();
  const close = () => setStep(undefined);
  const declare = useAction(() => decide(mission, { state: "BATTUTA" }));
  const settled = mission.state === "BATTUTA" && !mission.needs_review;
  const forDts = review.needs_dts && !hasRole("dts");

  if (mission.state === "DA_BATTERE") return null;
  if (step === "searched") return <SearchedForm mission={mission} review={review} onClose={close} />;
  if (step === "back") return <BackForm mission={mission} onClose={close} />;
  if (step === "part") return <Resweep mission={mission} onClose={close} />;
  return (
    <>
      <ErrorNotice error={declare.error} />
      <div class="decisions">
        {!settled && (
          <Button
            // Under the threshold it is the exception, and must not look like the way on.
            variant={review.needs_dts ? "default" : "primary"}
            icon={Check}
            busy={declare.busy}
            disabled={!review.can_be_battuta || forDts}
            onClick={() => (review.needs_note ? setStep("searched") : declare.run())}
          >
            {mission.needs_review ? t("Confirm battuta", "Conferma battuta") : "Battuta"}
          </Button>
        )}
        <Button icon={RotateCcw} onClick={() => setStep("back")}>
          {settled ? t("Reopen", "Riapri") : t("Send back", "Rimanda da battere")}
        </Button>
        {settled && !mission.code.startsWith("P") && (
          <Button icon={Scissors} onClick={() => setStep("part")}>
            {t("Reopen a part", "Riapri una parte")}
          </Button>
        )}
      </div>
      {forDts && (
        <p class="muted small">
          {t(
            "Under the threshold, only the DTS can call it BATTUTA.",
            "Sotto la soglia solo il DTS può dichiararla BATTUTA.",
          )}
        </p>
      )}
    </>
  );
}

function SearchedForm({ mission, review, onClose }: Reviewed & { onClose(): void }) {
  const [note, setNote] = useState("");
  const [waived, setWaived] = useState(false);
  const onWord = review.reasons.some(({ code }) => code === "leader_word");
  const submit = () =>
    decide(mission, { state: "BATTUTA", note, waive_gaps: review.needs_dts && waived }).then(onClose);
  return (
    <Form
      submitLabel={t("Call it BATTUTA", "Dichiara BATTUTA")}
      onSubmit={submit}
      onCancel={onClose}
      disabled={!review.can_be_battuta}
    >
      <TextArea
        label={
          onWord ? t("The team leader's word", "Dichiarazione del capo squadra") : t("The DTS's note", "Nota del DTS")
        }
        required
        autoFocus
        value={note}
        onChange={setNote}
      />
      {review.needs_dts && (
        <Checkbox
          label={t("Waive the gaps: make no missions of them", "Rinuncio alle lacune: non diventano mission")}
          value={waived}
          onChange={setWaived}
        />
      )}
    </Form>
  );
}

function BackForm({ mission, onClose }: { mission: Mission; onClose(): void }) {
  const [note, setNote] = useState("");
  const submit = () => decide(mission, { state: "DA_BATTERE", note }).then(onClose);
  return (
    <Form submitLabel={t("Make it DA_BATTERE", "Riporta a DA_BATTERE")} onSubmit={submit} onCancel={onClose}>
      <TextArea
        label={t("Why it must be swept again", "Perché va battuta di nuovo")}
        hint={`NUMERO_BATTUTE: ${mission.numero_battute} → ${mission.numero_battute + 1}`}
        required
        autoFocus
        value={note}
        onChange={setNote}
      />
    </Form>
  );
}
