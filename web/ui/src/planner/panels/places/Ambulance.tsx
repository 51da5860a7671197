import { Ambulance as AmbulanceIcon } from "lucide-preact";
import { api, type Schemas, unwrap } from "../../../api/client";
import { Button, ErrorNotice, Notice } from "../../../components";
import { t } from "../../../lib/i18n";
import { usePoll } from "../../../lib/poll";
import { useResource } from "../../../lib/resource";
import { canEdit, inSearch, type SearchObject } from "../../store";

/** Asks for an ambulance for a SALVATAGGIO, then follows it. With no control room it shows nothing. */
export function Ambulance({ object: { name, attributes } }: { object: SearchObject }) {
  const status = useResource(
    () => unwrap(api.GET("/searches/{id}/objects/{name}/ambulance", inSearch({ name }))),
    [name],
    usePoll(),
  );
  const { progress, rooms } = status.data.value ?? {};
  const offered = canEdit.value && !progress && attributes.DISTINZIONE !== "ANIMALI";
  async function ask(room: string) {
    await unwrap(api.POST("/searches/{id}/objects/{name}/ambulance", { ...inSearch({ name }), body: { room } }));
    await status.refetch();
  }
  return (
    <>
      <ErrorNotice error={status.error.value} />
      {progress && <Progress progress={progress} />}
      {offered &&
        rooms?.map((room) => (
          <Button key={room.code} variant="primary" wide icon={AmbulanceIcon} onClick={() => ask(room.code)}>
            {t("Ask for an ambulance", "Chiedi un'ambulanza")}
            {rooms.length > 1 && `: ${room.name}`}
          </Button>
        ))}
    </>
  );
}

function Progress({ progress: { call, room, status, vehicles } }: { progress: Schemas["HandoverProgress"] }) {
  return (
    <Notice tone={status === "served" ? "info" : "warning"} title={`${room} · ${t("call", "chiamata")} ${call}`}>
      {status === "waiting" && <div>{t("Waiting for a vehicle", "In attesa di un mezzo")}</div>}
      {status === "closed" && <div>{t("Closed with no vehicle", "Chiusa senza mezzo")}</div>}
      {vehicles?.map(({ code, state_name, hospital }) => (
        <div key={code}>{[code, state_name, hospital].filter(Boolean).join(" · ")}</div>
      ))}
      <div class="small">
        {t(
          "Later corrections do not reach the call: phone the control room.",
          "Le correzioni successive non arrivano alla chiamata: telefona alla SOREU.",
        )}
      </div>
    </Notice>
  );
}
