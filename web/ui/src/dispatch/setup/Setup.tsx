import "./setup.css";
import { useState } from "preact/hooks";
import { hasRole } from "../../account/session";
import { Empty, Loaded, Page, Tabs } from "../../components";
import { t } from "../../lib/i18n";
import { type Board, board, boardLoad, rooms } from "../store";
import { Hospitals, Stands } from "./Places";
import { Protocol } from "./Protocol";
import { RoomForm, RoomSettings } from "./Room";
import { Vehicles } from "./Vehicles";

export function Setup() {
  const current = board.value;
  if (rooms.data.value?.length === 0) return <FirstRoom />;
  return (
    <Page title={t("Setup", "Impostazioni")}>
      {current ? <Parts key={current.room.code} board={current} /> : <Loaded resource={boardLoad}>{() => null}</Loaded>}
    </Page>
  );
}

function FirstRoom() {
  return hasRole("administrator") ? (
    <Page title={t("Open the first control room", "Apri la prima SOREU")}>
      <p class="muted">
        {t("Then add its stands, vehicles and hospitals.", "Poi aggiungi postazioni, mezzi e ospedali.")}
      </p>
      <RoomForm />
    </Page>
  ) : (
    <Empty title={t("You work in no control room", "Non lavori in nessuna SOREU")}>
      {t("Ask an administrator to add you to one.", "Chiedi a un amministratore di aggiungerti.")}
    </Empty>
  );
}

function Parts({ board }: { board: Board }) {
  // A vehicle needs a stand, so a new room starts with those.
  const [tab, setTab] = useState(board.stands.length > 0 ? "vehicles" : "stands");
  const tabs = [
    { id: "vehicles", label: t("Vehicles", "Mezzi"), count: board.vehicles.length },
    { id: "stands", label: t("Stands", "Postazioni"), count: board.stands.length },
    { id: "hospitals", label: t("Hospitals", "Ospedali") },
    { id: "protocol", label: t("Protocol", "Protocollo") },
    { id: "room", label: t("Alarms, transits and members", "Allarmi, transiti e membri") },
  ];
  return (
    <Tabs label={t("Setup", "Impostazioni")} tabs={tabs} value={tab} onChange={setTab}>
      <div class="stack setup-part">
        {tab === "vehicles" && <Vehicles board={board} />}
        {tab === "stands" && <Stands board={board} />}
        {tab === "hospitals" && <Hospitals />}
        {tab === "protocol" && <Protocol board={board} />}
        {tab === "room" && <RoomSettings room={board.room} />}
      </div>
    </Tabs>
  );
}
