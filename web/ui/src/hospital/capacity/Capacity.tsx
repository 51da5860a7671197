import { api, unwrap } from "../../api/client";
import { Loaded, Page } from "../../components";
import { t } from "../../lib/i18n";
import { event, inEvent, useEventResource } from "../store";
import { Admissions, Wards } from "./beds";
import { Kits } from "./Kits";
import { Theatres } from "./Theatres";

/** Beds and theatres during an event; kits at any time. */
export function Capacity() {
  return (
    <Page title={t("Capacity", "Capacità")}>
      {event.value && <Board />}
      <Kits />
    </Page>
  );
}

function Board() {
  const board = useEventResource(() => unwrap(api.GET("/hospital/sites/{site}/events/{event}/capacity", inEvent())));
  return (
    <Loaded resource={board}>
      {({ wards, theatres, admissions }) => (
        <>
          <Admissions admissions={admissions} wards={wards} />
          <Wards wards={wards} />
          <Theatres theatres={theatres} />
        </>
      )}
    </Loaded>
  );
}
